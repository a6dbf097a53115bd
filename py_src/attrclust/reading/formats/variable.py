"""A column as a statistics file stores it: its values, and what the file declares of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ...base.aliases import Bools, Floats, Ints
from ..numbers import number_text


@dataclass
class Variable:
    name: str
    values: Floats | tuple[list[str], Ints]
    """Numbers, NaN where missing; or texts and each row's place among them."""
    label: str = ""
    labels: Mapping[float | str, str] = field(default_factory=dict)
    missing: tuple[float | str, ...] = ()
    """The values that the file declares missing."""
    missing_range: tuple[float, float] | None = None
    level: str | None = None
    """nominal, ordinal, scale or date; or listed, for classes that are only known to be classes."""
    calendar: tuple[str, int] | None = None
    """As a ``Field`` has it."""

    def declared_missing(self, numbers: Floats) -> Bools:
        missing = np.isin(numbers, [code for code in self.missing if isinstance(code, float)])
        if self.missing_range:
            low, high = self.missing_range
            missing |= (numbers >= low) & (numbers <= high)
        return missing

    def count_declared_missing(self) -> int:
        if isinstance(self.values, tuple):
            texts, codes = self.values
            return int(np.array([text in self.missing for text in texts], bool)[codes].sum())
        return int(self.declared_missing(self.values).sum())

    def missing_that_occur(self) -> tuple[str, ...]:
        if isinstance(self.values, tuple):
            return tuple(text for text in self.values[0] if text in self.missing)
        return tuple(map(number_text, np.unique(self.values[self.declared_missing(self.values)]).tolist()))

    def labels_of_numbers(self) -> dict[float, str]:
        """Without those of the values that are declared missing."""
        labels = {code: text for code, text in self.labels.items() if isinstance(code, float)}
        missing = self.declared_missing(np.array(list(labels), float))
        return {code: text for (code, text), is_missing in zip(labels.items(), missing, strict=True) if not is_missing}
