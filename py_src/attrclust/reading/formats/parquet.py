"""Parquet files, through pyarrow. The page has none: site/src/engine/parquet.ts unpacks the columns for it."""

import json
from dataclasses import replace
from typing import IO

import numpy as np

from ...base.aliases import Progress
from ...base.limits import check_column_count, check_text_size
from ...base.settings import Settings
from ..table import Table
from .declared import read_variables
from .refusals import PROTECTED, damaged, unsupported
from .statistical.binary import Cursor
from .variable import Variable


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    start = file.read(4)
    if start == b"PARE":
        raise unsupported(*PROTECTED)
    if start != b"PAR1":
        return _unpacked(Cursor.of(file), settings)
    from pyarrow.parquet import ParquetFile

    from .frame import read_frame

    content = ParquetFile(file, page_checksum_verification=True)
    about = content.metadata
    _check_size(
        about.num_rows, about.num_columns, sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
    )
    frame = content.read(use_threads=False).to_pandas(date_as_object=False)
    if len(frame) != about.num_rows:
        raise EOFError
    frame = frame.reset_index(drop=not any(frame.index.names), allow_duplicates=True)
    table = read_frame(frame, settings)
    return replace(table, source={**table.source, "kind": "parquet"}, index=None)


def _check_size(rows: int, columns: int, unpacked: int) -> None:
    check_column_count(columns)
    check_text_size(max(unpacked, 8 * rows * columns))


def _unpacked(cursor: Cursor, settings: Settings) -> Table:
    """A mark, a line of JSON, and each column as doubles: its numbers, or its places among its texts."""
    cursor.skip(cursor.content.index(b"\n") + 1)
    about = json.loads(cursor.take(cursor.content.index(b"\n", cursor.at) + 1 - cursor.at))
    _check_size(*about["size"])
    if "columns" not in about:
        raise (
            damaged("Parquet file")
            if "codec" not in about
            else unsupported(f"a Parquet file compressed by {about['codec']}", "Save it with snappy, gzip or zstd.")
        )
    variables = []
    for column in about["columns"]:
        numbers = cursor.rows(1, 8 * about["size"][0]).copy().view("<f8").ravel()
        values = (column["texts"], numbers.astype(np.intp)) if "texts" in column else numbers
        variables.append(Variable(column["name"], values, level=column.get("level")))
    return read_variables(variables, {"kind": "parquet"}, settings)
