"""Kaiser's varimax (Psychometrika 23, 1958): plane rotations of loadings whose rows have unit length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..aliases import Floats, Progress, quiet
from . import TOLERANCE
from .factors import signs

SWEEPS = 1_000
_FLAT = 1e-10
_NUDGE = 1e-8


@dataclass(frozen=True, eq=False)
class Rotation:
    loadings: Floats
    """Attributes x factors, by falling variance, each factor's largest loading positive."""
    criterion: float
    converged: bool
    flat: tuple[int, ...]
    """Factors that can be turned against another at no cost to the criterion."""


def unit_rows(loadings: Floats) -> tuple[Floats, Floats]:
    lengths = np.linalg.norm(loadings, axis=1, keepdims=True)
    return loadings / np.where(lengths > 1e-7, lengths, np.inf), lengths


def criterion(loadings: Floats) -> float:
    """The sum over factors of the variance of the squared, row-normalised loadings."""
    return float((unit_rows(loadings)[0] ** 2).var(axis=0).sum())


def _pull(planes: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """For points x + iy in each row's plane: 4 times the best angle as the phase, and what it matters as the size."""
    squares = planes * planes
    total = squares.sum(axis=1)
    return np.asarray(np.einsum("ij,ij->i", squares, squares) - total * total / planes.shape[1])


def best_angle(pair: Floats) -> float:
    """The angle by which varimax turns the axes of two columns of normalised loadings."""
    return float(np.angle(_pull((pair[:, 0] + 1j * pair[:, 1])[None])[0]) / 4)


def varimax(loadings: Floats, precision: float = 1e-10, progress: Progress = quiet, sweeps: int = SWEEPS) -> Rotation:
    """Rotate (attributes x factors) until no plane turns by more than ``precision`` radians.

    The criterion has local optima, so the order of the planes matters: it is row-cyclic. Planes (i, j) with the same
    i + j share no factor, and turning them together gives the result of the plain loop.
    """
    count = loadings.shape[1]
    if count < 2:
        return Rotation(loadings.copy(), criterion(loadings), True, ())
    unit, lengths = unit_rows(loadings)
    factors = _nudged(np.ascontiguousarray(unit.T))
    buffer = np.empty((count // 2, len(loadings)), complex)
    groups = []
    for total in range(1, 2 * count - 2):
        low, middle = max(0, total - count + 1), (total + 1) // 2
        groups.append((low, total - low, factors[low:middle], factors[total - middle + 1 : total - low + 1][::-1]))
    largest, done = math.inf, 0.0
    flat: set[int] = set()
    for _ in range(sweeps):
        largest, flat = 0.0, set()
        for low, high, first, second in groups:
            planes = buffer[: len(first)]
            planes.real, planes.imag = first, second
            pull = _pull(planes)
            angles = np.angle(pull) / 4
            for plane in np.flatnonzero(np.abs(pull) < _FLAT).tolist():
                angles[plane] = 0
                flat |= {low + plane, high - plane}
            turn = float(np.abs(angles).max())
            largest = max(largest, turn)
            if turn > precision:
                planes *= np.exp(-1j * angles)[:, None]
                first[:], second[:] = planes.real, planes.imag
        if largest <= precision:
            break
        done = max(done, math.log(largest) / math.log(precision))
        progress("Rotating", done)
    rotated = factors.T * lengths
    order = _order(rotated)
    rotated = rotated[:, order] * signs(rotated[:, order])
    return Rotation(rotated, criterion(rotated), largest <= precision, tuple(sorted(map(order.index, flat))))


def _nudged(factors: Floats) -> Floats:
    """Turned by a tiny, fixed angle in every plane.

    Classes of equal size make the loadings exactly symmetric. The sweeps would keep that symmetry and stop on a saddle
    of the criterion, unless rounding broke it, and rounding differs between machines.
    """
    noise = np.triu(np.sin(np.arange(1.0, 1 + len(factors) ** 2) ** 2).reshape(len(factors), -1), 1)
    skew, identity = _NUDGE * (noise - noise.T), np.eye(len(factors))
    return np.asarray(np.linalg.solve(identity - skew, identity + skew) @ factors)


def _order(loadings: Floats) -> list[int]:
    """By falling variance; ties by the file order of each factor's strongest attribute."""
    variances = loadings**2
    strongest = (variances >= variances.max(axis=0) - 100 * TOLERANCE).argmax(axis=0)
    totals = variances.sum(axis=0)
    falling = np.argsort(-totals, kind="stable")
    tiers = np.empty(len(totals), int)
    tiers[falling] = np.cumsum(np.diff(totals[falling], prepend=np.inf) < -100 * TOLERANCE)
    return [int(factor) for factor in np.lexsort((strongest, tiers))]
