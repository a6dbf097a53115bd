"""Makes a table of variables whose file declares their labels, missing values, levels of measurement and dates."""

from collections import Counter
from dataclasses import replace

from ...base.aliases import Json
from ...base.limits import check_column_count
from ...base.notices import Fix, Notice, quoted
from ...base.settings import Settings
from ..assemble import with_fields
from ..surveys import recognise
from ..table import Field, Table
from .labelled import field_of_numbers, field_of_texts
from .variable import Variable

# Two columns often share their labels, as a father's and a mother's job do. Three are items of a questionnaire.
_FEWEST_IN_BATTERY = 3


def read_variables(variables: list[Variable], source: Json, settings: Settings, guessed: bool = False) -> Table:
    """``guessed`` says that some text was not in the encoding that the file states."""
    check_column_count(len(variables))
    if not settings.missing_codes:
        variables = [replace(variable, missing=(), missing_range=None) for variable in variables]
    sharing = Counter(tuple(variable.labels.items()) for variable in variables)
    fields, blanked = [], []
    for position, variable in enumerate(variables):
        if isinstance(variable.values, tuple):
            fields.append(field_of_texts(position, variable, *variable.values))
        else:
            in_battery = sharing[tuple(variable.labels.items())] >= _FEWEST_IN_BATTERY
            fields.append(field_of_numbers(position, variable, variable.values, in_battery))
        if variable.holds_declared_missing():
            blanked.append(variable.name)
    names = [item.name for item in fields]
    table = Table([], len(fields[0].cells), ".", source, _notices(blanked, guessed))
    survey = recognise([names], settings.survey)

    def declare(item: Field, place: int) -> Field:
        return replace(fields[place], name=item.name, gates=item.gates, separators=item.separators)

    return with_fields(table, [names], [item.cells for item in fields], survey, settings, declare)


def _notices(blanked: list[str], guessed: bool) -> tuple[Notice, ...]:
    notices = []
    if blanked:
        message = f"Values that the file declares missing were read as missing in {quoted(blanked, 4)}."
        fix = Fix("Use as real values", {"missing_codes": False})
        notices.append(Notice("declared-missing", message, tuple(blanked), "info", fix))
    if guessed:
        message = (
            "Some text is not in the encoding that the file states, and was read as cp1252. If it looks wrong, set it."
        )
        notices.append(Notice("guessed-encoding", message, level="info"))
    return tuple(notices)
