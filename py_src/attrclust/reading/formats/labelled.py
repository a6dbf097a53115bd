"""Decides from a variable's value labels and level of measurement whether it holds classes, steps or amounts."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.languages import is_non_answer
from ..builder import CellsBuilder
from ..numbers import number_text, parse
from ..table import Cells, Field
from .variable import Variable

# More different values than this are measurements or identifiers, unless each has a label.
_MOST_CODES = 120
# So many rows show that a column has more than that, which spares sorting all of a tall one.
_ROWS_SEEN = 1_000
# SPSS marks any new column as nominal, identifiers too. So its classes must be few, or else repeat.
_FEW_CLASSES = 12
_FEWEST_ROWS_A_CLASS = 2
# Three shared labels may be yes, no and maybe. The longest usual rating runs from 0 to 10.
_RATING_STEPS = range(4, 12)

_NOMINAL = "Declared nominal in the file."
_ORDINAL = "Declared ordinal in the file."
_BATTERY = "Value labels that several columns share, in their order."
_DATES = "Dates or times."


def field_of_texts(position: int, variable: Variable, texts: list[str], codes: Ints) -> Field:
    labels = variable.labels
    shown = ["" if text in variable.missing else labels.get(text, text) for text in texts]
    written = {label: str(code) for code, label in labels.items()}
    item = Field(variable.name, coded_cells(position, shown, codes), variable.label, texts=written)
    if variable.level == "ordinal" and len(texts) <= _MOST_CODES:
        steps = sorted({*texts, *map(str, labels)} - {"", *variable.missing})
        return _declared(item, "ordinal", _ORDINAL, [labels.get(text, text) for text in steps])
    if variable.level == "date":
        return _declared(item, "excluded", _DATES)
    return item


def field_of_numbers(position: int, variable: Variable, values: Floats, in_battery: bool) -> Field:
    """``in_battery`` says that several other variables have the same value labels."""
    missing = variable.declared_missing(values)
    if missing.any():
        values = np.where(missing, np.nan, values)
    numbers = _LabelledNumbers(position, variable, values)
    if variable.level == "date":
        return _declared(numbers.as_amounts(), "excluded", _DATES)
    if not numbers.are_classes():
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
    return numbers.as_classes()


class _LabelledNumbers:
    """A variable of numbers, less those that are declared missing."""

    def __init__(self, position: int, variable: Variable, values: Floats) -> None:
        self._position, self._variable, self._values = position, variable, values
        self._present = values[~np.isnan(values)]
        self._categorical = variable.level in ("nominal", "ordinal")
        self.labels = variable.labels_of_numbers()
        self._codes = self._codes_in_use()
        self._non_answers = {code for code in self.labels if self._is_non_answer(code)}

    def _codes_in_use(self) -> list[float]:
        """Rising; or none, where the values cannot be codes."""
        if not self.labels and not self._categorical:
            return []
        if len(np.unique(self._present[:_ROWS_SEEN])) > max(_MOST_CODES, len(self.labels)):
            return []
        codes: list[float] = np.unique(self._present).tolist()
        return codes

    def _is_non_answer(self, code: float) -> bool:
        """A "Not sure" between two answers is the middle of their scale."""
        if not is_non_answer(self.labels[code]):
            return False
        neighbours = [self.labels.get(code - 1), self.labels.get(code + 1)]
        return any(label is None or is_non_answer(label) for label in neighbours)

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
        builder = CellsBuilder(self._position, len(self._values), ".")
        builder.add_numbers(self._values)
        missing_codes = sorted(number_text(code) for code in self._non_answers if code in self._present)
        return Field(self._variable.name, builder.finish(), self._variable.label, missing_codes=tuple(missing_codes))

    def as_classes(self) -> Field:
        texts = self._texts()
        places = np.where(np.isnan(self._values), len(self._codes), np.searchsorted(self._codes, self._values))
        cells = coded_cells(self._position, [*(texts[code] for code in self._codes), ""], places)
        numbers = {text: code for code, text in sorted(texts.items())}
        return Field(self._variable.name, cells, self._variable.label, numbers=numbers, match_case=True)

    def as_steps(self, reason: str) -> Field:
        texts = self._texts()
        item = _declared(self.as_classes(), "ordinal", reason, [texts[code] for code in self.steps()])
        return replace(item, missing_codes=tuple(texts[code] for code in self._codes if code in self._non_answers))


def coded_cells(position: int, texts: list[str], codes: Ints) -> Cells:
    """Without the texts that no row holds."""
    builder = CellsBuilder(position, len(codes), None)
    builder.add_coded(texts, codes)
    return builder.finish().take(np.arange(len(codes)))


def _declared(item: Field, kind: str, reason: str, order: list[str] | None = None) -> Field:
    return replace(item, declared=(kind, reason), order=None if order is None else tuple(dict.fromkeys(order)))
