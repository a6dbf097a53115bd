"""Finds the strong links that a correlation hides: along a curve, or through classes that one coding cannot show."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.aliases import Bools, Floats, Ints
from ..base.notices import Notice
from ..encoding.blocks import NOMINAL, Block
from ..encoding.sample import Sample
from ..encoding.shapes import Basis, all_strengths, basis_of, common_classes, strength, width_of
from ..methods.solution import Solution
from ..methods.space import Space
from .stability import CHANCE_LEVEL

STRONG = 0.4
DRAWN_SHARE = 0.5
"""A strong link is hidden if its correlation is under this share of its strength."""
# All pairs are screened in one product of directions² x rows numbers. These keep it under a second in the browser.
_MOST_PRODUCTS = 4e8
_FEWEST_ROWS, _MOST_ROWS = 250, 2_000
_MOST_DIRECTIONS = 1_250
# The screen has fewer rows, so it lets through what is this much short of a limit.
_SLACK = 0.08
_MOST_MEASURED = 300
# A class is named if its rows' mean score lies this share as far out as the furthest class's.
_STANDS_OUT = 0.5


class Link(NamedTuple):
    first: int
    """Positions among the columns."""
    second: int
    strength: float
    drawn: float


class SideLink(NamedTuple):
    """Between a column and the score of a cluster that it is not in."""

    column: int
    factor: int
    strength: float
    sides: tuple[tuple[int, ...], tuple[int, ...]] | None
    """Of a nominal column: the classes at the two ends of the score. None for a curve."""


@dataclass(frozen=True, eq=False)
class HiddenLinks:
    pairs: list[Link]
    """The strongest first."""
    to_clusters: list[SideLink]
    strengths: Floats
    """Columns x columns, and at least what is drawn."""
    notices: tuple[Notice, ...]


def hidden_links(sample: Sample, space: Space, solution: Solution) -> HiddenLinks:
    screened, groups = _affordable(sample.blocks), solution.groups["absolute"]
    scores = [_score(sample, solution.weights[:, factor], group) for factor, group in groups.items()]
    blocks = [*(sample.blocks[column] for column in screened), *scores]
    drawn = _drawn(sample, space, solution)
    of_blocks = drawn[np.ix_(screened, [*screened, *(len(sample.blocks) + np.arange(len(scores)))])]
    rough = _screen(Sample(blocks, False, False))[: len(screened)]
    suspects = np.triu((rough >= STRONG - _SLACK) & (of_blocks < DRAWN_SHARE * rough + _SLACK), 1)
    for place, group in enumerate(groups.values(), len(screened)):
        suspects[np.isin(screened, sample.owners[group]), place] = False
    strengths = drawn[:, : len(sample.blocks)].copy()
    within = np.ix_(screened, screened)
    strengths[within] = np.maximum(strengths[within], rough[:, : len(screened)])
    pairs, to_clusters = [], []
    for a, b, found in _confirmed(blocks, len(screened), suspects, rough, of_blocks):
        column = int(screened[a])
        if b < len(screened):
            pairs.append(Link(column, int(screened[b]), found, float(of_blocks[a, b])))
            strengths[column, screened[b]] = strengths[screened[b], column] = found
        else:
            factor = list(groups)[b - len(screened)]
            to_clusters.append(SideLink(column, factor, found, _sides(blocks[a], blocks[b])))
    return HiddenLinks(pairs, to_clusters, strengths, _not_screened(len(screened), len(sample.blocks)))


def _not_screened(screened: int, columns: int) -> tuple[Notice, ...]:
    if screened == columns:
        return ()
    message = f"Links that a correlation hides were looked for among {screened:,} of the {columns:,} columns."
    return (Notice("hidden-links-in-part", message, level="info"),)


def _affordable(blocks: list[Block]) -> Ints:
    """Columns of classes come first, since their links are hidden most often."""
    order = np.argsort([block.coding not in NOMINAL for block in blocks], kind="stable")
    return np.sort(order[np.cumsum([width_of(blocks[column]) for column in order]) <= _MOST_DIRECTIONS])


def _score(sample: Sample, weights: Floats, group: list[int]) -> Block:
    """A cluster's component, in the rows that have half of its columns."""
    total, answered = np.zeros((2, len(sample)))
    columns = np.unique(sample.owners[group]).tolist()
    for column in columns:
        block, own_weights = sample.blocks[column], weights[sample.starts[column] : sample.starts[column + 1]]
        standardised = (block.spelled_out() - block.mean) / np.where(block.deviation > 0, block.deviation, 1)
        present = ~block.absent(slice(None))
        total += np.where(present, standardised @ own_weights, 0)
        answered += present
    return Block("numeric", np.where(2 * answered >= len(columns), total, np.nan), weights=sample.weights)


