"""Step 2 of ``codes.py``: whether the people who give a value answer like those at the scale's end.

Take items on a scale of 1 to 7 that also hold 9. People who answer 7 to one item score high on related items. If 9
means "even more", those who give it score at least as high. If it means "no answer", they are average.
"""

from enum import Enum, auto

import numpy as np

from ...base.aliases import Floats
from ...columns.statistics import unit_rows
from ...reading.table import Field
from .candidates import Candidate

# These two only bound the work.
ROWS_COMPARED = 3_000
_COLUMNS_COMPARED = 10
# Each column is judged by the others, and one other is too little.
_FEWEST_COLUMNS = 3
# With fewer cells that hold the value, the standard error itself cannot be trusted.
_FEWEST_CELLS = 10
# To blank a value takes more evidence than to leave it be.
_FEWEST_CELLS_TO_BLANK = 30
# Among unrelated items, even people at the end are average on the others. The expected shift is a sum of squares,
# so this is about 0.3 standard deviations on one other item.
_LEAST_EXPECTED_SHIFT = 0.1
# The ratio is 1 or more for a real answer, and 0 for no answer. Between these two limits it tells nothing.
_RATIO_OF_AN_ANSWER = 0.8
_RATIO_OF_NO_ANSWER = 0.4
# It must also lie this many standard errors from the other explanation's value.
_STANDARD_ERRORS = 4


class Behaviour(Enum):
    LIKE_AN_ANSWER = auto()
    LIKE_NO_ANSWER = auto()
    UNKNOWN = auto()


def behaviour_of(candidates: list[Candidate], fields: dict[str, Field]) -> Behaviour:
    """``candidates`` are one value, in several columns."""
    if len(candidates) < _FEWEST_COLUMNS:
        return Behaviour.UNKNOWN
    expected, observed = _shifts(candidates[:_COLUMNS_COMPARED], fields)
    if np.count_nonzero(expected) < _FEWEST_CELLS or expected.mean() < _LEAST_EXPECTED_SHIFT:
        return Behaviour.UNKNOWN
    # A ratio estimator, and its standard error.
    ratio = observed.sum() / expected.sum()
    margin = _STANDARD_ERRORS * np.sqrt(((observed - ratio * expected) ** 2).sum()) / expected.sum()
    if ratio > _RATIO_OF_AN_ANSWER and ratio - margin > 0:
        return Behaviour.LIKE_AN_ANSWER
    if ratio < _RATIO_OF_NO_ANSWER and ratio + margin < 1 and np.count_nonzero(expected) >= _FEWEST_CELLS_TO_BLANK:
        return Behaviour.LIKE_NO_ANSWER
    return Behaviour.UNKNOWN


def count_different(candidates: list[Candidate], fields: dict[str, Field]) -> int:
    """How many columns hold the value, if a column's copies count as one with it. A copy bears nothing out."""
    contents: set[bytes | str] = set()
    for candidate in candidates[:_COLUMNS_COMPARED]:
        item = fields[candidate.column]
        numbers = item.cells.amounts(".", slice(ROWS_COMPARED))
        # Where the value only comes later, the first rows cannot show that two columns are one.
        shown = (numbers == candidate.code).any()
        contents.add(numbers.tobytes() + item.cells.codes[:ROWS_COMPARED].tobytes() if shown else candidate.column)
    return len(contents) + len(candidates[_COLUMNS_COMPARED:])


def _shifts(candidates: list[Candidate], fields: dict[str, Field]) -> tuple[Floats, Floats]:
    """For each cell that holds the value: how far its row is expected to lean on the other items, and how far it does.

    An item's *profile* is the mean standard score, on each other item, of the people at its scale's nearer end. A row's
    observed shift is the dot product of its own standard scores with the profile. The expected shift is what a row
    that equals the profile would get. Both count only the items that the row has answered.
    """
    values = np.array([fields[each.column].cells.amounts(".", slice(ROWS_COMPARED)) for each in candidates])
    code = candidates[0].code
    low = np.array([[candidate.low] for candidate in candidates])
    high = np.array([[candidate.high] for candidate in candidates])
    answered = ((values >= low) & (values <= high)).astype(float)
    scores = unit_rows(np.where(answered, values, np.nan)) * np.sqrt(answered.sum(axis=1, keepdims=True))
    at_nearer_end = values == np.where(code < low, low, high)
    profiles = (at_nearer_end @ scores.T) / np.maximum(at_nearer_end @ answered.T, 1)  # items x other items
    np.fill_diagonal(profiles, 0)
    holds_code = values == code
    return (profiles**2 @ answered)[holds_code], (profiles @ scores)[holds_code]
