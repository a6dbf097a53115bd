"""Encoded rows together with the way they are correlated, so that a shuffle or resample can be treated alike."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.aliases import Floats, Ints, Progress, quiet
from .adjustment import without_covariates, without_intercept
from .blocks import NOMINAL, Block, owners, starts
from .correlation import Correlations, correlate
from .normal_scores import normal_scores
from .optimal import optimal_values, rare_classes
from .persons import resampled_persons, shuffled_persons
from .ranks import pairwise_spearman, ranked
from .stacks import RowOrders, Stacked, Stacker

# A stack of this many numbers still fits the processor's cache.
_STACK_CELLS = 400_000
# How many shuffles one drawn order may serve.
_TURNS = 20


@dataclass(frozen=True, eq=False)
class Sample:
    blocks: list[Block]
    rank: bool
    pairwise: bool
    polychoric: bool = False
    total: int | None = None
    """The rows of the whole table, where these are only a random part."""
    covariates: tuple[Block, ...] = ()
    """The columns that are partialled out of every correlation."""
    intercept: Floats | None = None
    """Each attribute's loading on a style of answering that is taken out of every correlation."""
    heavy: frozenset[int] = frozenset()
    """The positions of the blocks, and after them the covariates, that count by their normal scores."""
    persons: Ints | None = None
    """Each row's person, from 0, where one person has several rows."""

    def __len__(self) -> int:
        return len(self.blocks[0])

    @cached_property
    def owners(self) -> Ints:
        return owners(self.blocks)

    @cached_property
    def starts(self) -> Ints:
        return starts(self.blocks)

    @property
    def weights(self) -> Floats | None:
        return self.blocks[0].weights

    @property
    def fitted(self) -> bool:
        """Whether a coding depends on how the columns line up."""
        return any(block.coding == "optimal" for block in self.blocks)

    @property
    def is_adjusted(self) -> bool:
        return bool(self.covariates) or self.intercept is not None

    @property
    def width(self) -> int:
        """The columns of numbers that one pass over the rows works on. Fitting a coding needs one for each class."""
        fitted = self.fitted
        return sum(block.classes if fitted and block.coding in NOMINAL else block.width for block in self.blocks)

    @property
    def affordable_rows(self) -> int:
        """How many of the rows are used for work that is repeated many times."""
        return min(len(self), 10_000 if self.width <= 40 else 2_000 if self.width <= 300 else 1_000)

    def refit(self, progress: Progress = quiet) -> "Sample":
        """With the optimal codings fitted to these rows."""
        values = optimal_values(self._normalised().blocks, progress)
        return replace(self, blocks=[b.valued(values[i]) if i in values else b for i, b in enumerate(self.blocks)])

    def _normalised(self) -> "Sample":
        if not self.heavy:
            return self
        blocks = [*self.blocks, *self.covariates]
        blocks = [normal_scores(block) if i in self.heavy else block for i, block in enumerate(blocks)]
        count = len(self.blocks)
        return replace(self, blocks=blocks[:count], covariates=tuple(blocks[count:]), heavy=frozenset())

    def with_covariates(self) -> "Sample":
        """With the covariates as its last blocks, and nothing taken out."""
        if not self.is_adjusted:
            return self
        return replace(self, blocks=[*self.blocks, *self.covariates], covariates=(), intercept=None)

    def final(self, progress: Progress = quiet) -> "Sample":
        """With the values that are correlated: ranks or normal scores, where asked for."""
        if not self.rank:
            return self._normalised()
        blocks: list[Block] = []
        for block in self.blocks:
            progress("Ranking", len(blocks) / len(self.blocks))
            blocks.append(ranked(block))
        return replace(self, blocks=blocks, covariates=tuple(map(ranked, self.covariates)), rank=False)

    def correlations(self, progress: Progress = quiet, rank_pairs: bool = False) -> Correlations:
        """With ``rank_pairs``, each pair of columns is ranked anew among the rows that it shares."""
        blocks = self.with_covariates().final(progress).blocks
        joint = correlate(blocks, self.pairwise, progress)
        if rank_pairs and joint.shared is not None:
            joint = replace(joint, matrix=pairwise_spearman(blocks, joint.matrix, progress))
        if self.polychoric:
            joint = _polychoric(self.blocks, joint, progress)
        return self._adjusted(joint)

    def _adjusted(self, joint: Correlations) -> Correlations:
        if self.covariates:
            joint = without_covariates(joint, len(self.blocks), sum(block.width for block in self.blocks))
        return joint if self.intercept is None else without_intercept(joint, self.intercept)

    def take(self, rows: Ints) -> "Sample":
        weights = None if self.weights is None else self.weights[rows]
        return replace(
            self,
            blocks=[block.take(rows, weights) for block in self.blocks],
            covariates=tuple(block.take(rows, weights) for block in self.covariates),
            persons=None if self.persons is None else self.persons[rows],
        )

    def at_most(self, rows: int, seed: "int | list[int] | np.random.Generator") -> "Sample":
        if len(self) <= rows:
            return self
        return self.take(np.sort(np.random.default_rng(seed).choice(len(self), rows, replace=False)))

    def _stacks(self, count: int, cells: int = _STACK_CELLS, most: int = 500) -> Iterator[int]:
        """How many tables go into each stack."""
        most = min(most, max(1, cells // (self.width * max(len(self), self.width))))
        return (min(most, count - done) for done in range(0, count, most))

    def _correlated(
        self, stacker: Stacker, rows: RowOrders, weights: Floats | None, tables: Mapping[int, Floats]
    ) -> Stacked:
        stack = stacker.correlate(rows, weights, tables)
        if not self.polychoric:
            return stack
        for place, matrix in enumerate(stack.matrices):
            table_weights = None if weights is None else weights[place]
            blocks = [
                block.take(rows.of(i, np.arange(len(self)))[place], table_weights)
                for i, block in enumerate(self.blocks)
            ]
            matrix[:] = _polychoric(blocks, Correlations(matrix), quiet).matrix
        return stack

    def shuffled(self, count: int, rng: np.random.Generator, turned: bool = False) -> Iterator[Stacked]:
        """Each column in an order of its own, which keeps what is in a column and ends what is between columns.

        Drawing the orders costs more than correlating them. With ``turned``, one draw serves several tables, each
        column starting at a random row of it. Every table is still a uniform shuffle.
        """
        blocks = self.with_covariates()._normalised().blocks
        stacker, width, uses = Stacker(blocks, self.rank), len(blocks), _TURNS
        turned = turned and len(self) >= 10 * _TURNS and self.persons is None
        sizes = self._stacks(count, 3 * _STACK_CELLS, _TURNS) if turned else self._stacks(count)
        for size in sizes:
            if self.persons is not None:
                rows = RowOrders(shuffled_persons(self.persons, (width, size), rng))
            elif not turned:
                rows = RowOrders(rng.permuted(np.tile(np.arange(len(self)), (size, width, 1)), axis=2).swapaxes(0, 1))
            else:
                if uses + size > _TURNS:
                    orders, uses = rng.permuted(np.tile(np.arange(len(self)), (width, 1)), axis=1), 0
                rows, uses = RowOrders(orders, rng.integers(len(self), size=(width, size))), uses + size
            weights = None if self.weights is None else np.tile(self.weights, (size, 1))
            yield self._partialled(self._correlated(stacker, rows, weights, {}))

    def _partialled(self, stack: Stacked) -> Stacked:
        """Taking out covariates makes correlations noisier, so a shuffled table loses its shuffled ones too."""
        if not self.covariates:
            return stack
        blocks, attributes = len(self.blocks), sum(block.width for block in self.blocks)
        matrices = [without_covariates(Correlations(matrix), blocks, attributes).matrix for matrix in stack.matrices]
        shared = None if stack.shared is None else stack.shared[:, :blocks, :blocks]
        return Stacked(np.array(matrices), shared, stack.fitted)

    @property
    def freedom(self) -> Ints:
        """For each attribute, how many of its values are fitted to the data; 1 if none."""
        fitted = [int((~rare_classes(b.sizes)).sum()) - 1 if b.coding == "optimal" else 1 for b in self.blocks]
        return np.repeat(np.maximum(fitted, 1), [block.width for block in self.blocks])

    def resampled(self, count: int, total: int, rng: np.random.Generator) -> Iterator[Floats]:
        """The correlations of bootstrap resamples. Each column keeps its kind of coding.

        These rows may be a part of the ``total``; class sizes are still drawn as for all of them.
        """
        joint = self.with_covariates()._normalised()
        stacker = Stacker(joint.blocks, self.rank)
        sized = {
            i: b.table[:, 0] for i, b in enumerate(self.blocks) if b.coding == "cardinality" and b.table is not None
        }
        for size in self._stacks(count):
            rows, tables = (
                np.empty((size, len(self)), np.intp),
                {i: np.empty((size, len(sizes))) for i, sizes in sized.items()},
            )
            for place in range(size):
                rows[place] = self._drawn_rows(rng)
                drawn_weights = None if self.weights is None else self.weights[rows[place]]
                for i, known in sized.items():
                    shares, drawn = known / known.sum(), int(known.sum()) if drawn_weights is None else total
                    whole = total == len(self)
                    sizes = (
                        self.blocks[i].take(rows[place], drawn_weights).sizes
                        if whole
                        else rng.multinomial(drawn, shares)
                    )
                    # Two classes that happen to tie must not make the column constant.
                    tables[i][place] = sizes + shares
            weights = None if self.weights is None else self.weights[rows]
            orders = RowOrders(np.broadcast_to(rows, (len(joint.blocks), *rows.shape)))
            for matrix in self._correlated(stacker, orders, weights, tables).matrices:
                yield self._adjusted(Correlations(matrix)).matrix

    def _drawn_rows(self, rng: np.random.Generator) -> Ints:
        if self.persons is None:
            return rng.integers(len(self), size=len(self))
        return resampled_persons(self.persons, rng)


def _polychoric(blocks: list[Block], pearson: Correlations, progress: Progress) -> Correlations:
    """``pearson`` may go on to covariates, which stay as they are measured."""
    # Its tables take time to make, which the page's start should not pay.
    from .polychoric import with_polychoric

    count = sum(block.width for block in blocks)
    fitted = with_polychoric(blocks, replace(pearson, matrix=pearson.matrix[:count, :count]), progress)
    if count == len(pearson.matrix):
        return fitted
    if fitted.precision is None:
        return pearson
    # The precision is the square of the factor by which cutting into levels weakens a correlation.
    attenuation = np.sqrt(np.pad(fitted.precision, (0, len(pearson.matrix) - count), constant_values=1))
    matrix = np.clip(pearson.matrix / np.outer(attenuation, attenuation), -1, 1)
    matrix[:count, :count] = fitted.matrix
    return replace(fitted, matrix=matrix)
