"""Finds columns of yes and no that repeat, one choice each, what a list of choices or a column of classes holds."""

from collections.abc import Iterator

import numpy as np

from ...base.aliases import Bools
from ...columns.column import Column

_ROWS_COMPARED = 5_000
_MOST_CHOICES = 60
# One column that happens to equal one choice may be another question. A set of them is the same question.
_FEWEST_BOXES = 2
_FEWEST_TICKS = 10


def checkbox_copies(columns: list[Column]) -> dict[str, str]:
    """For each such column, the name of the one that holds the whole answer."""
    wholes = [column for column in columns if 2 <= _choice_count(column) <= _MOST_CHOICES]
    if not wholes:
        return {}
    rows = slice(None, None, 1 + (wholes[0].rows - 1) // _ROWS_COMPARED)
    boxes: dict[bytes, list[str]] = {}
    for column in columns:
        for ticked in _as_a_box(column, rows):
            boxes.setdefault(ticked.tobytes(), []).append(column.name)
    original_of: dict[str, str] = {}
    for whole in wholes:
        matched = [ticked for ticked in _choices(whole, rows) if ticked.any() and ticked.tobytes() in boxes]
        # Classes have a box each, but perhaps for a reference class. Fewer are questions such as "ever smoked".
        needed = _FEWEST_BOXES if whole.ticks is not None else len(whole.levels) - 1
        if len(matched) >= needed and np.count_nonzero(matched) >= _FEWEST_TICKS:
            for ticked in matched:
                original_of |= dict.fromkeys(boxes[ticked.tobytes()], whole.name)
    return original_of


def _choice_count(column: Column) -> int:
    if column.ticks is not None:
        return 0 if column.ranking else len(column.choices)
    return len(column.levels) if len(column.levels) > 2 else 0


def _choices(column: Column, rows: slice) -> Iterator[Bools]:
    """For each choice or class, the rows that have it."""
    by_level = np.eye(len(column.levels), dtype=bool) if column.ticks is None else column.ticks > 0
    for chosen in by_level.T:
        yield np.append(chosen, False)[column.data[rows]]


def _as_a_box(column: Column, rows: slice) -> list[Bools]:
    """The rows that may be the ticked ones: those of either value, if the column has just two."""
    if column.ticks is not None:
        return list(_choices(column, rows)) if len(column.choices) == 1 else []
    if column.values is None:
        return list(_choices(column, rows)) if len(column.levels) == 2 else []
    low, high = (column.values[rows] == end for end in column.extremes)
    return [low, high] if (low | high | column.absent[rows]).all() else []
