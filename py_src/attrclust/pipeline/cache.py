"""Holds the results of a pipeline's stages, so that a change of settings repeats only the stale ones."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any, NamedTuple, TypeVar, cast, get_args

from ..base import options
from ..base.settings import OPTIONS, Settings

T = TypeVar("T")
_STEPS = get_args(options.Stage)
# Such as what was decided for each column.
_NO_OPTIONS = frozenset(item.name for item in fields(Settings)) - OPTIONS.keys()


class Stage(NamedTuple):
    after: str | None
    """The stage whose result it starts from."""
    step: options.Stage
    """It is given the options of this step and of the earlier ones."""
    also: tuple[str, ...] = ()
    """Options of later steps that it is given too."""

    def given(self) -> frozenset[str]:
        steps = _STEPS[: _STEPS.index(self.step) + 1]
        return _NO_OPTIONS.union(self.also, (name for name, item in OPTIONS.items() if item.stage in steps))


class _StageSettings:
    """Stands in for the settings. It notes each one that is read, and refuses those that the stage is not given."""

    column = Settings.column
    guess = Settings.guess
    column_in_full = Settings.column_in_full

    def __init__(self, settings: Settings, given: frozenset[str], read: dict[str, object]) -> None:
        self._settings, self._given, self._read = settings, given, read

    def __getattr__(self, name: str) -> object:
        if name.startswith("_") or name not in self._given:
            raise AttributeError(f"This stage is not given the setting {name}.")
        value = getattr(self._settings, name)
        self._read[name] = value
        return value

    def replaced(self, **changes: object) -> "_StageSettings":
        other = _StageSettings(self._settings, self._given, self._read)
        vars(other).update(vars(self), **changes)
        return other


class _Held(NamedTuple):
    read: dict[str, object]
    """The settings that the stage read. Its result holds for as long as they do."""
    result: Any


class StageCache:
    """Ask for a stage only after the one before it."""

    def __init__(self, stages: Mapping[str, Stage]) -> None:
        self._stages = stages
        self._held: dict[str, _Held] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._held

    def get(self, name: str, settings: Settings, compute: Callable[[Settings], T]) -> T:
        if not self._holds(name, settings):
            # Let go first, so that a tall table is not held twice.
            self._drop(name)
            read: dict[str, object] = {}
            own_settings = cast(Settings, _StageSettings(settings, self._stages[name].given(), read))
            self._held[name] = _Held(read, compute(own_settings))
        return cast(T, self._held[name].result)

    def get_of_run(self, name: str, settings: Settings, compute: Callable[[], T]) -> T:
        """For a stage that starts from a whole run, and so counts as reading all that it is given."""

        def read_all(own_settings: Settings) -> T:
            for setting in self._stages[name].given():
                getattr(own_settings, setting)
            return compute()

        return self.get(name, settings, read_all)

    def copy(self) -> "StageCache":
        other = StageCache(self._stages)
        other._held = dict(self._held)
        return other

    def _holds(self, name: str, settings: Settings) -> bool:
        held = self._held.get(name)
        return held is not None and all(getattr(settings, key) == value for key, value in held.read.items())

    def _drop(self, name: str) -> None:
        self._held.pop(name, None)
        for later, stage in self._stages.items():
            if stage.after == name:
                self._drop(later)
