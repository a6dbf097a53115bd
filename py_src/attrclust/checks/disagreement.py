"""Tells a user of the paper's method when the hierarchical one groups the columns quite differently."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ..base.aliases import Bools
from ..base.notices import HIERARCHICAL, Fix, Notice, counted
from ..base.settings import Settings
from ..encoding.attributes import Attribute
from ..encoding.blocks import NOMINAL
from ..encoding.sample import Sample
from ..methods.correlations import bare_space
from ..methods.hierarchical.solution import Structure
from ..methods.solution import Groups
from ..methods.space import Space

# Enough rows to fit the codings for a rough comparison.
_ROWS = 2_000
WIDEST = 1_000
"""Above this many attributes, running both methods takes too long."""
# Two groupings are alike if they share this much of the pairs that they join.
_ALIKE = 0.6
_COVERED = ("loose-groups", "few-factors", "hidden-association", "fragile-coding")


def other_groups(space: Space, sample: Sample | None) -> list[set[str]]:
    """The columns of each hierarchical cluster. Nominal columns are coded anew, on a bounded part of the rows."""
    if sample and any(block.coding in NOMINAL for block in sample.blocks):
        part = sample.at_most(_ROWS, 0)
        blocks = [replace(b, coding="optimal", table=None) if b.coding in NOMINAL else b for b in part.blocks]
        part = replace(part, blocks=blocks)
        if part.width <= WIDEST:
            names = dict.fromkeys(attribute.column for attribute in space.attributes)
            attributes = [
                Attribute(f"{name}{place}", "", name, block.coding)
                for name, block in zip(names, blocks, strict=True)
                for place in range(block.width)
            ]
            part = part.refit()
            space = bare_space(attributes, part, part.correlations())
    return [{space.attributes[member].column for member in group} for group in Structure(space).groups()]


def _together(groups: Iterable[set[str]], places: dict[str, int]) -> Bools:
    together = np.zeros((len(places), len(places)), bool)
    for group in groups:
        members = [places[name] for name in group]
        together[np.ix_(members, members)] = True
    return np.triu(together, 1)


def with_disagreement(
    notices: list[Notice], space: Space, groups: Groups, others: list[set[str]], settings: Settings
) -> list[Notice]:
    """The notices, led by one on the two methods if they share under 60% of the pairs of columns that they join."""
    places = {name: place for place, name in enumerate(dict.fromkeys(a.column for a in space.attributes))}
    ours = [columns for group in groups.values() if len(columns := {space.attributes[i].column for i in group}) > 1]
    others = [group for group in others if len(group) > 1]
    here, there = _together(ours, places), _together(others, places)
    if 2 * (here & there).sum() >= _ALIKE * (here.sum() + there.sum()):
        return notices
    left = set().union(*others).difference(*ours)
    if not others:
        finding = "The hierarchical method finds no group of columns here that is clearly beyond chance."
    elif left:
        finding = (
            f"The paper's strict rules link {counted(len(left), 'column')} to no other, where the hierarchical method "
            "finds a cluster for each."
        )
    else:
        finding = "The hierarchical method groups these columns quite differently."
    fix = Fix(HIERARCHICAL.label, {**HIERARCHICAL.settings, **({"factors": None} if settings.factors else {})})
    lead = Notice("methods-differ", finding, tuple(name for name in places if name in left), fix=fix)
    return [lead, *(replace(n, covered_by=lead.code, level="info") if n.code in _COVERED else n for n in notices)]
