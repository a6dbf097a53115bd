"""What each worker does with a partition: types its cells as the census decided, and tallies them."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ...base.aliases import Bools, Floats, Ints
from ...base.notices import Fix, InputError, quote
from ...base.settings import ColumnSettings
from ...columns.classes import OTHER
from ...columns.column import Column
from ...encoding.blocks import Block
from ...encoding.model import Coder
from ...reading.formats.frame import field_of
from ...reading.table import Field


@dataclass(frozen=True, eq=False)
class Reader:
    """Gives a column's values, NaN where missing; or its codes, -1 where missing."""

    position: int
    numbers: Coder | None
    codes: dict[str, int] = field(default_factory=dict)
    unseen: int = -1
    filling: float | None = None

    @classmethod
    def of(
        cls, position: int, item: Field, column: Column, chosen: ColumnSettings, tokens: tuple[str, ...]
    ) -> "Reader":
        if column.codes is None:
            return cls(
                position, Coder(replace(column, values=None, distinct=None), chosen, tokens, (), Block("numeric"))
            )
        cells = item.cells.as_text()
        codes = np.full(len(cells.labels), -1)
        codes[cells.codes] = column.codes
        unseen = column.levels.index(OTHER) if OTHER in column.levels else -1
        return cls(position, None, dict(zip(cells.labels, codes.tolist(), strict=True)), unseen)

    def read(self, part: pd.DataFrame) -> Floats | Ints:
        item = field_of("", part.iloc[:, self.position])
        if self.numbers:
            values = np.asarray(self.numbers.code(item, None, np.zeros(0, bool))[0].values)
            return values if self.filling is None else np.nan_to_num(values, nan=self.filling)
        cells = item.cells.as_text()
        codes = np.array([self.codes.get(label, self.unseen) for label in cells.labels], np.intp)[cells.codes]
        return codes if self.filling is None else np.where(codes < 0, int(self.filling), codes)


def absent(data: Floats | Ints) -> Bools:
    return np.isnan(data) if data.dtype.kind == "f" else data < 0


@dataclass(frozen=True, eq=False)
class Plan:
    readers: list[Reader]
    weights: Reader | None
    drop: bool = False
    shown: list[int] | None = None
    """The readers whose columns are wanted, if others only decide which rows are used."""

    def rows(self, part: pd.DataFrame) -> tuple[list[Floats | Ints], Floats | None, "Losses"]:
        """The columns and the weights of the rows that are used."""
        columns = [reader.read(part) for reader in self.readers]
        gaps = np.array([absent(data) for data in columns])
        lacking = gaps.sum(axis=0)
        answered = lacking == 0 if self.drop else lacking < len(columns)
        weights = self._weights(part)
        kept = answered if weights is None else answered & (weights > 0)
        counts = (int(own.sum()) for own in (lacking == 0, answered, kept))
        losses = Losses(gaps.sum(axis=1), gaps[:, lacking == 1].sum(axis=1), *counts)
        columns = columns if self.shown is None else [columns[i] for i in self.shown]
        return [data[kept] for data in columns], None if weights is None else weights[kept], losses

    def _weights(self, part: pd.DataFrame) -> Floats | None:
        if self.weights is None:
            return None
        weights = self.weights.read(part).astype(float)
        if not (weights >= 0).all():
            name = quote(str(part.columns[self.weights.position]))
            message = f"Some weights in {name} are missing or negative. Correct them, with 0 to leave a row out."
            raise InputError("bad-weights", message, Fix("Use no weights", {"weights": None}))
        return weights


@dataclass(frozen=True)
class Losses:
    missing: Ints
    costs: Ints
    complete: int
    answered: int
    used: int


@dataclass(frozen=True)
class Moments:
    """Of the numbers in the rows used."""

    count: int = 0
    mass: float = 0
    mean: float = 0
    squares: float = 0
    low: float = np.inf
    high: float = -np.inf

    def __add__(self, other: "Moments") -> "Moments":
        """Chan's update, which loses no digits to a large mean."""
        mass, step = self.mass + other.mass, other.mean - self.mean
        share = other.mass / (mass or 1)
        squares = self.squares + other.squares + step**2 * self.mass * share
        ends = min(self.low, other.low), max(self.high, other.high)
        return Moments(self.count + other.count, mass, self.mean + step * share, squares, *ends)


@dataclass(frozen=True)
class Tally:
    losses: Losses
    spreads: list[Moments]
    """Of classes, only the count and the mass mean anything."""
    sizes: list[dict[int, float]]
    """By code, in order of appearance."""
    weights: Moments

    def __add__(self, other: "Tally") -> "Tally":
        losses = Losses(*(a + b for a, b in zip(vars(self.losses).values(), vars(other.losses).values(), strict=True)))
        sizes = [
            {code: a.get(code, 0) + b.get(code, 0) for code in a | b}
            for a, b in zip(self.sizes, other.sizes, strict=True)
        ]
        return Tally(
            losses, list(map(Moments.__add__, self.spreads, other.spreads)), sizes, self.weights + other.weights
        )


def _spread(values: Floats | Ints, weights: Floats | None) -> Moments:
    if not len(values):
        return Moments()
    mean, mass = float(np.average(values, weights=weights)), len(values) if weights is None else float(weights.sum())
    squares = float(np.average((values - mean) ** 2, weights=weights)) * mass
    return Moments(len(values), mass, mean, squares, float(values.min()), float(values.max()))


def tally(plan: Plan, part: pd.DataFrame, number: int) -> Tally:
    columns, weights, losses = plan.rows(part)
    spreads, sizes = [], []
    for data in columns:
        present = ~absent(data)
        values, own = data[present], None if weights is None else weights[present]
        spreads.append(_spread(values, own))
        counts = None if data.dtype.kind == "f" else np.bincount(values.astype(np.intp), own).tolist()
        sizes.append({code: counts[code] for code in pd.unique(values).tolist()} if counts else {})
    return Tally(losses, spreads, sizes, _spread(np.ones(losses.used) if weights is None else weights, None))