def _drawn(sample: Sample, space: Space, solution: Solution) -> Floats:
    """Columns x (columns, then clusters): the largest correlation. One that an adjustment took out is not hidden."""
    sizes, firsts = np.abs(space.correlation), sample.starts[:-1]
    factors = list(solution.groups["absolute"])
    loadings = np.abs(solution.loadings[:, factors])
    if sample.is_adjusted and space.pearson is not None:
        sizes = np.maximum(sizes, np.abs(space.pearson))
        loadings = np.maximum(loadings, np.abs(space.pearson @ solution.weights[:, factors]))
    return np.maximum.reduceat(np.hstack([np.maximum.reduceat(sizes, firsts, axis=1), loadings]), firsts, axis=0)


def _screen(sample: Sample) -> Floats:
    directions = sum(map(width_of, sample.blocks))
    rows = int(np.clip(_MOST_PRODUCTS / directions**2, _FEWEST_ROWS, _MOST_ROWS))
    return all_strengths([basis_of(block) for block in sample.at_most(rows, 0).blocks])


def _confirmed(
    blocks: list[Block], columns: int, suspects: Bools, rough: Floats, drawn: Floats
) -> list[tuple[int, int, float]]:
    """The suspects that are hidden in all the rows too, allowing for every pair looked at. The strongest first."""
    bases: dict[tuple[int, bool], Basis] = {}

    def basis(place: int, straight: bool) -> Basis:
        if (place, straight) not in bases:
            bases[place, straight] = basis_of(blocks[place], 1) if straight else basis_of(blocks[place])
        return bases[place, straight]

    level = CHANCE_LEVEL / max(1, columns * (2 * len(blocks) - columns - 1) // 2)
    found = []
    for a, b in sorted(np.argwhere(suspects).tolist(), key=lambda pair: -rough[tuple(pair)])[:_MOST_MEASURED]:
        # Classes are named by their mean score, so that link must be one of means.
        measured, p_value = strength(basis(a, False), basis(b, b >= columns and blocks[a].coding in NOMINAL))
        if measured >= STRONG and drawn[a, b] < DRAWN_SHARE * measured and p_value <= level:
            found.append((a, b, round(measured, 9)))
    return sorted(found, key=lambda link: (-link[2], link[0], link[1]))


def _sides(column: Block, score: Block) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
    if column.coding not in NOMINAL:
        return None
    assert column.codes is not None
    assert score.values is not None
    rows = (column.codes >= 0) & ~np.isnan(score.values)
    codes, values = column.codes[rows], score.values[rows]
    sizes = np.bincount(codes, minlength=column.classes)
    means = np.bincount(codes, values - values.mean(), column.classes) / np.maximum(sizes, 1)
    named = np.argsort(-sizes, kind="stable")[: len(common_classes(codes, column.classes)) + 1].tolist()
    high, low = means[named].max(), means[named].min()
    return (
        tuple(code for code in named if means[code] >= _STANDS_OUT * high),
        tuple(code for code in named if means[code] <= _STANDS_OUT * low),
    )
