"""Tells which of a column's value labels say that there is no value, such as 999 = "Not available"."""

import re
from collections.abc import Mapping

from ...base.languages import fold, is_non_answer
from ..table import Field

# In a cell, NA may be Namibia or sodium. As the label of a code, it is what data archives write, like these others.
_ABBREVIATIONS = frozenset({"na", "n.a.", "n.a", "nap", "iap", "niu", "inap", "sysmis"})
# What sets off a code before the label or a reason after it, as in "[-9] Missing: equipment failed".
_ASIDE = re.compile(r"[()\[\]:;,]| [-–] ")
_SHORTEST_STEM = 4


def non_answer_codes(labels: Mapping[float, str]) -> set[float]:
    """The codes whose label is no answer, unless the labels beside it make it a step of their scale."""
    suspects = {code for code, label in labels.items() if says_no_answer(label)}
    answers = {code: label for code, label in labels.items() if code not in suspects}
    return {code for code in suspects if not _is_step(code, labels[code], answers)}


def labels_off_the_scale(item: Field) -> tuple[str, ...]:
    """The classes that a file declares and that have no place, should the user take the column for a rating."""
    if item.missing_codes:
        return ()
    labels = {code: label for label, code in item.numbers.items()}
    return tuple(labels[code] for code in sorted(non_answer_codes(labels)) if labels[code] in item.cells.labels)


def says_no_answer(label: str) -> bool:
    parts = [part.strip() for part in _ASIDE.split(label) if re.search(r"[^\W\d]", part)]
    return any(is_non_answer(text) or fold(text) in _ABBREVIATIONS for text in [label, *parts[:1]])


def _is_step(code: float, label: str, answers: Mapping[float, str]) -> bool:
    """A "Not sure" between two answers is their middle, and "Not available" next to "Often available" is an end."""
    neighbours = [answers[beside] for beside in (code - 1, code + 1) if beside in answers]
    if len(neighbours) == 2:
        return True
    words = [word for neighbour in neighbours for word in re.findall(r"\w+", fold(neighbour))]
    return any(len(word) >= _SHORTEST_STEM and fold(label).endswith(word) for word in words)
