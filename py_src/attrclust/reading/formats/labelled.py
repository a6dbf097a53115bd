"""Decides from a variable's value labels and level of measurement whether it holds classes, steps or amounts."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats, Ints
from ..numbers import RATING_POINTS, number_text, parse
from ..table import Field
from .non_answers import non_answer_codes
from .stored import MOMENTS, coded_cells, number_cells
from .variable import Variable

# More different values than this are measurements or identifiers, unless each has a label.
_MOST_CODES = 120
# So many rows show that a column has more than that, which spares sorting all of a tall one.
_ROWS_SEEN = 1_000
# SPSS marks any new column as nominal, identifiers too. So its classes must be few, or else repeat.
_FEW_CLASSES = 12
_FEWEST_ROWS_A_CLASS = 2
# Three shared labels may be yes, no and maybe.
_RATING_STEPS = range(4, RATING_POINTS + 1)

_HAS_A_NUMBER = re.compile(r"\d")

_NOMINAL = "Declared nominal in the file."
_ORDINAL = "Declared ordinal in the file."
_BATTERY = "Value labels that several columns share, in their order."


def field_of_texts(position: int, variable: Variable, texts: list[str], codes: Ints) -> Field:
    labels = variable.labels
    shown = ["" if text in variable.missing else labels.get(text, text) for text in texts]
    written = {label: str(code) for code, label in labels.items()}
    item = Field(variable.name, coded_cells(position, shown, codes), variable.label, texts=written)
    if variable.level == "ordinal" and len(texts) <= _MOST_CODES:
        steps = sorted({*texts, *map(str, labels)} - {"", *variable.missing})
        return _declared(item, "ordinal", _ORDINAL, [labels.get(text, text) for text in steps])
    if variable.level == "date":
        return replace(item, declared=MOMENTS)
    return item


def field_of_numbers(position: int, variable: Variable, values: Floats, in_battery: bool, may_be_item: bool) -> Field:
    """``in_battery`` says that several other variables have the same value labels.

    ``may_be_item`` says that it may be a rating, so that the level scale is to be believed.
    """
    missing = variable.declared_missing(values)
    if missing.any():
        values = np.where(missing, np.nan, values)
    numbers = _LabelledNumbers(position, variable, values)
    if variable.level == "date":
        return replace(numbers.as_amounts(), declared=MOMENTS, calendar=variable.calendar)
    if not (numbers.are_classes() or (not may_be_item and numbers.names_classes())):
        return numbers.as_amounts()
    if variable.level == "nominal":
        return _declared(numbers.as_classes(), "nominal", _NOMINAL)
    if variable.level == "listed":
        item = replace(numbers.as_classes(), numbers={})
        look_like_numbers = all(parse(text) for text in numbers.labels.values())
        return _declared(item, "nominal", _NOMINAL) if look_like_numbers else item
    if variable.level == "ordinal":
        return numbers.as_steps(_ORDINAL)
    if in_battery and len(numbers.steps()) in _RATING_STEPS:
        return numbers.as_steps(_BATTERY)
    if numbers.answers_are_numbers():
        return replace(numbers.as_classes(), missing_codes=numbers.non_answers_given())
    return numbers.as_classes()


class _LabelledNumbers:
    """A variable of numbers, less those that are declared missing."""

    def __init__(self, position: int, variable: Variable, values: Floats) -> None:
        self._position, self._variable, self._values = position, variable, values
        self._present = values[~np.isnan(values)]
        self._categorical = variable.level in ("nominal", "ordinal")
        self.labels = variable.labels_of_numbers()
        self._codes = self._codes_in_use()
        self._non_answers = non_answer_codes(self.labels)

    def _codes_in_use(self) -> list[float]:
        """Rising; or none, where the values cannot be codes."""
        if not self.labels and not self._categorical:
            return []
        if len(np.unique(self._present[:_ROWS_SEEN])) > max(_MOST_CODES, len(self.labels)):
            return []
        codes: list[float] = np.unique(self._present).tolist()
        return codes

    def _all_labelled(self) -> bool:
        labels_an_answer = len(self.labels) > len(self._non_answers)
        return labels_an_answer and all(code in self.labels for code in self._codes)

    def are_classes(self) -> bool:
        if not self._codes:
            return False
        count = len(self._codes)
        repeat = count <= _MOST_CODES and count * _FEWEST_ROWS_A_CLASS <= len(self._present)
        if self._categorical and (count <= _FEW_CLASSES or repeat):
            return True
        return self._all_labelled() and self._variable.level != "scale"

    def names_classes(self) -> bool:
        """SPSS marks a column of numbers as scale unless it is told otherwise. An amount has no name for each value."""
        names = [self.labels[code] for code in self._codes if code in self.labels and code not in self._non_answers]
        return len(names) > 2 and self._all_labelled() and not any(map(_HAS_A_NUMBER.search, names))

    def steps(self) -> list[float]:
        """The codes that are answers, rising. A rating with unlabelled steps also has those that nobody chose."""
        steps = {*self._codes, *self.labels} - self._non_answers
        if steps and self._variable.level == "ordinal" and not self._all_labelled():
            whole_numbers = not any(code % 1 for code in steps)
            if whole_numbers and max(steps) - min(steps) < _RATING_STEPS.stop:
                steps.update(np.arange(min(steps), max(steps)).tolist())
        return sorted(steps)

    def _texts(self) -> dict[float, str]:
        """Each code's label. One that is blank, or that two codes share, also gives its code."""
        texts = {code: number_text(code) for code in (*self._codes, *self.steps())}
        uses = Counter(self.labels.values())
        for code, label in self.labels.items():
            texts[code] = label if label and uses[label] == 1 else f"{label} ({number_text(code)})"
        return texts

    def as_amounts(self) -> Field:
        cells = number_cells(self._position, self._values)
        missing_codes = sorted(number_text(code) for code in self._non_answers if code in self._present)
        return Field(self._variable.name, cells, self._variable.label, missing_codes=tuple(missing_codes))

    def as_classes(self) -> Field:
        texts = self._texts()
        places = np.where(np.isnan(self._values), len(self._codes), np.searchsorted(self._codes, self._values))
        cells = coded_cells(self._position, [*(texts[code] for code in self._codes), ""], places)
        numbers = {text: code for code, text in sorted(texts.items())}
        return Field(self._variable.name, cells, self._variable.label, numbers=numbers, match_case=True)

    def as_steps(self, reason: str) -> Field:
        texts = self._texts()
        item = _declared(self.as_classes(), "ordinal", reason, [texts[code] for code in self.steps()])
        return replace(item, missing_codes=self.non_answers_given())

    def non_answers_given(self) -> tuple[str, ...]:
        texts = self._texts()
        return tuple(texts[code] for code in self._codes if code in self._non_answers)

    def answers_are_numbers(self) -> bool:
        """Labels such as "1" to "5" are typed as numbers, and the code of any other label would be one more."""
        return all(parse(label) for code, label in self.labels.items() if code not in self._non_answers)


def _declared(item: Field, kind: str, reason: str, order: list[str] | None = None) -> Field:
    return replace(item, declared=(kind, reason), order=None if order is None else tuple(dict.fromkeys(order)))
