"""Reads the body of a large delimited file with pandas' C parser, a piece at a time."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..settings import MISSING_TOKENS
from .builder import CellsBuilder, Collector
from .dialect import Dialect, Record, records
from .notation import Notation
from .text import Text

PIECE_CHARACTERS = 4_000_000
# Categories are the faster way to read text, but from 3.1 on pandas turns a category such as 007 into a number.
_TEXT = "category" if pd.read_csv(io.StringIO("a\n007"), dtype="category")["a"].tolist() == ["007"] else object


def read_large(text: Text, dialect: Dialect, notation: Notation, line: int, collector: Collector) -> None:
    """Read from line ``line`` on. A piece with anything irregular goes to the csv module, which can name the line."""
    pieces = text.pieces(PIECE_CHARACTERS)
    at_end = False

    def lines(piece: str) -> Iterator[str]:
        nonlocal line, at_end
        while piece:
            own = io.StringIO(piece, newline="\n").readlines()
            for count, each in enumerate(own, 1):
                line, at_end = line + 1, count == len(own)
                yield each
            piece = next(pieces, "")

    def until_a_piece_ends(piece: str) -> Iterator[Record]:
        """A quoted line break may carry a record on into the next piece."""
        for record in records(lines(piece), dialect, line):
            yield record
            if at_end:
                return

    for piece in pieces:
        columns = _parse(piece, dialect, notation)
        if columns is None:
            collector.add(until_a_piece_ends(piece))
            continue
        for builder, column in zip(collector.builders, columns, strict=True):
            _add(builder, column)
        line += piece.count("\n")


def _parse(piece: str, dialect: Dialect, notation: Notation) -> "list[pd.Series[Any]] | None":
    """The columns, if every row has a cell for each of them."""
    measured, delimiter = notation.measured, dialect.delimiter
    options: dict[str, Any] = {
        "sep": delimiter,
        "skipinitialspace": dialect.padded,
        "decimal": notation.decimal,
        "header": None,
        "dtype": {i: _TEXT for i, numbers in enumerate(measured) if not numbers},
        "na_values": {i: ["", *MISSING_TOKENS] for i, numbers in enumerate(measured) if numbers},
        "keep_default_na": False,
        "low_memory": False,
        "engine": "c",
    }
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", pd.errors.ParserWarning)
            frame = pd.read_csv(io.BytesIO(piece.encode()), **options)
    except (ValueError, pd.errors.ParserWarning):
        return None
    if frame.shape[1] != len(measured):
        return None
    columns = [column for _, column in frame.items()]
    # pandas refuses a long row, but pads a short one in silence. Then the delimiters do not add up.
    between = piece.count(delimiter)
    for labels, codes in map(_coded, filter(_is_text, columns) if '"' in piece else ()):
        inside = [label.count(delimiter) for label in labels]
        if any("\n" in label and count >= len(measured) - 1 for label, count in zip(labels, inside, strict=True)):
            return None  # a quotation mark may have swallowed rows
        between -= int(np.take(inside, codes).sum()) if any(inside) else 0
    return columns if between == len(frame) * (len(measured) - 1) else None


def _is_text(column: "pd.Series[Any]") -> bool:
    return column.dtype.kind not in "fiu"


def _coded(column: "pd.Series[Any]") -> tuple[list[str], Any]:
    if isinstance(values := column.array, pd.Categorical):
        return values.categories.tolist(), values.codes
    codes, labels = pd.factorize(column, use_na_sentinel=False)
    return ["" if pd.isna(label) else str(label) for label in labels.tolist()], codes


def _add(builder: CellsBuilder, column: "pd.Series[Any]") -> None:
    if _is_text(column):
        builder.add_coded(*_coded(column))
    else:
        builder.add_numbers(column.to_numpy(np.float64))
