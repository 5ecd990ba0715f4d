"""The records that the functions return. The manual's page on commands explains each key.

A bound of None says that there is no such surface, except in a `UniformBound`.
"""

import json
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

from ._display import Plotted, Reported, Views
from ._errors import InputError
from ._native import Answer
from ._record import Record
from ._sage import IdealLabel, Invariants, Origin

CmOrder: TypeAlias = str | dict[str, str]
"""`maximal`, `any`, or a dictionary with the key `index` or `discriminant`."""

_Whole = TypeVar("_Whole", bound="Result")


class Result(Reported, Record):
    """A record that is all of a command's result, or else a part of one that shows as a record."""

    @classmethod
    def _of(cls: type[_Whole], answer: Answer, origin: Origin | None = None) -> _Whole:
        result = cls(json.loads(answer.json()), origin)
        result._views = Views(answer)
        return result

    def _view(self, kind: str) -> str:
        if hasattr(self, "_views"):
            return self._views[kind]
        plain = {"text": Record.__repr__, "html": Record._repr_html_, "latex": Record._latex_}
        if kind not in plain:
            raise InputError("a row has no plot of its own: plot the whole range")
        return plain[kind](self)


class Place(Record):
    """A prime of the real subfield F, of norm q."""

    place: str
    p: int
    q: int
    kind: str


class FieldPlace(Place):
    """A place, as `field` lists it."""

    ramification_index: int
    different_exponent: int | None


class Factor(Place):
    """A place of an ideal."""

    exponent: int


class LocalTerms(Factor):
    """What a place of an ideal adds to the order formula."""

    totient_ratio: int
    fixed_subgroup_index: int
    local_factor_h1_bounded: int
    local_factor: int


class Field(Result):
    """A CM field E. The last four attributes are None unless it comes from `field`."""

    name: str
    polynomial: str
    degree: int
    discriminant: int
    class_number: int
    real_class_number: int
    unit_index: int
    roots_of_unity: int
    k3_class_number: int
    m_squared: Fraction
    label: str | None
    proof: str
    depends_on: list[str] | None
    real_polynomial: str | None
    ramified_primes: int | None
    places: list[FieldPlace] | None


class _IdealHead(Record):
    ideal: IdealLabel
    norm: int
    order: int
    saturated: bool
    group: Invariants | None

    def to_sage(self, field: Any) -> Any:
        """The ideal in a number field of Sage that is isomorphic to E, whatever its polynomial."""
        return self.ideal.to_sage(field)


class Ideal(_IdealHead):
    """An ideal I of E. Its `order` is #G_I, and its `group` is O_E/I."""

    factors: list[Factor]
    generators: tuple[int, str] | None
    polynomial: str | None
    proof: str | None

    def _latex_(self) -> str:
        return self.ideal._latex_()


class Group(Record):
    """A candidate for the Brauer group, with an ideal that gives it."""

    group: Invariants
    name: str
    size: int
    example: IdealLabel
    rests_on: str | None
    proof: str
    depends_on: list[str]

    def to_sage(self) -> Any:
        """The group as an `AbelianGroup` of Sage."""
        return self.group.to_sage()

    def _latex_(self) -> str:
        return self.group._latex_()


class FixedGroup(Record):
    """A rung over k: its bound, and for CM by O_E a group of that order with its ideal."""

    bound: int
    group: Invariants | None
    ideal: IdealLabel | None

    def to_sage(self) -> Any:
        """The group as an `AbelianGroup` of Sage."""
        if self.group is None:
            raise InputError("no group is known for an order that need not be maximal")
        return self.group.to_sage()

    def _latex_(self) -> str:
        return super()._latex_() if self.group is None else self.group._latex_()


class Attained(Record):
    """A rung that is known to be sharp."""

    rung: str
    by: str
    equation: str | None
    curves: list[str] | None
    z_is_a_root_of: str | None
    proof: str


class _OverBase(Result):
    field: Field
    degree: int
    relative_degree: int | None
    over: str | None
    cm_order: CmOrder
    proof: str
    depends_on: list[str]


