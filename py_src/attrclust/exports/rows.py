"""The CSV files that hold rows of data. Each starts with the row's number, which is the same in all of them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Ints, Progress, quiet
from ..columns.column import Column
from ..pipeline.run import Run
from ..pipeline.source import TableRows
from ..reading.table import Field
from ..results.scores import fitted_scores, row_numbers, scale_scores, used_row_numbers
from ..results.tables import factor_names
from .sheets import to_csv

_ROWS_AT_ONCE = 10_000
_DECIMALS = 6


class _Output(NamedTuple):
    """One column of a file."""

    name: str
    cells: Callable[[Ints], Sequence[object]]
    """Those of these rows."""


def _of_array(name: str, values: NDArray[Any]) -> _Output:
    return _Output(name, lambda rows: values[rows].tolist())


def _as_written(field: Field, column: Column | None = None) -> _Output:
    """With the ``column``, its missing codes are blank."""
    absent = column.absent if column else np.zeros(len(field.cells), bool)
    return _Output(field.name, lambda rows: ["" if absent[row] else field.cells.text(row) for row in rows.tolist()])


def _as_understood(column: Column) -> _Output:
    """With missing codes blank, numbers as numbers, and each class in one spelling."""
    codes = column.codes
    if codes is None:
        return _of_array(column.name, column.amounts())
    labels = np.array([*column.levels, ""], object)
    return _Output(column.name, lambda rows: labels[codes[rows]].tolist())


def _identifiers(data: TableRows) -> list[_Output]:
    """A DataFrame's named index, and the columns that identify a row."""
    index = data.table.index
    levels = [] if index is None else [name for name in index.names if name is not None]
    pairs = zip(data.table.fields, data.prepared.columns, strict=True)
    return [
        *(_of_array(name, index.get_level_values(name).to_numpy(object)) for name in levels),
        *(_as_written(field) for field, column in pairs if column.identifies),
    ]


def _distinct(headings: list[str]) -> list[str]:
    """A score that is named like the row's number or an identifier gets a number. SPSS and SAS ignore case."""
    taken, distinct = {heading.casefold() for heading in headings}, []
    seen: set[str] = set()
    for heading in headings:
        unique, number = heading, 1
        while heading.casefold() in seen and unique.casefold() in taken:
            number += 1
            unique = f"{heading} ({number})"
        seen.add(heading.casefold())
        taken.add(unique.casefold())
        distinct.append(unique)
    return distinct


def _csv(outputs: list[_Output], rows: Ints, task: str, progress: Progress) -> bytes:
    def lines() -> Iterator[Sequence[object]]:
        yield _distinct([output.name for output in outputs])
        for first in range(0, len(rows), _ROWS_AT_ONCE):
            progress(task, first / len(rows))
            part = rows[first : first + _ROWS_AT_ONCE]
            yield from zip(*(output.cells(part) for output in outputs), strict=True)

    return to_csv(lines())


def scores_csv(run: Run, progress: Progress = quiet) -> bytes:
    """The rows used, with their factor scores."""
    scores = fitted_scores(run).round(_DECIMALS)
    titles = {f"F{cluster.factor}": cluster.title for cluster in run.clusters()}
    names = [titles.get(name, name) for name in factor_names(run.factors)]
    outputs = [_of_array("row", used_row_numbers(run)), *map(_of_array, names, scores.T)]
    return _csv(outputs, np.arange(len(scores)), "Writing scores", progress)


def scales_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, with its identifiers and its scale scores."""
    data, scores = run.need_rows("Scoring"), scale_scores(run).round(_DECIMALS)
    names = [score.title if score.rule.ends else f"{score.title} (standardised items)" for score in run.scores]
    outputs = [_of_array("row", row_numbers(run)), *_identifiers(data), *map(_of_array, names, scores.T)]
    return _csv(outputs, np.arange(len(scores)), "Writing scores", progress)


def kept_columns_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, with only the columns of ``keep``."""
    data, keep = run.need_rows("The reduced table"), set(run.keep())
    kept = [_as_understood(column) for column in data.prepared.columns if column.name in keep]
    outputs = [_of_array("row", row_numbers(run)), *kept]
    return _csv(outputs, np.arange(data.table.rows), "Writing the reduced table", progress)


def shortlist_csv(run: Run, progress: Progress = quiet) -> bytes:
    """The rows that ``where`` lets through, with their identifiers, their outcomes and the shortlist's columns."""
    data, shortlist = run.need_rows("The shortlist's table"), run.shortlist
    outputs = [_of_array("row", row_numbers(run)), *_identifiers(data)]
    pairs = {
        field.name: (field, column) for field, column in zip(data.table.fields, data.prepared.columns, strict=True)
    }
    for name in (*shortlist.outcomes, *shortlist.kept):
        field, column = pairs[name]
        if column.identifies:
            continue
        outputs.append(
            _as_understood(column) if column.values is not None or column.levels else _as_written(field, column)
        )
    left_out = data.prepared.filtered_out
    rows = np.arange(data.table.rows) if left_out is None else np.flatnonzero(~left_out)
    return _csv(outputs, rows, "Writing the shortlist's table", progress)
