"""Where each row lies: on each factor, and on each cluster taken as a scale."""

import numpy as np

from ..base.aliases import Floats, Ints
from ..encoding.blocks import Block, starts
from ..encoding.model import Model
from ..reading import Source
from ..reading.table import Table
from ..run.clusters import Cluster
from ..run.run import Run
from ..tasks.scoring.values import item_values

_PIECE_CELLS = 1_000_000


def row_numbers(run: Run) -> Ints:
    """For each row read, its number under the file's header, from 1. Skipped rows count, so that files merge back."""
    return run.data.need_rows("Numbering the rows").table.row_places() + 1


def used_row_numbers(run: Run) -> Ints:
    return row_numbers(run)[run.data.need_rows("Numbering the rows").prepared.rows]


def score_weights(run: Run) -> Floats:
    """What turns the model's standardised attributes, covariates included, into factor scores."""
    weights = run.solution.weights
    return weights if run.space.residuals is None else run.space.residuals @ weights


def fitted_scores(run: Run) -> Floats:
    """Rows used x factors."""
    blocks = run.data.need_rows("Scoring").encoding.sample.with_covariates().final().blocks
    return _factor_scores(run.model, blocks, score_weights(run))


def new_scores(model: Model, weights: Floats, source: Source) -> tuple[Table, Floats, list[str]]:
    """The new table, its scores, and warnings of skipped rows and of values that had to count as the mean."""
    table, blocks, warnings = model.blocks(source)
    return table, _factor_scores(model, blocks, weights), warnings


def _factor_scores(model: Model, blocks: list[Block], weights: Floats) -> Floats:
    """Rows x factors, standardised by the fitted rows. A missing value counts as the mean."""
    count, edges = len(blocks[0]), starts(blocks)
    scores, weights = np.zeros((count, weights.shape[1])), weights / model.deviations[:, None]
    for block, start, stop in zip(blocks, edges, edges[1:], strict=False):
        step = 1 + _PIECE_CELLS // max(block.width, weights.shape[1])
        for first in range(0, count, step):
            rows = slice(first, first + step)
            scores[rows] += np.nan_to_num(block.spelled_out(rows) - model.means[start:stop]) @ weights[start:stop]
    return scores


def scales(run: Run) -> list[Cluster]:
    """The clusters that get a scale score."""
    return [cluster for cluster in run.clusters() if cluster.scored]


def scale_scores(run: Run) -> Floats:
    """Rows read x ``run.scores``. NaN where too few items are answered, or the setting ``where`` leaves the row out."""
    rows = run.data.need_rows("Scoring")
    columns = {column.name: column for column in rows.prepared.columns}
    scores = np.full((rows.table.rows, len(run.scores)), np.nan)
    for place, score in enumerate(run.scores):
        total, answered = np.zeros((2, len(scores)))
        for term in score.terms:
            values = (
                item_values(term.attribute, columns[term.attribute.column], term.numbers) - term.offset
            ) / term.unit
            total += np.nan_to_num(values)
            answered += ~np.isnan(values)
        np.divide(total * score.multiplier, answered, out=scores[:, place], where=answered >= score.rule.least)
    if rows.prepared.filtered_out is not None:
        scores[rows.prepared.filtered_out] = np.nan
    return scores
