"""Qualtrics: tags, then wordings, then a row of import ids."""

import re
from itertools import takewhile

from ...base.notices import Notice, counted
from ..plan import Part
from ..table import Cells, Field
from .tool import Rows, Tool, contents

# A user's own tag may end in _do or _version, but Qualtrics capitalises its suffixes.
_BOOKKEEPING = re.compile(
    r"(start|end|recorded)date|status|ipaddress|progress|duration \(in seconds\)|finished|response(id|set)"
    r"|recipient(lastname|firstname|email)|external(data)?reference|location(latitude|longitude|accuracy)"
    r"|.*_nps_group|distributionchannel|userlanguage|q_(recaptcha|relevantid|ballot|duplicate|url|total).*"
    r"|.*_(first click|last click|page submit|click count|operating system)"
    r"|(?-i:.*_(DO(_.*)?|Browser|Version|Resolution))",
    re.IGNORECASE,
)
_ASKED = re.compile(r'"QID\d+([_#]x?\d+)*(_TEXT)?"')
_SEEN = {"0", "-99"}
_NAMES_SEEN = 30


def _has_ids(row: list[str]) -> bool:
    return any(cell.replace("'", '"').startswith('{"ImportId"') for cell in row)


def _made(rows: Rows) -> bool:
    named = (
        "responseid" in map(str.casefold, rows[0])
        and sum(bool(_BOOKKEEPING.fullmatch(name)) for name in rows[0][:_NAMES_SEEN]) > 2
    )
    return named or _has_ids(rows[1]) or _has_ids(rows[2]) or (rows[0][0], rows[1][0]) == ("V1", "ResponseID")


def _header_rows(rows: Rows) -> int:
    worded = {"Start Date", "Response ID", "ResponseID", "Duration (in seconds)"} & set(rows[1])
    return 3 if _has_ids(rows[2]) else 2 if worded or _has_ids(rows[1]) else 1


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    columns = [(*texts, "", "")[:3] for texts in zip(*header, strict=True)]
    parts: list[Part | None] = []
    boxes: dict[str, list[int]] = {}
    for place, (name, wording, import_id) in enumerate(columns):
        # The older format numbers its bookkeeping. A question may itself be called Status; its import id tells.
        numbered = header[0][0] == "V1" and re.fullmatch(r"V(\d|10)", name)
        bookkeeping = bool(numbered or (_BOOKKEEPING.fullmatch(name) and not _ASKED.search(import_id)))
        typed = "_TEXT" in import_id or name.endswith("_TEXT")
        parts.append(Part(name, "" if wording == name else wording, bookkeeping, () if typed else (",",)))
        if "choiceId" in import_id and not bookkeeping and not typed and len(contents(cells[place]) - _SEEN) <= 1:
            boxes.setdefault(name.rpartition("_")[0] or name, []).append(place)
    for question, places in boxes.items():
        values = [contents(cells[place]) for place in places]
        stem = _stem([columns[place][1] for place in places], values)
        # Where boxes that were seen are marked, a blank one was not seen.
        unticked = _SEEN if any(texts & _SEEN for texts in values) else {""}
        for place, texts in zip(places, values, strict=True):
            choice = columns[place][1].removeprefix(f"{stem} - ")
            wording = stem.removesuffix(" - Selected Choice")
            parts[place] = Part(question, wording, choice=choice, ticked=texts - _SEEN, unticked=unticked)
    return parts


def _stem(wordings: list[str], values: list[set[str]]) -> str:
    """What stands before the choices, which may hold " - " themselves."""
    for wording, texts in zip(wordings, values, strict=True):
        for value in texts - _SEEN:
            if not value.isdigit() and wording.casefold().endswith(f" - {value}"):
                return wording[: -len(value) - 3]
    shared = "".join(same[0] for same in takewhile(lambda same: len(set(same)) == 1, zip(*wordings, strict=False)))
    before, marker, _ = shared.partition(" - Selected Choice")
    return before + marker if marker else shared.rpartition(" - ")[0]


def _trials(fields: list[Field]) -> list[Notice]:
    status = next((item.cells for item in fields if item.name == "Status" and item.declared), None)
    trials = ("Survey Preview", "Survey Test", "Spam", "1", "2", "8")
    count = int(status.where([label in trials for label in status.labels]).sum()) if status else 0
    if not count:
        return []
    message = (
        f"Qualtrics marks {counted(count, 'row')} as a preview, a test or spam, and such rows were used like the "
        "rest. If they are no real responses, delete them from the export."
    )
    return [Notice("trial-responses", message)]


TOOL = Tool(_made, _parts, _header_rows, missing_codes=("-99",), notices=_trials)
