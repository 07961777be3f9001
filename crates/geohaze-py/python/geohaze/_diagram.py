"""Maps of the answers over a window."""

from functools import partial
from typing import Literal, Unpack

import geopandas as gpd

from . import _core
from ._keywords import Diagram
from ._picture import run, source_of
from ._prepared import PreparedTable
from ._regions import regions
from ._table import TableLike


def diagram(
    data: TableLike,
    kind: Literal[
        "expected",
        "uv",
        "guaranteed",
        "most-likely",
        "threshold",
        "partitions",
        "reverse",
        "probabilities",
    ] = "expected",
    *,
    workers: int = 1,
    **options: Unpack[Diagram],
) -> gpd.GeoDataFrame:
    """A Voronoi diagram of uncertain objects, as Shapely polygons in the system of the data.

    Args:
        kind: Where each object is nearest on average ("expected"), can be nearest ("uv"), is sure
            to be ("guaranteed"), is likeliest to be ("most-likely") or reaches `min_probability`
            ("threshold"). Or where the same objects can be nearest ("partitions"), would have a new
            point as their nearest ("reverse") or have constant probabilities ("probabilities").
        **options: The flags of `geohaze diagram`. `bounds` is the window, as (x0, y0, x1, y1), and
            `resolution` how far a drawn curve may stray.

    Returns:
        Regions with their `area`. Those of one object each have its label in `data` as their index.
        Those of several have a column `objects`, with lists of labels.

    >>> diagram([[1, 1], [5, 1]], bounds=(0, 0, 8, 2))["area"].tolist()
    [6.0, 10.0]
    """
    prepared = PreparedTable(data, "data")
    report = run(partial(_core.diagram, kind, source_of(prepared), dict(options), workers))
    columns = dict(report.columns)
    if "id" in columns:
        index = prepared.labels(columns.pop("id"))
        return regions(report, columns, prepared.crs, index)
    objects = [prepared.labels(ids).tolist() for ids in columns.pop("ids")]
    return regions(report, {"objects": objects, **columns}, prepared.crs)
