"""Runs a function on every partition, and merges what it gives on the workers."""

import os
from collections.abc import Callable
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

from ...base.notices import InputError, quote, quoted

T = TypeVar("T")
_FAN = 8


def lazy_frame(source: Any) -> Any:
    """A Dask DataFrame as it is, or that of a folder of Parquet files."""
    if not isinstance(source, str | os.PathLike):
        return source
    try:
        import dask.dataframe as dd
    except ImportError:
        message = 'A folder of Parquet files needs Dask. Install it with: pip install "attrclust[dask]"'
        raise InputError("missing-package", message) from None
    return dd.read_parquet(_parts(Path(source)), parquet_file_extension=None)


def _parts(folder: Path) -> list[str]:
    """Its Parquet files, known by their bytes. Dask would take the first one's columns for those of all."""
    from dask.utils import natural_sort_key
    from pyarrow.parquet import read_schema

    columns: dict[str, set[str]] = {}
    for path in folder.rglob("*"):
        # Writers mark their bookkeeping and unfinished files so.
        if not path.is_file() or any(part[0] in "._" for part in path.relative_to(folder).parts):
            continue
        try:
            with path.open("rb") as file:
                if file.read(4) == b"PAR1" or path.suffix == ".parquet":
                    columns[os.fspath(path)] = {n for n in read_schema(file).names if not n.startswith("__index_")}
        except (ValueError, OSError):
            message = f"{quote(path.name)} cannot be read as Parquet. Write it again, or move it out of the folder."
            raise InputError("damaged-file", message) from None
    if not columns:
        message = (
            f"{quote(os.fspath(folder))} is a folder with no readable Parquet files. Name a file, or such a folder."
        )
        raise InputError("unreadable-file", message)
    every = set().union(*columns.values())
    for name, names in columns.items():
        if names != every:
            message = (
                f"{quote(Path(name).name)} lacks {quoted(sorted(every - names))}. Give every file the same columns."
            )
            raise InputError("unknown-column", message)
    return sorted(columns, key=natural_sort_key)


def map_reduce(frame: Any, work: Callable[[Any, int], T], merge: Callable[[T, T], T]) -> T:
    """``work`` gets each partition and its number; neighbours are merged in order. Both may be run again."""
    from dask.delayed import delayed

    parts = [delayed(work)(part, number) for number, part in enumerate(frame.to_delayed())]
    while len(parts) > 1:
        parts = [delayed(reduce)(merge, parts[start : start + _FAN]) for start in range(0, len(parts), _FAN)]
    try:
        merged: T = parts[0].compute()
    except Exception as error:
        if type(error).__module__.partition(".")[0] != "pyarrow":
            raise
        message = "A Parquet file is damaged, or its columns differ from the first file's. Write the files again."
        raise InputError("damaged-file", message) from None
    return merged
