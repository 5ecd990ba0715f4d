"""A list of ideals that is made as it is read."""

from collections.abc import Iterator
from typing import Any

from ._call import Caller
from ._display import ROWS_SHOWN, Reported, Views
from ._lists import Standing
from ._results import Ideal
from ._sage import Origin


class Ideals(Reported, Standing):
    """The permissible ideals. Each loop over it starts from the first; it shows its first 50."""

    def __init__(self, choice: dict[str, Any], caller: Caller) -> None:
        self._choice, self._caller = choice, caller
        # Bad input is refused here, and the first loop takes up this search.
        self._unread = [caller.ask("ideals", choice=choice)]
        self._stand(self._unread[0])
        self._cursor: Iterator[Ideal] | None = None

    def __iter__(self) -> Iterator[Ideal]:
        try:
            answer = self._unread.pop()
        except IndexError:
            answer = self._caller.ask("ideals", choice=self._choice)
        origin = Origin(self._choice["cm"]["field"], self._caller.settings)
        return (Ideal(row, origin) for row in self._caller.rows(answer))

    def __next__(self) -> Ideal:
        self._cursor = self._cursor or iter(self)
        return next(self._cursor)

    def to_dict(self) -> list[dict[str, Any]]:
        """Exactly the command's JSON, which is an array."""
        return [ideal.to_dict() for ideal in self]

    def _view(self, kind: str) -> str:
        if kind == "latex":
            return self._caller.ask("ideals_report", choice=self._choice, rows=None).latex()
        if not hasattr(self, "_views"):
            first = self._caller.ask("ideals_report", choice=self._choice, rows=ROWS_SHOWN)
            self._views = Views(first)
        return self._views[kind]

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the question, and not the rows."""
        return {**vars(self), "_unread": [], "_cursor": None}
