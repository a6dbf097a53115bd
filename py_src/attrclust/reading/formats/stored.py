"""Makes a table of columns that are stored with a type, as those of a DataFrame, of Parquet and of R are.

What a type means is decided here alone, so that a column reads alike from all three.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...base.aliases import Floats, Ints, Json
from ...base.notices import Notice
from ...base.settings import Settings
from ..assemble import with_fields
from ..builder import CellsBuilder
from ..layout.header import frame_layout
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
    notices: Sequence[Notice] = (),
    frame: "pd.DataFrame | None" = None,
) -> Table:
    """The first rows may hold more of the header. A ``frame`` gives the labels of its rows and columns."""
    cells = [item.cells for item in fields]
    labels = [item.name for item in fields] if frame is None else list(frame.columns)
    layout = frame_layout(labels, _first_rows(cells, min(rows, _LAYOUT_ROWS)), settings)
    if layout.body > 1:
        body = np.arange(layout.body - 1, rows)
        cells, rows = [column.take(body) for column in cells], len(body)
    index = None if frame is None else frame.index[layout.body - 1 :]
    texts = [column for column in cells if column.numbers is None]
    notation = find_notation(_first_rows(texts, min(rows, _NOTATION_ROWS)), len(texts), settings.decimal, ".")
    source = {**source, "decimal": notation.decimal}
    table = Table(
        [], rows, notation.decimal, source, (*notices, *layout.notices, *notation.notices), index, layout.plan
    )
    return with_fields(
        table, layout.header, cells, layout.survey, settings, lambda item, place: _with_type(item, fields[place])
    )


def _first_rows(cells: list[Cells], count: int) -> list[list[str]]:
    return [[column.text(row) for column in cells] for row in range(count)]


def _with_type(item: Field, stored: Field) -> Field:
    """What a survey tool's layout says of the column, and what its type does."""
    return replace(
        item,
        question=item.question or stored.question,
        declared=stored.declared,
        order=stored.order or item.order,
        numbers=stored.numbers or item.numbers,
        texts=stored.texts or item.texts,
        match_case=stored.match_case or item.match_case,
        missing_codes=tuple(dict.fromkeys(item.missing_codes + stored.missing_codes)),
    )
