"""Numbers, ranges, choices and paths, from whatever a user may hold them in."""

import itertools
import numbers
import operator
import os
import re
import reprlib
from collections.abc import Collection, Iterable
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from ._errors import InputError

Whole: TypeAlias = SupportsIndex | float
"""A Python or Sage integer, or a float such as 1e6 that is one."""

Degrees: TypeAlias = Whole | str | Iterable[Whole]
"""One degree, or consecutive ones: `range(1, 6)`, `"1..5"` or `[1, 2, 3, 4, 5]`."""

Order: TypeAlias = str | Whole
Path: TypeAlias = str | os.PathLike[str]

# Every limit is far below it, so the library refuses this as it would the number itself.
_HUGE = 2**127
# Past it a float stands for several integers.
_LARGEST_EXACT_FLOAT = 2**53
_LONGEST_RANGE = 10**6 + 1
_MOST_BITS = 4096


def shown(value: object) -> str:
    """A short text of a value, for a message."""
    try:
        return reprlib.repr(value)
    except ValueError:
        return "a very long number"


def exact(value: Any) -> Fraction | None:
    """The value, if it is an integer or a fraction of Python, Sage, SymPy, NumPy or cypari2."""
    if isinstance(value, bool):
        return None
    if type(value).__module__.startswith("cypari2"):
        is_rational = value.type() in ("t_INT", "t_FRAC")
    else:
        is_rational = isinstance(value, numbers.Rational)
    if not is_rational:
        return None
    # Sage has methods where Python has attributes.
    above, below = (p() if callable(p) else p for p in (value.numerator, value.denominator))
    return Fraction(int(above), int(below))


def written(number: Fraction) -> str:
    """As the library reads it."""
    if max(number.numerator.bit_length(), number.denominator.bit_length()) > _MOST_BITS:
        raise InputError(f"over the limit: a number may have at most {_MOST_BITS} bits")
    return str(number)


def positive(value: object, name: str, most: int = _HUGE) -> int:
    """A whole number from 1 up. One above `most` is cut to it, and must be past a limit."""
    number = exact(value)
    if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,99}(e[0-9]{1,2})?\s*", value):
        number = Fraction(value)
    elif number is None and isinstance(value, numbers.Real) and not isinstance(value, bool):
        if not abs(float(value)) <= _LARGEST_EXACT_FLOAT:
            raise InputError(f"{name}={shown(value)} is not exact: give an integer, as in 10**18")
        number = Fraction(float(value))
    if number is None or number.denominator != 1 or number < 1:
        raise InputError(f"{name} must be a whole number from 1 up, not {shown(value)}")
    return min(operator.index(number.numerator), most)


def order(order: object, index: object) -> str:
    """The CM order, as the library reads it."""
    if index is None:
        return "maximal" if order is None else rational(order, "order")
    if order is not None:
        raise InputError("give only one of order and order_index")
    return f"index {rational(index, 'order_index')}"


def is_range(value: object) -> bool:
    if isinstance(value, str):
        return ".." in value
    return isinstance(value, Iterable) and exact(value) is None


def degrees(value: Any, name: str, most: int = _HUGE) -> tuple[int, int]:
    """The first and the last."""
    if not is_range(value):
        first = last = value
    elif isinstance(value, str):
        first, last = value.split("..", 1)
    elif isinstance(value, range) and value and value.step == 1:
        first, last = value[0], value[-1]
    else:
        each = [positive(one, name) for one in itertools.islice(value, _LONGEST_RANGE)]
        if not each or any(b != a + 1 for a, b in itertools.pairwise(each)):
            raise InputError(f"{name} must be consecutive, as in range(1, 6), not {shown(value)}")
        first, last = each[0], each[-1]
    return positive(first, name, most), positive(last, name, most)


def rational(value: object, name: str) -> str:
    """A fraction as text. A float is taken as the decimal that it prints as."""
    number = exact(value)
    if number is not None:
        return written(number)
    if isinstance(value, str):
        return value
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return repr(float(value))
    raise InputError(f"{name} must be a number, not {shown(value)}")


def one_of(value: object, name: str, choices: Collection[str]) -> str:
    key = value.replace("-", "_") if isinstance(value, str) else None
    if key is None or key not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; not {shown(value)}")
    return key


def path(value: object, name: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{name} must be a path, not {shown(value)}")
    return os.fsdecode(value)


def optional_path(value: object, name: str) -> str | None:
    return None if value is None else path(value, name)
