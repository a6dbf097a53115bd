"""Holds the results of a pipeline's stages, so that a change of settings repeats only the stale ones."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from ..base.settings import Settings

T = TypeVar("T")


class Stage(NamedTuple):
    after: str | None
    """The stage whose result it starts from."""
    depends_on: Callable[[Settings], object]
    """The settings that it reads, beyond those of the stages before it."""


class StageCache:
    """Ask for a stage only after the one before it."""

    def __init__(self, stages: Mapping[str, Stage]) -> None:
        self._stages = stages
        self._held: dict[str, tuple[object, Any]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._held

    def get(self, name: str, settings: Settings, compute: Callable[[], T]) -> T:
        key = self._stages[name].depends_on(settings)
        if name not in self._held or self._held[name][0] != key:
            # Let go first, so that a tall table is not held twice.
            self._drop(name)
            self._held[name] = (key, compute())
        value: T = self._held[name][1]
        return value

    def copy(self) -> "StageCache":
        other = StageCache(self._stages)
        other._held = dict(self._held)
        return other

    def _drop(self, name: str) -> None:
        self._held.pop(name, None)
        for later, stage in self._stages.items():
            if stage.after == name:
                self._drop(later)
