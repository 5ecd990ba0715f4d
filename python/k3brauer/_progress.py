"""A line of progress on standard error."""

import sys
import time

# Most calls end sooner, and show nothing.
_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN = 0.2
_BAR = 20


def is_watched() -> bool:
    """Whether standard error is a terminal or a notebook."""
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())


class ProgressLine:
    """It rewrites itself, and is wiped at the end."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._due = self._start + _QUIET_SECONDS
        self._width = 0

    def show(self, stage: str, done: int, total: int | None) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _SECONDS_BETWEEN
        share = min(done / total, 1) if total else None
        bar = "" if share is None else f" [{'#' * int(share * _BAR):<{_BAR}}] {share:.0%}"
        line = f"{stage}{bar} {now - self._start:.0f} s".ljust(self._width)
        self._width = len(line)
        print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def wipe(self) -> None:
        if self._width:
            print(f"\r{' ' * self._width}\r", end="", file=sys.stderr, flush=True)
