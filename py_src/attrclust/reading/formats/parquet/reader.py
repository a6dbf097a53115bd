"""Reads a Parquet file through pyarrow. The page has none, and hands over the file's columns when it is asked for."""

from dataclasses import replace
from typing import IO

from ....base.aliases import Progress
from ....base.settings import Settings
from ...table import Table
from ..refusals import PROTECTED, unsupported
from ..statistical.binary import Cursor
from .from_page import check_size, read_from_page


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    start = file.read(4)
    if start == b"PARE":
        raise unsupported(*PROTECTED)
    if start != b"PAR1":
        return read_from_page(Cursor.of(file), settings)
    from pyarrow.parquet import ParquetFile

    from ..frame import read_frame

    content = ParquetFile(file, page_checksum_verification=True)
    about = content.metadata
    size = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
    check_size(about.num_rows, about.num_columns, size)
    frame = content.read(use_threads=False).to_pandas(date_as_object=False)
    if len(frame) != about.num_rows:
        raise EOFError
    frame = frame.reset_index(drop=not any(frame.index.names), allow_duplicates=True)
    table = read_frame(frame, settings)
    return replace(table, source={**table.source, "kind": "parquet"}, index=None)
