"""Reads the body of a large delimited file with pandas' C parser, a piece at a time."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ..settings import MISSING_TOKENS
from .builder import CellsBuilder, builders_for
from .dialect import Dialect
from .notation import Notation
from .table import Cells
from .text import Text

_PIECE_CELLS = 1_000_000


def read_large(text: Text, dialect: Dialect, notation: Notation, expected: int) -> list[Cells] | None:
    """The columns, or None if anything is irregular: the csv module then reads the file, and can name the line."""
    width = len(notation.measured)
    builders = builders_for(notation, expected)
    # One column more than the table has: pandas silently cuts a long row that starts a piece.
    measured = [*notation.measured, False]
    options: dict[str, Any] = {
        "sep": dialect.delimiter,
        "skipinitialspace": dialect.padded,
        "decimal": notation.decimal,
        "header": None,
        "names": range(width + 1),
        "index_col": False,
        "dtype": {i: "category" for i in range(width + 1) if not measured[i]},
        "na_values": {i: ["", *MISSING_TOKENS] for i in range(width) if measured[i]},
        "keep_default_na": False,
        "low_memory": False,
        "engine": "c",
    }
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", pd.errors.ParserWarning)
            with pd.read_csv(text, chunksize=max(500, _PIECE_CELLS // width), **options) as pieces:
                for piece in pieces:
                    *columns, beyond = (column for _, column in piece.items())
                    if "".join(beyond.array.categories).strip():
                        return None
                    for builder, column in zip(builders, columns, strict=True):
                        _add(builder, column)
    except (pd.errors.ParserError, pd.errors.ParserWarning, pd.errors.EmptyDataError):
        return None
    cells = [builder.finish() for builder in builders]
    swallowed = (
        "\n" in label and label.count(dialect.delimiter) >= width - 1 for column in cells for label in column.labels
    )
    return None if any(swallowed) else cells


def _add(builder: CellsBuilder, column: "pd.Series[Any]") -> None:
    values = column.array
    if isinstance(values, pd.Categorical):
        builder.add_coded(values.categories.tolist(), values.codes)
    elif column.dtype.kind in "fiu":
        builder.add_numbers(column.to_numpy(np.float64))
    else:
        codes, labels = pd.factorize(column, use_na_sentinel=False)
        builder.add_coded(["" if pd.isna(label) else str(label) for label in labels.tolist()], codes)
