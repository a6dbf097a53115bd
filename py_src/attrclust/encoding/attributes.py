"""Turns typed columns into named attributes: chooses each nominal column's coding, and says where that is fragile."""

from dataclasses import dataclass, replace
from typing import NamedTuple, cast

import numpy as np

from ..base.aliases import Floats, Ints, Progress, Sizes
from ..base.limits import OPTIMAL_CLASSES, check_attribute_count
from ..base.notices import Fix, Notice, quoted
from ..base.settings import Settings
from ..columns.column import Column
from ..columns.statistics import Statistics
from ..rows.prepare import Prepared
from .blocks import NOMINAL, Block, Coding
from .covariates import split_off_covariates
from .normal_scores import heavy_blocks
from .optimal import rare_classes
from .ranks import has_equal_classes
from .sample import Sample

# Two classes that differ by no more rows than this could swap places in another sample.
_FEW_ROWS = 3
# Nearly always, every class shows within so many rows.
_FIRST_ROWS = 500


@dataclass(frozen=True)
class ClassValue:
    name: str
    rows: float
    """Their weight, if there are weights."""
    value: float


class Spread(NamedTuple):
    """Of an attribute's values before any ranking."""

    mean: float
    deviation: float
    low: float
    high: float


@dataclass(frozen=True)
class Attribute:
    """``name`` and ``short`` are labels, never to be parsed."""

    name: str
    short: str
    column: str
    coding: str
    level: str | None = None
    """The class or choice that a 0/1 attribute stands for."""
    classes: tuple[ClassValue, ...] = ()
    """The value given to each class or level, when one attribute holds them all."""
    spread: Spread | None = None
    exclusive_set: str | None = None
    """Shared by attributes that exclude each other: one column's classes, or the places of a ranking."""

    @property
    def is_coded(self) -> bool:
        """Whether its numbers are ones that we gave to classes with no order, so that its sign means nothing."""
        return self.coding in ("cardinality", "optimal")


@dataclass(frozen=True, eq=False)
class Encoding:
    sample: Sample
    levels: list[tuple[str, ...]]
    """For each column, the names of its block's classes, or of its choices."""
    attributes: list[Attribute]
    notices: tuple[Notice, ...]
    columns: list[Column]
    """Those of the sample's blocks, and then those of its covariates."""


def encode(prepared: Prepared, settings: Settings, progress: Progress) -> Encoding:
    columns, covariates = split_off_covariates(prepared, settings)
    blocks, levels = map(list, zip(*(block_of(column, settings, prepared.weights) for column in columns), strict=True))
    check_widths([column.name for column in columns], blocks)
    # A covariate's every class is taken out, and not just one coding of them.
    one_hot = settings.replaced(nominal="one-hot", columns={})
    adjusting = [block_of(column, one_hot, prepared.weights) for column in covariates]
    check_attribute_count({column.name: block.width for column, (block, _) in zip(covariates, adjusting, strict=True)})
    sample = Sample(
        blocks,
        settings.rank,
        prepared.missing == "pairwise",
        settings.correlation == "polychoric",
        covariates=tuple(block for block, _ in adjusting),
        heavy=heavy_blocks([*blocks, *(block for block, _ in adjusting)], settings),
    )
    encoding = encoding_of(columns, sample.refit(progress), levels, settings)
    return replace(encoding, columns=[*columns, *covariates], levels=[*levels, *(names for _, names in adjusting)])


def check_widths(names: list[str], blocks: list[Block]) -> None:
    check_attribute_count({name: block.width for name, block in zip(names, blocks, strict=True)})
    if any(block.coding == "optimal" for block in blocks):
        widths = [block.classes if block.coding in NOMINAL else block.width for block in blocks]
        check_attribute_count(dict(zip(names, widths, strict=True)), OPTIMAL_CLASSES, "classes for optimal coding")


def encoding_of(columns: list[Column], sample: Sample, levels: list[tuple[str, ...]], settings: Settings) -> Encoding:
    attributes = []
    for number, (column, block, names) in enumerate(zip(columns, sample.blocks, levels, strict=True), 1):
        named = _attributes(column, f"A{number}", block, names)
        for attribute, mean, deviation in zip(named, block.mean.tolist(), block.deviation.tolist(), strict=True):
            spread = Spread(mean, deviation, *block.ends)
            attributes.append(replace(attribute, spread=spread, exclusive_set=_exclusive_set(column, block)))
    return Encoding(sample, levels, _distinct(attributes), _notices(columns, sample.blocks, settings), columns)


def _exclusive_set(column: Column, block: Block) -> str | None:
    return column.ranked_with or (column.name if column.ranking or block.coding == "one-hot" else None)


