"""What the page's filter offers for a column."""

import numpy as np

from ..base.aliases import Json
from ..columns.numeric import distinct_values
from ..reading.numbers import number_text
from ..rows.dates import day_text, days_of, holds_dates
from ..run.run import Run

# More boxes than this are no way to choose rows.
_MOST_CLASSES = 60
# A column with no more different numbers than this holds codes.
_MOST_CODES = 10


def filter_of(run: Run, name: str) -> Json:
    """Values to tick; or, for dates, the first and the last day."""
    item = next(item for item in run.data.need_rows("Filtering").table.fields if item.name == name)
    days = days_of(item) if holds_dates(item) else None
    if days is None or np.isnan(days).all():
        return {"classes": classes_of(run, name)}
    return {"classes": None, "days": [day_text(float(np.nanmin(days))), day_text(float(np.nanmax(days)))]}


def classes_of(run: Run, name: str) -> list[str] | None:
    """The values to tick, in all the rows read. None for numbers, which take bounds; empty if there are too many."""
    rows = run.data.need_rows("Filtering")
    column = next(column for column in rows.prepared.columns if column.name == name)
    if column.values is not None:
        distinct = distinct_values(column, _MOST_CODES)
        return None if distinct is None else list(map(number_text, distinct.tolist()))
    classes = list(column.choices or column.levels)
    if not classes:
        # A column that is left out of the analysis may keep only its cells.
        cells = next(item.cells for item in rows.table.fields if item.name == name).as_text()
        classes = [label for label in cells.labels if label.strip()]
    return classes if len(classes) <= _MOST_CLASSES else []
