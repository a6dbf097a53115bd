"""Tables and rows of data as CSV. No text ever becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator

import numpy as np

from ..base.aliases import Progress, quiet
from ..pipeline.run import Run
from ..reading.numbers import number_text
from ..results.scores import fitted_scores, row_numbers, scale_scores, scales, used_row_numbers
from ..results.tables import Grid, factor_names

_PIECE = 10_000
_SIGNED_NUMBER = re.compile(r" *[-+](\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?%? *", re.ASCII)


def grid_rows(grid: Grid) -> Iterator[list[object]]:
    yield [grid.corner, *grid.columns]
    for label, values in zip(grid.rows, grid.values, strict=True):
        yield [label, *values.tolist()]


def _looks_like_a_formula(text: str) -> bool:
    if _SIGNED_NUMBER.fullmatch(text):
        return False
    return text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))


def _guarded(value: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text that starts like a formula."""
    if isinstance(value, str) and _looks_like_a_formula(value):
        return "'" + value
    if isinstance(value, float):
        return "" if math.isnan(value) else number_text(value)
    return value


def to_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs.

    Text is quoted if it holds any usual delimiter, since a spreadsheet in another locale splits at ; or a tab.
    """
    file = io.BytesIO()
    with io.TextIOWrapper(file, "utf-8-sig", "replace", newline="") as text:
        plain, cautious = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_ALL)
        for row in rows:
            cells = [_guarded(value) for value in row]
            risky = any(";" in cell or "\t" in cell for cell in cells if isinstance(cell, str))
            (cautious if risky else plain).writerow(cells)
        text.flush()
        return file.getvalue()


def scores_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Each used row's number under the header, and its factor scores."""
    scores, used = fitted_scores(run).round(6), used_row_numbers(run)

    def rows() -> Iterator[list[object]]:
        named = {f"F{cluster.factor}": cluster.title for cluster in run.clusters()}
        yield ["row", *(named.get(name, name) for name in factor_names(run.factors))]
        for first in range(0, len(used), _PIECE):
            progress("Writing scores", first / len(used))
            part = slice(first, first + _PIECE)
            yield from ([row, *values] for row, values in zip(used[part].tolist(), scores[part].tolist(), strict=True))

    return to_csv(rows())


def scales_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, in the file's order: its number, its identifiers as they were written, and its scale scores."""
    data, scores = run.need_rows("Scoring"), scale_scores(run).round(6)
    keys = [item for item, c in zip(data.table.fields, data.prepared.columns, strict=True) if c.identifies]
    heads = [c.title if c.scale.ends else f"{c.title} (standardised items)" for c in scales(run)]

    index, places = data.table.index, row_numbers(run).tolist()
    indexed = [] if index is None else [name for name in index.names if name is not None]
    labels = [index.get_level_values(name).tolist() for name in indexed]

    def rows() -> Iterator[list[object]]:
        yield ["row", *indexed, *(item.name for item in keys), *heads]
        for row, values in enumerate(scores):
            if not row % _PIECE:
                progress("Writing scores", row / len(scores))
            names = [*(level[row] for level in labels), *(item.cells.text(row) for item in keys)]
            yield [places[row], *names, *values.tolist()]

    return to_csv(rows())


def kept_columns_csv(run: Run, progress: Progress = quiet) -> bytes:
    """Every row read, with only the columns to keep, as they were understood."""
    data, keep = run.need_rows("The reduced table"), set(run.keep())
    columns = [column for column in data.prepared.columns if column.name in keep]
    numbers = row_numbers(run)
    labels = [np.array([*column.levels, ""], object) for column in columns]

    def rows() -> Iterator[Iterable[object]]:
        yield ["row", *(column.name for column in columns)]
        for first in range(0, data.table.rows, _PIECE):
            progress("Writing the reduced table", first / data.table.rows)
            part = slice(first, first + _PIECE)
            cells = [
                (levels[column.codes[part]] if column.codes is not None else np.asarray(column.values)[part]).tolist()
                for column, levels in zip(columns, labels, strict=True)
            ]
            yield from zip(numbers[part].tolist(), *cells, strict=True)

    return to_csv(rows())
