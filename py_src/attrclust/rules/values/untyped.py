"""A column whose type is still open: what its rules ask of it, each worked out once."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.changes import Origin
from ...base.languages import is_non_answer
from ...base.notices import column_fix
from ...base.settings import ColumnSettings
from ...columns.choices import choice_column, find_separator
from ...columns.classes import known_order, nominal_column, ordinal_column
from ...columns.column import Answers, Column, spelling
from ...columns.measured import amount_column, is_mostly_read, time_column
from ...columns.numeric import is_number, numeric_column
from ...reading.dates import is_date, stands_for_no_date
from ...reading.numbers import RATING_POINTS
from ..rule import Rule

TEXTS_SEEN = 300
_DATES_SEEN = 200
# A column of dates often has notes such as "not yet" among them.
_DATED_SHARE = 0.7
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


@dataclass(frozen=True, eq=False)
class Untyped:
    answers: Answers
    chosen: ColumnSettings
    conventions: Conventions
    is_first: bool
    column: Column | None = None
    """The reading that was taken."""

    @cached_property
    def classes(self) -> Column | None:
        """None if the texts are too many to be worth merging so far."""
        is_short = self.answers.numbers is None and len(self.answers.texts) <= TEXTS_SEEN
        return nominal_column(self.answers, self.chosen) if is_short else None

    @cached_property
    def share(self) -> float:
        """The share of answers that are numbers, judged by texts from all through the column."""
        answers = self.answers
        if not answers.texts:
            return 1.0
        step = 1 + len(answers.texts) // TEXTS_SEEN
        counts = answers.counts[::step]
        share = float(counts[[is_number(text) for text in answers.texts[::step]]].sum() / counts.sum())
        return (answers.stored + share * (answers.total - answers.stored)) / answers.total

    @cached_property
    def holds_dates(self) -> bool:
        texts, counts = self.answers.texts[:_DATES_SEEN], self.answers.counts[:_DATES_SEEN]
        if self.share == 1:
            return False
        dated = np.array([is_date(text) for text in texts])
        undated = counts[~dated & [stands_for_no_date(text) for text in texts]].sum()
        if not dated.any():
            return False
        return bool(counts[dated].sum() > _DATED_SHARE * (counts.sum() + self.answers.stored - undated))

    @cached_property
    def amounts(self) -> Column | None:
        """With limits and units read, if it has any."""
        table = self.conventions
        if not table.typed_measurements:
            return None
        return amount_column(self.answers, self.chosen, table.decimal, table.decimal_told)

    @cached_property
    def is_measured(self) -> bool:
        return not self.holds_dates and self.amounts is not None and is_mostly_read(self.amounts, self.answers)

    @cached_property
    def numbers(self) -> Column | None:
        """If it seems to hold numbers."""
        return self._as_numbers() if self.is_measured or _is_numeric(self.answers, self.share) else None

    def _as_numbers(self) -> Column:
        table = self.conventions
        return self.amounts or numeric_column(self.answers, self.chosen, table.decimal, table.decimal_told)

    def read_as(self, kind: str) -> Column:
        """Whatever it looks like."""
        answers, chosen, item = self.answers, self.chosen, self.answers.field
        if kind == "numeric":
            times = time_column(answers, chosen) if self.conventions.typed_measurements else None
            return times[0] if times else self._as_numbers()
        if kind == "multi-choice":
            return choice_column(answers, chosen, chosen.separator or find_separator(answers.as_text(), "."))
        classes = self.classes or nominal_column(answers, chosen)
        if kind != "ordinal":
            return classes
        order = item.order if chosen.order is None else chosen.order
        if order and chosen.order is None and item.missing_codes:
            order = (*order, *(level for level in classes.levels if level in item.missing_codes))
        if order and chosen.order is None and chosen.missing:
            order = tuple(level for level in order if level not in chosen.missing)
        if order is None and item.numbers and not known_order(classes):
            order = tuple(level for level in item.numbers if level in classes.levels)
        return ordinal_column(classes, order, chosen)

    def left_out(self, rule: str, reason: str, origin: Origin = "guess", cause: str = "") -> Column:
        """An excluded column that shows how much is missing, and none of its values."""
        answers = self.answers
        codes = answers.codes([0] * len(answers.texts))
        if answers.numbers is not None:
            codes[~np.isnan(answers.numbers)] = 0
        column = Column(answers.name, "excluded", reason, codes=codes)
        if not answers.total:
            return column
        undo = column_fix("Use it", [answers.name], type="numeric" if self.share > 0.5 else "nominal")
        return column.left_out(rule, reason, undo, origin, cause)


def reading(code: str, read: Callable[[Untyped], Column | None]) -> Rule[Untyped, Column]:
    """The rule that takes a column for what ``read`` gives, unless an earlier one has taken it."""
    return Rule(
        code,
        "column",
        lambda untyped, settings: None if untyped.column else read(untyped),
        lambda untyped, column, settings: replace(untyped, column=column),
        in_partitions=True,
    )


def _has_one_number(answers: Answers, written: int) -> bool:
    """In a column of 0 or a word, the words are all that it tells."""
    if answers.numbers is None or not answers.stored:
        return written == 1
    return not written and bool(np.nanmin(answers.numbers) == np.nanmax(answers.numbers))


def _is_numeric(answers: Answers, share: float) -> bool:
    """Nearly all numbers; or mostly numbers, and those too varied to be classes, or the rest plain non-answers."""
    if share == 1 or share <= 0.5:
        return share == 1
    texts = answers.texts[:TEXTS_SEEN]
    words = [spelling(text) for text in texts if not is_number(text)]
    if _has_one_number(answers, len(texts) - len(words)) and not all(map(is_non_answer, words)):
        return False
    if answers.stored or len(texts) - len(words) >= RATING_POINTS or all(map(is_non_answer, words)):
        return True
    # Beside a handful of numbers, as in none, one, two, "none" is an answer and no slip.
    if "none" in words:
        return False
    slips = round((1 - share) * answers.total)
    return share >= _NUMBERS_AMONG_SLIPS or (share >= _NUMBERS_AMONG_TWO_SLIPS and slips <= 2)
