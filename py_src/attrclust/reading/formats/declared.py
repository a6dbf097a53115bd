"""Makes a table of variables whose file declares their labels, missing values, levels of measurement and dates."""

from collections import Counter
from dataclasses import replace

from ...base.aliases import Json
from ...base.limits import check_column_count
from ...base.notices import Fix, Notice, quoted
from ...base.settings import Settings
from ..assemble import with_fields
from ..surveys import find_survey
from ..table import Field, Table
from .labelled import field_of_numbers, field_of_texts
from .variable import Variable

# Two columns often share their labels, as a father's and a mother's job do. Three are items of a questionnaire.
_FEWEST_IN_BATTERY = 3


def read_variables(variables: list[Variable], source: Json, settings: Settings, guessed: bool = False) -> Table:
    """``guessed`` says that some text was not in the encoding that the file states."""
    check_column_count(len(variables))
    fields, notices = declared_fields(variables, settings)
    if guessed:
        notices.append(guessed_encoding())
    names = [item.name for item in fields]
    table = Table([], len(fields[0].cells), ".", source, tuple(notices))
    survey = find_survey([names], settings)

    def declare(item: Field, place: int) -> Field:
        return replace(fields[place], name=item.name, gates=item.gates, separators=item.separators)

    return with_fields(table, [names], [item.cells for item in fields], survey, settings, declare)


def declared_fields(variables: list[Variable], settings: Settings) -> tuple[list[Field], list[Notice]]:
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
    if not blanked:
        return fields, []
    message = f"Values that the file declares missing were read as missing in {quoted(blanked, 4)}."
    fix = Fix("Use as real values", {"missing_codes": False})
    return fields, [Notice("declared-missing", message, tuple(blanked), "info", fix)]


def guessed_encoding() -> Notice:
    message = (
        "Some text is not in the encoding that the file states, and was read as cp1252. If it looks wrong, set it."
    )
    return Notice("guessed-encoding", message, level="info")
