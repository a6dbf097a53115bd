"""Lays a change over settings, and tells what was chosen in saved ones from what was automatic.

Saved settings give every value that the run used. Their key ``automatic`` repeats those that nobody chose: a method's
defaults, and each column's guessed type and missing codes. site/src/state/settings.ts merges in the same way, and
tests/data/merges.json holds both to that.
"""

from collections.abc import Container, Mapping
from typing import Any

from ..aliases import Json
from ..notices import InputError, quote

TYPE_OF_KEY = {"coding": "nominal", "order": "ordinal", "values": "numeric", "separator": "multi-choice"}
_SWAY_TYPES = ("missing_tokens", "missing_codes", "no_answer", "real_values", "typed_measurements", "decimal", "survey")


def mapping(what: str, value: object) -> Mapping[str, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise InputError("bad-settings", f"{what} must be a JSON object, in braces, not {repr(value)[:40]}.")
    return value or {}


def columns_of(settings: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    columns = mapping("columns", settings.get("columns"))
    return {str(name): mapping(f"The settings of column {quote(str(name))}", c) for name, c in columns.items()}


def merged(settings: Mapping[str, Any], change: Mapping[str, Any]) -> Json:
    """What the change names is chosen from then on, unless it has an ``automatic`` of its own."""
    if isinstance(settings.get("exclude"), list | tuple):
        settings = merged(_without(settings, ["exclude"]), {"exclude": settings["exclude"]})
    change = _with_exclusions_by_column(change)
    columns, edits = columns_of(settings), columns_of(change)
    automatic = mapping("automatic", settings.get("automatic"))
    guesses = columns_of(automatic)
    retypes_all = any(name in change and change[name] != settings.get(name) for name in _SWAY_TYPES)
    for name, guess in guesses.items():
        if retypes_all or name in edits:
            # The type was guessed under other settings, so it is to be guessed again.
            if name in columns and columns[name].get("type") == guess.get("type"):
                columns[name] = _without(columns[name], ["type"])
            guesses[name] = _without(guess, ["type", *edits.get(name, {})])
    for name, edit in edits.items():
        columns[name] = _edited(columns.get(name, {}), edit)
    both = {**settings, **change, "columns": columns}
    if "automatic" in settings and "automatic" not in change:
        both["automatic"] = {**_without(automatic, change), "columns": guesses}
    if "rising" not in change and isinstance(settings.get("rising"), list | tuple):
        both["rising"] = [name for name in settings["rising"] if not _is_newly_moved(name, settings, change)]
    return both


def _with_exclusions_by_column(change: Mapping[str, Any]) -> Mapping[str, Any]:
    """``exclude`` is short for the type excluded, and is saved as that. Anything but a list is left to be refused."""
    names = change.get("exclude")
    if not isinstance(names, list | tuple):
        return change
    columns = columns_of(change)
    columns |= {str(name): {**columns.get(str(name), {}), "type": "excluded"} for name in names}
    return {**_without(change, ["exclude"]), "columns": columns}


def _without(values: Mapping[str, Any], keys: Container[str]) -> Json:
    return {key: value for key, value in values.items() if key not in keys}


def _edited(column: Mapping[str, Any], edit: Mapping[str, Any]) -> Json:
    """None removes a key, and an empty edit removes all. A new type drops what belonged to the old."""
    if not edit:
        return {}
    implied = [kind for key, kind in TYPE_OF_KEY.items() if edit.get(key)]
    if implied and "type" not in edit and column.get("type") not in (None, "excluded"):
        edit = {**edit, "type": implied[0]}
    kept = column
    if "type" in edit and edit["type"] != "excluded":
        kept = _without(column, [key for key, kind in TYPE_OF_KEY.items() if kind != edit["type"]])
    return {key: value for key, value in {**kept, **edit}.items() if value is not None}


def _is_newly_moved(name: object, settings: Mapping[str, Any], change: Mapping[str, Any]) -> bool:
    """It was listed to set the direction of the cluster that it leaves, and must not turn the one that it joins."""
    before, after = settings.get("moves") or {}, change.get("moves") or {}
    if not (isinstance(name, str) and isinstance(before, Mapping) and isinstance(after, Mapping)):
        return False
    return name in after and (name not in before or before[name] != after[name])


def chosen_and_guessed(column: Mapping[str, Any], automatic: Mapping[str, Any]) -> tuple[Json, Json]:
    """One column's settings in two parts. A value that was edited since it was saved is chosen."""
    chosen, guessed = dict(column), {}
    if "type" in automatic and automatic["type"] == column.get("type"):
        guessed["type"] = chosen.pop("type")
    listed, codes = column.get("missing"), automatic.get("missing")
    if isinstance(listed, list | tuple) and isinstance(codes, list | tuple):
        guessed["missing"] = [code for code in listed if code in codes] or None
        chosen["missing"] = [code for code in listed if code not in codes] or None
    return chosen, guessed
