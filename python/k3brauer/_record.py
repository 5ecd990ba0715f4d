"""Records of the command's JSON, whose keys are attributes with Python's values."""

import html
import json
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from inspect import get_annotations
from types import UnionType
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, get_args, get_origin

from ._sage import IdealLabel, Invariants, Origin

Reader: TypeAlias = Callable[[Any, Origin | None], Any]


def integer(value: str | int) -> int:
    """`int` refuses a text of more than 4300 digits, and a norm can have more."""
    return int(Decimal(value))


def _fraction(text: str, _: object) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(Decimal(above)) / integer(below or 1)


def _label(text: str, origin: Origin | None) -> IdealLabel:
    label = IdealLabel(text)
    if origin is not None:
        label._origin = origin
    return label


_READERS: dict[Any, Reader] = {
    int: lambda value, _: integer(value),
    Fraction: _fraction,
    IdealLabel: _label,
    Invariants: lambda values, _: Invariants(map(integer, values)),
}


def _reader(kind: Any) -> Reader:
    """How a JSON value becomes one of this type."""
    shape, parts = get_origin(kind), [_reader(part) for part in get_args(kind)]
    if shape is UnionType:
        return lambda value, origin: None if value is None else parts[0](value, origin)
    if shape is list:
        return lambda values, origin: [parts[0](value, origin) for value in values]
    if shape is tuple:
        return lambda values, origin: tuple(
            part(value, origin) for part, value in zip(parts, values, strict=True)
        )
    if shape is dict:
        return lambda values, origin: {key: parts[1](one, origin) for key, one in values.items()}
    if issubclass(kind, Record):
        return lambda value, origin: kind(value, origin)
    return _READERS.get(kind, lambda value, _: value)


def _text(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, str):
        return repr(value)
    return str(Decimal(value)) if type(value) is int else str(value)


class Record:
    """Each annotation of a subclass is a key of the JSON. One that is absent reads as None."""

    _readers: ClassVar[dict[str, Reader]] = {}

    def __init_subclass__(cls) -> None:
        kinds = (get_annotations(parent) for parent in reversed(cls.__mro__))
        cls._readers = {k: _reader(kind) for own in kinds for k, kind in own.items() if k[0] != "_"}

    def __init__(self, record: dict[str, Any], origin: Origin | None = None) -> None:
        self._json, self._origin = record, origin

    # A type checker that saw this would allow any attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, key: str) -> Any:
            if key not in self._readers:
                return object.__getattribute__(self, key)
            return self._readers[key](self._json.get(key), self._origin)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._readers]

    def to_dict(self) -> dict[str, Any]:
        """Exactly the command's JSON, where large integers are strings."""
        copy: dict[str, Any] = json.loads(json.dumps(self._json))
        return copy

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record) or type(other) is not type(self):
            return NotImplemented
        return self._json == other._json

    def __hash__(self) -> int:
        return hash(json.dumps(self._json, sort_keys=True))

    def _facts(self) -> list[tuple[str, str]]:
        """The factors of an ideal only repeat its label."""
        keys = [key for key in self._json if key in self._readers and key != "factors"]
        return [(key, _text(getattr(self, key))) for key in keys]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map('='.join, self._facts()))})"

    def _repr_html_(self) -> str:
        rows = (
            f"<tr><th>{key}</th><td>{html.escape(text)}</td></tr>" for key, text in self._facts()
        )
        return f"<table>{''.join(rows)}</table>"

    def _latex_(self) -> str:
        def typed(text: str) -> str:
            plain = (c if c.isascii() else "?" for c in text)
            return "".join(rf"\symbol{{{ord(c)}}}" if c in "\\{}$&#^_%~" else c for c in plain)

        rows = (
            rf"\texttt{{{typed(key)}}} & \texttt{{{typed(text)}}} \\" for key, text in self._facts()
        )
        return "\n".join([r"\begin{tabular}{lp{0.6\textwidth}}", *rows, r"\end{tabular}"])
