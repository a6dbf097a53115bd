"""LimeSurvey, with codes or with wordings in the survey's language. A checkbox is headed ``question[choice]``."""

import re

from ...base.languages import NO, YES, fold
from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool, contents

_BOOKKEEPING = re.compile(
    r"(id|submitdate|lastpage|startlanguage|seed|token|startdate|datestamp|ipaddr|refurl|interviewtime"
    r"|grouptime\d+)(\. .*)?|response id|date (submitted|started|last action)|last page|start language|ip address"
    r"|referrer url|access code|total time|(group|question) time:.*|(?-i:[A-Z]\w*\dTime)",
    re.IGNORECASE,
)
# An export begins with the id, the date, the last page and the language.
_PLACE_OF_LANGUAGE = 3
_MOST_LEADING = 12
_NAMES_SEEN = 30
_LANGUAGE = re.compile(r".*(sprache|langue|idioma|lenguaje|lingua|taal|jezyk).*")
_AFTER_IT = re.compile(
    r"zufall.*|seed|semilla|semente|seme|tete de serie|graine|zaad|ziarno|token|zugangs.*|dat(um|e|a) .*|fecha .*"
    r"|(.* )?(ip|url)([ -].*)?"
)
_TYPED = re.compile(
    r".*comment(aire|ario|o)?|kommentar|komentarz|opmerking|other|sonstiges|autre|[ou]+tro|altro|anders|inne"
)


def _leading(names: list[str]) -> int:
    """How many of the first columns are bookkeeping under translated names: the id, up to the language, and more."""
    keys = [fold(name) for name in names[:_MOST_LEADING]]
    if len(keys) <= _PLACE_OF_LANGUAGE or not _LANGUAGE.fullmatch(keys[_PLACE_OF_LANGUAGE]):
        return 0
    if not re.search(r"\bid\b|antwoord-?id|identyfikator", keys[0]):
        return 0
    later = range(_PLACE_OF_LANGUAGE + 1, len(keys))
    return next((place for place in later if not _AFTER_IT.fullmatch(keys[place])), len(keys))


def _made(rows: Rows) -> bool:
    names = rows[0][:_NAMES_SEEN]
    sure = any(
        re.fullmatch(r"(submitdate|lastpage|startlanguage)(\. .*)?|date submitted|last page", fold(n)) for n in names
    )
    if sure and sum(bool(_BOOKKEEPING.fullmatch(name)) for name in names) > 1:
        return True
    return _leading(names) > 0 and bool(re.search(r"seite|page|pagina|strona", fold(names[2])))


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    parts: list[Part | None] = []
    leading = _leading(header[0])
    for place, (name, column) in enumerate(zip(header[0], cells, strict=True)):
        box = re.fullmatch(r"(.+?) *\[([^\]]+)\]", name)
        values = contents(column) if box and not _TYPED.fullmatch(fold(box[2])) else {"typed"}
        ticked, unticked = ({value for value in values if fold(value) in words} for words in (YES, NO))
        if box and values - ticked - unticked <= {"n/a", "n/d", "n.v.t.", "nvt"}:
            blank = {""} if values <= {"y"} else set()
            parts.append(Part(box[1], choice=box[2], ticked=ticked | YES, unticked=unticked | NO | blank))
        else:
            parts.append(Part(name, bookkeeping=place < leading or bool(_BOOKKEEPING.fullmatch(name))))
    return parts


TOOL = Tool(_made, _parts)
