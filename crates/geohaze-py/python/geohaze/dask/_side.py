"""One table of a join: its partitions, and how any of its rows are read as part of the whole."""

import os
from dataclasses import dataclass
from functools import partial
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask import config
from dask.delayed import delayed

from .. import _core
from .._prepared import PreparedTable, is_column
from .._table import Table, unwrap
from .._types import Floats, Places
from ._parquet import read_folder
from ._rows import Rows, each_below, partitions_of
from ._shuffle import address, collect, deliver, pack, unpack


@dataclass(frozen=True)
class Objects:
    """The rows that were not skipped, with the object of each and the first row of each object."""

    index: _core.TableIndex
    rows: Rows
    owners: Places
    firsts: Places

    def balls(self, question: str) -> Floats:
        """For each row, the ball of its object."""
        return self.index.balls(question)[self.owners]

    def ordinals(self) -> Places:
        """For each row, the ordinal of its object."""
        return self.rows.ordinals[self.firsts][self.owners]

    def rows_of(self, objects: Places) -> tuple[Places, Places]:
        """Every pair of a place among these objects and a row of the one there."""
        sizes = np.bincount(self.owners)
        which, nth = each_below(sizes[objects])
        starts = np.cumsum(sizes) - sizes
        return which, np.argsort(self.owners, kind="stable")[starts[objects][which] + nth]


@dataclass(frozen=True)
class Side:
    name: str
    meta: pd.DataFrame
    columns: dict[str, Any]
    space: str | None = None
    medians: tuple[float, float] | None = None
    whole: tuple[int, bool, bool] | None = None

    def prepared(self, frame: pd.DataFrame, name: str | None = None) -> PreparedTable:
        return PreparedTable(Table(frame, **self.columns), name or self.name)

    def read(self, rows: Rows, name: str | None = None) -> Objects:
        source = self.prepared(rows.frame, name).source(numbered=True, medians=self.medians)
        index = _core.TableIndex(source, self.space, self.whole)
        kept, owners = index.owners()
        is_grouped = index.summary[0] < len(kept)
        firsts = np.searchsorted(kept, index.first_rows()) if is_grouped else owners
        return Objects(index, rows.take(kept) if len(kept) < len(rows) else rows, owners, firsts)

    def merge(self, parts: list[Rows], *, once: bool = False) -> Rows:
        return Rows.merge(parts, once=once) if parts else Rows.of_partition(self.meta, 0)


def open_side(table: object, name: str, size: int) -> tuple[Side, list[Any]]:
    """The side, and delayed `Rows` for each partition. No object is split between them."""
    source, columns = unwrap(table)
    for keyword, value in columns.items():
        is_headers = keyword == "group" and isinstance(value, list | tuple)
        if is_column(value) and not is_headers:
            raise TypeError(f"`{keyword}` must be a header or a number; assign it to {name} first")
    with config.set({"dataframe.convert-string": False}):
        meta, frames = _partitions(source, name, size)
    side = Side(name, meta, columns)
    parts = [delayed(Rows.of_partition)(frame, number) for number, frame in enumerate(frames)]
    if side.prepared(meta).is_grouped:
        messages = collect([delayed(partial(_by_group, side, len(parts)))(part) for part in parts])
        inboxes = deliver(messages, len(parts)).to_delayed()
        parts = [delayed(partial(_as_groups, side))(inbox) for inbox in inboxes]
    return side, parts


def _partitions(source: Any, name: str, size: int) -> tuple[pd.DataFrame, list[Any]]:
    """A frame with no rows, and the delayed frames."""
    if isinstance(source, pd.DataFrame):
        # Dask's own from_pandas would sort the rows, which decide ties.
        starts = range(0, max(1, len(source)), size)
        return source.iloc[:0], [delayed(source.iloc[at : at + size]) for at in starts]
    if isinstance(source, str | os.PathLike):
        return read_folder(os.fspath(source), size)
    if not isinstance(source, dd.DataFrame):
        raise TypeError(f"{name} must be a Dask frame, a pandas frame or the path of Parquet files")
    return source._meta, source.to_delayed()


def _by_group(side: Side, partitions: int, rows: Rows) -> pd.DataFrame:
    name = f"{side.name}, partition {partitions_of(rows.ordinals[:1]).sum()}"
    hashes = _core.group_hashes(side.prepared(rows.frame, name).source(numbered=True))
    return pack(address("rows", rows, (hashes % partitions).astype(np.intp)))


def _as_groups(side: Side, messages: pd.DataFrame) -> Rows:
    return side.merge(unpack(messages)["rows"])
