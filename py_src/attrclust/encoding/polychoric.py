"""Polychoric, tetrachoric and polyserial correlations, in two steps: thresholds first (Olsson, 1979 and 1982).

As in R's psych, an empty cell of a 2 x 2 table counts as half a row, since it would force a correlation of 1. A larger
table's likelihood has its maximum in spite of empty cells, and filling them would bias it.
"""

import math
from dataclasses import replace

import numpy as np

from ..base.aliases import Floats, Ints, Progress
from ..reading.numbers import RATING_POINTS
from .bivariate import log_slopes
from .blocks import NOMINAL, Block
from .correlation import Correlations
from .normal_scores import INFINITY, normal_quantiles
from .ranks import distinct_codes

_EMPTY = 0.5
_LIMIT = 0.9995
_FARTHEST_START = 0.95
_MOST_STEPS = 40
_PRECISION = 2e-5
_PRECISION_WITH_OUTLIERS = 1e-8
_TINY = 1e-12
_PAIRS_AT_ONCE = 400
# A measurement shows more different values than a rating within so many rows.
_FIRST_ROWS = 200


def with_polychoric(blocks: list[Block], pearson: Correlations, progress: Progress) -> Correlations:
    """Pearson's stay between attributes that are not ordered, and where a correlation is unknown."""
    ordered = {place: codes for place, codes in enumerate(c for b in blocks for c in _levels(b)) if codes is not None}
    matrix, weights, precision = pearson.matrix.copy(), blocks[0].weights, np.ones(len(pearson.matrix))
    if not ordered:
        return pearson
    places, codes = np.array(list(ordered)), np.array(list(ordered.values()))
    size = int(codes.max()) + 1
    margins = np.array([np.bincount(levels + 1, weights, size + 1)[1:] for levels in codes], float)
    spelled = (values for block in blocks for values in block.spelled_out().T)
    for place, values in enumerate(spelled):
        if place in ordered:
            precision[place] = _attenuation(values, ordered[place], weights) ** 2
    matrix = np.clip(matrix / np.sqrt(np.outer(precision, precision)), -1, 1)
    # Slot 0 of each side takes the missing rows.
    tables, slots = [], codes + 1 + (size + 1) ** 2 * np.arange(len(codes))[:, None]
    for a in range(1, len(codes)):
        cells = (slots[:a] + (codes[a] + 1) * (size + 1)).ravel()
        counts = np.bincount(cells, None if weights is None else np.tile(weights, a), a * (size + 1) ** 2)
        tables.append(counts.reshape(a, size + 1, size + 1)[:, 1:, 1:])
    first, second = np.tril_indices(len(codes), -1)
    # Whole weights count rows. Others have no unit, so half a row is half their mean.
    row = 1.0 if weights is None or not (weights % 1).any() else float(weights.mean())
    joint = np.concatenate(tables) if tables else np.empty((0, size, size))
    for start in range(0, len(first), _PAIRS_AT_ONCE):
        progress("Polychoric correlations", start / len(first))
        part = slice(start, start + _PAIRS_AT_ONCE)
        pairs = places[first[part]], places[second[part]]
        fitted = _fit(joint[part] / row, margins[first[part]], margins[second[part]], matrix[pairs])
        matrix[pairs] = matrix[pairs[::-1]] = np.where(pearson.matrix[pairs] == 0, 0, fitted)
    return replace(pearson, matrix=matrix, precision=precision)


def _levels(block: Block) -> list[Ints | None]:
    """For each attribute that is ordered, its rows' levels from 0."""
    if block.coding == "one-hot" or (block.coding in NOMINAL and block.classes > 2):
        return [None] * block.width
    levels: list[Ints | None] = []
    for values in block.spelled_out().T:
        few = len(np.unique(values[:_FIRST_ROWS])) <= RATING_POINTS + 1
        known, codes = distinct_codes(values) if few else (values[:0], None)
        whole = block.values is None or len(known) == 2 or not (known % 1).any()
        levels.append(codes if 1 < len(known) <= RATING_POINTS and whole else None)
    return levels


def _thresholds(margins: Floats) -> Floats:
    """Where the normal curve is cut to give these sizes, with both far ends."""
    shares = np.cumsum(margins, axis=-1) / np.maximum(margins.sum(axis=-1, keepdims=True), 1e-300)
    cuts = np.where(shares > 1 - _TINY, INFINITY, normal_quantiles(shares))
    return np.concatenate([np.full((*cuts.shape[:-1], 1), -INFINITY), cuts], axis=-1)


def _attenuation(values: Floats, codes: Ints, weights: Floats | None) -> float:
    """The correlation of the values with the normal variable that they were cut from."""
    sizes, levels = np.bincount(codes + 1, weights)[1:] * 1.0, np.unique(values[codes >= 0])
    heights = np.exp(-(_thresholds(sizes)[1:-1] ** 2) / 2) / math.sqrt(2 * math.pi)
    variance = np.average((levels - np.average(levels, weights=sizes)) ** 2, weights=sizes)
    return float(heights @ np.diff(levels) / np.sqrt(variance))


def _fit(tables: Floats, rows: Floats, columns: Floats, start: Floats) -> Floats:
    """For each table, the correlation of greatest likelihood, by scoring within a bracket."""
    possible = (rows > 0)[:, :, None] & (columns > 0)[:, None]
    fourfold = possible.sum(axis=(1, 2), keepdims=True) == 4
    tables = np.where(fourfold & possible & (tables == 0), _EMPTY, tables)
    row_cuts, column_cuts = _thresholds(rows), _thresholds(columns)
    row_shares, column_shares = rows / rows.sum(axis=1)[:, None], columns / columns.sum(axis=1)[:, None]
    independent = row_shares[:, :, None] * column_shares[:, None]
    estimates = np.clip(start, -_FARTHEST_START, _FARTHEST_START)
    low, high = np.full(len(start), -_LIMIT), np.full(len(start), _LIMIT)
    last_estimates, last_scores = np.full((2, len(start)), np.nan)
    busy = np.arange(len(start))
    for _ in range(_MOST_STEPS):
        r, counts = estimates[busy], tables[busy]
        slopes, has_outliers = log_slopes(row_cuts[busy], column_cuts[busy], independent[busy], r, counts > 0)
        score = (counts * slopes).sum(axis=(1, 2))
        information = (counts * slopes**2).sum(axis=(1, 2))
        # An outlier's squared slope overstates the curvature many times, and the steps would stall.
        secant = (last_scores[busy] - score) / (r - last_estimates[busy])
        information = np.where(has_outliers & (secant > 0), secant, information)
        last_estimates[busy], last_scores[busy] = r, score
        low[busy], high[busy] = np.where(score > 0, r, low[busy]), np.where(score > 0, high[busy], r)
        step = r + score / np.maximum(information, _TINY)
        estimates[busy] = np.where((low[busy] <= step) & (step <= high[busy]), step, (low[busy] + high[busy]) / 2)
        precision = np.where(has_outliers, _PRECISION_WITH_OUTLIERS, _PRECISION)
        busy = busy[np.abs(estimates[busy] - r) > precision]
        if not len(busy):
            break
    return estimates
