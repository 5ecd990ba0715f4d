"""The Rust library. Requests and answers are JSON, as `python/src/request.rs` defines it."""

from collections.abc import Callable, Sequence
from typing import Final, TypeAlias, final

__all__ = ["VERSION", "Answer", "ask", "command", "criteria", "rungs_over_k"]

_Watch: TypeAlias = Callable[[str, int, int | None], object]

VERSION: Final[str]

@final
class Answer:
    """What a request gave. Each request fills only the parts that apply to it."""

    def json(self) -> str:
        """The command's JSON."""

    def about(self) -> str:
        """A JSON object of what the command's JSON has no room for."""

    def notes(self) -> list[str]:
        """What the command would say on standard error."""

    def text(self, rows: int) -> str:
        """The result as text, with at most so many rows of a list."""

    def html(self, rows: int) -> str:
        """The result as HTML, with at most so many rows of a list."""

    def latex(self) -> str:
        """The whole result as LaTeX."""

    def svg(self) -> str | None:
        """Its plot, if it has one."""

    def row_count(self) -> int:
        """For a table: how many rows it has."""

    def rows(self, start: int, stop: int) -> str:
        """For a table: these rows, as a JSON array."""

    def generators(self, ideal: str) -> str:
        """For a field: two generators of one of its ideals, in JSON."""

    def take(self, count: int, watch: _Watch) -> str:
        """For ideals or a sweep file: the next rows, as a JSON array. Fewer are the last."""

def ask(request: str, settings: str, default_gp: str, watch: _Watch) -> Answer:
    """Do a request without the GIL, and tell `watch` of its progress every 50 ms."""

def criteria() -> list[str]:
    """The keys of the criteria, from the table of rungs."""

def rungs_over_k() -> list[str]:
    """The keys of the rungs over k itself, from the table of rungs."""

def command(arguments: Sequence[str]) -> int:
    """Run the command line, and give its exit status."""
