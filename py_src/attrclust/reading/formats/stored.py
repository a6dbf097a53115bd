"""Makes a table of columns that are stored with a type, as those of a DataFrame, of Parquet and of R are.

What a type means is decided here alone, so that a column reads alike from all three.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...base.aliases import Floats, Ints, Json
from ...base.changes import Finding
from ...base.settings import Settings
from ..assemble import table_of
from ..builder import CellsBuilder
from ..header import frame_layout
from ..notation import find_notation
from ..table import Cells, Field, Table
from .non_answers import non_answer_codes

if TYPE_CHECKING:
    import pandas as pd

BOOLEANS = ("nominal", "True or false.")
DURATIONS = ("numeric", "Durations, in days.")
MOMENTS = ("excluded", "Dates or times.")
SECONDS_A_DAY = 86_400
# A double cannot hold a longer identifier.
LARGEST_EXACT = 2**53
_LAYOUT_ROWS = 12
_NOTATION_ROWS = 200


def number_cells(position: int, values: Floats) -> Cells:
    builder = CellsBuilder(position, len(values), ".")
    builder.add_numbers(values)
    return builder.finish()


def coded_cells(position: int, texts: list[str], codes: Ints) -> Cells:
    """Without the texts that no row holds."""
    builder = CellsBuilder(position, len(codes), None)
    builder.add_coded(texts, codes)
    return builder.finish().take(np.arange(len(codes)))


def written_cells(position: int, values: Floats, write: Callable[[float], str]) -> Cells:
    """Numbers that stand for texts, as times do. What is not finite is blank."""
    distinct, codes = np.unique(values, return_inverse=True)
    return coded_cells(position, [write(value) if math.isfinite(value) else "" for value in distinct.tolist()], codes)


def clock_text(seconds: float) -> str:
    """A time of day, as Python writes one."""
    minutes, microseconds = divmod(round(seconds * 1e6), 60_000_000)
    text = f"{minutes // 60:02}:{minutes % 60:02}:{microseconds / 1e6:09.6f}"
    return text.removesuffix(".000000")


def timestamp_text(seconds: float) -> str:
    """From the start of 1970, in universal time."""
    return str(np.datetime64(round(seconds), "s")).replace("T", " ")


def as_categorical(item: Field, categories: Sequence[str], ordered: bool) -> Field:
    """An ordered "Not available" is no step of the order."""
    if not ordered:
        return replace(item, declared=("nominal", "An unordered categorical."), match_case=True)
    places = non_answer_codes(dict(enumerate(categories)))
    order = tuple(label for place, label in enumerate(categories) if place not in places)
    if len(order) < 2:
        order = tuple(categories)
    missing_codes = tuple(label for label in categories if label not in order and label in item.cells.labels)
    declared = ("ordinal", "An ordered categorical.")
    return replace(item, declared=declared, order=order, match_case=True, missing_codes=missing_codes)


def read_columns(
    fields: list[Field],
    rows: int,
    source: Json,
    settings: Settings,
    findings: Sequence[Finding] = (),
    frame: "pd.DataFrame | None" = None,
) -> Table:
    """The first rows may hold more of the header. A ``frame`` gives the labels of its rows and columns."""
    labels = [item.name for item in fields] if frame is None else list(frame.columns)
    layout = frame_layout(labels, _first_rows(fields, min(rows, _LAYOUT_ROWS)), settings)
    if layout.body > 1:
        body = np.arange(layout.body - 1, rows)
        fields, rows = [replace(item, cells=item.cells.take(body)) for item in fields], len(body)
    texts = [item for item in fields if item.cells.numbers is None]
    notation = find_notation(_first_rows(texts, min(rows, _NOTATION_ROWS)), len(texts), settings.decimal, ".")
    table = table_of(fields, rows, layout, notation, {**source, "decimal": notation.decimal})
    index = None if frame is None else frame.index[layout.body - 1 :]
    return replace(table, findings=(*findings, *table.findings), index=index)


def _first_rows(fields: list[Field], count: int) -> list[list[str]]:
    return [[item.cells.text(row) for item in fields] for row in range(count)]
