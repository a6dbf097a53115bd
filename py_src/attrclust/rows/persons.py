"""Several rows of one person are not as many cases. The checks then shuffle and resample persons."""

import numpy as np

from ..base.aliases import Ints
from ..base.settings import Settings
from ..columns.column import Column
from ..reading.table import Table


def persons_of(table: Table, rows: Ints, columns: list[Column], settings: Settings) -> Ints | None:
    """For each of these rows, its person, from 0. None unless an identifier shows that some have several."""
    named = [column.name for column in columns if column.repeats_people]
    name = named[0] if named else settings.case_id
    cells = next((item.cells.as_text() for item in table.fields if item.name == name), None)
    if cells is None:
        return None
    codes = cells.codes[rows].astype(np.intp)
    # A row with no identifier is taken as a person of its own.
    unknown = cells.where([not label.strip() for label in cells.labels])[rows]
    codes[unknown] = len(cells.labels) + np.arange(np.count_nonzero(unknown))
    people, persons = np.unique(codes, return_inverse=True)
    return persons if 1 < len(people) < len(rows) else None
