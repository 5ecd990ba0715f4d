"""The commands about one field."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, overload

from . import _arguments as arguments
from ._arguments import Degrees, Order, Path, Whole
from ._call import Caller, Options
from ._display import plot_file
from ._errors import InputError
from ._ideals import Ideals
from ._lists import BoundRange, Count, Groups, UniformBounds
from ._native import criteria, rungs_over_k
from ._results import Bounds, Constants, Explanation, Field, Ideal, Verification
from ._sage import Origin
from ._spelling import spelling

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _base(degree: object, relative_degree: object, over: object) -> dict[str, object]:
    if sum(given is not None for given in (degree, relative_degree, over)) > 1:
        raise InputError("give only one of degree, relative_degree and over")
    if over is not None:
        return {"field": spelling(over)}
    if relative_degree is not None:
        return {"relative_degree": arguments.positive(relative_degree, "relative_degree")}
    if arguments.is_range(degree):
        raise InputError("only bound and sweep take a range of degrees")
    return {"degree": 1 if degree is None else arguments.positive(degree, "degree")}


def _cm(field: object, order: object, order_index: object) -> dict[str, str | None]:
    text = None if field is None else spelling(field)
    return {"field": text, "order": arguments.order(order, order_index)}


def _origin(cm: dict[str, str | None], caller: Caller) -> Origin:
    return Origin(cm["field"] or f"Q(sqrt({cm['order']}))", caller.settings)


def _choice(cm: object, base: object, criterion: str | None, **flags: bool) -> dict[str, Any]:
    key = None if criterion is None else arguments.one_of(criterion, "criterion", criteria())
    names = ("saturated", "maximal", "generators", "unsorted")
    chosen = {name: bool(flags.get(name)) for name in names}
    return {"cm": cm, "base": base, "criterion": key, **chosen}


@overload
def bound(
    field: object = None,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    delta: object = None,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> Bounds: ...
@overload
def bound(
    field: object,
    degree: Iterable[Whole] | str,
    *,
    order: Order | None = None,
    order_index: Whole | None = None,
    delta: object = None,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> BoundRange: ...
@overload
def bound(
    *,
    degree: Iterable[Whole] | str,
    order: Order | None = None,
    order_index: Whole | None = None,
    delta: object = None,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> BoundRange: ...
def bound(
    field: object = None,
    degree: Degrees | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    delta: object = None,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> Bounds | BoundRange:
    """The ladder of bounds on #(Br X / Br_1 X), for K3 surfaces X over k with CM by O_E.

    CM by O_E means that the transcendental lattice T has rank [E : Q] and End_Hdg(T) = O_E. So the
    Picard number is 22 - [E : Q]; an action of O_E on a larger T is not enough.

    `field` is E: a name, an integer, a list of coefficients, a polynomial, or a number field of
    Sage. Of k give one thing, or else it is Q: its `degree`, the `relative_degree` [kE : E], or
    the field itself as `over`. A range of degrees gives a ladder for each. `delta` adds the rung
    `asymptotic`, and `plot` names an SVG file to write.

    If End_Hdg(T) may be a smaller order, give `order="any"`, or a multiple of its index as
    `order_index`. For an imaginary quadratic order, `order` may be its discriminant, and `field`
    can then be left out. For T = [2a, b, 2c], that is (b^2 - 4ac)/gcd(a, b, c)^2.

    Every function also takes read_as, certify, gp, timeout, threads, quiet, verbose and progress.

    >>> bound("Q(i)").bounds["closed_form"]
    9800
    >>> [ladder.smallest for ladder in bound(-7, degree=range(1, 3))]
    [14, 28]
    >>> bound("Q(i)", order="any").smallest, bound(order=-27).smallest
    (50, 27)
    """
    caller, file = Caller.of(options), None if plot is None else plot_file(plot)
    cm = _cm(field, order, order_index)
    origin = _origin(cm, caller)
    common = {
        "cm": cm,
        "delta": None if delta is None else arguments.rational(delta, "delta"),
    }
    result: Bounds | BoundRange
    if arguments.is_range(degree) and relative_degree is None and over is None:
        degrees = arguments.degrees(degree, "degree")
        result = BoundRange(caller.ask("bound_range", degrees=degrees, **common), origin)
    else:
        base = _base(degree, relative_degree, over)
        result = Bounds._of(caller.ask("bound", base=base, **common), origin)
    if file is not None:
        result.plot().save(file)
    return result


def uniform(
    degree: Degrees = 1,
    field_degree: Degrees = "2..20",
    *,
    order: str = "maximal",
    plot: Path | None = None,
    **options: Unpack[Options],
) -> UniformBounds:
    """One bound for all CM fields of each `field_degree`, over all number fields of each `degree`.

    It needs no gp and no GRH. The `order` is "maximal" or "any".

    >>> max(row.bound for row in uniform())
    208
    >>> uniform(field_degree=2, order="any")[0].bound
    50
    """
    caller, file = Caller.of(options), None if plot is None else plot_file(plot)
    answer = caller.ask(
        "uniform",
        degrees=arguments.degrees(degree, "degree"),
        field_degrees=arguments.degrees(field_degree, "field_degree", 2**31),
        order=arguments.order(order, None),
    )
    result = UniformBounds(answer)
    if file is not None:
        result.plot().save(file)
    return result


def ideals(
    field: object,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    criterion: str | None = None,
    saturated: bool = False,
    maximal: bool = False,
    generators: bool = False,
    unsorted: bool = False,
    **options: Unpack[Options],
) -> Ideals:
    """The permissible ideals, by increasing norm. They are made as they are read.

    The field and the base are as for `bound`. `criterion` is the test to pass: by default the
    sharpest that the base allows. Only `saturated` ideals can occur, and a `maximal` one divides no
    other in the list. `unsorted` gives them as they are found, in little memory. Any `order` but
    the maximal one is refused, as the theorems then name no ideal and no group.

    >>> [ideal.norm for ideal in ideals("Q(i)", saturated=True)]
    [2, 4, 16, 18, 50]
    """
    flags = {"maximal": maximal, "generators": generators, "unsorted": unsorted}
    cm, base = _cm(field, order, order_index), _base(degree, relative_degree, over)
    return Ideals(_choice(cm, base, criterion, saturated=saturated, **flags), Caller.of(options))


def count_ideals(
    field: object,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    criterion: str | None = None,
    saturated: bool = False,
    maximal: bool = False,
    **options: Unpack[Options],
) -> Count:
    """How many ideals `ideals` gives, found far faster than by listing them.

    >>> count_ideals("Q(i)", degree=10**5)
    660989
    """
    base = _base(degree, relative_degree, over)
    choice = _choice(
        _cm(field, order, order_index), base, criterion, saturated=saturated, maximal=maximal
    )
    return Count._of(Caller.of(options).ask("count", choice=choice))


def groups(
    field: object,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    criterion: str | None = None,
    saturated: bool = False,
    rung: str | None = None,
    **options: Unpack[Options],
) -> Groups:
    """The distinct groups O_E/I; Br X / Br_1 X is a subgroup of one.

    With the `rung` descent or image they are the groups over k itself. The rest is as for `ideals`.

    >>> groups("Q(i)", rung="image")[-1].name
    'Z/10'
    """
    caller, base = Caller.of(options), _base(degree, relative_degree, over)
    choice = _choice(_cm(field, order, order_index), base, criterion, saturated=saturated)
    if rung is None:
        answer = caller.ask("groups", choice=choice)
    elif criterion is None:
        rung = arguments.one_of(rung, "rung", rungs_over_k())
        answer = caller.ask("groups_over_k", cm=choice["cm"], base=base, rung=rung)
    else:
        raise InputError("give only one of rung and criterion")
    return Groups(answer, _origin(choice["cm"], caller))


def explain(
    field: object,
    ideal: object,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    class_field: bool = False,
    **options: Unpack[Options],
) -> Explanation:
    """Each term of the order formula for one ideal, and its verdict under each criterion.

    The `ideal` is a positive integer, a label such as "r2*s5", a pair of generators, or a row of
    `ideals`. `class_field` also computes the K3 class group and its class field, with gp.

    >>> explain("Q(i)", 10).order
    2
    """
    caller = Caller.of(options)
    origin = Origin(spelling(field), caller.settings)
    answer = caller.ask(
        "explain",
        field=origin.spelling,
        ideal=_ideal(ideal),
        base=_base(degree, relative_degree, over),
        class_field=bool(class_field),
    )
    return Explanation._of(answer, origin)


def _ideal(ideal: object) -> str:
    if isinstance(ideal, Ideal):
        return ideal.ideal
    if isinstance(ideal, list | tuple):
        return f"[{', '.join(arguments.rational(one, 'a generator') for one in ideal)}]"
    return arguments.rational(ideal, "an ideal that is no label")


def field(field: object, **options: Unpack[Options]) -> Field:
    """The invariants of a CM field, and its small places.

    >>> field([1, 1, 1, 1, 1]).name
    'Q(zeta5)'
    """
    return Field._of(Caller.of(options).ask("field", field=spelling(field)))


def constants(delta: object, **options: Unpack[Options]) -> Constants:
    """The constants of Monnet's Theorem 1.5 and Example 1.8 for this δ, which is read exactly.

    >>> constants("1/100").delta
    Fraction(1, 100)
    """
    answer = Caller.of(options).ask("constants", delta=arguments.rational(delta, "delta"))
    return Constants._of(answer)


def verify(
    field: object = None,
    degree: Whole | None = None,
    *,
    relative_degree: Whole | None = None,
    over: object = None,
    order: Order | None = None,
    order_index: Whole | None = None,
    **options: Unpack[Options],
) -> Verification:
    """Recompute the orders and the rungs over k from their definitions in gp, and compare.

    >>> verify("Q(i)").agrees
    True
    """
    caller, base = Caller.of(options), _base(degree, relative_degree, over)
    cm = _cm(field, order, order_index)
    return Verification._of(caller.ask("verify", cm=cm, base=base), _origin(cm, caller))
