"""REDCap, raw or labelled. Each form's fields end with its status, and a record has a row for each event or repeat."""

import re
from dataclasses import replace

from ..plan import Part
from ..table import EMPTY, Cells, Field
from .tool import Rows, Tool, contents

_STATUS = re.compile(r".+_complete|complete\?(\.\d+)?", re.IGNORECASE)
_ROW_KIND = re.compile(
    r"redcap_(event_name|repeat_instrument|repeat_instance)|event name|repeat instrument", re.IGNORECASE
)
_BOOKKEEPING = re.compile(
    rf"redcap_.*|{_STATUS.pattern}|.*_timestamp|record[ _]id|event name|repeat (instrument|instance)"
    r"|data access group|survey (identifier|timestamp)",
    re.IGNORECASE,
)
_CODES = "NI INV UNK NASK ASKU NAV MSK NA NAVU NP QS QI TRC UNC DER PINF NINF OTH".split()  # noqa: SIM905
_DECLINED = {code.lower() for code in _CODES} - {"oth"}
# The event, the repeated form, its instance and the access group follow the record's key.
_LEADING = 4
_UNOPENED = frozenset({"", "0", "incomplete"})


def _made(rows: Rows) -> bool:
    names = rows[0]
    if any(re.fullmatch(r"redcap_.*|\w+___\w+|.*\(choice=.*\)|complete\?", name, re.IGNORECASE) for name in names):
        return True
    known = names[0] == "record_id" or (names[0].endswith("id") and any(row[-1:] == ["2"] for row in rows))
    return known and any(map(_STATUS.fullmatch, names))


def _declines(choice: str, raw: bool) -> bool:
    """A raw name has _ for a minus; a label ends in its code."""
    if raw:
        return choice in _DECLINED or re.fullmatch(r"_([6-9])\1*", choice) is not None
    return choice.endswith(tuple(f"({code.upper()})" for code in _DECLINED))


def _part(name: str, cells: Cells) -> Part:
    box = re.fullmatch(r"(\w+?)___(\w+)", name) or re.fullmatch(r"(.*?) *\(choice='?(.*?)'?\)", name)
    if not box:
        return Part(name, bookkeeping=bool(_BOOKKEEPING.fullmatch(name)))
    values, declines = contents(cells), _declines(box[2], "___" in name)
    if values and values <= {"0", "1", "checked", "unchecked"}:
        return Part(box[1], choice=box[2], ticked={"1", "checked"}, unticked={"0", "unchecked"}, declines=declines)
    if values <= {box[2].casefold()}:
        return Part(box[1], choice=box[2], ticked=values, unticked={""} if "(choice=" in name else ())
    return Part(name)


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    names = header[0]
    parts = list(map(_part, names, cells))
    # REDCap puts its own columns right after the record's key, whatever that is called.
    if len(names) > 1 and re.fullmatch(r"redcap_.*|Event Name|Repeat Instrument", names[1]):
        parts[0] = replace(parts[0], bookkeeping=True)
    start = 0
    ends = [place for place, name in enumerate(names) if _STATUS.fullmatch(name)]
    for end in ends:
        # A form that was never opened is exported with every box unticked.
        answers = dict.fromkeys(part.name for part in parts[start:end] if not part.bookkeeping)
        status = [(names[end], _UNOPENED)] if names.count(names[end]) == 1 else []
        gate = (*status, *((name, EMPTY) for name in answers))
        if len(gate) > 1:
            parts[start:end] = [replace(part, gates=(gate,)) if part.choice else part for part in parts[start:end]]
        start = end + 1
    return list(parts)


def _record(fields: list[Field]) -> str | None:
    return fields[0].name if any(_ROW_KIND.fullmatch(item.name) for item in fields[1 : 1 + _LEADING]) else None


TOOL = Tool(_made, _parts, missing_codes=tuple(code for code in _CODES if code != "OTH"), record=_record)
