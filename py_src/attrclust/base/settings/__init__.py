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
from ..options import Option, Stage
from .analysis import AnalysisSettings
from .columns import ColumnSettings as ColumnSettings
from .columns import TypingSettings
from .reading import ReadingSettings
from .tasks import TaskSettings

FORMAT = 1


_UNDECIDED = ColumnSettings()


@dataclass(frozen=True)
class Settings(TaskSettings, ReadingSettings, TypingSettings, AnalysisSettings):
    """One run's settings. The defaults are the paper's method."""

    known_columns: tuple[str, ...] | None = None
    columns: Mapping[str, ColumnSettings] = field(default_factory=dict)
    plan: Any = None
    """No option either: for new rows, how the fitted export's columns were arranged."""

    @property
    def wants_checks(self) -> bool:
        return self.check or self.restarts > 0

    def column(self, name: str) -> ColumnSettings:
        return self.columns.get(name) or _UNDECIDED

    def of_stage(self, stage: Stage) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name, declared in OPTIONS.items() if declared.stage == stage)

    def to_dict(self) -> Json:
        known = {} if self.known_columns is None else {"known_columns": list(self.known_columns)}
        columns = {
            name: {key: value for key, value in _plain(column, COLUMN_OPTIONS).items() if value is not None}
            for name, column in self.columns.items()
        }
        # Unset, it would clash with the argument of that name where settings are passed to analyze_correlation.
        options = {key: value for key, value in _plain(self, OPTIONS).items() if key != "rows" or value}
        return {"format": FORMAT, **options, **known, "columns": columns}


def _declared(owner: type) -> dict[str, Option]:
    return {item.name: item.metadata["option"] for item in fields(owner) if "option" in item.metadata}


OPTIONS = _declared(Settings)
COLUMN_OPTIONS = _declared(ColumnSettings)
_KNOWN_COLUMNS = Option("texts", None, "Known columns", "The table's columns when the settings were saved.")
_TYPE_OF_KEY = {"coding": "nominal", "order": "ordinal", "values": "numeric", "separator": "multi-choice"}

SettingsSource = Mapping[str, Any] | str | os.PathLike[str] | None


def load(source: SettingsSource = None, **options: Any) -> Settings:
    """Check settings from a mapping or a JSON file. ``options`` win over them, column by column."""
    saved = unchecked(source)
    given = {**saved, **options}
    if "factors" not in options and options.keys() & {"factor_rule", "min_variance"}:
        given.pop("factors", None)  # a saved count would leave those without effect
    version = given.pop("format", FORMAT)
    if version != FORMAT or isinstance(version, bool):
        raise InputError(
            "bad-settings",
            f"The settings have format {version!r}, and this release reads format {FORMAT}. Use a newer attrclust.",
        )
    given.pop("columns", None)
    columns = {**_mapping("columns", saved.get("columns")), **_mapping("columns", options.get("columns"))}
    if given.get("scales") is not None:
        given.setdefault("merge_copies", False)  # a key may well name a reversed copy
    if "known_columns" in given:
        # Saved work lists every setting of its release, and must keep its table under a later release's guesses.
        given = {name: False for name, item in OPTIONS.items() if item.guess} | given
    checked = _checked(given, {**OPTIONS, "known_columns": _KNOWN_COLUMNS}, "")
    return Settings(
        **{**method_defaults(checked.get("method", "paper")), **checked},
        columns={str(name): _column(str(name), column) for name, column in columns.items()},
    )


def method_defaults(method: str) -> Json:
    """The settings whose default is another under this method."""
    return {name: item.defaults[method] for name, item in OPTIONS.items() if method in item.defaults}


def unchecked(source: SettingsSource) -> Mapping[str, Any]:
    """The settings as they stand in a mapping, a JSON file or a saved result."""
    saved = _mapping("The settings", _read_file(source) if isinstance(source, str | os.PathLike) else source)
    return _mapping("The settings", saved["settings"]) if "eigenvalues" in saved and "settings" in saved else saved


def _column(name: str, given: object) -> ColumnSettings:
    place = f" of column {quote(name)}"
    column = ColumnSettings(**_checked(_mapping(f"The settings{place}", given), COLUMN_OPTIONS, place))
    for key, needed in _TYPE_OF_KEY.items():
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


def _mapping(what: str, value: object) -> Mapping[str, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise InputError("bad-settings", f"{what} must be a JSON object, in braces, not {repr(value)[:40]}.")
    return value or {}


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
