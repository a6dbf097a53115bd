"""Bytes or a DataFrame in, a ``Table`` of untyped cells out. What they mean is for the rules."""

import io
import os
from typing import IO, TYPE_CHECKING, TypeAlias

from ..base.aliases import Progress, quiet
from ..base.limits import check_text_size
from ..base.notices import InputError, quote
from ..base.settings import Settings
from .formats import read_file
from .table import Table

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "pd.DataFrame | str | os.PathLike[str] | bytes"
# In the page, each read of the file waits for the browser's own process.
_BUFFER_BYTES = 1 << 22


def read(source: Source, settings: Settings, progress: Progress = quiet) -> Table:
    if isinstance(source, bytes):
        return read_file(io.BytesIO(source), "", settings, progress)
    if not isinstance(source, str | os.PathLike):
        from .formats.frame import read_frame

        return read_frame(source, settings)
    path = os.fspath(source)
    try:
        with open(path, "rb", buffering=_BUFFER_BYTES) as file:
            return read_file(file if file.seekable() else buffered(file), path, settings, progress)
    except OSError as error:
        code = "file-not-found" if isinstance(error, FileNotFoundError) else "unreadable-file"
        raise InputError(code, f"Cannot read {quote(path)}: {error.strerror}. Check the name and the path.") from None


def is_partitioned(source: object) -> bool:
    """Whether it is a Dask DataFrame, or a folder, which stands for its Parquet files."""
    return os.path.isdir(source) if isinstance(source, str | os.PathLike) else hasattr(source, "map_partitions")


def buffered(pipe: IO[bytes]) -> io.BytesIO:
    """A pipe's bytes in memory, since reading goes back to the start. Stops once they pass the size limit."""
    held = io.BytesIO()
    while piece := pipe.read(1 << 20):
        held.write(piece)
        check_text_size(held.tell())
    held.seek(0)
    return held
