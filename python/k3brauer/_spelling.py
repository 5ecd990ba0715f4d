"""From a field of Python, Sage, SymPy or cypari2 to the text that spells it.

None of those is imported until one of its own objects arrives.
"""

from collections.abc import Iterable
from typing import Any

from ._arguments import exact, shown, written
from ._errors import InputError
from ._imports import from_sage
from ._results import Field


def spelling(field: Any) -> str:
    if isinstance(field, str):
        return field
    if isinstance(field, Field):
        return field.polynomial
    if (number := exact(field)) is not None:
        return written(number)
    if isinstance(field, list | tuple):
        return _bracketed(field)
    packages = {kind.__module__.partition(".")[0] for kind in type(field).__mro__}
    for package, read in [("cypari2", _of_pari), ("sage", _of_sage), ("sympy", _of_sympy)]:
        if package in packages:
            return read(field)
    if "numpy" in packages and getattr(field, "ndim", None) == 1:
        return _bracketed(field.tolist())
    raise _no_field(field)


def _no_field(value: object) -> InputError:
    return InputError(
        f"{shown(value)} is no number field: give a name, an integer, a list of coefficients, "
        "a polynomial over Q, or a number field of Sage"
    )


def _not_over_q(ring: object) -> InputError:
    return InputError(f"this polynomial is over {ring}, and a number field needs one over Q")


def _coefficient(value: object) -> str:
    number = exact(value)
    if number is None:
        kind = type(value).__name__
        raise InputError(f"a coefficient must be an integer or a fraction, not the {kind} {value}")
    return written(number)


def _bracketed(numbers: Iterable[object]) -> str:
    return f"[{', '.join(map(_coefficient, numbers))}]"


def _polynomial(coefficients: Iterable[object]) -> str:
    """The constant term is first. A list of three could be taken for a triple [D, A, B]."""
    terms = [(k, _coefficient(c)) for k, c in enumerate(coefficients)]
    text = " + ".join(f"{c}*x^{k}" for k, c in reversed(terms) if c != "0")
    if len(terms) < 2:
        raise InputError("a constant polynomial defines no field")
    return text.replace("+ -", "- ").removesuffix("*x^0")


def _of_sage(value: Any) -> str:
    integers, rationals = (
        from_sage("rings.integer_ring", "ZZ"),
        from_sage("rings.rational_field", "QQ"),
    )
    if value is rationals:
        return "Q"
    if isinstance(value, from_sage("rings.number_field.number_field_base", "NumberField")):
        return _polynomial(value.absolute_polynomial().list())
    if isinstance(value, from_sage("structure.element", "Vector")):
        return _bracketed(value)
    if isinstance(value, from_sage("structure.element", "Expression")):
        if "." in str(value):
            raise _not_over_q("the reals")
        return str(value)
    if not isinstance(
        value, from_sage("rings.polynomial.commutative_polynomial", "CommutativePolynomial")
    ):
        raise _no_field(value)
    if value.base_ring() not in (integers, rationals):
        raise _not_over_q(value.base_ring())
    if len(value.variables()) != 1:
        raise _no_field(value)
    return _polynomial(
        (value.univariate_polynomial() if value.parent().ngens() > 1 else value).list()
    )


_PARI_RINGS = {
    "t_INTMOD": "a finite field or ring",
    "t_FFELT": "a finite field",
    "t_REAL": "the reals",
    "t_COMPLEX": "the complex numbers",
    "t_PADIC": "the p-adic numbers",
    "t_POLMOD": "a number field",
    "t_POL": "a ring of polynomials",
}


def _of_pari(value: Any) -> str:
    if value.type() == "t_VEC" and all(exact(one) is not None for one in value):
        return _bracketed(value)
    if value.type() != "t_POL":
        raise _no_field(value)
    for coefficient in value.Vecrev():
        if coefficient.type() in _PARI_RINGS:
            raise _not_over_q(_PARI_RINGS[coefficient.type()])
    return _polynomial(value.Vecrev())


def _of_sympy(value: Any) -> str:
    polynomial = value.as_poly() if hasattr(value, "as_poly") else None
    if polynomial is None or len(polynomial.gens) != 1 or not polynomial.gen.is_Symbol:
        raise _no_field(value)
    domain = polynomial.domain
    if domain.is_FiniteField or domain.is_RealField:
        raise _not_over_q(f"the finite field {domain}" if domain.is_FiniteField else "the reals")
    if not (domain.is_ZZ or domain.is_QQ):
        raise _not_over_q(domain)
    return _polynomial(reversed(polynomial.all_coeffs()))
