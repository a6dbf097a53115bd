"""One run's settings, and the file that holds them. Each option is declared once, in a module of this folder."""

import difflib
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from ..aliases import Json
from ..notices import InputError, quote
from ..options import Option
from .analysis import AnalysisSettings
from .columns import ColumnSettings as ColumnSettings
from .columns import TypingSettings
from .merging import TYPE_OF_KEY, chosen_and_guessed, columns_of, mapping, merged
from .reading import ReadingSettings
from .tasks import TaskSettings

FORMAT = 1


_UNDECIDED = ColumnSettings()


@dataclass(frozen=True)
class Settings(TaskSettings, ReadingSettings, TypingSettings, AnalysisSettings):
    """One run's settings. The defaults are the paper's method."""

    known_columns: tuple[str, ...] | None = None
    columns: Mapping[str, ColumnSettings] = field(default_factory=dict)
    """What the user has decided. This and the rest are no options."""
    guesses: Mapping[str, ColumnSettings] = field(default_factory=dict)
    """The types and missing codes that were found when the settings were saved."""
    defaulted: frozenset[str] = frozenset()
    """The options that nobody chose, and whose default depends on others."""
    scale_items: frozenset[str] = frozenset()
    """The columns of scales that were saved with another table, which stay in whatever their gaps."""
    plan: Any = None
    """For new rows, how the fitted export's columns were arranged."""

    @property
    def wants_checks(self) -> bool:
        return self.check or self.restarts > 0

    def column(self, name: str) -> ColumnSettings:
        return self.columns.get(name) or _UNDECIDED

    def guess(self, name: str) -> ColumnSettings:
        return self.guesses.get(name) or _UNDECIDED

    def column_in_full(self, name: str) -> ColumnSettings:
        """What was decided, and beyond that what was guessed."""
        decided, guess = self.column(name), self.guess(name)
        missing = (*(decided.missing or ()), *guess.missing) if guess.missing else decided.missing
        return replace(decided, type=decided.type or guess.type, missing=missing)

    def replaced(self, **changes: Any) -> "Settings":
        """Within a stage, ``dataclasses.replace`` would read settings that the stage is not given."""
        return replace(self, **changes)

    def to_dict(self) -> Json:
        known = {} if self.known_columns is None else {"known_columns": list(self.known_columns)}
        names = dict.fromkeys([*(self.known_columns or ()), *self.columns, *self.guesses])
        columns = {name: _set_keys(self.column_in_full(name)) for name in names if self._names(name)}
        # Unset, it would clash with the argument of that name where settings are passed to analyze_correlation.
        options = {key: value for key, value in _plain(self, OPTIONS).items() if key != "rows" or value}
        automatic = {name: value for name, value in options.items() if name in self.defaulted}
        automatic["columns"] = {name: keys for name in names if (keys := _set_keys(self.guess(name)))}
        return {"format": FORMAT, **options, **known, "columns": columns, "automatic": automatic}

    def _names(self, column: str) -> bool:
        return column in self.columns or column in self.guesses


def _declared(owner: type) -> dict[str, Option]:
    return {item.name: item.metadata["option"] for item in fields(owner) if "option" in item.metadata}


OPTIONS = _declared(Settings)
COLUMN_OPTIONS = _declared(ColumnSettings)
_KNOWN_COLUMNS = Option("texts", None, "Known columns", "The table's columns when the settings were saved.")

SettingsSource = Mapping[str, Any] | str | os.PathLike[str] | None


def load(source: SettingsSource = None, **options: Any) -> Settings:
    """Check settings from a mapping or a JSON file, with ``options`` merged over them."""
    given = merged(_with_automatic(unchecked(source)), options)
    if "factors" not in options and options.keys() & {"factor_rule", "min_variance"}:
        given.pop("factors", None)  # a saved count would leave those without effect
    version = given.pop("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise InputError(
            "bad-settings",
            f"The settings have format {version!r}, and this release reads format {FORMAT}. Use a newer attrclust.",
        )
    automatic = mapping("automatic", given.pop("automatic", None))
    columns, guesses = _columns(given.pop("columns"), columns_of(automatic))
    given = {name: value for name, value in given.items() if name not in automatic or automatic[name] != value}
    if "known_columns" in given:
        # Saved work lists every setting of its release, and must keep its table under a later release's guesses.
        given = {name: False for name, item in OPTIONS.items() if item.guess and name not in automatic} | given
    checked = _checked(given, {**OPTIONS, "known_columns": _KNOWN_COLUMNS}, "")
    defaults = _dependent_defaults(checked)
    return Settings(
        **defaults | checked, columns=columns, guesses=guesses, defaulted=frozenset(defaults - checked.keys())
    )


