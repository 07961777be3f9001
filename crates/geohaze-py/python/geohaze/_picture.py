"""Pictures of answers.

`plot` calls the same function that gives the numbers. That finds a picture wanted, and leaves with
it as soon as the engine is done.
"""

import os
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import ParamSpec

from . import _core
from ._notices import emit
from ._prepared import PreparedTable, Source

_Arguments = ParamSpec("_Arguments")

_is_wanted = ContextVar("is_wanted", default=False)


class Picture:
    """A picture from `plot`. A notebook shows it."""

    def __init__(self, drawing: _core.Drawing) -> None:
        self._drawing = drawing

    def to_svg(self) -> str:
        """The picture as an SVG document."""
        return self._drawing.svg()

    def to_png(self) -> bytes:
        """The picture as a PNG file."""
        return self._drawing.png()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the picture to a file whose name ends in `.svg` or `.png`."""
        file = Path(path)
        if file.suffix.lower() not in (".svg", ".png"):
            raise ValueError(f"{file}: a picture's name must end in .svg or .png")
        file.write_bytes(self.to_png() if file.suffix.lower() == ".png" else self.to_svg().encode())

    def _repr_png_(self) -> bytes:
        return self.to_png()

    def _repr_svg_(self) -> str:
        return self.to_svg()


class _DrawnError(Exception):
    def __init__(self, drawing: _core.Drawing) -> None:
        self.picture = Picture(drawing)


def plot(
    function: Callable[_Arguments, object],
    /,
    *arguments: _Arguments.args,
    **keywords: _Arguments.kwargs,
) -> Picture:
    """Draws the answer that `function` would give for these arguments.

    It may be `diagram`, an `sjoin_` function, a `hull_` function other than `hull_area`, or a
    terrain's `critical`, `depressions` or `tree`. For any but a terrain, `bounds` sets the window.

    >>> import geohaze
    >>> picture = plot(geohaze.diagram, geohaze.Table([[0, 0], [8, 1]], radius=[3, 2]), "uv")
    """
    token = _is_wanted.set(True)
    try:
        function(*arguments, **keywords)
    except _DrawnError as drawn:
        return drawn.picture
    finally:
        _is_wanted.reset(token)
    raise TypeError(f"{getattr(function, '__qualname__', function)} has no picture")


def source_of(prepared: PreparedTable) -> Source:
    """A picture shows objects by their ids, and results find them by their rows."""
    prepared.warn_if_joined()
    if _is_wanted.get():
        prepared.label_by_index()
    return prepared.source(numbered=not _is_wanted.get())


def run(command: Callable[[bool], _core.Report]) -> _core.Report:
    """Runs a command of the engine, telling it whether to draw."""
    report = command(_is_wanted.get())
    emit(report.notices)
    if report.drawing is not None:
        raise _DrawnError(report.drawing)
    return report
