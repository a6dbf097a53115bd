"""The pipeline for a Dask DataFrame. Only counts, sums and a bounded sample of rows reach this process."""

from dataclasses import replace
from typing import Any

from ...base.aliases import Progress
from ...base.notices import Fix, InputError, Notice, quoted
from ...base.settings import OPTIONS, Settings
from ...checks.runner import make_job, run_checks
from ...columns.missing import Prepared, choose
from ...columns.review import column_doubts, compare_with_settings, resolve
from ...columns.where import filter_notice
from ...encoding.association import hidden_association
from ...encoding.attributes import Encoding, block_of, check_widths, encoding_of
from ...encoding.model import fit_model
from ...encoding.normal_scores import heavy_blocks
from ...encoding.sample import Sample
from ...methods import METHODS
from ...methods.space import Space
from ...reading.surveys import find_survey
from ...reading.table import Table
from ..conclusion import finish
from ..disagreement import other_groups
from ..measure import bare_space, weighting, with_correlation_notices
from ..roles import with_roles
from ..run import Run
from ..shortlist.links import ColumnLinks
from ..source import About, ColumnFacts, SummedRows
from ..trials import not_tried
from .census import census
from .passes import lazy_frame
from .rows import RowsInPartitions
from .sums import Coded, column_links, correlations, with_optimal_values

_REFUSED = {
    "rank": "a rank depends on all the rows at once",
    "correlation": "polychoric correlations need a table of counts for each pair, not sums",
    "case_id": "one case's rows may lie in several partitions",
    "compare_by": "random splits need the rows at hand (use where, once for each group)",
    "adjust_for": "its columns are not among the sums",
    "skip_straight_lines": "it needs the ratings' directions before the rows are chosen",
    "adjust_yea_saying": "it is estimated only from a table in memory",
    "header_rows": "a frame's header is its column labels",
    "as_matrix": "a correlation matrix is small enough for memory",
}


def run_of_partitions(source: Any, settings: Settings, progress: Progress) -> Run:
    frame = lazy_frame(source)
    _refuse(settings, [str(name) for name in frame.columns])
    staged = with_roles(settings, [str(name) for name in frame.columns])
    table, typed = census(frame, staged)
    changes = compare_with_settings([item.name for item in table.fields], settings)
    partitions = RowsInPartitions(frame, table, typed, settings)
    prepared = choose(typed.columns, partitions, staged)
    encoding, space, sample, links = _measure(frame, partitions, prepared, settings)
    filters = [filter_notice(partitions.wanted, table.rows, settings)] if settings.where else []
    notices = [
        *changes,
        *table.notices,
        *typed.notices,
        *column_doubts(prepared.columns, settings),
        *filters,
        *prepared.notices,
        *encoding.notices,
        *space.notices,
    ]
    solution = METHODS[settings.method](space, settings, sample, progress)
    resolved = resolve(settings, prepared.typed, typed.chosen)
    summed = SummedRows(_about(table, prepared), links, sample, prepared)
    run = finish(settings, resolved, space, solution, notices, None, lambda: other_groups(space, sample), summed)
    run = replace(run, kept_model=fit_model(table, prepared, encoding, resolved))
    if not settings.wants_checks:
        return run
    if settings.method == "hierarchical" and not run.given:
        run = replace(run, findings=(*run.findings, not_tried("the table is in partitions")))
    return replace(run, checks=run_checks(make_job(sample, prepared.count, space, run.unedited, resolved), progress))


def _measure(
    frame: Any, partitions: RowsInPartitions, prepared: Prepared, settings: Settings
) -> tuple[Encoding, Space, Sample, ColumnLinks]:
    """The encoding, whose blocks hold statistics and no rows; the correlations; random rows; the shortlist's links."""
    names = [column.name for column in prepared.used]
    blocks, levels = map(list, zip(*(block_of(column, settings, None) for column in prepared.used), strict=True))
    check_widths(names, blocks)
    coded = with_optimal_values(frame, Coded.of_columns(partitions.plan, prepared.used, blocks))
    gaps = any(block.gaps for block in coded.blocks)
    weights = partitions.weights
    # Kish's number of unweighted rows that would be as precise.
    rows = weights.rows / (1 + weights.squares / weights.rows * (weights.unit / weights.mean) ** 2)
    worth = rows / (weights.rows * weights.mean)
    matrix, products, drawn = correlations(frame, coded, gaps, worth, rows, settings.seed)
    encoding = encoding_of(prepared.used, Sample(coded.blocks, False, gaps), levels, settings)
    sample = Sample(drawn, False, gaps, total=round(rows))
    space = with_correlation_notices(bare_space(encoding.attributes, encoding.sample, matrix, rows), round(rows))
    notices = (*space.notices, *weighting(settings, round(rows)), *hidden_association(sample, names, settings))
    space = replace(space, notices=(*notices, *_heavy_tails(sample, names, settings)))
    return encoding, space, sample, column_links(frame, coded, products, rows)


def _heavy_tails(sample: Sample, names: list[str], settings: Settings) -> list[Notice]:
    heavy = tuple(names[place] for place in sorted(heavy_blocks(sample.blocks, settings)))
    if not heavy:
        return []
    message = (
        f"A few extreme values may decide the correlations of {quoted(heavy)}. In memory they would count by their "
        "normal scores, which partitions do not allow. Take their logarithms, or pass a table in memory."
    )
    return [Notice("heavy-tails", message, heavy)]


def _about(table: Table, prepared: Prepared) -> About:
    facts = [
        ColumnFacts(c.name, c.type, c.reason, c.missing, prepared.costs.get(c.name, 0), "") for c in prepared.columns
    ]
    return About(table.source, table.rows, prepared.count, facts, prepared.missing if prepared.costs else None)


def _refuse(settings: Settings, names: list[str]) -> None:
    for name, why in _REFUSED.items():
        if getattr(settings, name) not in (OPTIONS[name].default, False):
            message = (
                f"{name} cannot be used on a table in partitions: {why}. Leave it unset, or pass a table in memory."
            )
            raise InputError("bad-option", message, Fix("Go on without", {name: OPTIONS[name].default}))
    if find_survey([names], settings):
        message = "A survey tool's export cannot be read in partitions. Pass it as a file or a pandas DataFrame."
        raise InputError("bad-option", message, Fix("Read it as a plain table", {"survey": "none"}))
