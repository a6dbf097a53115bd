"""Finds amounts that are stored twice: reverse-scored, in another unit, as a logarithm, or as one reading's mean."""

from collections.abc import Iterator

import numpy as np

from ...base.aliases import Floats
from ...base.matrices import gram
from ...columns.column import Column
from ...columns.statistics import unit_rows
from ...reading.numbers import RATING_POINTS
from .evidence import are_enough, telling_rows
from .names import are_related, are_summaries

# A few rows pick each column's likeliest originals, and only those are compared in earnest.
_ROWS_SCREENED = 100
# The work grows with the square of the columns, so a wide table is screened on fewer rows.
_WIDE = 300
_ROWS_SCREENED_IF_WIDE = 40
# Gaps that only the copy has lower this correlation, and a logarithm lowers it further.
_LEAST_SCREENED = 0.88
_LEAST_SCREENED_IF_NAMED_ALIKE = 0.65
_ORIGINALS_TRIED = 3
_ROWS_COMPARED = 5_000
# The column with fewer answers must share nearly all of them, or leaving it out would lose some.
_LEAST_SHARED = 0.95
_LEAST_CORRELATION = 0.99
# Rounding to a step leaves a variance of step² / 12. Twice that allows for chance.
_ROUNDING_VARIANCE = 2 / 12
_FLOATING_POINT_VARIANCE = 1e-10
# Ratings and their short sums are recoded exactly, but for a slip of the hand in this share of the rows that tell.
_MOST_EXACT_STEPS = 20
_MOST_SLIPS = 0.03
# The mean and the maximum of one reading are equal. They are copies if most people have just one.
_LEAST_CORRELATION_OF_SUMMARIES = 0.9
_LEAST_EQUAL_SUMMARIES = 0.5


def rescaled_pairs(columns: list[Column]) -> Iterator[tuple[Column, Column]]:
    amounts = [column for column in columns if column.values is not None or column.scores is not None]
    if len(amounts) < 2:
        return
    # Each column is compared with those before it.
    rows = _ROWS_SCREENED_IF_WIDE if len(amounts) > _WIDE else _ROWS_SCREENED
    likeness = np.tril(np.abs(gram(unit_rows(np.array([_spaced(column, rows) for column in amounts])))), -1)
    for place in np.flatnonzero(likeness.max(axis=1) >= _LEAST_SCREENED_IF_NAMED_ALIKE).tolist():
        for other in np.argsort(-likeness[place])[:_ORIGINALS_TRIED].tolist():
            a, b = amounts[other], amounts[place]
            if _is_worth_comparing(a, b, likeness[place, other]) and _are_copies(a, b):
                yield a, b
                break


def _is_worth_comparing(a: Column, b: Column, likeness: float) -> bool:
    return likeness >= _LEAST_SCREENED or (likeness >= _LEAST_SCREENED_IF_NAMED_ALIKE and are_related(a.name, b.name))


def _spaced(column: Column, most: int) -> Floats:
    """Rows from all through the column, which may be sorted."""
    return column.amounts(slice(None, None, 1 + (column.rows - 1) // most))


def _are_copies(a: Column, b: Column) -> bool:
    x, y = _spaced(a, _ROWS_COMPARED), _spaced(b, _ROWS_COMPARED)
    has_x, has_y = ~np.isnan(x), ~np.isnan(y)
    shared = has_x & has_y
    if shared.sum() < max(2, _LEAST_SHARED * min(has_x.sum(), has_y.sum())):
        return False
    x, y = x[shared], y[shared]
    if x.min() == x.max() or y.min() == y.max() or _has_two_values(x) != _has_two_values(y):
        return False
    correlation = abs(float((_standardised(x) * _standardised(y)).mean()))
    if correlation >= _LEAST_CORRELATION_OF_SUMMARIES and are_summaries(a.name, b.name):
        alike = correlation >= _LEAST_CORRELATION or _mostly_equal(x, y)
    else:
        alike = correlation >= _LEAST_CORRELATION and _differ_by_rounding(x, y)
    alike = alike or (are_related(a.name, b.name) and _in_one_order(x, y))
    return alike and are_enough(telling_rows(x), a.name, b.name)


def _has_two_values(values: Floats) -> bool:
    """A dose tells more than whether any was given, however alike the doses are."""
    return bool(((values == values.min()) | (values == values.max())).all())


def _standardised(values: Floats) -> Floats:
    centred = values - values.mean()
    centred /= np.abs(centred).max()  # so that squaring a huge value does not overflow
    return np.asarray(centred / centred.std())


def _differ_by_rounding(x: Floats, y: Floats) -> bool:
    """Whether a straight line leaves no more than rounding would. Two measurements of one thing leave more."""
    x, y = _standardised(x), _standardised(y)
    residuals = y - (x * y).mean() * x
    steps_x, steps_y = np.diff(np.unique(x)), np.diff(np.unique(y))
    if max(len(steps_x), len(steps_y)) < _MOST_EXACT_STEPS and len(x) > 2 * _MOST_EXACT_STEPS:
        slips = np.count_nonzero(np.abs(residuals) > max(steps_x.min(), steps_y.min()) / 2)
        return bool(slips <= _MOST_SLIPS * telling_rows(x))
    allowed = _ROUNDING_VARIANCE * (steps_x.min() ** 2 + steps_y.min() ** 2) + _FLOATING_POINT_VARIANCE
    return bool(residuals.var() <= allowed)


def _mostly_equal(x: Floats, y: Floats) -> bool:
    """Zeros do not count: the least and the most of nothing are always equal."""
    counted = (x != 0) | (y != 0)
    return bool((x == y)[counted].mean() >= _LEAST_EQUAL_SUMMARIES)


def _in_one_order(x: Floats, y: Floats) -> bool:
    """As a value and its logarithm are. An age and its band are not: the band has far fewer values."""
    counts = len(np.unique(x)), len(np.unique(y))
    # Rounding may join a few of many values. Among a few, each that is lost was an answer of its own.
    if min(counts) < max(counts) / 2 or min(counts) < min(max(counts), RATING_POINTS):
        return False
    return any(bool((np.diff(signed[np.lexsort((signed, x))]) >= 0).all()) for signed in (y, -y))
