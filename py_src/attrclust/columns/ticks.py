"""Recognises columns in which a blank cell means "not ticked", and is no gap."""

import re

from ..base.languages import YES, fold
from ..reading.table import Field

_MARKS = {"x", "1", "✓", "✔", "+", *YES}
# One mark may be spelled in a few ways, as x, X and "x ".
_MOST_SPELLINGS = 3
# CDISC's flags, such as SAFFL and ANL01FL, hold Y or nothing.
_FLAG = re.compile(r"[A-Z0-9]{2,6}FL|(?i:.*[_ .](flag|fl))")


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
