"""Geometry for things whose position is known only roughly.

>>> import geohaze
>>> index = geohaze.Index([[0, 0], [8, 1]], radius=[5, 2])
>>> probability, nearest = index.query_probable([4, 2])

`Index` answers arrays of queries as a k-d tree does. The `sjoin_` functions join frames, and
`geohaze.dask` joins frames that are too large for one machine. `Table` says how columns are read.
"""

from . import _core
from ._diagram import diagram
from ._hull import hull_area, hull_beta, hull_depth, hull_depth_regions, hull_map, hull_probability
from ._index import Chances, Index
from ._joins import (
    sjoin_farthest,
    sjoin_nearest,
    sjoin_possible,
    sjoin_probable,
    sjoin_reverse,
    track,
)
from ._notices import GeohazeWarning
from ._picture import Picture, plot
from ._table import Table
from ._terrain import Critical, Terrain

__version__: str = _core.VERSION

__all__ = [
    "Chances",
    "Critical",
    "GeohazeWarning",
    "Index",
    "Picture",
    "Table",
    "Terrain",
    "diagram",
    "hull_area",
    "hull_beta",
    "hull_depth",
    "hull_depth_regions",
    "hull_map",
    "hull_probability",
    "plot",
    "sjoin_farthest",
    "sjoin_nearest",
    "sjoin_possible",
    "sjoin_probable",
    "sjoin_reverse",
    "track",
]

# A pickle names its class by module, and must not depend on where the source is kept.
for _public in (Chances, Critical, GeohazeWarning, Index, Picture, Table, Terrain):
    _public.__module__ = __name__
