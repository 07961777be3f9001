"""Joins of tables that are too large for one machine, on Dask.

It needs the extra: `pip install "geohaze[dask]"`.
"""

from typing import Unpack

try:
    import dask.dataframe as dd
except ImportError as error:
    raise ImportError("geohaze.dask needs Dask; install geohaze[dask]") from error

from .._keywords import Accuracy, Measure
from .._table import TableLike
from ._join import join

__all__ = ["sjoin_nearest", "sjoin_probable"]


def sjoin_probable(
    left: TableLike,
    right: TableLike,
    *,
    k: int | None = None,
    lsuffix: str = "left",
    rsuffix: str = "right",
    partition_size: int = 500_000,
    **options: Unpack[Accuracy],
) -> dd.DataFrame:
    """The rows of `geohaze.sjoin_probable`, in the same order, as a Dask frame.

    The call reads the tables to plan the work, and refuses any row that is not valid. The join
    itself is done when the result is computed or written, so the tables must not change meanwhile.

    Args:
        left: The queries: a Dask frame, a pandas frame, or the path of a folder of Parquet or
            GeoParquet files. It may be wrapped in a `Table`. The result has its partitions.
        right: The objects, likewise. The rows of an object may lie in different partitions.
        partition_size: About the most rows of each table that a task holds, as they are divided
            in space. The tables' own partitions should be no larger.
        **options: `within`, `metric`, `tolerance` and `min_probability`.
    """
    keywords = {"k": k, **options}
    return join("probable", left, right, (lsuffix, rsuffix), keywords, partition_size).result


def sjoin_nearest(
    left: TableLike,
    right: TableLike,
    *,
    k: int = 1,
    lsuffix: str = "left",
    rsuffix: str = "right",
    partition_size: int = 500_000,
    **options: Unpack[Measure],
) -> dd.DataFrame:
    """As `sjoin_probable`, for the rows of `geohaze.sjoin_nearest`, with `within` and `metric`."""
    keywords = {"k": k, **options}
    return join("nearest", left, right, (lsuffix, rsuffix), keywords, partition_size).result