def _dependent_defaults(chosen: Mapping[str, Any]) -> Json:
    """The defaults that follow from other settings."""
    method = str(chosen.get("method", "paper"))
    defaults = {name: item.defaults.get(method, item.default) for name, item in OPTIONS.items() if item.defaults}
    # A key may well name a reversed copy.
    return defaults | {"merge_copies": chosen.get("scales") is None}


def _with_automatic(saved: Mapping[str, Any]) -> Mapping[str, Any]:
    """Earlier releases saved no ``automatic``. What equals their method's default is taken as not chosen."""
    if "automatic" in saved or "known_columns" not in saved:
        return saved
    defaults = _dependent_defaults(saved)
    return {**saved, "automatic": {name: value for name, value in defaults.items() if saved.get(name) == value}}


def _columns(
    given: Mapping[str, Mapping[str, Any]], automatic: Mapping[str, Mapping[str, Any]]
) -> tuple[dict[str, ColumnSettings], dict[str, ColumnSettings]]:
    """What was decided for each, and what was guessed."""
    decided, guesses = {}, {}
    for name, column in given.items():
        chosen, guessed = chosen_and_guessed(column, automatic.get(name, {}))
        if guessed:
            guesses[name] = _column(name, guessed)
        if not guessed or any(value is not None for value in chosen.values()):
            decided[name] = _column(name, chosen)
    return decided, guesses


def unchecked(source: SettingsSource) -> Mapping[str, Any]:
    """The settings as they stand in a mapping, a JSON file or a saved result."""
    saved = mapping("The settings", _read_file(source) if isinstance(source, str | os.PathLike) else source)
    return mapping("The settings", saved["settings"]) if "eigenvalues" in saved and "settings" in saved else saved


def _column(name: str, given: Mapping[str, Any]) -> ColumnSettings:
    place = f" of column {quote(name)}"
    column = ColumnSettings(**_checked(given, COLUMN_OPTIONS, place))
    for key, needed in TYPE_OF_KEY.items():
        if getattr(column, key) is None or column.type == "excluded":
            continue
        if column.type not in (None, needed):
            raise InputError("bad-option", f"{key}{place} needs the type {needed}, not {column.type}. Remove one.")
        column = replace(column, type=needed)
    if column.order and len(set(column.order)) < len(column.order):
        raise InputError("bad-option", f"order{place} lists a level twice. List each once.")
    return column


def _checked(given: Mapping[str, Any], declared: Mapping[str, Option], place: str) -> Json:
    for key in given:
        if key not in declared:
            near = difflib.get_close_matches(str(key), list(declared), 1)
            remedy = f"Did you mean {near[0]}?" if near else f"The settings are: {', '.join(declared)}."
            raise InputError("unknown-setting", f"There is no setting {quote(str(key))}{place}. {remedy}")
    return {key: declared[key].check(key + place, value) for key, value in given.items()}


def _read_file(path: str | os.PathLike[str]) -> object:
    name = quote(os.fspath(path))
    try:
        return json.loads(Path(path).read_bytes())
    except OSError as error:
        raise InputError("bad-settings", f"Cannot open {name}: {error.strerror}. Check the path.") from None
    except (ValueError, RecursionError) as error:
        raise InputError("bad-settings", f"{name} is not JSON ({error}). Correct it, or save it again.") from None


def _plain(owner: object, declared: Mapping[str, Option]) -> Json:
    return {name: item.plain(getattr(owner, name)) for name, item in declared.items()}


def _set_keys(column: ColumnSettings) -> Json:
    return {key: item.plain(value) for key, item in COLUMN_OPTIONS.items() if (value := vars(column)[key]) is not None}
