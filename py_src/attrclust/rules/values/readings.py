"""The readings of a column that its cells alone suggest."""

from dataclasses import replace

import numpy as np

from ...base.notices import Notice, column_fix, quote
from ...columns.choices import choice_column, find_separator
from ...columns.classes import known_order, nominal_column, order_but_for_strays, pooled
from ...columns.column import Column
from ...columns.measured import time_column
from ...columns.measurements.times import are_compact_times
from ...columns.numeric import distinct_values
from ...columns.scales import bracketed_ratings
from ...doubts.column import possible_choices
from ..exclusions.identifiers import as_dates
from .untyped import TEXTS_SEEN, Untyped, reading

# The classes that a form offers are this few, however many answers were typed beside them.
_MOST_OFFERED_CLASSES = 20
_MOST_LEVELS_WITH_AN_OPEN_END = 8


def _empty(untyped: Untyped) -> Column | None:
    if untyped.answers.total:
        return None
    return replace(untyped.left_out("no-values", "No values: every cell is blank or missing."), gappy=True)


def _times(untyped: Untyped) -> Column | None:
    answers = untyped.answers
    may_be_times = untyped.share < 1 or are_compact_times(answers.name, answers.texts[:TEXTS_SEEN])
    times = time_column(answers, untyped.chosen) if may_be_times and untyped.conventions.typed_measurements else None
    if times is None:
        return None
    column, is_a_measurement = times
    if is_a_measurement:
        return column
    message = f"{quote(answers.name)} holds times of day that may only tell when a record was made, and was left out."
    fix = column_fix("Use as minutes", [answers.name], type="numeric")
    return as_dates(untyped).noting(Notice("possible-times", message, (answers.name,), "info", fix))


def _ordered(untyped: Untyped) -> Column | None:
    """Numbers with a unit, as in "3 days" and "1 week", may be levels."""
    classes = untyped.classes
    if classes is None or not classes.levels or _has_an_open_end(untyped):
        return None
    may_be_levels = untyped.share < 1 or classes.levels[0][-1:].isalpha() or bracketed_ratings(classes.levels)
    if may_be_levels and (ordered := known_order(classes)):
        return ordered
    return order_but_for_strays(classes) if untyped.share < 0.5 else None


def _has_an_open_end(untyped: Untyped) -> bool:
    """Many different numbers and a limit are a measurement. A few, as in 0, 1, 2 and 3+, are a form's levels."""
    if not (untyped.is_measured and untyped.amounts and untyped.amounts.has_change("detection-limits")):
        return False
    return distinct_values(untyped.amounts, _MOST_LEVELS_WITH_AN_OPEN_END) is None


def _choices(untyped: Untyped) -> Column | None:
    if untyped.answers.numbers is not None or untyped.is_measured:
        return None
    separator = find_separator(untyped.answers, untyped.conventions.decimal)
    return choice_column(untyped.answers, untyped.chosen, separator) if separator else None


def _numbers(untyped: Untyped) -> Column | None:
    if untyped.numbers is None or untyped.chosen.type:
        return untyped.numbers
    return untyped.numbers.noting(*possible_choices(untyped.answers))


def _pooled(untyped: Untyped) -> Column | None:
    answers, classes = untyped.answers, untyped.classes
    if untyped.chosen.keep_rare or untyped.share >= 0.5:
        return None
    # In a long table, typed answers are many, and the real classes show by their counts.
    commonest = np.sort(answers.counts)[-_MOST_OFFERED_CLASSES:].sum()
    if classes is None and answers.numbers is None and commonest > answers.total / 2:
        classes = nominal_column(answers, untyped.chosen)
    return pooled(classes) if classes else None


EMPTY = reading("no-values", _empty)
TIMES = reading("times", _times)
ORDERED = reading("ordered-answers", _ordered)
CHOICES = reading("choices", _choices)
NUMBERS = reading("numbers", _numbers)
POOLED = reading("pooled-answers", _pooled)
