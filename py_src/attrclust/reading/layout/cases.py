"""Decides what one case is: a row, the joined rows of one person, or a person's results in a long table."""

from dataclasses import replace

from ...base.notices import Fix, InputError, Notice, quote, quoted
from ...base.settings import Settings
from ..measurements.pairs import split_pairs
from ..plan import LongColumns, Plan
from ..table import Field, Table
from . import roles
from .long.detect import find_long, is_told_long
from .long.turn import AS_IT_IS, turn
from .records import joined_by_guess, one_row_each

_NAMING_COLUMNS = ("case_id", "measure_column", "value_column", "visit_column")


def one_row_a_case(table: Table, settings: Settings, record: str | None) -> Table:
    """``record`` is the column by which a survey tool says whose row it is."""
    if not table.rows:
        return table
    if settings.plan is not None:
        return _as_fitted(table, settings, settings.plan, record)
    _check_names(table, settings)
    if settings.repeats == "rows":
        return split_pairs(table, settings)
    told, question = is_told_long(settings), None
    if told or (settings.guess_layout and not record):
        guess = find_long(table, settings)
        if guess and guess.sure:
            return split_pairs(turn(table, guess.columns, settings), settings)
        if told:
            raise _not_long(settings)
        question = _question(guess.columns) if guess else None
    # Before rows are joined, so that pairs can be averaged; but a long table has pairs only once it is turned.
    table = split_pairs(table, settings)
    if key := settings.case_id or record:
        table = one_row_each(table, key, settings.repeats)
    elif settings.guess_layout and (joined := joined_by_guess(table)):
        return joined
    return replace(table, notices=(*table.notices, question)) if question else table


def _check_names(table: Table, settings: Settings) -> None:
    names, seen = [item.name for item in table.fields], dict[str, str]()
    for setting in _NAMING_COLUMNS:
        name = getattr(settings, setting)
        if name is None:
            continue
        fix = Fix("Go on without", {setting: None})
        if name not in names:
            message = f"{setting} is {quote(name)}, which the table does not have. Correct the name."
            raise InputError("unknown-column", f"{message} The table has {quoted(names, 12)}.", fix)
        if name in seen:
            raise InputError("bad-option", f"{seen[name]} and {setting} are both {quote(name)}. Change one.", fix)
        seen[name] = setting


def _as_fitted(table: Table, settings: Settings, plan: Plan, record: str | None) -> Table:
    """New rows that are wide already are left as they are."""
    names = {item.name for item in table.fields}
    if plan.turning and plan.turning.columns.measure in names:
        columns = plan.turning.columns
        lacking = [name for name in (columns.person, columns.value, *plan.turning.qualified) if name not in names]
        if lacking:
            message = f"The new rows lack {quoted(lacking)}. Give them the columns that the long table had."
            raise InputError("unknown-column", message)
        if settings.repeats == "rows":
            message = "A long table gives one score for each person, and not for each row. Pass a wide table."
            raise InputError("bad-option", message)
        return split_pairs(turn(table, columns, settings, plan.turning), settings)
    table = split_pairs(table, settings)
    key = settings.case_id or record or plan.person
    return one_row_each(table, key, settings.repeats) if key in names and not plan.turning else table


def _not_long(settings: Settings) -> InputError:
    unset = [name for name in _NAMING_COLUMNS[:3] if getattr(settings, name) is None]
    remedy = f"Set {', '.join(unset)}." if unset else "Check that those named are not empty."
    message = (
        "The settings are for a long table, but the columns that hold the person, the measure and the value could not "
        f"all be found. {remedy}"
    )
    return InputError("bad-option", message, Fix("Go on without", dict.fromkeys((*_NAMING_COLUMNS[1:], "visit"))))


def _question(columns: LongColumns) -> Notice:
    message = (
        f"The table may be long: each {quote(columns.person)} has rows for several values of {quote(columns.measure)}. "
        f"If {quote(columns.value)} holds the results of different measures, turn the table, so that each is a column."
    )
    told = {"case_id": columns.person, "measure_column": columns.measure, "value_column": columns.value}
    return Notice("possible-long-table", message, tuple(told.values()), fix=Fix("Turn the table", told))


def refuse_in_partitions(first_rows: list[Field], settings: Settings) -> None:
    """One person's rows may lie in several partitions, so a table that would be turned or joined is refused.

    The first rows of a table that is sorted by measure show only one, so the names alone are enough.
    """
    if settings.repeats == "rows":
        return
    names, rearranged = [item.name for item in first_rows], is_told_long(settings)
    if settings.guess_layout and first_rows and not rearranged:
        named = all(role.among(names) for role in (roles.PERSON, roles.MEASURE, roles.VALUE))
        table = Table(first_rows, len(first_rows[0].cells))
        guess = find_long(table, settings)
        rearranged = named or bool(guess and guess.sure) or joined_by_guess(table) is not None
    if rearranged:
        message = (
            "The table seems to have several rows for each person, as a long table has, and these cannot be brought "
            "together across partitions. Pass it as a file or a pandas DataFrame, or pivot it first."
        )
        raise InputError("bad-option", message, AS_IT_IS)
