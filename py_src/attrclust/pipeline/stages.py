"""The pipeline from a file to a result: read, type, encode, correlate, cluster, check."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..base.aliases import Json, Progress, quiet
from ..base.changes import Change, notices_of
from ..base.notices import Notice
from ..base.settings import Settings
from ..checks.disagreement import other_groups
from ..checks.runner import Checks, Job, make_job, run_checks
from ..columns.column import Column
from ..columns.ratings import straight_lined_rows
from ..doubts.table import column_doubts
from ..doubts.totals import totals
from ..encoding.attributes import encode
from ..methods import METHODS
from ..methods.space import Space
from ..reading import Source, is_partitioned
from ..reading.table import Table
from ..rows.held_back import held_back_rows
from ..rows.persons import persons_of
from ..rows.prepare import prepare
from ..rules.arrange import read_table
from ..rules.layout.matrix import find_matrix
from ..rules.saved import compare_with_settings, resolve
from ..rules.typed import Typed
from ..rules.typist import Typist
from ..run.data import SummedRows, TableRows
from ..run.run import Run
from ..run.tried import Tried
from ..tasks.roles import with_roles
from ..tasks.subgroups.comparison import Pooled, compare_subgroups
from .cache import Stage, StageCache
from .conclusion import Found, finish
from .matrix import run_of_space, space_of_file
from .measure import measure
from .trials import WIDEST, not_tried, run_trials

STAGES = {
    "table": Stage(None, "read", also=("missing_codes", "weights")),
    # A table that holds correlations takes this short way.
    "matrix": Stage("table", "read"),
    "matrix space": Stage("matrix", "columns"),
    # A table of cases takes the long one.
    "typist": Stage("table", "columns"),
    "typed columns": Stage("typist", "columns", also=("method",)),
    "correlations": Stage("typed columns", "encode", also=("method", "seed")),
    "totals": Stage("correlations", "encode"),
    "other method": Stage("correlations", "encode"),
    "solution": Stage("correlations", "factors"),
    "comparison": Stage("solution", "view"),
    "trials": Stage("solution", "factors"),
}
# Up to this many attributes, running the other method too does not hold up the first picture.
_QUICKLY_COMPARED = 100
# With fewer values than this, a preview would not come noticeably sooner than the whole result.
_PREVIEWED_VALUES = 200_000


class Pipeline:
    """Analyses one source again and again, repeating only the stages whose settings changed."""

    def __init__(self, source: Source, progress: Progress = quiet) -> None:
        self.source = source
        self.progress = progress
        self.on_encoded: Callable[[int, int], None] = lambda rows, attributes: None
        self.table: Table | None = None
        self.columns: list[Column] = []
        """The latest typed columns, there also when a later stage fails."""
        self.settings = Settings()
        self.typed: Typed | None = None
        self.rows: TableRows | None = None
        self._cache = StageCache(STAGES)
        self._partitions = None
        if is_partitioned(source):
            from .partitions import Partitions

            self._partitions = Partitions(source)

    @property
    def changes(self) -> list[Change]:
        """Those of the latest run, as far as it came."""
        if self.rows:
            return self.rows.changes
        exclusions = [column.exclusion for column in self.columns if column.exclusion]
        return [*(self.table.changes if self.table else ()), *(self.typed.changes if self.typed else ()), *exclusions]

    def complete(self, settings: Settings) -> Run:
        """A run with its checks, if the settings ask for them."""
        run = self.run(settings)
        if not (settings.wants_checks and run.data.about):
            return run
        return self.with_checks(run, run_checks(job_of(run), self.progress))

    def with_checks(self, run: Run, checks: Checks) -> Run:
        """For this pipeline's latest run. Once the resamples are done, it gains the other explanations too."""
        if not checks.summary:
            return replace(run, checks=checks, tried=Tried())
        questions = tuple(notice for notice in run.findings if notice.dismiss)
        return replace(run, checks=checks, tried=replace(self.try_explanations(run), questions=questions))

    def try_explanations(self, run: Run) -> Tried:
        if run.settings.method != "hierarchical" or (self._partitions and run.given):
            return Tried()
        if self._partitions:
            return not_tried("the table is in partitions")
        if len(run.attributes) > WIDEST:
            return not_tried(f"there are over {WIDEST} columns")

        def trials() -> Tried:
            # No remedy changes a given scale, but one may undo the cluster that bears it out.
            searched = self._run_aside(run.asked, None) if run.given else run
            return Tried(run_trials(searched, self._run_aside, self.progress))

        return self._cache.get_of_run("trials", run.asked, trials)

    def _run_aside(self, settings: Settings, table: Table | None) -> Run:
        other = self.fork() if table is None else Pipeline(self.source)
        other.progress = quiet
        if table is not None:
            other._cache.get("table", settings, lambda _: table)
        return other.run(replace(settings, compare_by=None, scales=None, saved_scales=None, saved_model=None))

    def run(self, settings: Settings, hurried: bool = False, preview: bool = False) -> Run:
        """If ``hurried``, a wide table's comparison of the two methods is left for a later run.

        ``preview`` allows the run to be a ``Run.preview``.
        """
        stage, self.settings = self._cache.get, settings
        if self._partitions:
            self._partitions.check(settings)
        table = stage("table", settings, self._read)
        matrix = None if self._partitions else stage("matrix", settings, partial(find_matrix, table))
        if matrix:
            names = matrix.names
            space = stage("matrix space", with_roles(settings, names), partial(space_of_file, matrix, table))
            return run_of_space(space, settings, names)
        names = [item.name for item in table.fields]
        staged = with_roles(settings, names, () if self._partitions else table.fields)
        typist = stage("typist", staged, partial(Typist, table))
        typed = stage("typed columns", staged, partial(self._type, typist))
        self.typed, self.columns, self.rows = typed, typed.columns, None
        mismatches = compare_with_settings(names, settings)
        rows, space, summed, notices = stage("correlations", staged, partial(self._measure, table, typed))
        self.rows, self.columns = rows, rows.prepared.columns
        sample = summed.sample if summed else rows.encoding.sample
        solution = stage("solution", settings, lambda own: METHODS[own.method](space, own, sample, self.progress))

        def other_method() -> list[set[str]]:
            return stage("other method", settings, lambda _: other_groups(space, sample))

        postponed = hurried and len(space.attributes) > _QUICKLY_COMPARED and "other method" not in self._cache
        resolved = resolve(settings, rows.prepared.typed, typed.chosen)
        preview = preview and _suits_a_preview(rows, settings)
        sums = [] if preview or summed else stage("totals", settings, lambda _: totals(rows.prepared.columns))
        ranked = names if settings.rank else space.normal_scored
        notices = [*mismatches, *table.notices, *typed.notices(ranked), *sums, *notices]
        found = Found(summed or rows, space, solution, notices, names, None if postponed else other_method)
        run = finish(settings, resolved, found, preview)
        if settings.compare_by is None:
            return run
        return replace(run, comparison=self._cache.get_of_run("comparison", settings, lambda: self._compare(run, rows)))

    def _compare(self, run: Run, rows: TableRows) -> Json:
        whole = [Pooled(c.title, c.colour, {member.attribute for member in c.members}) for c in run.clusters()]
        settings = replace(run.settings, method=run.method)
        return compare_subgroups(rows.table, rows.prepared, rows.sample, run.attributes, whole, settings, self.progress)

    def fork(self) -> "Pipeline":
        """A pipeline that starts from this one's stages, and leaves them as they are."""
        other = Pipeline(self.source, self.progress)
        other._cache = self._cache.copy()
        return other

    def _read(self, settings: Settings) -> Table:
        self.table, self.typed, self.rows, self.columns = None, None, None, []
        self.table = (
            self._partitions.read(settings) if self._partitions else read_table(self.source, settings, self.progress)
        )
        return self.table

    def _type(self, typist: Typist, settings: Settings) -> Typed:
        typed = typist.type(settings, self.progress)
        return self._partitions.uncounted(typed) if self._partitions else typed

    def _measure(
        self, table: Table, typed: Typed, settings: Settings
    ) -> tuple[TableRows, Space, SummedRows | None, list[Notice]]:
        summed = None
        if self._partitions:
            rows, space, summed = self._partitions.measure(typed, settings)
        else:
            straight = straight_lined_rows(typed.columns, table.rows) if settings.skip_straight_lines else None
            held_back = held_back_rows(table, typed.columns, settings) if settings.hold_back else None
            prepared = prepare(typed.columns, table.rows, settings, table.fields, straight, held_back)
            encoding = encode(prepared, settings, self.progress)
            self.on_encoded(len(prepared.rows), len(encoding.attributes))
            encoding, space = measure(encoding, settings, self.progress)
            persons = persons_of(table, prepared.rows, typed.columns, settings)
            rows = TableRows(table, prepared, encoding, typed.changes, persons)
        doubts = column_doubts(rows.prepared.columns, settings)
        notices = [*doubts, *notices_of(rows.prepared.findings), *rows.encoding.notices, *space.notices]
        return rows, space, summed, notices


def job_of(run: Run) -> Job:
    """What the checks need, small enough to hand to another worker."""
    sample, about = run.data.sample or run.data.need_rows("Checking").sample, run.data.about
    assert about
    return make_job(sample, about.used, run.space, run.unedited, run.settings, by_own_items=run.given is not None)


def _suits_a_preview(rows: TableRows, settings: Settings) -> bool:
    """The paper's method and a comparison of subgroups show their figures with the first picture."""
    if settings.method != "hierarchical" or settings.compare_by is not None:
        return False
    return len(rows.prepared.rows) * len(rows.encoding.attributes) > _PREVIEWED_VALUES
