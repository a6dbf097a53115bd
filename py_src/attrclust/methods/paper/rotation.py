"""Kaiser's varimax (Psychometrika 23, 1958): plane rotations of loadings whose rows have unit length."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...base.aliases import Floats, Progress, quiet
from ...base.numerics import TOLERANCE
from ..spectrum import signs

SWEEPS = 1_000
# A plane whose best angle matters less than this has no best angle.
_FLAT = 1e-10
_NUDGE = 1e-8
# An attribute whose loadings are shorter than this has no direction.
_SHORTEST_ROW = 1e-7
# With fewer factors, plain sweeps are quick enough.
_MANY = 25
# Once no plane turns by this many radians, the sweeps have chosen their optimum.
_SETTLED = 0.01
# At 2, over-relaxation no longer converges.
_MOST_STRETCH = 1.8
_SWEEPS_FOR_A_RATE = 4
# A stretch w cannot give a rate below w - 1. It is raised only while the rate is above this power of that bound.
_DAMPING = 0.6
_TIED = 100 * TOLERANCE

Points = NDArray[np.complex128]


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
    return loadings / np.where(lengths > _SHORTEST_ROW, lengths, np.inf), lengths


def criterion(loadings: Floats) -> float:
    """The sum over factors of the variance of the squared, row-normalised loadings."""
    return float((unit_rows(loadings)[0] ** 2).var(axis=0).sum())


def _pull(planes: Points, spare: Points | None = None) -> Points:
    """For points x + iy in each row's plane: 4 times the best angle as the phase, and what it matters as the size."""
    squares = np.square(planes, out=spare)
    total = np.einsum("ij->i", squares)
    pull: Points = (squares[:, None] @ squares[..., None]).ravel() - total * total / planes.shape[1]
    return pull


def best_angle(pair: Floats) -> float:
    """The angle by which varimax turns the axes of two columns of normalised loadings."""
    return float(np.angle(_pull((pair[:, 0] + 1j * pair[:, 1])[None])[0]) / 4)


def varimax(loadings: Floats, precision: float = 1e-10, progress: Progress = quiet, sweeps: int = SWEEPS) -> Rotation:
    """Rotate (attributes x factors) until no plane turns by more than ``precision`` radians.

    The criterion has local optima, so the order of the planes matters: it is row-cyclic. Planes (i, j) with the same
    i + j share no factor, and turning them together gives the result of the plain loop. With many factors, the slow
    last sweeps are stretched.
    """
    count = loadings.shape[1]
    if count < 2:
        return Rotation(loadings.copy(), criterion(loadings), True, ())
    unit, lengths = unit_rows(loadings)
    factors = _nudged(np.ascontiguousarray(unit.T))
    planes = _Planes(factors)
    largest, done, pace = math.inf, 0.0, _Pace()
    for _ in range(sweeps):
        largest = planes.sweep(pace.stretch if count >= _MANY else 1)
        if largest <= precision:
            break
        pace.note(largest)
        done = max(done, math.log(largest) / math.log(precision))
        progress("Rotating", done)
    rotated = factors.T * lengths
    order = _order(rotated)
    rotated = rotated[:, order] * signs(rotated[:, order])
    return Rotation(rotated, criterion(rotated), largest <= precision, tuple(sorted(map(order.index, planes.flat))))


class _Planes:
    """Turns the rows of ``factors`` in place, with all the planes (i, j) of one sum i + j in each step.

    Row i of a complex array holds factor i as its real part, and its partner as the imaginary one. Between steps the
    partners move on by one row, which is the only copying.
    """

    def __init__(self, factors: Floats) -> None:
        self._factors, count = factors, len(factors)
        self._lower = [range(max(0, total - count + 1), (total + 1) // 2) for total in range(1, 2 * count - 2)]
        self._points = np.empty(factors.shape, complex)
        self._turns, self._pulls = np.zeros((2, count * (count - 1) // 2))
        x, y, spare = self._points.real, self._points.imag, np.empty_like(self._points[: count // 2])
        self._steps, start = [], 0
        for total, lower in enumerate(self._lower, 1):
            first, stop = max(lower.start, 1), lower.stop
            # A factor that has met all the lower ones takes its own row, and a new one comes in as the partner of 0.
            moves = []
            if total % 2 == 0:
                moves.append((x[stop], y[stop - 1]))
            if first < stop:
                moves.append((y[first:stop], y[first - 1 : stop - 1]))
            if total < count:
                moves.append((y[0], factors[total]))
            slots, start = slice(start, start + len(lower)), start + len(lower)
            planes = self._points[lower.start : stop]
            self._steps.append((moves, planes, spare[: len(lower)], self._turns[slots], self._pulls[slots]))

    def sweep(self, stretch: float) -> float:
        """Turn every plane by ``stretch`` times its best angle. The largest of those angles."""
        self._points.real[0] = self._factors[0]
        # With a buffer longer than a row, NumPy copies both operands of the turn into it.
        usual = np.setbufsize(16)
        try:
            for moves, planes, spare, turn, size in self._steps:
                for target, source in moves:
                    target[:] = source
                pull = _pull(planes, spare)
                np.arctan2(pull.imag, pull.real, out=turn)
                turn *= np.abs(pull, out=size) >= _FLAT
                planes *= np.exp(-0.25j * stretch * turn)[:, None]
        finally:
            np.setbufsize(usual)
        self._factors[:-1], self._factors[-1] = self._points.real[:-1], self._points.imag[-2]
        return float(np.abs(self._turns).max()) / 4

    @property
    def flat(self) -> set[int]:
        """The factors of the planes in which the last sweep found no better or worse angle."""
        pairs = np.array([(i, total - i) for total, lower in enumerate(self._lower, 1) for i in lower])
        return set(pairs[self._pulls < _FLAT].ravel().tolist())


class _Pace:
    """Successive over-relaxation, with Young's stretch for the rate of convergence seen so far.

    It starts only when every turn is small, that is, when the plain sweeps have chosen their optimum.
    """

    def __init__(self) -> None:
        self.stretch = 1.0
        self._turns: list[float] = []

    def note(self, largest: float) -> None:
        if largest >= _SETTLED:
            self.stretch, self._turns = 1.0, []
            return
        self._turns.append(largest)
        if len(self._turns) < _SWEEPS_FOR_A_RATE:
            return
        rate, stretch = math.sqrt(largest / self._turns[-3]), self.stretch
        if (stretch - 1) ** _DAMPING < rate < 1:
            unstretched = (rate + stretch - 1) ** 2 / (rate * stretch**2)
            self.stretch, self._turns = min(_MOST_STRETCH, 2 / (1 + math.sqrt(max(0, 1 - unstretched)))), []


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
    strongest = (variances >= variances.max(axis=0) - _TIED).argmax(axis=0)
    totals = variances.sum(axis=0)
    falling = np.argsort(-totals, kind="stable")
    tiers = np.empty(len(totals), int)
    tiers[falling] = np.cumsum(np.diff(totals[falling], prepend=np.inf) < -_TIED)
    return [int(factor) for factor in np.lexsort((strongest, tiers))]
