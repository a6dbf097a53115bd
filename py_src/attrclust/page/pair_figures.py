"""The usual figures for two columns whose link is no straight line. Classes are given by their places, from 0."""

from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats
from ..encoding.ranks import tied_ranks

NOTICEABLY = 0.1
"""A figure is worth showing beside the correlation if it is this much higher."""
# A cubic follows the noise in fewer rows.
_FEWEST_ROWS = 30
# A cubic bends towards a value this many deviations out, and is then fitted to the ranks.
_WILD = 4
_POINTS = 40


class Curve(NamedTuple):
    fit: float
    """The root of the adjusted R squared."""
    points: list[tuple[float, float]]


def correlation(x: Floats, y: Floats) -> float:
    spreads = x.std() * y.std()
    return float(((x - x.mean()) * (y - y.mean())).mean() / spreads) if spreads else 0.0


def cramers_v(first: Floats, second: Floats) -> float:
    rows, columns = (np.unique(side, return_inverse=True)[1] for side in (first, second))
    counts = np.zeros((rows.max() + 1, columns.max() + 1))
    np.add.at(counts, (rows, columns), 1)
    phi_squared = (counts**2 / np.outer(counts.sum(axis=1), counts.sum(axis=0))).sum() - 1
    return float(np.sqrt(max(phi_squared, 0) / max(min(counts.shape) - 1, 1)))


def correlation_ratio(classes: Floats, values: Floats) -> float:
    codes = classes.astype(np.intp)
    means = np.bincount(codes, values) / np.maximum(np.bincount(codes), 1)
    return abs(correlation(means[codes], values))


def best_curve(x: Floats, y: Floats) -> Curve | None:
    """A cubic of either in the other, if it fits noticeably better than a line."""
    if len(x) < _FEWEST_ROWS or not (np.ptp(x) and np.ptp(y)):
        return None
    upright, sideways = _cubic(x, y), _cubic(y, x)
    best = upright if upright.fit >= sideways.fit else Curve(sideways.fit, [(a, b) for b, a in sideways.points])
    return best if best.fit >= abs(correlation(x, y)) + NOTICEABLY else None


def _cubic(x: Floats, y: Floats) -> Curve:
    base = tied_ranks(x) if np.abs(x - x.mean()).max() > _WILD * x.std() else x
    powers = np.vander((base - base.mean()) / base.std(), 4)
    fitted = powers @ np.linalg.lstsq(powers, y)[0]
    share = 1 - (y - fitted).var() / y.var() * (len(x) - 1) / (len(x) - 4)
    rows = np.argsort(x)[np.linspace(0, len(x) - 1, _POINTS).astype(np.intp)]
    heights = np.clip(fitted[rows], y.min(), y.max())
    return Curve(float(np.sqrt(max(share, 0))), list(zip(x[rows].tolist(), heights.tolist(), strict=True)))
