"""Pits, peaks and passes of an elevation model whose heights are uncertain."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import NamedTuple, TypeAlias, Unpack

import geopandas as gpd
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _cells, _core
from ._keywords import Sampling
from ._picture import run
from ._regions import regions
from ._types import Floats

Raster: TypeAlias = ArrayLike | str | os.PathLike[str]


class Critical(NamedTuple):
    """The probability that each cell is a pit, a peak or a pass. NaN is a cell with no data."""

    minimum: Floats
    maximum: Floats
    saddle: Floats


class Terrain:
    """A grid of heights with an error.

    A raster is an array whose first row is the northern one, with NaN or a mask where it has no
    data. It may instead be the path of a GeoTIFF or an ESRI ASCII grid, which places itself.
    Arrays are copied, and files are read when a question is asked.

    Args:
        heights: The elevation model.
        sigma: The standard deviation of the heights: a number, or a raster on the same grid.
        correlation: The distance at which errors correlate at 0.37, in metres if the grid is in
            degrees. Without it they are independent, which real errors seldom are.
        members: An ensemble of equally likely rasters, in place of `heights` and `sigma`.
        cell_size: For arrays, the side of a cell, or its width and height. The default is 1.
        origin: For arrays, the north-west corner. By default the south-west one is at (0, 0).
        geographic: Whether the grid is in degrees. By default an array is not, and a file says.
        band: The band of a file that holds the heights, from 1.
        max_cells: The most cells that a file may have.

    >>> bowl = Terrain([[5, 5, 5], [5, 2, 5], [5, 5, 5]], sigma=0.1)
    >>> float(bowl.critical().minimum[1, 1].round(3))
    1.0
    """

    def __init__(
        self,
        heights: Raster | None = None,
        *,
        sigma: float | Raster | None = None,
        correlation: float | None = None,
        members: Iterable[Raster] | None = None,
        cell_size: float | tuple[float, float] | None = None,
        origin: tuple[float, float] | None = None,
        geographic: bool | None = None,
        band: int | None = None,
        max_cells: int | None = None,
    ) -> None:
        self._correlation = correlation
        layer = partial(_layer, cell_size=cell_size, origin=origin)
        self._model: dict[str, object] = {
            "heights": None if heights is None else layer(heights, "heights"),
            "geographic": geographic,
            "reading": {"band": band, "max_cells": max_cells},
        }
        if members is not None:
            numbered = enumerate(members)
            self._model["members"] = [layer(own, f"members[{place}]") for place, own in numbered]
        if isinstance(sigma, int | float | np.number):
            self._model["sigma"] = sigma
        elif sigma is not None:
            self._model["sigmas"] = layer(sigma, "sigma")

    def critical(self, *, workers: int = 1, **options: Unpack[Sampling]) -> Critical:
        """The probability that each cell is a pit, a peak or a pass.

        It is exact unless errors are correlated. It is then sampled: except with probability
        `delta`, each is within `epsilon`.
        """
        return Critical(*self._bands("critical", options, workers))

    def depressions(
        self, min_depth: float = 0, *, workers: int = 1, **options: Unpack[Sampling]
    ) -> Floats:
        """The sampled probability that each cell lies in a closed depression at least so deep."""
        return self._bands("depressions", {"min_depth": min_depth, **options}, workers)[0]

    def pairs(
        self,
        start: ArrayLike,
        end: ArrayLike,
        *,
        at_least: float | None = None,
        mid_height: bool = False,
        relative: bool = False,
        workers: int = 1,
        **options: Unpack[Sampling],
    ) -> pd.DataFrame:
        """How far apart places are on the contour tree, with a row for each pair.

        `start` and `end` each have a row of x and y for each pair. The columns are `same_edge`,
        `expected_distance` and, if it is asked for, the probability of a distance of `at_least`
        so much. `mid_height` measures the distance alone, on the one tree of the middle heights,
        and `relative` lets its error grow with it.
        """
        ends = [np.atleast_2d(_cells.numbers(own, "a pair's end")) for own in (start, end)]
        if ends[0].shape != ends[1].shape or ends[0].shape[1:] != (2,):
            raise ValueError("`start` and `end` must each have a row of x and y for each pair")
        keywords = {"at_least": at_least, "mid_height": mid_height, "relative": relative, **options}
        columns = self._ask("pairs", keywords, workers, pairs=np.hstack(ends)).columns
        unwanted = ["pair"] if at_least is not None else ["pair", "at_least"]
        return pd.DataFrame(columns).drop(columns=unwanted, errors="ignore").astype(np.float64)

    def tree(self, min_depth: float | None = None, *, workers: int = 1) -> gpd.GeoDataFrame:
        """The contour tree of the middle heights, without branches shallower than `min_depth`.

        Its nodes come first, as points. Its edges are lines, with the `id` of their `upper` and
        `lower` ends.
        """
        report = self._ask("tree", {"min_depth": min_depth}, workers)
        columns = dict(report.columns)
        for end in ("upper", "lower"):
            columns[end] = [text or None for text in columns[end]]
        return regions(report, columns, None)

    def _ask(
        self, question: str, keywords: Mapping[str, object], workers: int, **more: object
    ) -> _core.Report:
        keywords = {**keywords, "correlation": None if question == "tree" else self._correlation}
        return run(partial(_core.terrain, question, self._model | more, keywords, workers))

    def _bands(self, question: str, keywords: Mapping[str, object], workers: int) -> list[Floats]:
        report = self._ask(question, keywords, workers)
        return [band.reshape(report.shape) for band in report.columns.values()]


def _layer(
    raster: object,
    name: str,
    cell_size: float | tuple[float, float] | None,
    origin: tuple[float, float] | None,
) -> object:
    """A path, or a name with cells and their placement."""
    if isinstance(raster, str | os.PathLike):
        os.stat(raster)
        return os.path.abspath(raster)
    cells = _cells.numbers(raster, f"`{name}`")
    if cells.ndim != 2:
        raise ValueError(f"`{name}` has the shape {cells.shape}; it needs rows and columns")
    size = _cells.numbers(1 if cell_size is None else cell_size, "`cell_size`")
    if size.shape not in ((), (2,)) or not (size > 0).all():
        raise ValueError(f"`cell_size` is {cell_size}; it must be one or two lengths above 0")
    width, height = np.broadcast_to(size, 2).tolist()
    corner = _cells.numbers((0, len(cells) * height) if origin is None else origin, "`origin`")
    if corner.shape != (2,):
        raise ValueError(f"`origin` is {origin}; it must be an x and a y")
    return name, cells.copy(), (corner.tolist(), [width, height])
