"""The correlations that the shortlist is drawn from: of numbers as the clusters take them, and of each 0/1 class."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.settings import Settings
from ...encoding.attributes import block_of
from ...encoding.blocks import Block, effective_rows, owners
from ...encoding.correlation import normalised
from ...encoding.normal_scores import heavy_blocks, normal_scores
from ...encoding.products import cross_products
from ...encoding.ranks import ranked
from ...encoding.sample import Sample
from ...methods.space import Space
from ...rows.prepare import Prepared

_ONE_CODING = ("cardinality", "optimal")
# More classes than this would cost a regression more degrees of freedom than they tell.
_MOST_CLASSES = 30
# The search inverts a matrix of this size, which takes no longer than the widest analysis does.
_MOST_VARIABLES = 2_500
# With more rows, leaving one out changes next to nothing, and the formula is enough.
_MOST_ROWS_LEFT_OUT = 10_000


@dataclass(frozen=True, eq=False)
class ColumnLinks:
    """A column is one variable, or one for each of its classes or choices.

    A gap counts as its column's mean, so a column is not credited with rows in which it has no value. Pairwise
    correlations would not do: they can contradict each other, and then promise a perfect prediction.
    """

    names: list[str]
    owner: Ints
    """For each variable, the position of its column. They rise, and a column may have none."""
    correlation: Floats
    rows: Floats
    """For each variable, the effective number of rows that have it; infinite if that is not known."""
    cross_validated: bool = False
    """Whether the shares are to be those of other rows."""
    blocks: list[Block] | None = None
    """For each column, its variables in all the rows, if those are few enough to be left out one by one."""

    @cached_property
    def variables(self) -> list[Ints]:
        """For each column."""
        edges = np.searchsorted(self.owner, np.arange(len(self.names) + 1))
        return [np.arange(edges[column], edges[column + 1]) for column in range(len(self.names))]

    def of_columns(self, columns: list[int]) -> "ColumnLinks":
        if len(columns) == len(self.names):
            return self
        kept = np.flatnonzero(np.isin(self.owner, columns))
        owner = np.searchsorted(columns, self.owner[kept])
        names = [self.names[column] for column in columns]
        blocks = self.blocks and [self.blocks[column] for column in columns]
        correlation = self.correlation[np.ix_(kept, kept)]
        return replace(self, names=names, owner=owner, correlation=correlation, rows=self.rows[kept], blocks=blocks)


def links_of_matrix(space: Space) -> ColumnLinks:
    """For a bare correlation matrix."""
    count = len(space.attributes)
    rows = np.full(count, space.rows or np.inf, float)
    return ColumnLinks([attribute.column for attribute in space.attributes], np.arange(count), space.correlation, rows)


def links_of_rows(prepared: Prepared, sample: Sample, space: Space, settings: Settings) -> ColumnLinks:
    """For a table in memory. The analysis's own correlations serve if they are of the same variables."""
    names = [column.name for column in prepared.used]
    other_variables = sample.rank or sample.covariates or any(map(has_hidden_classes, sample.blocks))
    heavy = bool(sample.heavy) and settings.cross_validate
    if not (other_variables or heavy or any(block.gaps for block in sample.blocks)):
        correlation = space.correlation if space.pearson is None else space.pearson
        return with_rows(
            links_of_blocks(names, sample.blocks, correlation, effective_rows(sample.blocks[0])), sample.blocks
        )
    blocks = with_classes_apart([block_of(column, settings, prepared.weights)[0] for column in prepared.used])
    if settings.rank:
        blocks = [ranked(block) for block in blocks]
    elif heavy:
        places = heavy_blocks(blocks, settings)
        blocks = [normal_scores(block) if place in places else block for place, block in enumerate(blocks)]
    return with_rows(
        links_of_blocks(names, blocks, normalised(cross_products(blocks)), effective_rows(blocks[0])), blocks
    )


def links_of_blocks(names: list[str], blocks: list[Block], correlation: Floats, rows: float) -> ColumnLinks:
    """A column whose classes are not all there gets no variable. So it is always kept, and predicts nothing."""
    owner = owners(blocks)
    answered = np.array([block.statistics.count / block.statistics.rows for block in blocks])
    whole = np.array([block.width <= _MOST_CLASSES and not has_hidden_classes(block) for block in blocks])
    kept = np.flatnonzero(whole[owner] & (correlation.diagonal() > 0))
    return ColumnLinks(names, owner[kept], correlation[np.ix_(kept, kept)], rows * answered[owner[kept]])


def with_rows(links: ColumnLinks, blocks: list[Block]) -> ColumnLinks:
    return replace(links, blocks=blocks) if len(blocks[0]) <= _MOST_ROWS_LEFT_OUT else links


def has_hidden_classes(block: Block) -> bool:
    """Whether the block is one coding of classes that the shortlist needs one by one."""
    return block.coding in _ONE_CODING and block.classes > 2


def with_classes_apart(blocks: list[Block]) -> list[Block]:
    """With a variable for each class, as far as there is room. The columns with the fewest classes come first."""
    blocks, room = list(blocks), _MOST_VARIABLES - len(owners(blocks))
    for place in np.argsort([block.classes for block in blocks], kind="stable").tolist():
        block = blocks[place]
        if block.coding in _ONE_CODING and block.classes == 2:
            # A coding that is not yet fitted gives two classes of one size the same value.
            blocks[place] = block.valued(np.arange(2.0))
        elif has_hidden_classes(block) and block.classes <= min(_MOST_CLASSES, room + 1):
            blocks[place] = replace(block, coding="one-hot", table=None)
            room -= block.classes - 1
    return blocks
