"""The readings, as the page asks for them."""

from ..base.aliases import Json
from ..presentation.readings import QUICKLY_COMPARED
from ..run.readings import readings_of
from ..run.run import Run


def readings_reply(run: Run) -> Json:
    readings = readings_of(run)
    if readings is None:
        return {"readings": [], "summary": "", "of_scales": False}
    return {"readings": readings.rows, "summary": readings.summary, "of_scales": readings.subject.is_questionnaire}


def names_reply(run: Run) -> Json:
    """The note on the names' scales, with the settings that apply them. Most tables have none, which is soon known."""
    readings = readings_of(run) if len(run.attributes) <= QUICKLY_COMPARED else None
    if readings is None or readings.names_note is None:
        return {}
    settings = next((row["settings"] for row in readings.rows if row["kind"] == "names"), None)
    return {"note": readings.names_note, "settings": settings} if settings else {}
