"""Which task gets which rows.

Space is cut into cells of about equally many objects. A cell that is still too full, as when its
objects coincide, shares them among several shards. One that too many queries come to has several
copies, which share those. Each copy of each shard is one task, with its own address.
"""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from .. import _core
from .._types import Floats, Places
from ._rows import Rows, each_below
from ._side import Side
from ._statistics import fold

# So many sampled rows stand for a full cell, which makes its size good to about 5%.
_SAMPLES_A_CELL = 512

# A cell is left whole until it has this many times the rows that were asked for.
_SLACK = 1.25


def sampled_share(size: int) -> float:
    return min(1 / 16, _SAMPLES_A_CELL / size)


@dataclass(frozen=True)
class Plan:
    """All but `addresses` have an entry for each node of the tree of cuts."""

    cuts: Floats
    boxes: Floats
    shards: Places
    copies: Places
    firsts: Places
    addresses: int

    def for_objects(self, cells: Places, ordinals: Places) -> tuple[Places, Places]:
        """The addresses of rows in these cells, and the row for each: all copies of a shard."""
        which, copy = each_below(self.copies[cells])
        cells = cells[which]
        shard = _share(ordinals[which], self.shards[cells])
        return self.firsts[cells] + shard * self.copies[cells] + copy, which

    def for_home(self, cells: Places, ordinals: Places) -> Places:
        """The address of each query in its cell: one copy of the first shard."""
        return self.firsts[cells] + _share(ordinals, self.copies[cells])

    def for_visits(self, cells: Places, ordinals: Places) -> tuple[Places, Places]:
        """As `for_objects`, for queries: one copy of every shard."""
        which, shard = each_below(self.shards[cells])
        cells = cells[which]
        return self.for_home(cells, ordinals[which]) + shard * self.copies[cells], which


def plan(
    side: Side, parts: list[Any], question: str, samples: tuple[Floats, Floats], size: int
) -> Plan:
    """The plan for the objects of a `side`, given samples of them and of the queries."""
    (objects, queries), share = samples, sampled_share(size)
    cuts = _core.partition(objects, max(1, round(size * share)))
    counts, boxes = fold(parts, partial(_count_cells, side, question, cuts), _add_cell_counts)
    homes = _core.locate(cuts, queries)
    visited = _core.cells_met(cuts, boxes, _core.estimate_search_balls(cuts, objects, queries))[1]
    load = np.maximum(*(np.bincount(own, minlength=len(cuts)) for own in (homes, visited)))
    shards, copies = (
        np.maximum(1, np.ceil(rows / (_SLACK * size))).astype(np.intp)
        for rows in (counts, load / share)
    )
    tasks = np.where(cuts[:, 2] == 0, shards * copies, 0)
    return Plan(cuts, boxes, shards, copies, np.cumsum(tasks) - tasks, int(tasks.sum()))


def _count_cells(
    side: Side, question: str, cuts: Floats, _number: int, rows: Rows
) -> tuple[Places, Floats]:
    (_, cells), boxes = _core.assign(cuts, side.read(rows).balls(question))
    return np.bincount(cells, minlength=len(cuts)), boxes


def _add_cell_counts(
    first: tuple[Places, Floats], second: tuple[Places, Floats]
) -> tuple[Places, Floats]:
    low, high = np.minimum(first[1], second[1]), np.maximum(first[1], second[1])
    return first[0] + second[0], np.hstack([low[:, :3], high[:, 3:]])


def _share(ordinals: Places, counts: Places) -> Places:
    """A number below each count, which is spread evenly and depends on the ordinal alone."""
    return (pd.util.hash_array(ordinals) >> 1).astype(np.intp) % counts
