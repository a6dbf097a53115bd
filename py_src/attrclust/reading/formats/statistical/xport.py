"""SAS transport files, versions 5 and 8, as SAS's technical paper TS-140 and its sequel describe them."""

import math
import re
from typing import IO

import numpy as np

from ....base.aliases import Floats, Progress
from ....base.settings import Settings
from ...table import Table
from ..declared import read_variables
from ..several import TableChoice
from ..variable import Variable
from .binary import Bytes, Cursor, Decoder

# SAS's own formats of dates, each by its whole name: a user's format, such as DTHF for a death, may begin like one.
DATE_FORMAT = re.compile(
    r"(DATE(AMPM|TIME)?|DT(DATE|MONYY|WKDATX|YEAR|YYQC|WEEKV)|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|YYMON"
    r"|YYWEEK[UVW]|YYQZ|MONYY|MONNAME|MONTH|YEAR|QTRR?|DAY|DOWNAME|JULDAY|JULIAN|PDJUL[GI]|WEEK(DAT[EX]|DAY|[UVW])"
    r"|WORDDAT[EX]|([BE]|IS)8601(D[ANTXZ]|LX)|NLDAT[EM][A-Z]*|EURDF(D[DENT]|DWN|MN|MY|WDX|WKX)|MDYAMPM|TOD"
    r"|H(EB)?DATE|MINGUO|NENGO)\d*\.?\d*",
    re.IGNORECASE,
)
_MARK = b"HEADER RECORD*******"
_CARD = 80
_NUMBER, _TEXT = 1, 2


def calendar_of(shown: str) -> tuple[str, int] | None:
    """SAS counts dates in days, and dates with a time in seconds. TOD shows only the time."""
    if shown.upper().startswith("TOD"):
        return None
    has_time = re.match(r"DATE(AMPM|TIME)|DT|([BE]|IS)8601(D[NTXZ]|LX)|NLDATM|EURDFDT|MDYAMPM", shown.upper())
    return "1960-01-01", 86_400 if has_time else 1


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    content, decode = Cursor.of(file).content, Decoder(settings.encoding, None)
    if len(content) % _CARD:
        raise EOFError
    starts = [mark.start() for mark in re.finditer(re.escape(_MARK + b"MEMB"), content) if not mark.start() % _CARD]
    members = {
        decode(content[start + 168 : start + (200 if content[start + 24] == ord("V") else 176)]): slice(start, end)
        for start, end in zip(starts, [*starts[1:], None], strict=True)
    }
    name = settings.sheet or next(iter(members))
    tables = TableChoice(members, "file", "data set")
    if name not in members:
        raise tables.unknown(name)
    variables = _member(Cursor(content[members[name]], ">"), decode)
    source = {"kind": "sas", "encoding": "cp1252" if decode.guessed else decode.encoding}
    table = read_variables(variables, source, settings, decode.guessed)
    return tables.noted(table, name, list(members), settings)


def _member(cursor: Cursor, decode: Decoder) -> list[Variable]:
    header = cursor.take(5 * _CARD)
    size, count, long = int(header[75:78]), int(header[-27:-22]), header[24] == ord("V")
    variables, kinds, widths = [], [], []
    for _ in range(count):
        entry = Cursor(cursor.take(size), ">")
        kind, width, name, label, shown, long_name = entry.unpack("h2xh2x8s40s8s24x32s")
        if kind not in (_NUMBER, _TEXT) or width < 1:
            raise ValueError("a variable's type")
        level = "date" if DATE_FORMAT.fullmatch(decode(shown)) else None
        name = (long and decode(long_name)) or decode(name)
        variables.append(Variable(name, np.empty(0), decode(label), level=level, calendar=calendar_of(decode(shown))))
        kinds.append(kind)
        widths.append(width)
    cursor.skip(-cursor.at % _CARD)
    card = cursor.take(_CARD)
    if card.startswith(_MARK + b"LABELV"):
        for _ in range(int(card[48:].split()[0][:15])):
            number, *sizes = cursor.unpack("5h" if card[26] == ord("9") else "3h")
            variables[number - 1].label = decode([cursor.take(length) for length in sizes][1])
        cursor.skip(-cursor.at % _CARD)
        card = cursor.take(_CARD)
    if not card.startswith(_MARK + b"OBS"):
        raise ValueError("no observations")
    data = _rows(cursor, sum(widths), card[48:63].strip() if long else b"")
    # A row holds the variables in their order. The place that each states (npos) is where SAS had it in memory.
    columns = np.split(data, np.cumsum(widths)[:-1], axis=1)
    for variable, kind, cells in zip(variables, kinds, columns, strict=True):
        variable.values = _from_ibm(cells) if kind == _NUMBER else decode.column(cells)
    return variables


def _rows(cursor: Cursor, width: int, stated: bytes) -> Bytes:
    """Blanks fill the last card. Anything else after the last whole row is a row cut short."""
    rest = cursor.content[cursor.at :]
    if stated.isdigit() and int(stated) > len(rest) // width:
        raise EOFError
    filled = math.ceil(len(rest.rstrip(b" ")) / width)
    into_the_last_card = (len(rest) - _CARD) // width + 1
    return cursor.rows(max(filled, into_the_last_card), width)


def _from_ibm(cells: Bytes) -> Floats:
    """A sign, a power of 16 and a fraction. The missing values . and .A to .Z are one character and then zeros."""
    words = np.pad(cells, ((0, 0), (0, 8 - cells.shape[1])))
    first, fraction = words[:, 0].astype(np.intc), (words.view(">u8").ravel() & np.uint64(2**56 - 1)).astype(float)
    values = np.ldexp(fraction, 4 * ((first & 127) - 64) - 56) * np.where(first > 127, -1, 1)
    return np.where((fraction == 0) & (first & 127 != 0), np.nan, values)
