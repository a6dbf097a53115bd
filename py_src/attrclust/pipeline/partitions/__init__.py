"""The pipeline for a Dask DataFrame. Only counts, sums and a bounded sample of rows reach this process."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...base.aliases import Ints, Progress
from ...base.notices import Fix, InputError
from ...base.settings import OPTIONS, Settings
from ...checks.runner import make_job, run_checks
from ...columns.column import Column
from ...columns.losses import left_out
from ...columns.missing import FEWEST_ROWS, Prepared
from ...columns.review import column_doubts, compare_with_settings, resolve
from ...encoding.association import hidden_association
from ...encoding.attributes import block_of, check_widths, encoding_of
from ...encoding.blocks import Block
from ...encoding.model import fit_model
from ...encoding.sample import Sample
from ...methods import METHODS
from ...reading.surveys import recognise
from ..disagreement import other_groups
from ..measure import bare_space, weighting, with_correlation_notices
from ..run import About, ColumnFacts, Run, finish
from .census import census
from .choice import choose
from .coding import Moments
from .passes import lazy_frame
from .sums import Coded, correlations, with_optimal_values

_REFUSED = {
    "rank": "a rank depends on all the rows at once",
    "correlation": "polychoric correlations need a table of counts for each pair, not sums",
    "case_id": "one case's rows may lie in several partitions",
    "as_matrix": "a correlation matrix is small enough for memory",
}


def run_of_partitions(source: Any, settings: Settings, progress: Progress) -> Run:
    frame = lazy_frame(source)
    _refuse(settings, [str(name) for name in frame.columns])
    table, typed = census(frame, settings)
    changes = compare_with_settings([item.name for item in table.fields], settings)
    if table.rows < FEWEST_ROWS:
        raise InputError("too-few-rows", f"The table has {table.rows} rows. Correlations need at least three.")
    columns, used, plan, found, loss, missing = choose(frame, table, typed, settings)
    blocks, levels, lookups = map(
        list, zip(*map(partial(_summary, settings), used, found.sizes, found.spreads), strict=True)
    )
    check_widths([column.name for column in used], blocks)
    coded = with_optimal_values(frame, Coded(plan, blocks, lookups))
    for block, spread in zip(coded.blocks, found.spreads, strict=True):
        _know(block, spread, plan.weights is not None)
    weights, gaps = found.weights, any(spread.count < loss.used for spread in found.spreads)
    rows = weights.mass / (1 + weights.squares / weights.mass / weights.mean**2)
    matrix, part = correlations(frame, coded, gaps, rows / (weights.mass * weights.mean), rows, settings.seed)
    encoding = encoding_of(used, Sample(coded.blocks, False, gaps), levels, settings)
    sample, names = Sample(part, False, gaps, total=round(rows)), [column.name for column in used]
    space = with_correlation_notices(bare_space(encoding.attributes, encoding.sample, matrix, rows), round(rows))
    notices = [
        *(
            *changes,
            *table.notices,
            *typed.notices,
            *column_doubts(columns, settings, aligned=False),
            *left_out(columns),
        ),
        *(*loss.notices(missing, columns, settings.method == "hierarchical"), *encoding.notices, *space.notices),
        *(*weighting(settings, round(rows)), *hidden_association(sample, names, settings)),
    ]
    solution = METHODS[settings.method](space, settings, sample, progress)
    resolved = resolve(settings, columns, typed.chosen)
    run = finish(settings, resolved, space, solution, notices, None, lambda: other_groups(space, sample))
    costs = dict(zip(names, found.losses.costs.tolist(), strict=True))
    facts = [ColumnFacts(c.name, c.type, c.reason, c.missing, costs.get(c.name, 0), "") for c in columns]
    model = fit_model(table, Prepared(columns, used, np.empty(0, int), missing, {}, ()), encoding, resolved)
    run = replace(
        run, about=About(table.source, table.rows, loss.used, facts, missing if loss.gappy else None), kept_model=model
    )
    job = make_job(sample, loss.used, space, solution, resolved)
    return replace(run, checks=run_checks(job, progress)) if settings.wants_checks else run


def _refuse(settings: Settings, names: list[str]) -> None:
    for name, why in _REFUSED.items():
        if getattr(settings, name) not in (OPTIONS[name].default, False):
            message = (
                f"{name} cannot be used on a table in partitions: {why}. Leave it unset, or pass a table in memory."
            )
            raise InputError("bad-option", message, Fix("Go on without", {name: OPTIONS[name].default}))
    if recognise([names], settings.survey):
        message = "A survey tool's export cannot be read in partitions. Pass it as a file or a pandas DataFrame."
        raise InputError("bad-option", message, Fix("Read it as a plain table", {"survey": "none"}))


def _summary(
    settings: Settings, column: Column, sizes: dict[int, float], spread: Moments
) -> tuple[Block, tuple[str, ...], Ints | None]:
    """A block of one row for each class, weighted by its size; its levels; and where a reader's codes lie in it."""
    if column.values is not None:
        block = Block("numeric", np.array([spread.low, spread.high]))
        vars(block).update(mean=np.array([spread.mean]))
        return block, (), None
    codes = np.array(list(sizes))
    block, levels = block_of(replace(column, codes=codes), settings, np.array(list(sizes.values()), float))
    lookup = np.full(len(column.levels) + 1, -1)
    lookup[codes] = block.codes
    return block, levels, lookup


def _know(block: Block, spread: Moments, weighted: bool) -> None:
    """Tells a summary block how many rows it stands for."""
    sample = spread.count / (spread.count - 1)
    if block.values is not None:
        vars(block).update(deviation=np.sqrt([spread.squares / spread.mass * sample]))
        return
    table = np.eye(block.classes) if block.table is None else block.table
    vars(block).update(deviation=np.sqrt(block.sizes @ (table - block.mean) ** 2 / spread.mass * sample))
    vars(block).update({} if weighted else {"sizes": block.sizes.round().astype(int)})
