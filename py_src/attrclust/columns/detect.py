"""Gives each column its type and the reason for it, then applies what the user has decided."""

from dataclasses import dataclass, replace

import numpy as np

from ..base.languages import is_non_answer
from ..base.settings import ColumnSettings
from ..reading.numbers import RATING_POINTS
from ..reading.table import NOTHING_TICKED, PERSON, Field
from .choices import choice_column, find_separator
from .classes import known_order, nominal_column, order_but_for_strays, ordinal_column, pooled, with_codes_as_scores
from .column import Answers, Column, answers_of, spelling
from .design import repeated_cases
from .doubts import (
    almost_ordered,
    extreme_value,
    partly_numeric,
    possible_choices,
    possible_ticks,
    similar_classes,
    suspect_codes,
)
from .exclusions import DATES, free_text, holds_dates, is_identifier, named_like_an_identifier, numeric_exclusion
from .measurements.times import are_compact_times
from .numeric import distinct_values, is_number, numeric_column
from .people import NAMES, holds_names
from .typed import amount_column, is_mostly_read, possible_times, time_column

_TEXTS_SEEN = 300
# The classes that a form offers are this few, however many answers were typed beside them.
_MOST_OFFERED_CLASSES = 20
_MOST_LEVELS_WITH_AN_OPEN_END = 8
# Among a few different numbers, words are slips if they are this rare; in a short table, if they are a cell or two.
_NUMBERS_AMONG_SLIPS = 0.9
_NUMBERS_AMONG_TWO_SLIPS = 0.75


@dataclass(frozen=True)
class Conventions:
    """What holds for every column of a table."""

    tokens: tuple[str, ...]
    decimal: str
    decimal_told: bool
    ticks: frozenset[str]
    """The columns in which a blank means not ticked."""
    typed_measurements: bool


def type_column(item: Field, chosen: ColumnSettings, rules: Conventions, first: bool = False) -> Column:
    answers = answers_of(item, () if item.order else rules.tokens, chosen.missing or (), rules.decimal)
    if item.match_case and chosen.match_case is None:
        chosen = replace(chosen, match_case=True)
    column = _detect(answers, chosen, rules, first)
    if chosen.type == "excluded":
        return column if column.type == "excluded" else column.excluded("Excluded in the settings.")
    if chosen.type and (chosen.type != column.type or chosen.order is not None or chosen.separator):
        detected = f"detected as {column.type}" if chosen.type != column.type else "as it was detected"
        reason = f"Set to {chosen.type} ({detected})."
        column = replace(build(chosen.type, answers, chosen, rules), reason=reason, origin="set")
    if item.numbers and column.type == "ordinal":
        column = with_codes_as_scores(column, item.numbers)
    doubts = () if chosen.type or column.type == "multi-choice" else possible_ticks(answers)
    if column.type == "numeric":
        doubts += suspect_codes(column, answers, chosen) or extreme_value(column)
    if column.type == "nominal":
        doubts += suspect_codes(column, answers, chosen)
    return replace(column, notices=column.notices + doubts) if doubts else column


def build(kind: str, answers: Answers, chosen: ColumnSettings, rules: Conventions) -> Column:
    """The answers read as this type, whatever they look like."""
    if kind == "numeric":
        times = time_column(answers, chosen) if rules.typed_measurements else None
        return times[0] if times else _amounts(answers, chosen, rules) or _plain_numbers(answers, chosen, rules)
    if kind == "multi-choice":
        return choice_column(answers, chosen, chosen.separator or find_separator(answers.as_text(), "."))
    classes = nominal_column(answers, chosen)
    if kind == "ordinal":
        order = answers.field.order if chosen.order is None else chosen.order
        if order and chosen.order is None and answers.field.missing_codes:
            order = (*order, *(level for level in classes.levels if level in answers.field.missing_codes))
        if order is None and answers.field.numbers and not known_order(classes):
            order = tuple(level for level in answers.field.numbers if level in classes.levels)
        return ordinal_column(classes, order, chosen)
    return classes


def _as_declared(
    kind: str, reason: str, answers: Answers, chosen: ColumnSettings, rules: Conventions, first: bool
) -> Column:
    if one_each := _one_answer_each(answers, chosen):
        return one_each
    if kind == "excluded":
        return _no_attribute(answers, reason, (kind, reason) == PERSON or is_identifier(answers.name))
    if kind == "nominal" and holds_names(answers):
        return _no_attribute(answers, NAMES, _is_a_key(answers, first))
    return replace(build(kind, answers, replace(chosen, order=None), rules), reason=reason, origin="declared")


def _detect(answers: Answers, chosen: ColumnSettings, rules: Conventions, first: bool) -> Column:
    """The first reading that fits, from the most particular to the most general."""
    if answers.field.declared:
        return _as_declared(*answers.field.declared, answers, chosen, rules, first)
    if not answers.total:
        return replace(_unused(answers, "No values: every cell is blank or missing."), gappy=True)
    if answers.name in rules.ticks:
        return choice_column(answers, chosen, "\n")
    textual = answers.numbers is None
    classes = nominal_column(answers, chosen) if textual and len(answers.texts) <= _TEXTS_SEEN else None
    share = _numeric_share(answers)
    may_be_times = share < 1 or are_compact_times(answers.name, answers.texts[:_TEXTS_SEEN])
    if may_be_times and rules.typed_measurements and (times := time_column(answers, chosen)):
        column, sure = times
        return column if sure else replace(_unused(answers, DATES), notices=(possible_times(answers.name),))
    dated = share < 1 and holds_dates(answers)
    amounts = None if dated else _amounts(answers, chosen, rules)
    measured = amounts is not None and is_mostly_read(amounts, answers)
    open_ended = measured and _has_an_open_end(amounts)
    if classes and not open_ended and (ordered := _as_ordinal(classes, share)):
        return ordered
    if dated:
        return _unused(answers, DATES)
    if share < 1 and holds_names(answers):
        return _no_attribute(answers, NAMES, _is_a_key(answers, first))
    if textual and not measured and (separator := find_separator(answers, rules.decimal)):
        return choice_column(answers, chosen, separator)
    if measured or _is_numeric(answers, share):
        return _unless_excluded(amounts or _plain_numbers(answers, chosen, rules), answers, chosen, first)
    return _as_nominal(answers, classes, share, chosen, first)


