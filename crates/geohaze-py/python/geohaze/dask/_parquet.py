"""A folder of Parquet files, in partitions that add up to the frame that pandas would read.

Dask's own reader starts an unsaved index again in each file, and drops the system of GeoParquet.
"""

import io
import json
from collections.abc import Iterator
from functools import partial
from typing import Any

import geopandas as gpd
import pandas as pd
import pyarrow as pa
import pyarrow.dataset
import pyarrow.parquet
from dask.dataframe.utils import clear_known_categories
from dask.delayed import delayed

from .. import _crs


def read_folder(path: str, size: int) -> tuple[pd.DataFrame, list[Any]]:
    """A frame with no rows, and delayed ones of at most `size` rows, or of one row group."""
    folders = pyarrow.dataset.HivePartitioning.discover(infer_dictionary=True)
    dataset = pyarrow.dataset.dataset(path, partitioning=folders)
    files, schema = list(dataset.get_fragments()), dataset.schema
    if not files:
        raise ValueError(f"{path} holds no Parquet files")
    _check_alike(files)
    frames, start = [], 0
    for file in files:
        for groups, rows in _runs(file, size):
            frames.append(delayed(partial(_read, file, groups, schema, start))())
            start += rows
    return clear_known_categories(_as_frame(schema.empty_table(), 0)), frames


def _check_alike(files: list[Any]) -> None:
    systems = {}
    for file in files:
        schema = file.physical_schema
        if odd := set(schema.names) ^ set(files[0].physical_schema.names):
            raise ValueError(f"only one of {files[0].path} and {file.path} has `{min(odd)}`")
        geo = json.loads((schema.metadata or {}).get(b"geo", "{}"))
        if column := geo.get("columns", {}).get(geo.get("primary_column")):
            systems[json.dumps(column.get("crs", ""))] = schema
    _crs.check_same(_as_frame(schema.empty_table(), 0).crs for schema in systems.values())


def _runs(file: Any, size: int) -> Iterator[tuple[list[int], int]]:
    """Runs of a file's row groups, with their rows."""
    groups: list[int] = []
    rows = 0
    for group in file.row_groups:
        if groups and rows + group.num_rows > size:
            yield groups, rows
            groups, rows = [], 0
        groups.append(group.id)
        rows += group.num_rows
    yield groups, rows


def _read(file: Any, groups: list[int], schema: Any, start: int) -> Any:
    table = file.subset(row_group_ids=groups).to_table(schema=schema, use_threads=False)
    return _as_frame(table.replace_schema_metadata(schema.metadata), start)


def _as_frame(table: pa.Table, start: int) -> Any:
    """Rows whose index was not saved are numbered from `start`."""
    if b"geo" in (table.schema.metadata or {}):
        # GeoPandas understands that metadata only in a file.
        file = io.BytesIO()
        pyarrow.parquet.write_table(table, file, compression="none")
        frame = gpd.read_parquet(file)
    else:
        frame = table.to_pandas()
    levels = (table.schema.pandas_metadata or {}).get("index_columns", [])
    if not any(isinstance(level, str) for level in levels):
        frame.index = pd.RangeIndex(start, start + len(frame))
    elif frame.index.name == "__null_dask_index__":
        frame.index.name = None
    return frame
