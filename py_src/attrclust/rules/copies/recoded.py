"""Finds columns that sort the rows into the same classes, as a code and its label do."""

from collections.abc import Callable, Iterator

import numpy as np

from ...base.aliases import Floats
from ...columns.classes import MOST_LEVELS
from ...columns.column import Column
from ...columns.numeric import distinct_values
from .evidence import are_enough, telling_rows
from .names import are_related

_ROWS_SCREENED = 500
# Where nearly every row has a class of its own, any two columns sort the rows alike.
_FEWEST_ROWS_A_CLASS = 2


def recoded_pairs(columns: list[Column]) -> Iterator[tuple[Column, Column]]:
    """Columns are put in buckets by a fingerprint, so the work grows with their number and not with that of pairs."""
    for similar in _buckets(columns, _changes):
        discrete = [column for column in similar if _has_few_classes(column)]
        for same in _buckets(discrete, _partition):
            # Labels come first, since numbers are judged by them.
            first, *others = sorted(same, key=lambda column: column.values is not None)
            rows = telling_rows(first.data[~first.absent])
            for other in others:
                if are_enough(rows, first.name, other.name) and _could_be_one_answer(first, other):
                    yield first, other


def _buckets(columns: list[Column], fingerprint: Callable[[Column], bytes]) -> list[list[Column]]:
    """Those with two columns or more."""
    if len(columns) < 2:
        return []
    buckets: dict[bytes, list[Column]] = {}
    for column in columns:
        buckets.setdefault(fingerprint(column), []).append(column)
    return [bucket for bucket in buckets.values() if len(bucket) > 1]


def _with_gaps_as_a_class(column: Column, step: int = 1) -> Floats:
    return np.where(column.absent[::step], np.inf, column.data[::step])


def _changes(column: Column) -> bytes:
    """Where the value differs from that in the row before, which no recoding alters."""
    data = _with_gaps_as_a_class(column, 1 + column.rows // _ROWS_SCREENED)
    return bytes(np.packbits(data[1:] != data[:-1]))


def _partition(column: Column) -> bytes:
    """Each row's class, named by the first row that has it."""
    _, first_rows, classes = np.unique(_with_gaps_as_a_class(column), return_index=True, return_inverse=True)
    return first_rows[classes].tobytes()


def _has_few_classes(column: Column) -> bool:
    most = min(MOST_LEVELS, (column.rows - column.missing) // _FEWEST_ROWS_A_CLASS)
    if column.values is None:
        return len(column.levels) <= most
    # Codes are whole numbers. This first look spares sorting every column of measurements.
    first_rows = column.values[:_ROWS_SCREENED]
    if (first_rows > np.floor(first_rows)).any():
        return False
    return distinct_values(column, most) is not None


def _could_be_one_answer(a: Column, b: Column) -> bool:
    """Each hospital has its own number of beds, but those are no codes for the hospitals."""
    return are_related(a.name, b.name) or (_holds_labels_or_codes(a) and _holds_labels_or_codes(b))


def _holds_labels_or_codes(column: Column) -> bool:
    if column.values is None:
        return True
    distinct = distinct_values(column, MOST_LEVELS)
    assert distinct is not None
    return len(distinct) == 2 or bool(np.median(np.diff(distinct)) == 1)
