"""KoboToolbox and ODK. A checkbox question is a list with spaces, and may have a 0/1 column for each choice too."""

import re

from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool, contents

_BOOKKEEPING = re.compile(
    r"_.*|start|end|today|deviceid|subscriberid|simserial|phonenumber|username|audit(_url)?|meta[-/:.].*|instanceid"
    r"|(?-i:KEY|PARENT_KEY|SubmissionDate|Submitter(ID|Name)|Attachments(Present|Expected)|Status|ReviewState|Edits"
    r"|FormVersion)",
    re.IGNORECASE,
)
_TEXTS_SEEN = 200
_TICKED, _UNTICKED = {"1", "true"}, {"0", "false"}


def _made(rows: Rows) -> bool:
    names = set(rows[0])
    odk = {"SubmissionDate", "KEY"} <= names or any(re.fullmatch(r"meta[-/:.]instanceID", name) for name in names)
    return odk or len(names & {"_id", "_uuid", "_submission_time", "_index"}) > 1


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    parts: list[Part | None] = []
    question, listed = None, 0
    for name, column in zip(header[0], cells, strict=True):
        values = contents(column)
        # A group's name stands before a slash too, but has no column of its own.
        boxed = question and name.startswith((f"{question}/", f"{question}."))
        if question and boxed and values <= {*_TICKED, *_UNTICKED, "n/a"}:
            parts[listed] = None
            parts.append(Part(question, choice=name[len(question) + 1 :], ticked=_TICKED, unticked=_UNTICKED))
            continue
        question, listed = name, len(parts)
        coded = all(re.fullmatch(r"[a-z0-9_ ]*", label) for label in column.labels[:_TEXTS_SEEN])
        parts.append(Part(name, bookkeeping=bool(_BOOKKEEPING.fullmatch(name)), separators=(" ",) if coded else ()))
    return parts


TOOL = Tool(_made, _parts)
