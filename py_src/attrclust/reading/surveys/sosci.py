"""SoSci Survey. Codes such as AB01_02, perhaps over a row of wordings; then page times and quality indices."""

import re

from ..plan import Part
from ..table import Cells
from .named import Names, words
from .tool import Rows, Tool, contents

_NAMES = Names(
    r"questnnr|time (sum|rsi)|deg (time|miss)|missrel|lastdata|maxpage|q viewer|mailsent",
    r"case|serial|ref|mode|language|started|time\d{3}|status|finished|lastpage|missing|degrade|\w{2}\d\d cp"
    r"|browser|referer|ip addr",
)
_NUMBERED = ("case", "time sum", "time001", "maxpage")
_TICKED, _UNTICKED = {"2", "t", "true"}, {"1", "f", "false"}


def _made(rows: Rows) -> bool:
    """A glucose tolerance test has columns such as TIME030 too, so page times alone do not tell."""
    names = set(map(words, rows[0]))
    return _NAMES.made(rows) or {"time001", "time sum"} <= names


def _header_rows(rows: Rows) -> int:
    below = [cell for name, cell in zip(rows[0], rows[1], strict=False) if words(name) in _NUMBERED]
    return 2 if below and all(re.search(r"[^\W\d]{4}", cell) for cell in below) else 1


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    """A question of checkboxes has a column that counts the ticks, and then one of 1 or 2 for each choice."""
    names, parts = header[0], _NAMES.parts(header, cells)
    wordings = header[-1]
    boxes: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        item = re.fullmatch(r"(\w{2}\d\d)_\d\d", name)
        if item and item[1] in names and contents(cells[place]) <= {*_TICKED, *_UNTICKED, "-9"}:
            boxes.setdefault(item[1], []).append(place)
    for question, places in boxes.items():
        if len(places) < 2:
            continue
        parts[names.index(question)] = None
        for place in places:
            wording, _, choice = wordings[place].rpartition(": ")
            parts[place] = Part(question, wording, choice=choice, ticked=_TICKED, unticked=_UNTICKED)
    return parts


TOOL = Tool(_made, _parts, _header_rows, missing_codes=("-9",), codes_below_scales=("-1", "-2", "-3", "-8"))
