"""Recognises columns in which a blank cell means "not ticked", and is no gap."""

import re

from ...base.languages import YES, fold
from ...base.notices import Notice, column_fix, quote
from ...columns.choices import choice_column
from ...columns.column import Answers, Column
from ...reading.table import Field
from .untyped import Untyped, reading

_MARKS = {"x", "1", "✓", "✔", "+", *YES}
# One mark may be spelled in a few ways, as x, X and "x ".
_MOST_SPELLINGS = 3
# CDISC's flags, such as SAFFL and ANL01FL, hold Y or nothing.
_FLAG = re.compile(r"[A-Z0-9]{2,6}FL|(?i:.*[_ .](flag|fl))")
# With fewer blanks than this, a column of one mark is a constant with gaps.
_LEAST_UNTICKED_SHARE = 0.1


def are_marks(texts: list[str]) -> bool:
    return 0 < len(texts) <= _MOST_SPELLINGS and all(fold(text) in _MARKS for text in texts)


def tick_columns(fields: list[Field]) -> frozenset[str]:
    """The columns of blanks and their own name; and of blanks and a mark such as x, beside others or named a flag."""
    texts = [_beside_blanks(item) for item in fields]
    marked = {place for place, filled in enumerate(texts) if are_marks(filled)}
    names = set()
    for place, item in enumerate(fields):
        in_a_row = place in marked and (place - 1 in marked or place + 1 in marked)
        named_a_flag = place in marked and _FLAG.fullmatch(item.name)
        if in_a_row or named_a_flag or _repeats_its_name(item, texts[place]):
            names.add(item.name)
    return frozenset(names)


def _beside_blanks(item: Field) -> list[str]:
    """The column's texts, if it has blank cells too, and no stored numbers or declared type."""
    if item.cells.numbers is not None or item.declared:
        return []
    texts = [label for label in item.cells.labels if label.strip()]
    return texts if len(texts) < len(item.cells.labels) else []


def _repeats_its_name(item: Field, texts: list[str]) -> bool:
    return len(texts) == 1 and len(texts[0]) > 1 and fold(texts[0]) in fold(item.name.replace("_", " "))


def possible_ticks(answers: Answers) -> tuple[Notice, ...]:
    """A notice of a column that is left out for its blanks, though they may mean "no"."""
    if answers.field.declared or answers.stored or not are_marks(answers.texts):
        return ()
    if answers.total > (1 - _LEAST_UNTICKED_SHARE) * answers.rows:
        return ()
    message = f"{quote(answers.name)} holds only {quote(answers.texts[0])} and blanks, and was left out for the blanks."
    fix = column_fix("Read blanks as not ticked", [answers.name], type="multi-choice")
    return (Notice("possible-ticks", message, (answers.name,), fix=fix),)


def _as_ticks(untyped: Untyped) -> Column | None:
    is_ticked = untyped.answers.name in untyped.conventions.ticks
    return choice_column(untyped.answers, untyped.chosen, "\n") if is_ticked else None


RULE = reading("ticks", _as_ticks)
