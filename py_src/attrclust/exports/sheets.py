"""Tables as CSV. No text ever becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Bools
from ..presentation.tables import Grid
from ..reading.numbers import number_text

_SIGNED_NUMBER = re.compile(r" *[-+](\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?%? *", re.ASCII)
# As in ``number_text``: a larger whole number is written with an exponent.
_LARGEST_WHOLE = 1e18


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


def _is_risky(cell: object) -> bool:
    return isinstance(cell, str) and (";" in cell or "\t" in cell)


def _guarded_column(values: NDArray[Any]) -> tuple[list[object], Bools]:
    """As ``_guarded`` and ``_is_risky`` of each cell, without a call for each."""
    risky = np.zeros(len(values), bool)
    if values.dtype.kind in "iub":
        return values.tolist(), risky
    if values.dtype.kind == "f":
        numbers, whole = values.astype(object), (values == np.floor(values)) & (np.abs(values) < _LARGEST_WHOLE)
        numbers[whole], numbers[np.isnan(values)] = values[whole].astype(np.int64), ""
        return numbers.tolist(), risky
    cells = values.tolist()
    texts = {text: _guarded(text) for text in set(cells) if isinstance(text, str)}
    if any(map(_is_risky, texts)):
        risky[:] = list(map(_is_risky, cells))
    return [texts[cell] if isinstance(cell, str) else _guarded(cell) for cell in cells], risky


def _written(runs: Iterable[tuple[bool, Iterable[Iterable[object]]]]) -> bytes:
    """From runs of guarded rows, each with whether its rows are risky."""
    file = io.BytesIO()
    with io.TextIOWrapper(file, "utf-8-sig", "replace", newline="") as text:
        plain, cautious = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_ALL)
        for risky, rows in runs:
            (cautious if risky else plain).writerows(rows)
        text.flush()
        return file.getvalue()


def to_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs.

    Text is quoted if it holds any usual delimiter, since a spreadsheet in another locale splits at ; or a tab.
    """
    guarded = ([_guarded(value) for value in row] for row in rows)
    return _written(groupby(guarded, lambda cells: any(map(_is_risky, cells))))


def columns_to_csv(parts: Iterable[Iterable[NDArray[Any]]]) -> bytes:
    """As ``to_csv``, for many rows. Each part has the next rows, as an array for each column."""

    def runs() -> Iterator[tuple[bool, Iterable[Iterable[object]]]]:
        for part in parts:
            columns, risks = zip(*map(_guarded_column, part), strict=True)
            rows = zip(*columns, strict=True)
            for risky, run in groupby(np.any(risks, axis=0).tolist()):
                yield risky, islice(rows, len(list(run)))

    return _written(runs())
