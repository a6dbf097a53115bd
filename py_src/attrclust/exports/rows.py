"""The CSV files that hold rows of data. Each starts with the row's number, which is the same in all of them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Ints, Progress, quiet
from ..presentation.model_table import (
    as_understood,
    as_written,
    distinct_names,
    filled_gaps,
    model_columns,
    model_rows,
    wanted_rows,
)
from ..presentation.scores import fitted_scores, row_numbers, scale_scores, used_row_numbers
from ..presentation.tables import factor_names
from ..run.clusters import columns_to_keep
from ..run.data import TableRows
from ..run.run import Run
from .sheets import columns_to_csv

_ROWS_AT_ONCE = 10_000
_DECIMALS = 6


class _Output(NamedTuple):
    """One column of a file."""

    name: str
    values: NDArray[Any]


def _identifiers(data: TableRows) -> list[_Output]:
    """A DataFrame's named index, and the columns that identify a row."""
    index = data.table.index
    levels = [] if index is None else [name for name in index.names if name is not None]
    pairs = zip(data.table.fields, data.prepared.columns, strict=True)
    return [
        *(_Output(name, index.get_level_values(name).to_numpy(object)) for name in levels),
        *(_Output(field.name, as_written(field)) for field, column in pairs if column.identifies),
    ]


def _csv(outputs: list[_Output], rows: Ints, task: str, progress: Progress) -> bytes:
    def parts() -> Iterator[list[NDArray[Any]]]:
        yield [np.array([name], object) for name in distinct_names(output.name for output in outputs)]
        for first in range(0, len(rows), _ROWS_AT_ONCE):
            progress(task, first / len(rows))
            yield [output.values[rows[first : first + _ROWS_AT_ONCE]] for output in outputs]

    return columns_to_csv(parts())


def scores_csv(run: Run, progress: Progress = quiet) -> bytes:
    """The rows used, with their factor scores."""
    scores = fitted_scores(run).round(_DECIMALS)
    titles = {f"F{cluster.factor}": cluster.title for cluster in run.clusters()}
    names = [titles.get(name, name) for name in factor_names(run.factors)]
    outputs = [_Output("row", used_row_numbers(run)), *map(_Output, names, scores.T)]
    return _csv(outputs, np.arange(len(scores)), "Writing scores", progress)


def scales_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, with its identifiers and its scale scores."""
    data, scores = run.data.need_rows("Scoring"), scale_scores(run).round(_DECIMALS)
    names = [score.title if score.rule.ends else f"{score.title} (standardised items)" for score in run.scores]
    outputs = [_Output("row", row_numbers(run)), *_identifiers(data), *map(_Output, names, scores.T)]
    return _csv(outputs, np.arange(len(scores)), "Writing scores", progress)


def kept_columns_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, with only the columns of ``keep``."""
    data, keep = run.data.need_rows("The reduced table"), set(columns_to_keep(run.clusters(), run.attributes))
    pairs = zip(data.table.fields, data.prepared.columns, strict=True)
    kept = [_Output(field.name, as_understood(field, column)) for field, column in pairs if field.name in keep]
    outputs = [_Output("row", row_numbers(run)), *kept]
    return _csv(outputs, np.arange(data.table.rows), "Writing the reduced table", progress)


def shortlist_csv(run: Run, progress: Progress = quiet) -> bytes:
    """The rows that ``where`` lets through, with their identifiers, their outcomes and the shortlist's columns."""
    data, shortlist = run.data.need_rows("The shortlist's table"), run.shortlist
    outputs = [_Output("row", row_numbers(run)), *_identifiers(data)]
    pairs = {
        field.name: (field, column) for field, column in zip(data.table.fields, data.prepared.columns, strict=True)
    }
    for name in (*shortlist.outcomes, *shortlist.kept):
        field, column = pairs[name]
        if not column.identifies:
            outputs.append(_Output(name, as_understood(field, column)))
    return _csv(outputs, wanted_rows(run), "Writing the shortlist's table", progress)


def model_csv(run: Run, progress: Progress = quiet) -> bytes:
    """The rows that ``where`` lets through. If any gap was filled, a last column says which."""
    rows = model_rows(run)
    outputs = [_Output("row", row_numbers(run))]
    for name, values in model_columns(rows):
        outputs.append(_Output(name, values if name in rows.fields else values.round(_DECIMALS)))
    if rows.filled:
        outputs.append(_Output("gaps predicted from the cluster's other columns", filled_gaps(rows)))
    return _csv(outputs, wanted_rows(run), "Writing the table for a model", progress)
