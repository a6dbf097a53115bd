"""Unipark, also sold as EFS Survey. Its questions are v_1, v_2 and so on; rts columns time the pages."""

import re

from ...base.notices import Notice, column_fix, quoted
from ..table import Field
from .named import Names
from .tool import Tool

_NAMES = Names(
    r"(external )?lfdn|dispcode|page history|quota assignment|date of (last access|first mail)|rts\d{5,}",
    r"tester|lastpage|quality|duration|browser|referer|device type|quota( rejected id)?|[hv]flip|output mode|javascript"
    r"|flash|session id|language|cleaned|ats|datetime|ext? host|ip addr|p \d{4}"
    r"|participant (browser( version)?|os|device|brand|model|isbot|continent|country|region|city|l\w+itude)",
)


def _zeros(fields: list[Field]) -> list[Notice]:
    """A checkbox has 0 and 1, and a typed number may be 0, so that only the owner can tell."""
    names = []
    for item in fields:
        cells = item.cells.as_text() if re.fullmatch(r"v_\d+", item.name) else None
        if cells and {"0", "2"} <= set(cells.labels) and max(map(len, cells.labels)) <= len("-77"):
            names.append(item.name)
    if not names:
        return []
    message = f"Unipark writes 0 where a question was not answered. In {quoted(names, 4)}, 0 was used as an answer."
    return [
        Notice("unanswered-zeros", message, tuple(names), fix=column_fix("Read 0 as missing", names, missing=["0"]))
    ]


TOOL = Tool(_NAMES.made, _NAMES.parts, missing_codes=("-66", "-77", "-99"), notices=_zeros)
