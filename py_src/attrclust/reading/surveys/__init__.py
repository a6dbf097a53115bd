"""The exports of survey tools: a file for each, or a few lines of ``named.py``. ``SURVEYS`` has their titles."""

from dataclasses import dataclass

from ...base.settings import Settings
from . import google_forms, kobo, limesurvey, microsoft_forms, named, qualtrics, redcap, sosci, surveymonkey, unipark
from .tool import Rows, Tool

_ROWS_SEEN = 12
_MOST_HEADER_ROWS = 3
# The first whose signature fits is taken, so the vaguest come last.
TOOLS: dict[str, Tool] = {
    "qualtrics": qualtrics.TOOL,
    "surveymonkey": surveymonkey.TOOL,
    "sosci": sosci.TOOL,
    "unipark": unipark.TOOL,
    "gorilla": named.GORILLA,
    "wenjuanxing": named.WENJUANXING,
    "credamo": named.CREDAMO,
    "typeform": named.TYPEFORM,
    "limesurvey": limesurvey.TOOL,
    "kobo": kobo.TOOL,
    "microsoft-forms": microsoft_forms.TOOL,
    "redcap": redcap.TOOL,
    "google-forms": google_forms.TOOL,
}
# Work that was saved before the other tools were known read their exports as plain tables, and must go on doing so.
_ALWAYS_RECOGNISED = ("qualtrics", "surveymonkey", "limesurvey", "kobo", "microsoft-forms", "redcap", "google-forms")


@dataclass(frozen=True)
class Survey:
    tool: str
    header_rows: int = 1


def find_survey(rows: Rows, settings: Settings) -> Survey | None:
    first = [[cell.strip() for cell in row] or [""] for row in rows[:_ROWS_SEEN]]
    while len(first) < _MOST_HEADER_ROWS:
        first.append([""])
    known = TOOLS if settings.guess_layout else _ALWAYS_RECOGNISED
    name = settings.survey or next((name for name in known if TOOLS[name].made(first)), "none")
    return None if name == "none" else Survey(name, min(TOOLS[name].header_rows(first), len(rows)))
