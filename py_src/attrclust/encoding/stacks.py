"""Correlates many shuffles or resamples of one sample at once. A small table pays for each call, not for arithmetic.

The first axis of every array counts the tables of the stack.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.aliases import Bools, Floats, Ints
from ..base.matrices import gram
from .blocks import NOMINAL, Block, owners, starts
from .correlation import normalised, pair_by_pair
from .many_classes import RowSpaces, has_many_classes
from .optimal import best_values, fitted_classes, whitened
from .ranks import distinct_codes, tied_ranks

_FEW_GAPS = 0.03


class RowOrders(NamedTuple):
    """Which row of each block stands in each row of each table."""

    orders: Ints
    """Blocks x tables x rows; or, with ``starts``, blocks x rows."""
    starts: Ints | None = None
    """Blocks x tables: each table reads the one order round from here."""

    @property
    def shape(self) -> tuple[int, int]:
        return (self.orders if self.starts is None else self.starts).shape[1], self.orders.shape[-1]

    def of(self, block: int, values: NDArray[Any]) -> NDArray[Any]:
        """Tables x rows."""
        picked: NDArray[Any] = values[self.orders[block]]
        if self.starts is None:
            return picked
        twice, count = np.concatenate([picked, picked]), len(picked)
        return np.asarray(np.ndarray((count, count), twice.dtype, twice, 0, twice.strides * 2)[self.starts[block]])


class Stacked(NamedTuple):
    matrices: Floats
    shared: Floats | None
    """As in ``Correlations``."""
    fitted: dict[int, tuple[Floats, Floats]]
    """For each optimal block, its classes' values and sizes."""


@dataclass(frozen=True, eq=False)
class Stacker:
    blocks: list[Block]
    rank: bool

    @cached_property
    def _centred(self) -> list[Floats]:
        """For each block, attributes x rows. Nearly centred values keep the sums of products exact enough."""
        centred: list[Floats] = [np.empty((block.width, len(block))) for block in self.blocks]
        for block, values in zip(self.blocks, centred, strict=True):
            block.centred(slice(None), values)
        return centred

    @cached_property
    def _codes(self) -> list[Ints]:
        """Each row's class, or its place among the different numbers, from 1; 0 where it has none."""
        by_block = (distinct_codes(b.values)[1] if b.values is not None else np.asarray(b.codes) for b in self.blocks)
        return [codes.astype(np.intp) + 1 for codes in by_block]

    @cached_property
    def _absent(self) -> dict[int, Bools]:
        return {i: block.absent(slice(None)) for i, block in enumerate(self.blocks) if block.gaps}

    def correlate(self, rows: RowOrders, weights: Floats | None, tables: Mapping[int, Floats]) -> Stacked:
        """``tables`` has new class values for some blocks; they may be ranked."""
        blocks, edges = self.blocks, starts(self.blocks).tolist()
        fitted = self._fit(rows, weights) if any(block.coding == "optimal" for block in blocks) else {}
        tables = {**tables} | {i: values for i, (values, _) in fitted.items()}
        data = np.empty((rows.shape[0], edges[-1], rows.shape[1]))
        for i, block in enumerate(blocks):
            ranks = self.rank and block.coding not in ("one-hot", "multi-choice")
            if i not in tables and not ranks:
                for attribute, values in enumerate(self._centred[i], edges[i]):
                    data[:, attribute] = rows.of(i, values)
                continue
            codes, table = rows.of(i, self._codes[i]), tables.get(i)
            if ranks:
                sizes = _sizes(codes, weights, block.classes or int(self._codes[i].max()))
                if block.table is None or block.coding == "ordinal":
                    table = sizes.cumsum(axis=1) - (sizes + sizes.sum(axis=1, keepdims=True)) / 2
                else:
                    table = np.broadcast_to(block.table[:, 0] if table is None else table, sizes.shape)
                    table = np.array(
                        [
                            tied_ranks(values_of_table.round(9), size)
                            for values_of_table, size in zip(table, sizes, strict=True)
                        ]
                    )
                if i in fitted:
                    fitted[i] = table, sizes
            assert table is not None
            data[:, edges[i]] = _looked_up(table, codes)
        return Stacked(*self._correlations(data, rows, weights), fitted)

    def _correlations(self, data: Floats, rows: RowOrders, weights: Floats | None) -> tuple[Floats, Floats | None]:
        count, size = data.shape[0], data.shape[2]
        weighted = data if weights is None else data * weights[:, None]
        products, totals = (
            gram(data if weights is None else data * np.sqrt(weights)[:, None]),
            np.einsum("bij->bi", weighted),
        )
        mass = np.full((count, 1, 1), float(size)) if weights is None else weights.sum(axis=1)[:, None, None]
        squares = np.einsum("bii->bi", products).copy()
        if not self._absent:
            products -= totals[:, :, None] * totals[:, None] / mass
            np.einsum("bii->bi", products)[:] *= np.einsum("bii->bi", products) > 1e-11 * squares
            return normalised(products), None
        absent = np.zeros((count, len(self.blocks), size), bool)
        for i, gaps in self._absent.items():
            absent[:, i] = rows.of(i, gaps)
        both, sums, squared = _in_gaps(absent, data, weighted, weights)
        alone = np.einsum("bii->bi", both)
        shared = mass - alone[:, None] - alone[:, :, None] + both
        effective = size if weights is None else mass**2 / (weights**2).sum(axis=1)[:, None, None]
        sums, squared = totals[:, :, None] - sums, squares[:, :, None] - squared
        return pair_by_pair(products, shared, sums, squared, owners(self.blocks), effective / mass, effective)

    def _fit(self, rows: RowOrders, weights: Floats | None) -> dict[int, tuple[Floats, Floats]]:
        """As ``optimal_values`` does for one table."""
        if has_many_classes(self.blocks):
            return self._fit_from_rows(rows, weights)
        blocks, sizes, roots = self.blocks, {}, {}
        edges = np.cumsum([0, *(block.classes if block.coding in NOMINAL else block.width for block in blocks)])
        data = np.empty((rows.shape[0], edges[-1], rows.shape[1]))
        for i, block in enumerate(blocks):
            if block.coding in NOMINAL:
                codes = rows.of(i, self._codes[i])
                sizes[i] = _sizes(codes, weights, block.classes)
                # Classes x classes: which of them count as which.
                joins = fitted_classes(sizes[i])[:, None] == np.arange(block.classes)[:, None]
                kept = np.einsum("bij,bj->bi", joins, sizes[i])
                roots[i] = np.sqrt(kept)
                centred = (
                    joins
                    - (kept / np.maximum(kept.sum(axis=1), 1e-300)[:, None])[..., None] * joins.any(axis=1)[:, None]
                )
                data[:, edges[i] : edges[i + 1]] = _looked_up(centred, codes)
                continue
            present = None if i not in self._absent else ~rows.of(i, self._absent[i])
            shares = weights if present is None else present if weights is None else weights * present
            for attribute, values in enumerate(self._centred[i], edges[i]):
                drawn = rows.of(i, values)
                total = drawn.sum(axis=1) if weights is None else (drawn * weights).sum(axis=1)
                mean = (total / (drawn.shape[1] if shares is None else np.maximum(shares.sum(axis=1), 1e-300)))[:, None]
                drawn -= mean if present is None else mean * present
                data[:, attribute] = drawn * (np.abs(drawn).max(axis=1, keepdims=True) > 1e-11 * np.abs(mean))
        products = gram(data if weights is None else data * np.sqrt(weights)[:, None])
        standardised = whitened(products, blocks, edges, roots)
        return {
            i: (best_values(standardised, i, sizes[i]), sizes[i]) for i, b in enumerate(blocks) if b.coding == "optimal"
        }

    def _fit_from_rows(self, rows: RowOrders, weights: Floats | None) -> dict[int, tuple[Floats, Floats]]:
        orders = [rows.of(i, np.arange(len(block))) for i, block in enumerate(self.blocks)]
        sizes = {
            i: _sizes(rows.of(i, self._codes[i]), weights, block.classes)
            for i, block in enumerate(self.blocks)
            if block.coding == "optimal"
        }
        values = {i: np.empty_like(of_block) for i, of_block in sizes.items()}
        for table in range(rows.shape[0]):
            own_weights = None if weights is None else weights[table]
            bases = RowSpaces([b.take(order[table], own_weights) for b, order in zip(self.blocks, orders, strict=True)])
            for i in sizes:
                values[i][table] = best_values(bases, i, sizes[i][table])
        return {i: (values[i], sizes[i]) for i in sizes}


