"""Knows a file's format by its bytes. Each format is one module with a ``read``, imported when a file needs it."""

import importlib
import re
import zipfile
from dataclasses import dataclass
from typing import IO

from ...base.aliases import Progress
from ...base.notices import InputError
from ...base.packages import ON_DEMAND, missing_package
from ...base.settings import Settings
from ..table import Table
from .refusals import damaged, refuse_archive, refuse_others


@dataclass(frozen=True)
class Format:
    title: str
    module: str
    """Has ``read(file, settings, progress) -> Table``. Whatever it raises but an ``InputError`` means damage."""
    signature: bytes = rb"(?!)"
    """A pattern of the first bytes."""
    member: str = "(?!)"
    """Or of a name in the zip archive."""


FORMATS = (
    Format("workbook", "workbooks.xlsx", member=r"xl/workbook\d*\.xml"),
    Format("OpenDocument file", "workbooks.ods", member=r"content\.xml"),
    Format("Excel workbook (.xls)", "workbooks.xls", rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x10]\x00"),
    Format("SPSS file", "statistical.spss", rb"\$FL[23]"),
    Format("Stata file", "statistical.stata", rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01[\x00-\x08]"),
    Format("SAS transport file", "statistical.xport", rb"HEADER RECORD\*{7}LIB"),
    Format("SAS data file", "statistical.sas", rb"\x00{12}\xc2\xea\x81\x60"),
    Format("Parquet file", "parquet.reader", rb"PAR[1E][\x00-\x1f]|\x00columns\n"),
    Format("ARFF file", "arff", rb"(?i)(\xef\xbb\xbf)?(\s|%[^\n]*+)*+@relation\s"),
)
_START = 1 << 16


def read_file(file: IO[bytes], name: str, settings: Settings, progress: Progress) -> Table:
    start = file.read(_START)
    file_format = _recognised(file, start)
    file.seek(0)
    if file_format is None:
        from .delimited.reader import read

        refuse_others(start, name)
        return read(file, settings, progress)
    try:
        table: Table = importlib.import_module(f"{__name__}.{file_format.module}").read(file, settings, progress)
    except ModuleNotFoundError as error:
        raise missing_package(error.name) if error.name in ON_DEMAND else error from None
    except (InputError, MemoryError):
        raise
    except Exception:  # a damaged file raises whatever its parser happens to meet
        raise damaged(file_format.title) from None
    return table


def _recognised(file: IO[bytes], start: bytes) -> Format | None:
    if not start.startswith(b"PK\x03\x04"):
        return next((known for known in FORMATS if re.match(known.signature, start)), None)
    try:
        with zipfile.ZipFile(file) as archive:
            members = archive.namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        raise damaged("workbook") from None
    fitting = (known for known in FORMATS if any(re.fullmatch(known.member, member) for member in members))
    return next(fitting, None) or refuse_archive(members)
