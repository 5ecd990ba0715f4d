"""How results show: as text, in a notebook, in LaTeX and as plots. The library writes them all."""

import os
from collections.abc import Callable
from typing import Any

from ._arguments import Path, path
from ._errors import Error, InputError
from ._native import Answer

ROWS_SHOWN = 50


class Plot:
    """A picture. It shows inline in a notebook."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, file: Path) -> None:
        """Write it to a file whose name ends in .svg."""
        name = plot_file(file)
        try:
            with open(name, "w", encoding="utf-8") as stream:
                stream.write(self.svg)
        except OSError as error:
            raise Error(f"cannot write the plot {name}: {error.strerror}") from error

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<k3brauer.Plot: show it in a notebook, or call .save('plot.svg')>"


def plot_file(file: Path) -> str:
    """It is checked before the work, which may be long."""
    name = path(file, "plot")
    if not name.lower().endswith(".svg") or "\0" in name:
        raise InputError("a plot is written as SVG, so its name must end in .svg")
    if not os.path.isdir(os.path.dirname(name) or "."):
        raise InputError(f"there is no folder {os.path.dirname(name)}")
    return name


_WRITERS: dict[str, Callable[[Answer], str | None]] = {
    "text": lambda answer: answer.text(ROWS_SHOWN).rstrip(),
    "html": lambda answer: answer.html(ROWS_SHOWN),
    "latex": Answer.latex,
    "svg": Answer.svg,
}


class Views:
    """Each is written when it is first wanted. A pickle holds them all."""

    def __init__(self, answer: Answer | None, written: dict[str, str] | None = None) -> None:
        self._answer, self._written = answer, written or {}

    def __getitem__(self, kind: str) -> str:
        if kind not in self._written and self._answer is not None:
            self._written[kind] = _WRITERS[kind](self._answer) or ""
        return self._written[kind]

    def __reduce__(self) -> tuple[Any, ...]:
        return Views, (None, {kind: self[kind] for kind in _WRITERS})


class Reported:
    """A result that shows as the command prints it, with all that it assumes."""

    _views: Views

    def _view(self, kind: str) -> str:
        return self._views[kind]

    def __repr__(self) -> str:
        return self._view("text")

    def _repr_html_(self) -> str:
        return self._view("html")

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(repr(self))

    def _latex_(self) -> str:
        return self._view("latex")

    def to_latex(self) -> str:
        """The whole result for a paper, as Sage's `latex()` gives it. It needs no package."""
        return self._latex_()


class Plotted(Reported):
    """A result that has a plot."""

    def plot(self) -> Plot:
        """The bounds on log axes."""
        return Plot(self._view("svg"))
