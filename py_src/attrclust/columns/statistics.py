"""What is measured of one column: taken from rows in memory, or summed over the partitions of a table."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..base.aliases import Floats, Ints, Sizes

# The squares of numbers within this range can be summed without overflowing or vanishing.
_SAFE_RANGE = (1e-50, 1e50)
_SMALLEST_DIVISOR = 1e-300
_ROUNDING_ERROR = 1e-13


@dataclass(frozen=True, eq=False)
class Statistics:
    """Of a column's numbers, or of its classes. The sum of two is that of their rows together."""

    rows: int
    missing: int
    mass: float = 0
    """The number, or the weight, of the rows that have a value."""
    missing_mass: float = 0
    sizes: Sizes = field(default_factory=lambda: np.zeros(0, np.intp))
    """Classes only: the mass of each."""
    low: float = np.nan
    """This and the rest are of numbers only. The ends are NaN if there is no value."""
    high: float = np.nan
    mean: float = 0
    squares: float = 0
    """The weighted sum of the squared distances from the mean, each measured in ``unit``."""

    @classmethod
    def of_numbers(
        cls,
        values: Floats,
        weights: Floats | None,
        missing: int | None = None,
        ends: tuple[float, float] | None = None,
    ) -> "Statistics":
        """``missing`` and ``ends`` spare a pass over the rows each, if the caller knows them."""
        if missing is None:
            missing = int(np.count_nonzero(np.isnan(values)))
        low, high = ends or extremes(values, missing)
        mass: float = len(values) - missing
        missing_mass: float = missing
        if weights is not None:
            absent = np.isnan(values)
            mass, missing_mass = float(weights[~absent].sum()), float(weights[absent].sum())
        weighted = values if weights is None else values * weights
        mean = float((np.nansum(weighted) if missing else weighted.sum()) / (mass or 1))
        statistics = cls(len(values), missing, mass, missing_mass, low=low, high=high, mean=mean)
        centred = np.empty(len(values))
        statistics.centre(values, centred)
        squares = np.einsum("i,i", centred, centred if weights is None else centred * weights)
        return replace(statistics, squares=float(squares))

    @classmethod
    def of_classes(cls, codes: Ints, classes: int, weights: Floats | None) -> "Statistics":
        """``codes`` run from 0 to ``classes`` - 1, and are -1 where missing."""
        masses = np.bincount(codes + 1, weights, classes + 1)
        if weights is None:
            missing = int(masses[0])
            return cls(len(codes), missing, len(codes) - missing, missing, masses[1:])
        absent = codes < 0
        mass = float(weights[~absent].sum())
        return cls(len(codes), int(np.count_nonzero(absent)), mass, float(masses[0]), masses[1:])

    @property
    def count(self) -> int:
        """The rows that have a value."""
        return self.rows - self.missing

    @property
    def unit(self) -> float:
        """What centred numbers are divided by: 1, or their range if that is extreme. 0 if they do not vary."""
        span = self.high - self.low if self.high > self.low else 0.0
        return 1.0 if _SAFE_RANGE[0] < span < _SAFE_RANGE[1] else span

    def centre(self, values: Floats, out: Floats) -> None:
        """Write the values less the mean, measured in ``unit``, with 0 where missing."""
        np.subtract(values, self.mean, out=out)
        if self.unit != 1:
            out *= 1 / self.unit if self.unit > _SMALLEST_DIVISOR else 0
        if self.missing:
            out[np.isnan(out)] = 0

    def filled(self) -> "Statistics":
        """Once the gaps hold the mean, or a last class of their own."""
        sizes = np.append(self.sizes, self.missing_mass) if len(self.sizes) else self.sizes
        return replace(self, missing=0, mass=self.mass + self.missing_mass, missing_mass=0, sizes=sizes)

    def __add__(self, other: "Statistics") -> "Statistics":
        """The mean and the squares follow Chan's update, which loses no digits to a large mean."""
        mass, step = self.mass + other.mass, other.mean - self.mean
        share = other.mass / (mass or 1)
        both = Statistics(
            rows=self.rows + other.rows,
            missing=self.missing + other.missing,
            mass=mass,
            missing_mass=self.missing_mass + other.missing_mass,
            sizes=self.sizes + other.sizes,
            low=float(np.fmin(self.low, other.low)),
            high=float(np.fmax(self.high, other.high)),
            mean=self.mean + step * share,
        )
        if both.unit < _SMALLEST_DIVISOR:
            return both
        within = sum(part.squares * (part.unit / both.unit) ** 2 for part in (self, other))
        between = (step / both.unit) ** 2 * self.mass * share if self.mass and other.mass else 0
        return replace(both, squares=within + between)


def extremes(values: Floats, missing: int) -> tuple[float, float]:
    """The lowest and the highest of values of which ``missing`` are NaN; NaN if all are."""
    if missing == len(values):
        return np.nan, np.nan
    if not missing:
        return float(values.min()), float(values.max())  # four times as fast
    return float(np.fmin.reduce(values)), float(np.fmax.reduce(values))


def unit_rows(values: Floats) -> Floats:
    """Each row centred and of length 1, with 0 for NaN. Their products are correlations with gaps as the mean."""
    present = ~np.isnan(values)
    values = np.where(present, values, 0).astype(float)
    values /= np.maximum(np.abs(values).max(axis=1, keepdims=True, initial=0), _SMALLEST_DIVISOR)
    means = values.sum(axis=1, keepdims=True) / np.maximum(present.sum(axis=1, keepdims=True), 1)
    centred = np.where(present, values - means, 0)
    lengths = np.linalg.norm(centred, axis=1, keepdims=True)
    return np.asarray(centred / np.where(lengths > _ROUNDING_ERROR, lengths, np.inf))
