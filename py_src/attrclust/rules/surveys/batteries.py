"""Numbers the worded questions of one battery alike, whichever answers happen to occur in each."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...base.changes import Change
from ...base.languages import is_non_answer
from ...base.notices import Fix, quoted
from ...base.settings import Settings
from ...columns.column import Column, spelling
from ...reading.numbers import RATING_POINTS
from ..rule import Rule
from ..typed import Typed

# Where this many answers at a middle step would be expected and there are none, that step was not offered.
_MOST_EXPECTED = 10


def _detect(typed: Typed, settings: Settings) -> dict[str, Column]:
    """A column whose answers are some of another's takes that one's numbers. Its own would skip the unused steps."""
    by_answers: dict[frozenset[str], list[Column]] = defaultdict(list)
    for column in typed.columns:
        if _is_worded(column) and not settings.column(column.name).type:
            by_answers[frozenset(map(spelling, column.levels))].append(column)
    scales = {answers: same for answers, same in by_answers.items() if same[0].type == "ordinal"}
    renumbered: dict[str, Column] = {}
    for answers, same in by_answers.items():
        wider = [others for offered, others in scales.items() if answers < offered and _may_lack(same, others[0])]
        if wider:
            model = max(wider, key=lambda others: (len(others[0].levels), len(others)))[0]
            renumbered |= {column.name: like for column in same if (like := _numbered_like(column, model))}
    return renumbered


def _renumbered(typed: Typed, renumbered: dict[str, Column], settings: Settings) -> Typed:
    names = tuple(name for name, column in renumbered.items() if column.varies)
    if not names:
        return typed.changed(renumbered)
    message = f"Not every answer occurs in {quoted(names)}. They were numbered like the questions that have all."
    undo = Fix("Number each on its own", {"share_answer_scales": False})
    cells = sum(renumbered[name].rows - renumbered[name].missing for name in names)
    return typed.changed(renumbered, Change("shared-answers", message, names, cells, undo))


def _is_worded(column: Column) -> bool:
    if column.type not in ("nominal", "ordinal") or column.origin != "detected":
        return False
    return 0 < len(column.levels) <= RATING_POINTS and not any(map(is_non_answer, column.levels))


def _may_lack(columns: list[Column], model: Column) -> bool:
    """Whether the middle steps that these columns lack could be unused by chance."""
    answers = set(map(spelling, columns[0].levels))
    occurs = np.array([spelling(level) in answers for level in model.levels])
    first, last = np.flatnonzero(occurs)[[0, -1]]
    shares = model.sizes / max(model.sizes.sum(), 1)
    lacking = shares[first:last][~occurs[first:last]].sum()
    return bool(lacking * sum(column.rows - column.missing for column in columns) < _MOST_EXPECTED)


def _numbered_like(column: Column, model: Column) -> Column | None:
    """None if it has those numbers already."""
    assert column.codes is not None
    assert model.scores is not None
    numbers = dict(zip(map(spelling, model.levels), model.scores.tolist(), strict=True))
    scores = np.array([numbers[spelling(level)] for level in column.levels])
    if column.scores is not None and np.array_equal(scores, column.scores):
        return None
    order = np.argsort(scores)
    codes = np.append(np.argsort(order), -1).astype(column.codes.dtype)[column.codes]
    levels = tuple(column.levels[place] for place in order)
    return replace(column, type="ordinal", reason=model.reason, codes=codes, levels=levels, scores=scores[order])


RULE = Rule("shared-answers", "columns", _detect, _renumbered, "share_answer_scales", in_partitions=True)
