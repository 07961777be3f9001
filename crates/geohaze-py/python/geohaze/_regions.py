"""The engine's regions as a GeoDataFrame."""

from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from . import _core


def regions(report: _core.Report, columns: dict[str, Any], crs: Any, index: Any = None) -> Any:
    """A frame of `columns`, of which `WKT` is the geometry. Bare degrees are taken for WGS 84."""
    geometry = shapely.from_wkb(np.array(columns.pop("WKT"), object))
    crs = "EPSG:4326" if crs is None and report.space == "earth" else crs
    return gpd.GeoDataFrame(columns, index=index, geometry=geometry, crs=crs)
