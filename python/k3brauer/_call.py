"""The keywords that every function takes, and one request to the library with them."""

import json
import numbers
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias, TypedDict

from . import _native
from ._arguments import Path, Whole, one_of, optional_path, positive, shown
from ._errors import InputError
from ._gp import companion_gp
from ._progress import ProgressLine, is_watched

Watch: TypeAlias = Callable[[str, int, int | None], object]

_FIRST_BATCH = 64
_LARGEST_BATCH = 4096
_READINGS = ("discriminant", "conductor", "triple", "coefficients", "order")


class Options(TypedDict, total=False):
    """The general options of the command."""

    read_as: str | None
    """How to read a bare positive integer (discriminant, conductor, order) or a list of three
    (triple, coefficients)."""
    certify: bool
    """Insist on a result that does not assume GRH."""
    gp: Path | None
    """The PARI/GP program."""
    timeout: float | None
    """How many seconds gp may take over one field; 120 by default."""
    threads: Whole | None
    """All cores by default."""
    quiet: bool
    """No notes and no progress."""
    verbose: bool
    """Whether the text of `bound` has the notes that explain its table."""
    progress: bool | Watch | None
    """Whether to show progress; by default, in a terminal or a notebook. A function is called with
    the stage, the work done, and the total or None."""


@dataclass(frozen=True)
class Caller:
    """Checked options. It can be pickled, but for a function that watches."""

    settings: str
    quiet: bool = False
    progress: bool | Watch | None = None

    @classmethod
    def of(cls, options: Options) -> "Caller":
        for name in options.keys() - Options.__annotations__.keys():
            raise TypeError(f"got an unexpected keyword argument {name!r}")
        reading, threads = options.get("read_as"), options.get("threads")
        settings = {
            "read_as": None if reading is None else one_of(reading, "read_as", _READINGS),
            "certify": bool(options.get("certify")),
            "verbose": bool(options.get("verbose")),
            "gp": optional_path(options.get("gp"), "gp"),
            "timeout": _seconds(options.get("timeout")),
            "threads": None if threads is None else positive(threads, "threads", 2**31),
        }
        return cls(json.dumps(settings), bool(options.get("quiet")), options.get("progress"))

    def __reduce__(self) -> tuple[Any, ...]:
        return Caller, (self.settings, self.quiet)

    def ask(self, name: str, **arguments: object) -> _native.Answer:
        with self.watching() as watch:
            request = json.dumps({name: arguments})
            answer = _native.ask(request, self.settings, companion_gp() or "gp", watch)
        if not self.quiet and sys.stderr is not None:
            sys.stderr.writelines(f"note: {note}\n" for note in answer.notes())
        return answer

    def rows(self, answer: _native.Answer) -> Iterator[dict[str, Any]]:
        """In batches, so that the first come at once and Ctrl-C is never kept waiting."""
        count = _FIRST_BATCH
        while True:
            with self.watching() as watch:
                rows = json.loads(answer.take(count, watch))
            yield from rows
            if len(rows) < count:
                return
            count = min(2 * count, _LARGEST_BATCH)

    @contextmanager
    def watching(self) -> Iterator[Watch]:
        if callable(self.progress):
            yield self.progress
        elif self.quiet or not (is_watched() if self.progress is None else self.progress):
            yield lambda *_: None
        else:
            line = ProgressLine()
            try:
                yield line.show
            finally:
                line.wipe()


def _seconds(value: object) -> float | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Real) or value <= 0 or not value < 10**19:
        raise InputError(f"timeout is a positive number of seconds below 10^19, not {shown(value)}")
    return float(value)
