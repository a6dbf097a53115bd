"""What attrclust needs to know of a survey tool."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...base.notices import Notice
from ..plan import Part
from ..table import Cells, Field

Rows = Sequence[list[str]]
# More than any checkbox holds.
_FEW_VALUES = 5


@dataclass(frozen=True)
class Tool:
    made: Callable[[Rows], bool]
    """Whether a table's first rows, three or more, bear the tool's signature."""
    parts: Callable[[Rows, list[Cells]], list[Part | None]]
    """From the header rows and the columns. None is for a column that only repeats others."""
    header_rows: Callable[[Rows], int] = lambda rows: 1
    missing_codes: tuple[str, ...] = ()
    codes_below_scales: tuple[str, ...] = ()
    """Codes for no answer that a scale from -3 to 3 would also hold. They count only in a column without a zero."""
    is_bookkeeping: Callable[[str], bool] = lambda name: False
    """For the columns that turning a long export gives."""
    record: Callable[[list[Field]], str | None] = lambda fields: None
    """The column that says whose row it is, if one case may have several rows."""
    notices: Callable[[list[Field]], list[Notice]] = lambda fields: []


def contents(cells: Cells) -> set[str]:
    """The different non-blank cells, in lower case; "many" stands for any stored as numbers."""
    if cells.numbers is not None and len(np.unique(cells.numbers)) > _FEW_VALUES:
        return {"many"}
    return {label.strip().casefold() for label in cells.as_text().labels} - {""}
