"""A join as a Dask graph: the surveys, which are computed at once, and then three shuffles."""

import operator
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import dask.dataframe as dd
from dask.delayed import delayed

from .. import _core, _crs
from .._types import for_engine
from ._plan import plan, sampled_share
from ._post import answer, collect, deliver, post
from ._side import open_side
from ._steps import Question, Steps
from ._survey import survey

# No other option leaves the answer to a query independent of where it is computed.
_OPTIONS = ("k", "within", "metric", "tolerance", "min_probability")


class Join(NamedTuple):
    result: dd.DataFrame
    # What each shuffle moves.
    mail: list[Any]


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
    sheets = [side.sheet(side.meta) for side in (data, asking)]
    _crs.check_same(sheet.crs for sheet in sheets)
    for sheet in sheets:
        sheet.warn_if_joined()
    space = _core.shared_space(*(sheet.source(numbered=True) for sheet in sheets))
    asking, data = replace(asking, space=space), replace(data, space=space)
    question = Question(name, for_engine(keywords), asking, data, suffixes)
    # This refuses a bad option before any table is read.
    meta = question.no_answers()

    data, of_objects = survey(data, objects, name, sampled_share(size))
    asking, of_queries = survey(asking, queries, name, sampled_share(size))
    layout = plan(data, objects, name, (of_objects, of_queries), size)
    steps = Steps(replace(question, left=asking, right=data), layout)

    deal_objects, deal_queries = delayed(steps.deal_objects), delayed(steps.deal_queries)
    dealt = collect([*map(deal_objects, objects), *map(deal_queries, queries)])
    sent = answer(deliver(dealt, layout.addresses), steps.find_reaches, post([]))
    returned = answer(deliver(sent, layout.addresses), steps.consult, post([]))
    result = answer(deliver(returned, len(queries)), steps.finish, meta)
    return Join(result, [dealt, sent, returned])