def _sizes(codes: Ints, weights: Floats | None, classes: int) -> Floats:
    slots = (codes + (classes + 1) * np.arange(len(codes))[:, None]).ravel()
    counts = np.bincount(slots, None if weights is None else weights.ravel(), len(codes) * (classes + 1))
    return counts.reshape(len(codes), -1)[:, 1:].astype(float)


def _looked_up(table: Floats, codes: Ints) -> Floats:
    """From tables x classes, or tables x attributes x classes: each row's value, and 0 where it has no class."""
    padded = np.zeros((*table.shape[:-1], table.shape[-1] + 1))
    padded[..., 1:] = table
    firsts = np.arange(0, padded.size, padded.shape[-1]).reshape(*table.shape[:-1], 1)
    return np.asarray(padded.ravel()[firsts + (codes if table.ndim == 2 else codes[:, None])])


def _in_gaps(absent: Bools, data: Floats, weighted: Floats, weights: Floats | None) -> list[Floats]:
    """The sums, over each block's missing rows, of the other blocks' gaps, of the values and of their squares."""
    places = np.flatnonzero(absent)
    if len(places) > _FEW_GAPS * absent.size:
        gaps = absent.astype(float)
        parts = gaps if weights is None else gaps * weights[:, None], weighted, weighted * data
        return [np.einsum("bij,bkj->bik", part, gaps) for part in parts]
    count, blocks, size = absent.shape
    groups, rows = np.divmod(places, size)
    tables, firsts = groups // blocks, np.flatnonzero(np.diff(groups, prepend=-1))
    others, lost = absent[tables, :, rows], data[tables, :, rows]
    heavy = lost if weights is None else weighted[tables, :, rows]
    totals: list[Floats] = []
    for part in (others if weights is None else others * weights[tables, rows, None], heavy, heavy * lost):
        sums = np.zeros((count * blocks, part.shape[1]))
        sums[groups[firsts]] = np.add.reduceat(part, firsts, dtype=float)
        totals.append(sums.reshape(count, blocks, -1).swapaxes(1, 2))
    return totals
