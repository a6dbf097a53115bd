"""A window on the rows as they were read, with the changed cells marked. It stays in the page."""

import numpy as np

from ..base.aliases import Ints, Json
from ..base.changes import Change
from ..columns.column import Column, spelling
from ..pipeline.stages import Pipeline
from ..reading.numbers import number_text
from ..reading.table import BLANKS, Field
from ..rows.dates import with_dates_written
from ..rules.missing.told import is_among

_MOST_ROWS, _MOST_COLUMNS = 200, 60
_LONGEST_CELL = 200


def sheet_view(pipeline: Pipeline, asked: Json) -> Json:
    """The work grows with the window and not with the table. There is a view also when the analysis has failed."""
    table = pipeline.table
    if table is None:
        return {"total": 0, "names": [], "row": 0, "column": 0, "numbers": [], "unused": [], "columns": []}
    row, first = max(0, int(asked["row"])), max(0, int(asked["column"]))
    rows = np.arange(row, min(table.rows, row + min(int(asked["rows"]), _MOST_ROWS)))
    fields = table.fields[first : first + min(int(asked["columns"]), _MOST_COLUMNS)]
    columns, changes = {column.name: column for column in pipeline.columns}, pipeline.changes
    unused = np.zeros(len(rows), bool)
    if pipeline.rows:
        used = pipeline.rows.prepared.rows
        unused = used[np.minimum(np.searchsorted(used, rows), len(used) - 1)] != rows
    return {
        "total": table.rows,
        "names": [item.name for item in table.fields],
        "row": row,
        "column": first,
        "numbers": ((rows if table.places is None else table.places[rows]) + 1).tolist(),
        "unused": unused.tolist(),
        "columns": [_column(item, columns.get(item.name), rows, changes, table.decimal) for item in fields],
    }


def _column(item: Field, column: Column | None, rows: Ints, changes: list[Change], decimal: str) -> Json:
    """A cell is its text; or, if it was changed, what it now is, what it was, and why."""
    if item.calendar:
        dates = with_dates_written(item, item.cells.take(rows))
        texts = [dates.text(place) for place in range(len(rows))]
    else:
        texts = [item.cells.text(row)[:_LONGEST_CELL] for row in rows.tolist()]
    if column is None or column.type == "excluded":
        return {"cells": texts, "numeric": False, "used": False}
    own = [change for change in changes if item.name in change.columns and not change.drops_rows]
    cells: list[str | Json] = []
    for row, text in zip(rows.tolist(), texts, strict=True):
        now = _as_used(column, row)
        is_blanked = now is None and text.strip().casefold() not in BLANKS
        change = _cause(text, own, decimal, is_blanked)
        if is_blanked or (change and now is not None and now != text):
            cells.append({"now": now or "", "was": text, "why": change.evidence if change else ""})
        else:
            cells.append(text)
    return {"cells": cells, "numeric": column.values is not None, "used": True}


def _as_used(column: Column, row: int) -> str | None:
    if column.absent[row]:
        return None
    if column.values is not None:
        return number_text(float(f"{column.values[row]:.10g}"))
    return column.levels[int(column.data[row])]


def _cause(text: str, changes: list[Change], decimal: str, is_blanked: bool) -> Change | None:
    for change in changes:
        if text in change.texts or text.strip() in change.texts:
            return change
        if is_blanked and is_among(spelling(text), change.texts[:_MOST_ROWS], decimal):
            return change
    return next((change for change in changes if change.rule in ("clock-times", "stopwatch-times")), None)