def block_of(column: Column, settings: Settings, weights: Floats | None) -> tuple[Block, tuple[str, ...]]:
    """The column's block, and the names of the block's classes or choices."""
    summed = column.summed
    if column.values is not None:
        measured = summed or Statistics.of_numbers(column.values, weights, column.missing, column.extremes)
        return Block("numeric", column.values, weights=weights, measured=measured), ()
    assert column.codes is not None
    count = len(column.levels)
    if column.scores is not None:
        return Block("ordinal", None, column.codes, count, column.scores[:, None], weights, summed), column.levels
    present = _by_first_appearance(column.codes, column.sizes)
    if column.ticks is not None:
        ticks = column.ticks[present]
        varied = np.flatnonzero((ticks != ticks[:1]).any(axis=0))
        block = Block("multi-choice", None, column.codes, count, column.ticks[:, varied].astype(float), weights, summed)
        return block, tuple(column.choices[i] for i in varied)
    renumber = np.full(count + 1, -1, column.codes.dtype)
    renumber[present] = np.arange(len(present))
    if summed is not None:
        summed = replace(summed, sizes=summed.sizes[present])
    block = Block("one-hot", None, renumber[column.codes], len(present), None, weights, summed)
    coding = _nominal_coding(column.name, block.sizes, settings)
    if coding != "one-hot":
        block = replace(block, coding=coding).valued(block.sizes * 1.0)
    return block, tuple(column.levels[i] for i in present)


def _nominal_coding(name: str, sizes: Sizes, settings: Settings) -> Coding:
    coding = _asked_coding(name, settings) or ("one-hot" if has_equal_classes(sizes) else "cardinality")
    return cast(Coding, "one-hot" if coding == "cardinality" and sizes.min() == sizes.max() else coding)


def _asked_coding(name: str, settings: Settings) -> str | None:
    return settings.column(name).coding or (None if settings.nominal == "paper" else settings.nominal)


def _by_first_appearance(codes: Ints, sizes: Ints) -> Ints:
    present, first = np.unique(codes[:_FIRST_ROWS], return_index=True)
    if np.count_nonzero(present >= 0) < np.count_nonzero(sizes):
        present, first = np.unique(codes, return_index=True)
    present = present[np.argsort(first)]
    return present[present >= 0]


def _attributes(column: Column, short: str, block: Block, levels: tuple[str, ...]) -> list[Attribute]:
    name, coding = column.name, "ranking" if column.ranking else block.coding
    if len(column.choices) == 1 and column.origin == "detected":
        return [Attribute(name, short, name, coding, levels[0])]
    if block.coding in ("one-hot", "multi-choice"):
        return [Attribute(f"{name}>{c}", f"{short}>{m}", name, coding, c) for m, c in enumerate(levels, 1)]
    if block.table is None:
        return [Attribute(name, short, name, block.coding)]
    classes = map(ClassValue, levels, block.sizes.tolist(), block.table[:, 0].tolist())
    return [Attribute(name, short, name, block.coding, None, tuple(item for item in classes if item.rows))]


def _distinct(attributes: list[Attribute]) -> list[Attribute]:
    """A column may be called "a>b" beside a column a with the class b. The class then gets its short name added."""
    taken = {attribute.name for attribute in attributes if attribute.level is None}
    for i, attribute in enumerate(attributes):
        while attribute.level is not None and attributes[i].name in taken:
            attributes[i] = replace(attribute, name=f"{attributes[i].name} ({attribute.short})")
        taken.add(attributes[i].name)
    return attributes


def _notices(columns: list[Column], blocks: list[Block], settings: Settings) -> tuple[Notice, ...]:
    columns_of: dict[str, list[str]] = {code: [] for code in _MESSAGES}
    for column, block in zip(columns, blocks, strict=True):
        asked = _asked_coding(column.name, settings)
        if column.ticks is not None and not column.ranking and column.ticks[column.sizes > 0].all(axis=0).any():
            columns_of["constant-choices"].append(column.name)
        if block.coding not in NOMINAL:
            continue
        gaps = np.diff(np.sort(block.sizes))
        ties = int(np.count_nonzero(gaps == 0))
        if asked == "cardinality" and ties:
            columns_of["merged-classes" if block.coding == asked else "equal-classes"].append(column.name)
        if block.coding == "optimal" and block.classes > 2 and rare_classes(block.sizes).any():
            columns_of["rare-classes"].append(column.name)
    return tuple(
        Notice(code, _MESSAGES[code].format(quoted(names)), tuple(names), "info")
        for code, names in columns_of.items()
        if names
    )


def fragile_coding(encoding: Encoding, clustered: set[str], settings: Settings) -> list[Notice]:
    """Of the columns that are in a cluster, those whose two largest classes nearly tie under the paper's coding."""
    names = []
    columns = dict.fromkeys(attribute.column for attribute in encoding.attributes)
    for name, block in zip(columns, encoding.sample.blocks, strict=True):
        by_the_paper = block.coding in NOMINAL and not _asked_coding(name, settings)
        if name in clustered and by_the_paper and np.ptp(np.sort(block.sizes)[-2:]) <= _FEW_ROWS:
            names.append(name)
    if not names:
        return []
    message = (
        f"Classes of {quoted(names)} are equal or nearly equal in size, so a few rows more or less would change their "
        "coding, and perhaps the clusters."
    )
    fix = Fix("Use optimal coding", {"nominal": "optimal"})
    return [Notice("fragile-coding", message, tuple(names), "info", fix)]


_MESSAGES = {
    "merged-classes": "Coding by size, as the settings ask, gives classes of equal size the same value in {}.",
    "equal-classes": "All classes of {} are of one size, so they were coded one-hot and not by size.",
    "rare-classes": "Rare classes of {} were not fitted, so that a few rows cannot decide the coding. They have the "
    "column's mean, or one shared value if only one class is common.",
    "constant-choices": "A choice that every row has ticked tells nothing, and is no attribute, in {}.",
}
