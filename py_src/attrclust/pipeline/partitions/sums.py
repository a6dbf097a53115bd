"""The passes that sum cross-products, and draw the checks' sample. Blocks here hold the whole table's statistics."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...base.aliases import Floats, Ints
from ...columns.column import Column
from ...encoding.blocks import NOMINAL, Block, owners, starts
from ...encoding.correlation import Correlations, normalised, over_shared_rows, pair_by_pair
from ...encoding.optimal import best_values, fitted_classes, whitened
from ...encoding.products import cross_products
from ...tasks.shortlist.links import ColumnLinks, has_hidden_classes, links_of_blocks, with_classes_apart
from .coding import PartitionPlan
from .passes import map_reduce

SAMPLE_ROWS = 10_000


@dataclass(frozen=True, eq=False)
class Coded:
    """A partition's blocks, centred on the whole table's means, so that their sums add up."""

    plan: PartitionPlan
    names: list[str]
    """The columns that are used. The plan may read more, to choose the rows."""
    blocks: list[Block]
    lookups: list[Ints | None]
    """For classes: from a reader's codes to the block's. The last entry serves the gaps."""
    fillings: list[float | None]
    """For numbers: what is put in the gaps."""

    @classmethod
    def of_columns(cls, plan: PartitionPlan, columns: list[Column], blocks: list[Block]) -> "Coded":
        """The columns and their blocks hold one row for each class that occurs."""
        classes = {reader.name: reader.classes for reader in plan.readers}
        lookups: list[Ints | None] = []
        for column, block in zip(columns, blocks, strict=True):
            lookup = None
            if column.codes is not None:
                # A class that was made for the gaps comes after the reader's, and so is the last entry too.
                lookup = np.full(classes[column.name] + 1, -1)
                lookup[column.codes] = block.codes
            lookups.append(lookup)
        return cls(plan, [column.name for column in columns], blocks, lookups, [column.filling for column in columns])

    def read(self, part: pd.DataFrame) -> list[Block]:
        rows, blocks = self.plan.read(part), []
        for name, block, lookup, filling in zip(self.names, self.blocks, self.lookups, self.fillings, strict=True):
            data = rows.columns[name]
            if lookup is not None:
                data = lookup[data]
            elif filling is not None:
                data = np.nan_to_num(data, nan=filling)
            blocks.append(block.with_rows(data, rows.weights, block.statistics))
        return blocks


@dataclass(frozen=True)
class Sums:
    parts: list[Floats]
    """The cross-products; and with gaps, what ``over_shared_rows`` gives."""
    keys: Floats
    rows: list[Any]
    """The sample: the rows with the lowest random keys. One array for each block, and then the weights."""

    def __add__(self, other: "Sums") -> "Sums":
        if not (self.parts and other.parts):
            return self if self.parts else other
        rows = [np.concatenate(pair) for pair in zip(self.rows, other.rows, strict=True)]
        return _bounded(list(map(np.add, self.parts, other.parts)), np.concatenate([self.keys, other.keys]), rows)


def _bounded(parts: list[Floats], keys: Floats, rows: list[Any]) -> Sums:
    kept = np.sort(np.argsort(keys)[:SAMPLE_ROWS])
    return Sums(parts, keys[kept], [data[kept] for data in rows])


def _sums(coded: Coded, gaps: bool, seed: int | None, part: pd.DataFrame, number: int) -> Sums:
    blocks = coded.read(part)
    if not len(blocks[0]):
        return Sums([], np.empty(0), [])
    parts = [cross_products(blocks)]
    if gaps:
        parts += over_shared_rows(blocks, np.diag(parts[0]))
    if seed is None:
        return Sums(parts, np.empty(0), [])
    rows = [block.codes if block.values is None else block.values for block in blocks]
    if blocks[0].weights is not None:
        rows.append(blocks[0].weights)
    return _bounded(parts, np.random.default_rng([seed, 5, number]).random(len(blocks[0])), rows)


def with_optimal_values(frame: Any, coded: Coded) -> Coded:
    blocks, opened, lookups = coded.blocks, list(coded.blocks), list(coded.lookups)
    if not any(block.coding == "optimal" for block in blocks):
        return coded
    for i, block in enumerate(blocks):
        if block.coding in NOMINAL:
            joined = fitted_classes(block.sizes)
            opened[i] = Block("one-hot", None, joined, block.classes, None, block.sizes * 1.0)
            lookups[i] = np.append(joined, -1)[lookups[i]]
    indicators = replace(coded, blocks=opened, lookups=lookups)
    products = map_reduce(frame, partial(_sums, indicators, False, None), Sums.__add__).parts[0]
    roots = {i: np.sqrt(opened[i].sizes) for i, block in enumerate(blocks) if block.coding in NOMINAL}
    spaces = whitened(products, blocks, starts(opened), roots)
    fitted = [b.valued(best_values(spaces, i, b.sizes)) if b.coding == "optimal" else b for i, b in enumerate(blocks)]
    return replace(coded, blocks=fitted)


class Correlated(NamedTuple):
    correlations: Correlations
    products: Floats
    """In which a gap counts as its column's mean."""
    sample: list[Block]


def correlations(frame: Any, coded: Coded, gaps: bool, worth: float, rows: float, seed: int) -> Correlated:
    """``worth`` turns weight into effective ``rows``."""
    sums = map_reduce(frame, partial(_sums, coded, gaps, seed), Sums.__add__)
    weights = sums.rows[-1] if coded.plan.weights else None
    sample = [block.with_rows(data, weights) for block, data in zip(coded.blocks, sums.rows, strict=False)]
    if not gaps:
        return Correlated(Correlations(normalised(sums.parts[0])), sums.parts[0], sample)
    products, shared, totals, squared = sums.parts
    pairwise = pair_by_pair(products, shared, totals, squared, owners(coded.blocks), worth, rows)
    return Correlated(Correlations(*pairwise), products, sample)


def column_links(frame: Any, coded: Coded, products: Floats, rows: float) -> ColumnLinks:
    """For the shortlist. Classes that were coded as one attribute need a pass of their own."""
    if any(map(has_hidden_classes, coded.blocks)):
        coded = replace(coded, blocks=with_classes_apart(coded.blocks))
        products = map_reduce(frame, partial(_sums, coded, False, None), Sums.__add__).parts[0]
    return links_of_blocks(coded.names, coded.blocks, normalised(products), rows)
