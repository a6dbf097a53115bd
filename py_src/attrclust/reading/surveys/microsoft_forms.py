"""Microsoft Forms: an id, two times, an address and a name, in the owner's language. Lists end in a semicolon."""

import re

from ...base.languages import fold
from ..dates import is_date
from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool

_MAIL = re.compile(r".*(mail|correo|courriel|messagerie|posta).*")
_BOOKKEEPING = re.compile(r"last modified time|total points|quiz feedback|grade posted time|(points|feedback) - .*")
_LEADING = 5


def _made(rows: Rows) -> bool:
    names = [fold(name) for name in rows[0][:_LEADING]]
    if len(names) < _LEADING or names[0] not in ("id", "identyfikator") or not _MAIL.fullmatch(names[3]):
        return False
    return names[1:3] == ["start time", "completion time"] or (len(rows[1]) > 2 and all(map(is_date, rows[1][1:3])))


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    return [
        Part(name, bookkeeping=place < _LEADING or bool(_BOOKKEEPING.fullmatch(fold(name))), separators=(";",))
        for place, name in enumerate(header[0])
    ]


TOOL = Tool(_made, _parts)
