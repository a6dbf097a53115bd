"""Knows a file's format by its bytes. Each format is one module with a ``read``, imported when a file needs it."""

import importlib
import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from ...base.aliases import Progress
from ...base.notices import InputError
from ...base.packages import ON_DEMAND, missing_package
from ...base.settings import Settings
from ..table import Table
from . import compression
from .refusals import NESTED, damaged, refuse_members, refuse_others, unsupported
from .zips import Archive


@dataclass(frozen=True)
class Format:
    title: str
    module: str
    """Has ``read(file, settings, progress) -> Table``. Whatever it raises but an ``InputError`` means damage."""
    signature: bytes = rb"(?!)"
    """A pattern of the first bytes."""
    member: str = "(?!)"
    """Or of a path in the zip archive, in lower case."""


_R = Format(
    "R data file",
    "r.frames",
    rb"RD[XAB][23]\r?\n|X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n",
)
_PARQUET = Format("Parquet file", "parquet.reader", rb"PAR[1E][\x00-\x1f]|\x00columns\n")
_ZIP = Format("zip archive", "containers.zipped", rb"PK(\x03\x04|\x05\x06)")
_COMPRESSED = Format("compressed file", "containers.compressed", compression.SIGNATURE)
FORMATS = (
    Format("workbook", "workbooks.xlsx", member=r"_rels/\.rels|xl/workbook\d*\.xml"),
    Format("OpenDocument file", "workbooks.ods", member=r"content\.xml"),
    Format("Excel workbook (.xls)", "workbooks.xls", rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x10]\x00"),
    Format("SPSS file", "statistical.spss", rb"\$FL[23]"),
    Format("Stata file", "statistical.stata", rb"<stata_dta>|(\x66\x00|[\x67-\x73][\x01\x02])\x01[\x00-\x08]"),
    Format("SAS transport file", "statistical.xport", rb"HEADER RECORD\*{7}LIB"),
    Format("SAS data file", "statistical.sas", rb"\x00{12}\xc2\xea\x81\x60"),
    Format("ARFF file", "arff", rb"(?i)(\xef\xbb\xbf)?(?>(\s|%[^\n]*+)*)@relation\s"),
    _PARQUET,
    _R,
    _ZIP,
    _COMPRESSED,
)
_START = 1 << 16


def read_file(file: IO[bytes], name: str, settings: Settings, progress: Progress) -> Table:
    return _read_as(_recognised(file, name), file, settings, progress)


def read_unpacked(content: bytes, name: str, settings: Settings, progress: Progress) -> Table:
    """A file from a container. It may be no container itself, but workbooks and R's files are tables."""
    file = io.BytesIO(content)
    file_format = _recognised(file, name)
    if file_format in (_ZIP, _COMPRESSED):
        raise unsupported(*NESTED)
    if file_format is _PARQUET and sys.platform == "emscripten":
        raise InputError("unsupported-format", "The page reads a Parquet file only by itself. Unpack it first.")
    return _read_as(file_format, file, settings, progress)


def _read_as(file_format: Format | None, file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    """With no format, the file is text."""
    file.seek(0)
    if file_format is None:
        from .delimited.reader import read

        return read(file, settings, progress)
    with _faults_as_damage(file_format.title):
        table: Table = importlib.import_module(f"{__name__}.{file_format.module}").read(file, settings, progress)
    return table


@contextmanager
def _faults_as_damage(title: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise missing_package(error.name) if error.name in ON_DEMAND else error from None
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file raises whatever its parser happens to meet
        raise damaged(title) from None


def _recognised(file: IO[bytes], name: str) -> Format | None:
    start = file.read(_START)
    file_format = next((known for known in FORMATS if re.match(known.signature, start)), None)
    if file_format is None:
        refuse_others(start)
    elif file_format is _COMPRESSED:
        with _faults_as_damage(_COMPRESSED.title):
            if re.match(_R.signature, compression.opened(file).read(_START)):
                return _R
    elif file_format is _ZIP:
        with _faults_as_damage(_ZIP.title if name.lower().endswith(".zip") else "workbook or zip archive"):
            paths = Archive(file).by_path.keys()
        refuse_members(paths, name)
        return next((known for known in FORMATS if any(re.fullmatch(known.member, path) for path in paths)), _ZIP)
    return file_format
