"""What saved work holds of its table's columns, and what that means for another export."""

from collections.abc import Mapping
from dataclasses import replace

from ..base.changes import Change
from ..base.notices import Fix, InputError, Notice, column_fix, quoted
from ..base.settings import ColumnSettings, Settings
from ..columns.column import Column
from .rule import Rule
from .typed import Typed


def resolve(settings: Settings, columns: list[Column], chosen: Mapping[str, ColumnSettings]) -> Settings:
    """The settings with each guessed type and missing code written down, so that another export is typed the same way.

    A column that is out only for its gaps, as a copy, as an outcome or as the weights, is left to be judged anew.
    """
    guesses = dict(settings.guesses)
    for column in columns:
        decided = settings.column(column.name)
        has_role = column.name in (settings.weights, *(settings.outcomes or ()))
        judged_anew = column.gappy or column.copy_of is not None or has_role
        codes = (chosen[column.name].missing or ())[len(decided.missing or ()) :]
        guessed_type = None if judged_anew or decided.type else column.type
        guesses[column.name] = ColumnSettings(type=guessed_type, missing=codes or None)
    return replace(settings, guesses=guesses, known_columns=tuple(column.name for column in columns))


def compare_with_settings(names: list[str], settings: Settings) -> list[Notice]:
    """Name the columns that have gone, or appeared, since the settings were made."""
    present, notices = set(names), []
    unknown = [name for name in {**settings.columns, **settings.guesses} if name not in present]
    known = set(settings.known_columns or names)
    new = [name for name in names if name not in known]
    if unknown and not settings.skip_absent:
        raise InputError(
            "unknown-column",
            f"The settings name {quoted(unknown)}, which the table does not have. It has {quoted(new or names)}. "
            "Correct the name, or set skip_absent to go on without.",
            Fix("Go on without", {"skip_absent": True}),
        )
    gone = list(dict.fromkeys([*unknown, *(name for name in settings.known_columns or () if name not in present)]))
    if gone:
        message = f"The settings were made with {quoted(gone, 20)}, which this table lacks. Those settings are kept."
        notices.append(Notice("absent-columns", message, tuple(gone), "info"))
    if new:
        message = f"New since the settings were saved, and typed by detection: {quoted(new, 20)}."
        notices.append(Notice("new-columns", message, tuple(new), fix=column_fix("Leave out", new, type="excluded")))
    return notices


def _saved_types(typed: Typed, settings: Settings) -> dict[str, str]:
    """Where detection now says otherwise, a column keeps the type that was guessed for the saved work."""
    undecided = [column for column in typed.columns if not (typed.chosen[column.name].type or column.gappy)]
    return {c.name: saved for c in undecided if (saved := settings.guess(c.name).type) and saved != c.type}


def _as_saved(typed: Typed, types: dict[str, str], settings: Settings) -> Typed:
    retyped = {}
    for item, detected in zip(typed.table.fields, typed.columns, strict=True):
        if item.name in types:
            column = typed.type_anew(item, replace(typed.chosen[item.name], type=types[item.name]))
            reason = f"As in the saved work (detected as {detected.type})."
            retyped[item.name] = replace(column, reason=reason, exclusion=None)
    message = f"Typed as in the saved work, though this table alone would suggest otherwise: {quoted(types)}."
    undo = column_fix("Detect anew", types, type=None)
    return typed.changed(retyped, Change("saved-types", message, tuple(types), typed.table.rows * len(types), undo))


RULE = Rule("saved-types", "columns", _saved_types, _as_saved, in_partitions=True)
