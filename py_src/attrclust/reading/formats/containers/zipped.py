"""A zip archive with one table or several. The setting ``sheet`` names a file, or a sheet in one as file/sheet."""

import re
import unicodedata
import zipfile
from contextlib import suppress
from dataclasses import replace
from typing import IO

from ....base import limits
from ....base.aliases import Json, Progress
from ....base.notices import InputError, quote, quoted
from ....base.packages import MissingPackageError
from ....base.settings import Settings
from ...table import Table
from .. import read_unpacked
from ..several import TableChoice, is_codebook, read_instead
from ..zips import Archive

_UTF8_NAME = 0x800
# What macOS, Windows and Office leave in a folder.
_LITTER = re.compile(r"(.*/)?(__MACOSX/.*|(\.(?!RData$)|~\$)[^/]*|Thumbs\.db|desktop\.ini)")
# Names only decide which files are offered, and which comes first. The bytes decide how it is read.
_TABLE = re.compile(r"(?i).*\.(csv|tsv|tab|xls[xmb]?|ods|z?sav|por|dta|xpt|sas7bdat|arff|parquet|rds|rda|rdata)")
_MAYBE_TABLE = re.compile(r"(?i).*\.(txt|dat|data|asc|zip|gz|tgz|bz2|xz|7z|rar|tar|jasp|omv)|(.*/)?[^./]*")
_NOTES = re.compile(r"(?i)(.*/)?(read[ _-]?me|licen[cs]e|copying|manifest|changelog|citation)[^/.]*(\.txt)?")
_ARCHIVE = re.compile(r"(?i).*\.(zip|gz|tgz|bz2|xz|7z|rar|tar|jasp|omv)")


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    archive = Archive(file)
    members = _tables(archive)
    names, offered = list(members), TableChoice(members, "archive", "table")
    likeliest = sorted(names, key=lambda name: _likeness(name, members[name]), reverse=True)
    name, sheet = _choice(offered, likeliest, settings.sheet)
    limits.check_unpacked_size(members[name].file_size)
    progress("Unpacking the file", 0)
    content = archive.read(members[name])
    try:
        table = read_unpacked(content, name, settings.replaced(sheet=sheet), progress)
    except MissingPackageError:
        raise
    except InputError as error:
        others = [other for other in likeliest if other != name]
        fix = read_instead(others[0]) if others else None
        raise InputError(error.code, f"In {quote(name)}: {error.message}", error.fix or fix) from None
    if sheet and table.source.get("sheet") != sheet:
        raise offered.unknown(settings.sheet or "")
    source = table.source | _listing(name, names, table.source, settings.sheet)
    return replace(offered.noted(table, name, likeliest, settings), source=source)


def _listing(name: str, names: list[str], inner: Json, wanted: str | None) -> Json:
    """What was read, and what can be chosen. The sheets of the file that was read stand in its place."""
    if len(inner.get("sheets", [])) < 2:
        return {"sheet": name, "sheets": names}
    place, sheets = names.index(name), [f"{name}/{sheet}" for sheet in inner["sheets"]]
    if wanted == name:
        # The chooser must go on offering what was chosen in it.
        sheets.insert(0, name)
    return {"sheet": f"{name}/{inner['sheet']}", "sheets": [*names[:place], *sheets, *names[place + 1 :]]}


def _name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        # macOS and Linux write UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return unicodedata.normalize("NFC", name.replace("\\", "/"))


def _tables(archive: Archive) -> dict[str, zipfile.ZipInfo]:
    """By name, the files that may hold a table. A lone file may, whatever it is called."""
    files = {_name(member): member for member in archive.members}
    files = {name: member for name, member in files.items() if member.file_size and not _LITTER.fullmatch(name)}
    if len(files) == 1:
        return files
    tables = {
        name: member
        for name, member in files.items()
        if (_TABLE.fullmatch(name) or _MAYBE_TABLE.fullmatch(name)) and not _NOTES.fullmatch(name)
    }
    if not tables:
        holds = f"only {quoted(files, 4)}" if files else "nothing"
        message = f"The zip archive has no table: it holds {holds}. Choose a CSV or .xlsx file, or a zip with one."
        raise InputError("unsupported-format", message)
    return tables


def _likeness(name: str, member: zipfile.ZipInfo) -> tuple[bool, bool, bool, int]:
    """The data are usually the largest table, but for a codebook."""
    return not _ARCHIVE.fullmatch(name), not is_codebook(name), bool(_TABLE.fullmatch(name)), member.file_size


def _choice(offered: TableChoice, likeliest: list[str], wanted: str | None) -> tuple[str, str | None]:
    """The file, and the sheet in it."""
    if not wanted:
        return likeliest[0], None
    if wanted in likeliest:
        return wanted, None
    for name in likeliest:
        if wanted.startswith(f"{name}/"):
            return name, wanted.removeprefix(f"{name}/")
    if len(likeliest) == 1:
        return likeliest[0], wanted
    raise offered.unknown(wanted)
