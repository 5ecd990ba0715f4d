"""The commands about many fields."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _arguments as arguments
from ._arguments import Degrees, Order, Path, Whole
from ._call import Caller, Options
from ._display import plot_file
from ._errors import IncompleteWarning, InputError
from ._lists import Preview, SweepFile
from ._native import rungs_over_k
from ._results import Doubt, Failure, Summary
from ._spelling import spelling

if TYPE_CHECKING:
    from typing_extensions import Unpack

Columns = str | int | Iterable[str | int]

# Each family needs just one of its keywords.
_NEEDS = {
    "quadratic": ("max_disc", "complete"),
    "orders": ("max_disc", "complete"),
    "quartic": ("max_disc",),
    "abelian": ("max_conductor", "complete"),
    "cyclotomic": (),
    "catalogue": (),
    "file": ("path",),
}
_MAY_HAVE = {"abelian": "field_degree", "file": "column"}
_LARGEST_WORD = 2**63


def _file(path: object, column: Any) -> dict[str, object]:
    several = isinstance(column, list | tuple)
    columns = [] if column is None else column if several else [column]
    names = [
        one if isinstance(one, str) else str(arguments.positive(one, "column")) for one in columns
    ]
    return {"file": {"path": arguments.path(path, "path"), "columns": names}}


def _spellings(fields: Any) -> dict[str, object]:
    # A polynomial or a Sage field can be iterated too, over its coefficients or its elements.
    is_one_field = any(
        hasattr(fields, name) for name in ("absolute_degree", "is_monic", "polroots")
    )
    is_pari_list = hasattr(fields, "polroots") and fields.type() == "t_VEC"
    if (
        (is_one_field and not is_pari_list)
        or isinstance(fields, bytes | Mapping)
        or not isinstance(fields, Iterable)
    ):
        raise InputError(
            f"expected a family's name, a path or a list of fields, not {arguments.shown(fields)}"
        )
    spellings = []
    for number, field in enumerate(fields, 1):
        try:
            spellings.append(spelling(field))
        except InputError as error:
            raise InputError(f"field {number}: {error}") from None
    if not spellings:
        raise InputError("the list has no field")
    return {"spellings": spellings}


def _family(family: object, given: dict[str, Any]) -> object:
    given = {name: value for name, value in given.items() if value is not None}
    if isinstance(family, os.PathLike):
        family, given = "file", {**given, "path": family}
    name = "a list"
    if isinstance(family, str):
        name = arguments.one_of(
            {"catalog": "catalogue"}.get(family, family), "family", tuple(_NEEDS)
        )
    needs = _NEEDS.get(name, ())
    for keyword in given.keys() - {*needs, _MAY_HAVE.get(name)}:
        raise InputError(f"{name} takes no {keyword}")
    if needs and len(given.keys() & needs) != 1:
        raise InputError(f"{name} needs {'just one of ' * (len(needs) > 1)}{' and '.join(needs)}")

    if name not in _NEEDS:
        return {"list": _spellings(family)}
    if name == "file":
        return {"list": _file(given["path"], given.get("column"))}
    if not needs:
        return name
    size = given.get(needs[0])
    sizes: dict[str, object] = {
        needs[0]: None if size is None else arguments.positive(size, needs[0], _LARGEST_WORD)
    }
    if name == "abelian":
        degrees = given.get("field_degree", "2..20")
        sizes["field_degrees"] = arguments.degrees(degrees, "field_degree", 2**31)
    return {name: sizes}


def _shard(shard: object) -> str | None:
    if shard is None or isinstance(shard, str):
        return shard
    if isinstance(shard, tuple | list) and len(shard) == 2:
        return "/".join(str(arguments.positive(one, "shard")) for one in shard)
    raise InputError(f'a shard is (I, N) or "I/N", not {arguments.shown(shard)}')


def _warn_of(failures: list[Failure], doubts: list[Doubt], depth: int) -> None:
    if doubts:
        first = f"at line {doubts[0].line}, `{doubts[0].text}`: {doubts[0].why}"
        message = f"the list may be misread; its first doubt is {first}"
        warnings.warn(message, IncompleteWarning, stacklevel=depth + 2)
    if failures:
        first = f"`{failures[0].text}`: {failures[0].cause}"
        message = f"{len(failures)} of the fields failed, and are not covered; the first is {first}"
        warnings.warn(message, IncompleteWarning, stacklevel=depth + 2)


def _summary(name: str, plot: Path | None, options: Options, **request: object) -> Summary:
    caller, file = Caller.of(options), None if plot is None else plot_file(plot)
    outputs = {key: arguments.optional_path(request.pop(key), key) for key in ("out", "export")}
    summary = Summary._of(caller.ask(name, outputs={**outputs, "plot": file}, **request))
    if file is not None:
        summary.plot().save(file)
    _warn_of(summary.failures, summary.doubts, depth=2)
    return summary


def sweep(
    family: str | os.PathLike[str] | Iterable[object],
    path: Path | None = None,
    *,
    max_disc: Whole | None = None,
    max_conductor: Whole | None = None,
    complete: bool = False,
    field_degree: Degrees | None = None,
    column: Columns | None = None,
    degree: Degrees = 1,
    rung: str = "exact",
    order: Order | None = None,
    order_index: Whole | None = None,
    out: Path | None = None,
    export: Path | None = None,
    retry_failed: bool = False,
    shard: str | tuple[Whole, Whole] | None = None,
    all: bool = False,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> Summary:
    """The bounds for many fields at each `degree`, and the largest of them.

    `family` is any iterable of fields, or one of these:

    - "quadratic" or "orders", with `max_disc` or `complete`;
    - "quartic", with `max_disc`;
    - "abelian", with `max_conductor` or `complete`, and perhaps a `field_degree`;
    - "cyclotomic" or "catalogue";
    - "file", with the `path` of a list, and perhaps its `column`.

    The summary follows the `rung` exact, descent or image. `out` is a .jsonl or .csv file for the
    rows, and the same call again resumes it; `export` is a plain table of them. A field that fails
    is counted in the summary, with an IncompleteWarning, and the rest go on. `order="any"` and
    `order_index` are as for `bound`, and with `read_as="order"` a list holds orders.

    >>> sweep("quadratic", complete=True, rung="image").degrees[0].largest
    28
    >>> sweep(["Q(i)", -7]).degrees[0].field
    'Q(i)'
    """
    given = {
        "path": path,
        "max_disc": max_disc,
        "max_conductor": max_conductor,
        "complete": complete or None,
        "field_degree": field_degree,
        "column": column,
    }
    return _summary(
        "sweep",
        plot,
        options,
        family=_family(family, given),
        degrees=arguments.degrees(degree, "degree"),
        rung=arguments.one_of(rung, "rung", ["exact", *rungs_over_k()]),
        order=arguments.order(order, order_index),
        out=out,
        export=export,
        retry_failed=bool(retry_failed),
        shard=_shard(shard),
        all=bool(all),
    )


def merge(
    *files: Path | Iterable[Path],
    out: Path | None = None,
    export: Path | None = None,
    plot: Path | None = None,
    **options: Unpack[Options],
) -> Summary:
    """Join every shard of one sweep, and give the summary of one unsharded run.

    The files are given one by one or in a list. The keywords are as for `sweep`.
    """
    lists = (f if isinstance(f, Iterable) and not isinstance(f, str) else [f] for f in files)
    paths = [arguments.path(file, "a file") for some in lists for file in some]
    return _summary("merge", plot, options, files=paths, out=out, export=export)


def preview(
    fields: Path | Iterable[object], *, column: Columns | None = None, **options: Unpack[Options]
) -> Preview:
    """What each piece of a file, or each item of a list, is read as. Nothing is searched.

    >>> preview(["Q(sqrt(-7))"])[0].polynomial
    'x^2 - x + 2'
    """
    is_file = isinstance(fields, str | os.PathLike)
    listed = _file(fields, column) if is_file else _spellings(fields)
    return Preview(Caller.of(options).ask("preview", fields=listed))


def read_sweep(path: Path, **options: Unpack[Options]) -> SweepFile:
    """The rows of a sweep file of any release, as flat records that `pandas.DataFrame` takes.

    If the sweep is unfinished, or some of its fields failed, there is an IncompleteWarning.
    """
    caller = Caller.of(options)
    rows = SweepFile._of(caller.ask("read_sweep", path=arguments.path(path, "path")), caller)
    if not rows.finished:
        warnings.warn("this sweep is unfinished", IncompleteWarning, stacklevel=2)
    _warn_of(rows.failures, rows.doubts, depth=1)
    return rows
