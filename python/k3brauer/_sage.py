"""Ideals and groups as objects of Sage."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ._arguments import shown
from ._call import Caller
from ._errors import InputError
from ._imports import from_sage
from ._native import Answer


@dataclass(frozen=True)
class Origin:
    """How a field was given. Given so again, it has the same polynomial and the same labels."""

    spelling: str
    settings: str


def _find_field(origin: Origin) -> Answer:
    return Caller(origin.settings).ask("field", field=origin.spelling)


def _polynomial(text: str) -> Any:
    return from_sage("rings.rational_field", "QQ")["a"](text)


def _find_root(polynomial: str, field: Any) -> Any:
    """One root of our polynomial in the user's field, and always the same one."""
    ours = _polynomial(polynomial)
    if field.absolute_degree() == ours.degree():
        if ours(field.absolute_generator()) == 0:
            return field.absolute_generator()
        roots = ours.change_ring(field).roots(multiplicities=False)
        if roots:
            return min(roots, key=str)
    raise InputError(f"{field} is not the field of this ideal, which {polynomial} defines")


# Each may take gp or Sage a while, and a list of ideals asks again and again.
_field: Callable[[Origin], Answer] = lru_cache(maxsize=64)(_find_field)
_root: Callable[[str, Any], Any] = lru_cache(maxsize=64)(_find_root)


class IdealLabel(str):
    """An ideal as it prints, such as `r2*s5`."""

    _origin: Origin

    def to_sage(self, field: Any) -> Any:
        """The ideal in a number field of Sage that is isomorphic to E, whatever its polynomial.

        Every ideal is carried over by the same isomorphism.
        """
        if not hasattr(field, "absolute_generator"):
            raise InputError(f"to_sage needs a number field of Sage, not {shown(field)}")
        found = json.loads(_field(self._origin).generators(self))
        root = _root(found["polynomial"], field)
        return field.ideal([field(_polynomial(text)(root)) for text in found["generators"]])

    def _latex_(self) -> str:
        if self == "1":
            return "(1)"
        place = r"([sir])([0-9]+)(?:_([0-9]+))?(?:\^([0-9]+))?"

        def typeset(match: re.Match[str]) -> str:
            letter, norm, ordinal, exponent = match.groups()
            below = f"{norm},{ordinal}" if ordinal else norm
            return rf"\mathfrak{{{letter}}}_{{{below}}}" + (f"^{{{exponent}}}" if exponent else "")

        return re.sub(place, typeset, self).replace("*", " ")


class Invariants(list[int]):
    """A finite abelian group, by its invariant factors. Each divides the next."""

    def to_sage(self) -> Any:
        """The group as an `AbelianGroup` of Sage."""
        return from_sage("groups.abelian_gps.abelian_group", "AbelianGroup")(list(self))

    def _latex_(self) -> str:
        return r" \times ".join(rf"\mathbf{{Z}}/{n}" for n in self) or "0"
