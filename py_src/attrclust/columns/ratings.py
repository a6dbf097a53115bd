"""Finds a questionnaire's ratings, and the rows that give them all one answer."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..base.aliases import Bools, Floats
from ..base.matrices import gram
from ..reading.numbers import RATING_POINTS
from .column import Column
from .statistics import unit_rows

# Three answers at least. One answer throughout is natural for yes/no questions.
_SPANS = range(2, RATING_POINTS)
# Among fewer ratings, honest people often give the same answer to all.
_FEWEST_ANSWERS = 8
# A few columns, such as a level of education, may look like ratings and be answered with care.
_NEARLY_ALL = 0.9
# Two ratings that correlate below this are worded in opposite directions.
_OPPOSED = -0.2
# Enough rows to tell which those are.
_ROWS = 2_000

Ends = tuple[float, float]


def rating_places(ends: Sequence[Ends | None]) -> list[int]:
    """The columns on the commonest answer scale, given their lowest and highest values. One end may be unused."""
    scales = {place: pair for place, pair in enumerate(ends) if pair and _is_answer_scale(pair)}
    if not scales:
        return []
    low, high = _commonest(list(scales.values()))
    return [place for place, pair in scales.items() if abs(pair[0] - low) + abs(pair[1] - high) <= 1]


def _commonest(scales: list[Ends]) -> Ends:
    return Counter(scales).most_common(1)[0][0]


def _is_answer_scale(ends: Ends) -> bool:
    return ends[0] % 1 == 0 and ends[1] - ends[0] in _SPANS


def _ends(column: Column) -> Ends | None:
    if column.type == "numeric":
        return column.extremes
    if column.type == "ordinal" and column.scores is not None and len(column.scores):
        return float(column.scores.min()), float(column.scores.max())
    return None


def straight_lined_rows(columns: list[Column], count: int) -> Bools:
    """The rows with one answer to nearly every rating.

    A row at an end of the scale may simply have no symptom, or every one. It counts only if it gives that answer to
    two questions that are worded in opposite directions.
    """
    ratings = [columns[place] for place in rating_places([_ends(column) for column in columns])]
    if len(ratings) < _FEWEST_ANSWERS:
        return np.zeros(count, bool)
    answers = np.array([column.amounts() for column in ratings], np.float32)
    low, high = map(int, _commonest([pair for column in ratings if (pair := _ends(column))]))
    tallies = np.array([np.count_nonzero(answers == value, axis=0) for value in range(low, high + 1)])
    answered, favourite = np.count_nonzero(~np.isnan(answers), axis=0), low + tallies.argmax(axis=0)
    straight = (answered >= _FEWEST_ANSWERS) & (tallies.max(axis=0) >= _NEARLY_ALL * answered)
    at_an_end = straight & np.isin(favourite, (low, high))
    if not at_an_end.any():
        return np.asarray(straight)
    opposed = _most_opposed(answers[:, np.flatnonzero(~straight)[:_ROWS]])
    contradicts = np.zeros(count, bool) if opposed is None else answers[opposed[0]] == answers[opposed[1]]
    return np.asarray(straight & (~at_an_end | contradicts))


def _most_opposed(answers: Floats) -> tuple[int, int] | None:
    """From ratings x rows, the two that correlate most negatively, if that is clearly so."""
    rows, correlation = answers.shape[1], gram(unit_rows(answers))
    # Chance seldom gives a correlation of four standard errors.
    if not rows or correlation.min() > min(_OPPOSED, -4 / np.sqrt(rows)):
        return None
    return divmod(int(correlation.argmin()), len(answers))