def _amounts(answers: Answers, chosen: ColumnSettings, rules: Conventions) -> Column | None:
    return amount_column(answers, chosen, rules.decimal, rules.decimal_told) if rules.typed_measurements else None


def _plain_numbers(answers: Answers, chosen: ColumnSettings, rules: Conventions) -> Column:
    return numeric_column(answers, chosen, rules.decimal, rules.decimal_told)


def _has_an_open_end(amounts: Column | None) -> bool:
    """Many different numbers and a limit are a measurement. A few, as in 0, 1, 2 and 3+, are a form's levels."""
    if amounts is None or not any(notice.code == "detection-limits" for notice in amounts.notices):
        return False
    return distinct_values(amounts, _MOST_LEVELS_WITH_AN_OPEN_END) is None


def _as_ordinal(classes: Column, share: float) -> Column | None:
    """``share`` of the answers are numbers. Those with a unit, as in "3 days" and "1 week", may be levels."""
    if (share < 1 or classes.levels[0][-1:].isalpha()) and (ordered := known_order(classes)):
        return ordered
    return order_but_for_strays(classes) if share < 0.5 else None


def _unless_excluded(column: Column, answers: Answers, chosen: ColumnSettings, first: bool) -> Column:
    if why := numeric_exclusion(column, answers, first):
        return _no_attribute(answers, why, why is not DATES)
    doubts = () if chosen.type else possible_choices(answers)
    return replace(column, notices=column.notices + doubts) if doubts else column


def _as_nominal(answers: Answers, classes: Column | None, share: float, chosen: ColumnSettings, first: bool) -> Column:
    """``classes`` is None if the texts were too many to be worth merging so far."""
    if why := named_like_an_identifier(answers):
        return _no_attribute(answers, why, True)
    # In a long table, typed answers are many, and the real classes show by their counts.
    commonest = np.sort(answers.counts)[-_MOST_OFFERED_CLASSES:].sum()
    if classes is None and answers.numbers is None and commonest > answers.total / 2:
        classes = nominal_column(answers, chosen)
    if classes and not chosen.keep_rare and share < 0.5 and (few := pooled(classes)):
        return few
    if why := free_text(answers):
        return _no_attribute(answers, why, _is_a_key(answers, first))
    classes = classes or nominal_column(answers, chosen)
    doubt = almost_ordered(classes, chosen) or partly_numeric(classes, share) or similar_classes(classes)
    return replace(classes, notices=(*classes.notices, doubt)) if doubt else classes


def _is_a_key(answers: Answers, first: bool) -> bool:
    return first and len(answers.texts) == answers.rows


def _one_answer_each(answers: Answers, chosen: ColumnSettings) -> Column | None:
    """A scale that was exported as one checkbox column for each of its answers."""
    item = answers.field
    if not item.choices or any(len(ticked) > 1 for ticked in item.choices.values()):
        return None
    return known_order(
        nominal_column(answers_of(item, answers.tokens[0], (*answers.tokens[1], NOTHING_TICKED)), chosen)
    )


def _no_attribute(answers: Answers, reason: str, identifies: bool) -> Column:
    """An excluded column that may identify the rows, and so show that they repeat."""
    return replace(_unused(answers, reason), notices=repeated_cases(answers), identifies=identifies)


def _unused(answers: Answers, reason: str) -> Column:
    """An excluded column that shows how much is missing, and none of its values."""
    codes = answers.codes([0] * len(answers.texts))
    if answers.numbers is not None:
        codes[~np.isnan(answers.numbers)] = 0
    return Column(answers.name, "excluded", reason, codes=codes)


def _numeric_share(answers: Answers) -> float:
    """The share of answers that are numbers, judged by texts from all through the column."""
    if not answers.texts:
        return 1.0
    step = 1 + len(answers.texts) // _TEXTS_SEEN
    counts = answers.counts[::step]
    share = float(counts[[is_number(text) for text in answers.texts[::step]]].sum() / counts.sum())
    return (answers.stored + share * (answers.total - answers.stored)) / answers.total


def _is_numeric(answers: Answers, share: float) -> bool:
    """Nearly all numbers; or mostly numbers, and those too varied to be classes, or the rest plain non-answers."""
    if share == 1 or share <= 0.5:
        return share == 1
    texts = answers.texts[:_TEXTS_SEEN]
    words = [spelling(text) for text in texts if not is_number(text)]
    if answers.stored or len(texts) - len(words) >= RATING_POINTS or all(map(is_non_answer, words)):
        return True
    # Beside a handful of numbers, as in none, one, two, "none" is an answer and no slip.
    if "none" in words:
        return False
    slips = round((1 - share) * answers.total)
    return share >= _NUMBERS_AMONG_SLIPS or (share >= _NUMBERS_AMONG_TWO_SLIPS and slips <= 2)
