"""Whether a cluster's links are arithmetic: a column with its own bands, a ratio with its sources, or shares."""

import numpy as np

from ..base.aliases import Floats
from ..base.notices import quote, quoted
from ..encoding.sample import Sample
from ..methods.space import Space
from .adequacy import alpha
from .formulas import Formula, FormulaSearch
from .stability import FAINT

# The search compares every pair. A larger cluster has enough other columns to stand without a few formulas.
_MOST_MEMBERS = 12


class Recodings:
    def __init__(self, sample: Sample, space: Space) -> None:
        self._space, self._owners = space, sample.owners
        self._search = FormulaSearch(sample.blocks)
        self._names = {owner: a.column for owner, a in zip(self._owners.tolist(), space.attributes, strict=True)}

    def of(self, cluster: list[int], loadings: Floats) -> str | None:
        """The formula in a sentence, if formulas make most of the cluster's links and too little remains without."""
        links = self._space.correlation[np.ix_(cluster, cluster)]
        shared, owners = links**2 - np.eye(len(cluster)), self._owners[cluster]
        if len(cluster) > _MOST_MEMBERS:
            return None
        formulas = self._search.among(owners.tolist(), links)
        if not formulas:
            return None
        families = owners.copy()
        for first, second in (pair for formula in formulas for pair in formula.pairs):
            if first in owners and second in owners:
                families[families == families[owners == second][0]] = families[owners == first][0]
        related = families[:, None] == families
        if 2 * shared[related].sum() < shared.sum():
            return None
        # Each family counts once, by the member that shares most with the other columns.
        outward = np.where(related, 0, shared).sum(axis=1)
        rest = [int(np.where(families == family, outward, -1).argmax()) for family in np.unique(families)]
        if len(rest) > 1 and (alpha(links[np.ix_(rest, rest)], loadings[rest]) or 0) >= FAINT:
            return None
        return self._in_words(max(formulas, key=lambda formula: len(formula.blocks)))

    def _in_words(self, formula: Formula) -> str:
        first, *others = (self._names[place] for place in formula.blocks)
        if formula.kind == "recoded":
            return f"{quote(first)} follows from {quote(others[0])}"
        if formula.kind == "computed":
            return f"One of {quoted([first, *others])} is computed from the other two"
        return f"{quoted([first, *others], 4)} are shares of one whole"
