"""Results that are lists or numbers, with what they assume."""

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from ._call import Caller
from ._display import Plotted, Reported, Views
from ._native import Answer
from ._record import Record, integer
from ._results import Bounds, Doubt, Failure, Group, Previewed, UniformBound
from ._sage import Origin

if TYPE_CHECKING:
    from typing_extensions import disjoint_base
else:

    def disjoint_base(cls):
        return cls


_BATCH = 1024
_Row = TypeVar("_Row", bound=Record)


class Standing:
    """What a list assumes as a whole. That matters for an empty one too."""

    proof: str
    """`unconditional` or `grh`."""
    depends_on: list[str]
    """The keys of all that the list rests on."""
    undecided: int
    """How many ideals were kept only because gp gave no verdict on their class fields."""

    def _stand(self, answer: Answer) -> None:
        about = json.loads(answer.about())
        self.proof, self.undecided = about["proof"], about["undecided"]
        self.depends_on = about["depends_on"]


class Table(Reported, Standing, Sequence[_Row], Generic[_Row]):
    """Records in order. It shows its first 50."""

    _row: type[_Row]

    def __init__(self, answer: Answer, origin: Origin | None = None) -> None:
        # An unpickled table has the rows themselves.
        self._source: Answer | list[dict[str, Any]] = answer
        self._length, self._origin = answer.row_count(), origin
        self._views = Views(answer)
        self._stand(answer)

    @overload
    def __getitem__(self, index: int) -> _Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Row]: ...
    def __getitem__(self, index: int | slice) -> _Row | list[_Row]:
        chosen = range(self._length)[index]
        if isinstance(chosen, range):
            return [self[i] for i in chosen]
        return self._row(self._records(chosen, chosen + 1)[0], self._origin)

    def _records(self, start: int, stop: int) -> list[dict[str, Any]]:
        if isinstance(self._source, list):
            return self._source[start:stop]
        records: list[dict[str, Any]] = json.loads(self._source.rows(start, stop))
        return records

    def __iter__(self) -> Iterator[_Row]:
        for start in range(0, self._length, _BATCH):
            for record in self._records(start, min(start + _BATCH, self._length)):
                yield self._row(record, self._origin)

    def __len__(self) -> int:
        return self._length

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_source": self.to_dict()}

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, Table | list) else NotImplemented

    def to_dict(self) -> list[dict[str, Any]]:
        """Exactly the command's JSON, which is an array."""
        return [row.to_dict() for row in self]


class BoundRange(Table[Bounds], Plotted):
    """A ladder for each degree of a range."""

    _row = Bounds


class UniformBounds(Table[UniformBound], Plotted):
    """The bounds for all CM fields, by degree and then by field degree."""

    _row = UniformBound


class Groups(Table[Group]):
    """The distinct groups, by increasing size."""

    _row = Group


class Preview(Table[Previewed]):
    """What each piece of a list is read as."""

    _row = Previewed


@disjoint_base
class Count(int, Standing):
    """How many ideals there are. It is an `int`."""

    @classmethod
    def _of(cls, answer: Answer) -> "Count":
        count = cls(answer.json())
        count._stand(answer)
        return count

    def __repr__(self) -> str:
        return f"{self} (assuming GRH)" if self.proof == "grh" else str(self)

    def __str__(self) -> str:
        return int.__repr__(self)

    def to_dict(self) -> int:
        """Exactly the command's JSON, which is the bare number."""
        return int(self)


_TEXTS = {"field", "polynomial", "ideal", "proof", "cm_order"}


class SweepFile(list[dict[str, Any]]):
    """The rows of a sweep file as flat dictionaries, which `pandas.DataFrame` takes."""

    family: str
    """The fields that the sweep is over, in words."""
    finished: bool
    """If it is not, the rows bound nothing beyond themselves."""
    checked: bool
    """Whether the rows match a digest in the file. An old file has none."""
    failures: list[Failure]
    doubts: list[Doubt]
    proof: str
    """What the file assumes. A field can be ruled out under GRH, and so have no row to say so."""
    depends_on: list[str]
    rung: str

    @classmethod
    def _of(cls, answer: Answer, caller: Caller) -> "SweepFile":
        rows = cls(
            {key: one if key in _TEXTS or one is None else integer(one) for key, one in row.items()}
            for row in caller.rows(answer)
        )
        about = json.loads(answer.about())
        vars(rows).update(about, failures=[Failure(failure) for failure in about["failures"]])
        rows.doubts = [Doubt(doubt) for doubt in about["doubts"]]
        return rows
