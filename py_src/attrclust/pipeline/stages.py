"""The pipeline from a file to a result: read, type, encode, correlate, cluster, check."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ..base.aliases import Progress, quiet
from ..base.notices import Notice
from ..base.settings import Settings
from ..checks.runner import run_checks
from ..columns import Typed, Typist
from ..columns.column import Column
from ..columns.missing import prepare
from ..columns.review import column_doubts, compare_with_settings, resolve
from ..encoding.attributes import encode
from ..methods import METHODS
from ..methods.space import Space
from ..reading import Source, is_partitioned, read
from ..reading.layout.matrix import find_matrix
from ..reading.table import Table
from .disagreement import other_groups
from .matrix import run_of_space, space_of_file
from .measure import measure
from .run import Run, TableRows, finish

T = TypeVar("T")
_QUICKLY_COMPARED = 100


class Pipeline:
    """Analyses one source again and again, repeating only the stages whose settings changed."""

    def __init__(self, source: Source, progress: Progress = quiet) -> None:
        self.source = source
        self.progress = progress
        self.on_encoded: Callable[[int, int], None] = lambda rows, attributes: None
        self.table: Table | None = None
        self.columns: list[Column] = []
        """The latest typed columns, there also when a later stage fails."""
        self._stages: dict[str, tuple[Hashable, Any]] = {}
        self._others: WeakKeyDictionary[Space, list[set[str]]] = WeakKeyDictionary()

    def complete(self, settings: Settings) -> Run:
        """A run with its checks, if the settings ask for them."""
        if is_partitioned(self.source):
            from .partitions import run_of_partitions

            return run_of_partitions(self.source, settings, self.progress)
        run = self.run(settings)
        return replace(run, checks=run_checks(run.job(), self.progress)) if settings.wants_checks and run.rows else run

    def run(self, settings: Settings, hurried: bool = False) -> Run:
        """If ``hurried``, a wide table's comparison of the two methods is left for a later run."""
        key: tuple[Any, ...] = settings.of_stage("read")
        table = self._stage("read", key, lambda: self._read(settings))
        if matrix := self._stage("matrix", key, lambda: find_matrix(table, settings.as_matrix)):
            key += tuple(settings.column(name).type for name in matrix.names)
            return run_of_space(self._stage("space", key, lambda: space_of_file(matrix, table, settings)), settings)
        key += settings.of_stage("columns")
        typist = self._stage("columns", key, lambda: Typist(table, settings))
        key += (settings.method, *(settings.column(item.name) for item in table.fields))
        typed = self._stage("types", key, lambda: typist.type(settings, self.progress))
        self.columns = typed.columns
        changes = compare_with_settings([item.name for item in table.fields], settings)
        key += settings.of_stage("encode")
        rows, space, notices = self._stage("encode", key, lambda: self._measure(table, typed, settings))
        self.columns = rows.prepared.columns
        sample = rows.encoding.sample

        def others() -> list[set[str]]:
            if space not in self._others:
                self._others[space] = other_groups(space, sample)
            return self._others[space]

        key += settings.of_stage("factors")
        found = self._stage("factors", key, lambda: METHODS[settings.method](space, settings, sample, self.progress))
        later = hurried and len(space.attributes) > _QUICKLY_COMPARED and space not in self._others
        resolved = resolve(settings, typed.columns, typed.chosen)
        return finish(settings, resolved, space, found, [*changes, *notices], rows, None if later else others)

    def fork(self) -> "Pipeline":
        """A pipeline that starts from this one's stages, and leaves them as they are."""
        other = Pipeline(self.source, self.progress)
        other._stages = dict(self._stages)
        return other

    def _stage(self, name: str, key: Hashable, compute: Callable[[], T]) -> T:
        if name not in self._stages or self._stages[name][0] != key:
            # Let go of this stage and all later ones first, so that a tall table is not held twice.
            names = list(self._stages)
            for stale in names[names.index(name) :] if name in names else ():
                del self._stages[stale]
            self._stages[name] = (key, compute())
        value: T = self._stages[name][1]
        return value

    def _read(self, settings: Settings) -> Table:
        self.table, self.columns = None, []
        self.table = read(self.source, settings, self.progress)
        return self.table

    def _measure(self, table: Table, typed: Typed, settings: Settings) -> tuple[TableRows, Space, list[Notice]]:
        prepared = prepare(typed.columns, table.rows, settings)
        encoding = encode(prepared, settings, self.progress)
        self.on_encoded(len(prepared.rows), len(encoding.attributes))
        space = measure(encoding, settings, self.progress)
        notices = [
            *table.notices,
            *typed.notices,
            *column_doubts(prepared.columns, settings),
            *prepared.notices,
            *encoding.notices,
            *space.notices,
        ]
        return TableRows(table, prepared, encoding), space, notices
