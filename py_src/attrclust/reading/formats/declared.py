"""Makes a table of variables whose file declares their labels, missing values, levels of measurement and dates."""

from collections import Counter
from dataclasses import replace
from itertools import groupby

from ...base.aliases import Json
from ...base.changes import Change, Finding
from ...base.limits import check_column_count
from ...base.notices import Fix, Notice, quote, quoted
from ...base.settings import Settings
from ..assemble import table_of
from ..header import Layout
from ..notation import Notation
from ..surveys import find_survey
from ..table import Field, Table
from .labelled import field_of_numbers, field_of_texts
from .variable import Variable

# Two columns often share their labels, as a father's and a mother's job do. Three are items of a questionnaire.
_FEWEST_IN_BATTERY = 3


def read_variables(variables: list[Variable], source: Json, settings: Settings, guessed: bool = False) -> Table:
    """``guessed`` says that some text was not in the encoding that the file states."""
    check_column_count(len(variables))
    fields, findings = declared_fields(variables, settings)
    if guessed:
        findings.append(guessed_encoding())
    if (weights := source.get("weights")) and not settings.weights:
        message = f"The file was saved with its rows weighted by {quote(weights)}. Here they were not weighted."
        findings.append(Notice("file-weights", message, (weights,), fix=Fix("Weight the rows", {"weights": weights})))
    names = [item.name for item in fields]
    layout = Layout(0, [names], len(names), find_survey([names], settings), tuple(findings))
    return table_of(fields, len(fields[0].cells), layout, Notation(".", [], ()), source)


def declared_fields(variables: list[Variable], settings: Settings) -> tuple[list[Field], list[Finding]]:
    if not settings.missing_codes:
        variables = [replace(variable, missing=(), missing_range=None) for variable in variables]
    sharing = Counter(tuple(variable.labels.items()) for variable in variables)
    fields, blanked, items = [], {}, _neighbours_coded_alike(variables)
    for position, variable in enumerate(variables):
        if isinstance(variable.values, tuple):
            fields.append(field_of_texts(position, variable, *variable.values))
        else:
            in_battery = sharing[tuple(variable.labels.items())] >= _FEWEST_IN_BATTERY
            may_be_item = in_battery or position in items or not settings.guess_by_structure
            fields.append(field_of_numbers(position, variable, variable.values, in_battery, may_be_item))
        if count := variable.count_declared_missing():
            fields[-1] = replace(fields[-1], declared_missing=variable.missing_that_occur())
            blanked[variable.name] = count
    if not blanked:
        return fields, []
    message = f"Values that the file declares missing were read as missing in {quoted(blanked, 4)}."
    undo = Fix("Use as real values", {"missing_codes": False})
    summary = "Values that the file declares missing were treated as missing in {}."
    cells = sum(blanked.values())
    return fields, [Change("declared-missing", message, tuple(blanked), cells, undo, "file", summary=summary)]


def _neighbours_coded_alike(variables: list[Variable]) -> set[int]:
    """Their positions. Some questionnaires have other words for the steps of each item."""
    runs = (list(run) for _, run in groupby(range(len(variables)), lambda place: set(variables[place].labels)))
    return {place for run in runs if len(run) >= _FEWEST_IN_BATTERY for place in run}


def guessed_encoding() -> Notice:
    message = (
        "Some text is not in the encoding that the file states, and was read as cp1252. If it looks wrong, set it."
    )
    return Notice("guessed-encoding", message, level="info")
