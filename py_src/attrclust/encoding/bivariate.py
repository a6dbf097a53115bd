"""How the cells of a cut bivariate normal distribution change with its correlation.

By Plackett's identity (1954), the probability below a corner grows with the correlation at the rate of the density
there. The integrals run over the angle whose sine is the correlation, which takes the density's pole away.
"""

import math

import numpy as np

from ..base.aliases import Bools, Floats

# Gauss-Legendre nodes and weights on 0 to 1, from the eigenvectors of Jacobi's matrix.
_STEPS = np.arange(1.0, 16)
_NODES, _VECTORS = np.linalg.eigh(np.diag(_STEPS / np.sqrt(4 * _STEPS**2 - 1), -1))
_NODES, _WEIGHTS = (_NODES + 1) / 2, _VECTORS[0] ** 2
# A cell with less than this part of its share under independence is a small difference of large numbers.
_REMOTE = 1e-3
_SMALLEST_SHARE = 1e-14
# Once a density has fallen by e to this power, the rest of its integral is lost in rounding.
_NEGLIGIBLE = 25


def log_slopes(
    row_cuts: Floats, column_cuts: Floats, independent: Floats, correlations: Floats, occupied: Bools
) -> tuple[Floats, Bools]:
    """Tables x rows x columns: the derivative of the log of each cell's probability by the correlation.

    ``independent`` has the probabilities at a correlation of 0. Also, for each table, whether it has outliers:
    ``occupied`` cells that its correlation makes all but impossible.
    """
    h, k = row_cuts[:, :, None], column_cuts[:, None]
    squares, product = (h**2 + k**2) / 2, h * k
    r = correlations[:, None, None]
    angle = np.arcsin(r)
    gained = np.zeros(squares.shape)
    for node, weight in zip(_NODES, _WEIGHTS, strict=True):
        gained += weight * np.exp(_log_density(squares, product, np.sin(angle * node)))
    shares = independent + _by_cell(gained * angle)
    rates = _by_cell(np.exp(_log_density(squares, product, r))) / np.cos(angle)
    slopes = rates / np.maximum(shares, _SMALLEST_SHARE)

    table, row, column = np.nonzero(occupied & (shares < _REMOTE * independent))
    if len(table):
        signs = np.sign(correlations[table])
        heights = np.column_stack([row_cuts[table, row], row_cuts[table, row + 1]])
        widths = np.column_stack([column_cuts[table, column], column_cuts[table, column + 1]]) * signs[:, None]
        slopes[table, row, column] = signs * _remote_slopes(heights, widths, np.abs(correlations[table]))
    return slopes, np.isin(np.arange(len(correlations)), table)


def _remote_slopes(heights: Floats, widths: Floats, correlations: Floats) -> Floats:
    """For cells off the diagonal, given by their two cuts on each side, and positive correlations.

    Such a cell is empty at a correlation of 1, so its probability is what it has yet to lose. Densities are taken
    relative to that of the cell's nearest corner, which may itself be too small for a float.
    """
    h, k = heights[:, :, None], widths[:, None]
    squares, product = (h**2 + k**2) / 2, h * k
    r = correlations[:, None, None]
    angle = np.arcsin(r)
    start = _log_density(squares, product, r)
    nearest = start.max(axis=(1, 2), keepdims=True)
    decay = -(product + 2 * r * start) / np.cos(angle)
    decay = np.where(start == nearest, decay, 1).max(axis=(1, 2), keepdims=True, initial=1)
    span = np.minimum(math.pi / 2 - angle, _NEGLIGIBLE / decay)
    to_lose = np.zeros(squares.shape)
    for node, weight in zip(_NODES, _WEIGHTS, strict=True):
        to_lose += weight * np.exp(_log_density(squares, product, np.sin(angle + span * node)) - nearest)
    rates = _by_cell(np.exp(start - nearest)) / np.cos(angle)
    return np.asarray(-rates / _by_cell(to_lose * span)).ravel()


def _log_density(squares: Floats, product: Floats, correlation: Floats) -> Floats:
    """At the corners, without the factor 1 / (2 pi cos)."""
    return np.asarray((product * correlation - squares) / (1 - correlation**2))


def _by_cell(corners: Floats) -> Floats:
    return np.asarray(np.diff(np.diff(corners, axis=1), axis=2) / (2 * math.pi))