class Bounds(_OverBase, Plotted):
    """The ladder of bounds for one field and one base.

    `over_k` is None if its rungs were not computed, and `over_k_not_computed` then says why.
    """

    relative_degrees: list[int] | None
    class_field_undecided: int | None
    bounds: dict[str, int | None]
    witnesses: dict[str, Ideal | None]
    over_k: dict[str, FixedGroup | None] | None
    over_k_no_surface: str | None
    over_k_rests_on: str | None
    over_k_not_computed: str | None
    attained: list[Attained]

    @property
    def smallest(self) -> int | None:
        """The smallest bound on #(Br X / Br_1 X): `image`, or without it the ladder's last."""
        if self.over_k is None:
            return list(self.bounds.values())[-1]
        image = self.over_k["image"]
        return None if image is None else image.bound


class OrderTerms(Record):
    """The terms of the formula for #G_I."""

    class_number: int
    real_class_number: int
    totient: int
    real_totient: int
    totient_ratio: int
    roots_fixed: int
    unit_ratio: Fraction
    ramification: int
    h1: int
    h1_bound: int
    order_h1_bounded: Fraction


class Explanation(_OverBase, _IdealHead):
    """One ideal: each term of its order, and whether it passes each criterion."""

    factors: list[LocalTerms]
    class_group: Invariants | None
    class_field: str | None
    class_field_not_built: str | None
    terms: OrderTerms
    verdicts: dict[str, bool]
    class_field_undecided: int | None


class Constants(Result):
    """The constants of a δ. The last three are decimals, rounded up to 12 places."""

    delta: Fraction
    l_delta: int
    psi: Fraction
    eta: Fraction
    constant: Fraction
    proof: str
    depends_on: list[str]


class BlockShape(Record):
    """The shape of an orbit of primes over p. It gives the bound the factor p**length."""

    p: int
    kind: str
    orbits: int
    e0: int
    f0: int
    e1: int
    f1: int
    exponent: int
    cost: int
    length: int


class UniformWitness(Record):
    """The shapes that reach a uniform bound. No field need have them."""

    fixed_degree: int
    roots_of_unity: int
    shapes: list[BlockShape]


class UniformBound(Record):
    """A bound for all CM fields of a degree. Here None says only that no bound is known."""

    degree: int
    field_degree: int
    bound: int | None
    not_known: str | None
    witness: UniformWitness | None
    cm_order: CmOrder
    proof: str
    depends_on: list[str]


class Mismatch(Record):
    """An ideal whose order by the formula is not the one that gp finds."""

    ideal: IdealLabel
    formula: int
    definition: int


class RungCheck(Record):
    """A rung over k against a plain computation."""

    rung: str
    bound: int | None
    plain: int | None
    groups: int
    differing_groups: list[Invariants]


class Verification(_OverBase):
    """The orders and the rungs over k, recomputed from their definitions."""

    criterion: str
    checked: int
    permissible: int
    minimal_impermissible: int
    skipped: list[IdealLabel]
    mismatches: list[Mismatch]
    over_k: list[RungCheck]
    over_k_not_checked: str | None

    @property
    def agrees(self) -> bool:
        """Whether all that was checked agrees. If not, do not rely on this field's bounds."""
        differs = (rung.bound != rung.plain or rung.differing_groups for rung in self.over_k)
        return not self.mismatches and not any(differs)


class Failure(Record):
    """An entry of a sweep that gave no bound. `line` counts from 1."""

    line: int | None
    text: str
    cause: str


class Doubt(Record):
    """Something in a list that may have been misread. `line` counts from 1."""

    line: int
    text: str
    why: str


class DegreeSummary(Record):
    """The largest bound at one degree [k : Q], and the first field to reach it."""

    degree: int
    permissible_fields: int
    largest: int | None
    field: str | None
    cm_order: CmOrder | None
    exact: int | None


class Summary(Result, Plotted):
    """The largest bounds of a sweep. `scope` says how far they reach."""

    family: str
    fields: int
    failed: int
    above_degree_20: int | None
    doubts: list[Doubt]
    more_doubts: int | None
    degrees: list[DegreeSummary]
    failures: list[Failure]
    scope: str
    complete: bool
    proof: str
    depends_on: list[str]
    cm_order: CmOrder | None
    rung: str
    rests_on: str | None


class Previewed(Record):
    """A piece of a list. Just one of `polynomial`, `skipped` and `error` is not None."""

    line: int | None
    text: str
    polynomial: str | None
    skipped: str | None
    error: str | None
    doubt: str | None
