"""A join as a Dask graph: the statistics, which are computed at once, and then three shuffles."""

import operator
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import dask.dataframe as dd
from dask.delayed import delayed

from .. import _core, _crs
from .._types import for_engine
from ._plan import plan, sampled_share
from ._shuffle import answer, collect, deliver, pack
from ._side import open_side
from ._statistics import describe
from ._steps import Question, Steps

# No other option leaves the answer to a query independent of where it is computed.
_OPTIONS = ("k", "within", "metric", "tolerance", "min_probability")


class Join(NamedTuple):
    result: dd.DataFrame
    # What each shuffle moves.
    messages: list[Any]


def join(
    name: str,
    left: object,
    right: object,
    suffixes: tuple[str, str],
    keywords: Mapping[str, object],
    size: int,
) -> Join:
    if unknown := [keyword for keyword in keywords if keyword not in _OPTIONS]:
        raise TypeError(f"there is no option `{unknown[0]}`; there are {', '.join(_OPTIONS)}")
    if operator.index(size) < 1:
        raise ValueError(f"`partition_size` is {size}; it must be at least 1")
    (asking, queries), (data, objects) = (
        open_side(left, "left", size),
        open_side(right, "right", size),
    )
    inputs = [side.prepared(side.meta) for side in (data, asking)]
    _crs.check_same(prepared.crs for prepared in inputs)
    for prepared in inputs:
        prepared.warn_if_joined()
    space = _core.shared_space(*(prepared.source(numbered=True) for prepared in inputs))
    asking, data = replace(asking, space=space), replace(data, space=space)
    question = Question(name, for_engine(keywords), asking, data, suffixes)
    # This refuses a bad option before any table is read.
    meta = question.no_answers()

    data, of_objects = describe(data, objects, name, sampled_share(size))
    asking, of_queries = describe(asking, queries, name, sampled_share(size))
    layout = plan(data, objects, name, (of_objects, of_queries), size)
    steps = Steps(replace(question, left=asking, right=data), layout)

    assign_objects, assign_queries = delayed(steps.assign_objects), delayed(steps.assign_queries)
    assigned = collect([*map(assign_objects, objects), *map(assign_queries, queries)])
    sent = answer(deliver(assigned, layout.addresses), steps.find_search_balls, pack([]))
    returned = answer(deliver(sent, layout.addresses), steps.search_cells, pack([]))
    result = answer(deliver(returned, len(queries)), steps.finish, meta)
    return Join(result, [assigned, sent, returned])
