"""The rule that turns a long table, or asks whether to."""

from dataclasses import replace

from ....base.notices import Fix, InputError, Notice, quote, quoted
from ....base.settings import Settings
from ....reading.plan import LongColumns, Turning
from ....reading.surveys import TOOLS
from ....reading.table import Table
from ...rule import Rule
from ...surveys.export import BOOKKEEPING
from .. import roles
from ..records import AS_IT_IS, guess_person
from .detect import Guess, find_long, is_told_long
from .turn import turn

NAMING_COLUMNS = ("case_id", "measure_column", "value_column", "visit_column")


def _detect(table: Table, settings: Settings) -> Guess | None:
    if settings.plan is not None:
        return _as_fitted(table, settings.plan.turning, settings)
    told = is_told_long(settings)
    if settings.repeats == "rows" or not (told or (settings.guess_layout and not table.record)):
        return None
    guess = find_long(table, settings)
    if guess and guess.sure:
        return guess
    if told:
        raise _not_long(settings)
    # Rows that are about to be joined raise no question.
    return guess if guess and (settings.case_id or not guess_person(table)) else None


def _apply(table: Table, guess: Guess, settings: Settings) -> Table:
    if not guess.sure:
        return table.noting(_question(guess.columns))
    table = turn(table, guess.columns, settings, settings.plan and settings.plan.turning)
    tool = TOOLS.get(table.source["survey"])
    if tool is None:
        return table
    fields = [replace(item, declared=BOOKKEEPING) if tool.is_bookkeeping(item.name) else item for item in table.fields]
    return replace(table, fields=fields)


def _as_fitted(table: Table, fitted: Turning | None, settings: Settings) -> Guess | None:
    """New rows that are wide already are left as they are."""
    names = {item.name for item in table.fields}
    if fitted is None or fitted.columns.measure not in names:
        return None
    lacking = [name for name in (fitted.columns.person, fitted.columns.value, *fitted.qualified) if name not in names]
    if lacking:
        message = f"The new rows lack {quoted(lacking)}. Give them the columns that the long table had."
        raise InputError("unknown-column", message)
    if settings.repeats == "rows":
        message = "A long table gives one score for each person, and not for each row. Pass a wide table."
        raise InputError("bad-option", message)
    return Guess(fitted.columns, True)


def _not_long(settings: Settings) -> InputError:
    unset = [name for name in NAMING_COLUMNS[:3] if getattr(settings, name) is None]
    remedy = f"Set {', '.join(unset)}." if unset else "Check that those named are not empty."
    message = (
        "The settings are for a long table, but the columns that hold the person, the measure and the value could not "
        f"all be found. {remedy}"
    )
    return InputError("bad-option", message, Fix("Go on without", dict.fromkeys((*NAMING_COLUMNS[1:], "visit"))))


def _question(columns: LongColumns) -> Notice:
    message = (
        f"The table may be long: each {quote(columns.person)} has rows for several values of {quote(columns.measure)}. "
        f"If {quote(columns.value)} holds the results of different measures, turn the table, so that each is a column."
    )
    told = {"case_id": columns.person, "measure_column": columns.measure, "value_column": columns.value}
    return Notice("possible-long-table", message, tuple(told.values()), fix=Fix("Turn the table", told))


def refuse_in_partitions(first_rows: Table, settings: Settings) -> None:
    """One person's rows may lie in several partitions, so a table that would be turned or joined is refused.

    The first rows of a table that is sorted by measure show only one, so the names alone are enough.
    """
    if settings.repeats == "rows":
        return
    names, rearranged = [item.name for item in first_rows.fields], is_told_long(settings)
    if settings.guess_layout and not rearranged:
        named = all(role.among(names) for role in (roles.PERSON, roles.MEASURE, roles.VALUE))
        guess = find_long(first_rows, settings)
        rearranged = named or bool(guess and guess.sure) or guess_person(first_rows) is not None
    if rearranged:
        message = (
            "The table seems to have several rows for each person, as a long table has, and these cannot be brought "
            "together across partitions. Pass it as a file or a pandas DataFrame, or pivot it first."
        )
        raise InputError("bad-option", message, AS_IT_IS)


RULE = Rule("long-table", "cases", _detect, _apply)
