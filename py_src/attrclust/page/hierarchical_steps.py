"""The hierarchical method's steps, each told in a few sentences with this table's own numbers."""

import numpy as np

from ..base.notices import counted, listing
from ..methods.hierarchical.evidence import WEAKEST
from ..methods.hierarchical.search import ALIKE, DISTINCT
from ..methods.hierarchical.solution import structure_of
from ..results.tables import Grid, Tables
from .steps import FIRST_STEPS, Step, Steps


def _links(tables: Tables) -> Step:
    structure = structure_of(tables.run.space)
    sizes, back = np.abs(structure.links), np.argsort(structure.order)
    needed = np.broadcast_to(structure.evidence.link, sizes.shape)
    places, best = np.arange(len(sizes)), (sizes - needed).argmax(axis=1)
    values = np.column_stack([sizes[places, best], needed[places, best]])[back]
    aside = [name for name, (link, least) in zip(tables.names, values.tolist(), strict=True) if link <= least]
    sentences = [
        "Even unrelated columns correlate a little, so an attribute goes on only if one of its links is beyond chance.",
        f"That sets aside {listing(aside)}." if aside else "Here every attribute has such a link.",
    ]
    return Step(sentences, [Grid("Links", "attribute", tables.names, ["clearest", "needed"], values, "signed")])


def _tree(tables: Tables) -> Step:
    structure = structure_of(tables.run.space)
    sentences = [
        "Ward's method joins the attributes that correlate alike with all the others, step by step, into a tree.",
        "Each cut of the tree is tried, and the one is taken whose groups best match the correlations that are left "
        "when what all attributes share is taken out.",
        f"Here that cut has {counted(structure.cut, 'group')}."
        if structure.cut
        else "Here too few attributes are left for one.",
    ]
    return Step(sentences)


def _groups(tables: Tables) -> Step:
    chosen = structure_of(tables.run.space).tree.chosen
    sentences = [
        f"Each attribute moves to the group whose common part it follows most, if it loads at least {WEAKEST} on that.",
        f"A group is split if its halves correlate under {DISTINCT}, and two are joined if they correlate over {ALIKE} "
        f"or cannot be told apart. That leaves {counted(chosen, 'cluster')}.",
        "A cluster's score is the first principal component of its members.",
    ]
    return Step(sentences, [tables.loadings(), tables.factor_correlations()] if tables.run.factors else [])


def _levels(tables: Tables) -> Step:
    tree = structure_of(tables.run.space).tree
    cuts = sorted(tree.cuts)
    values = np.array([[min(cut.closeness, 1)] for cut in cuts])
    grid = Grid(
        "The split that each level adds",
        "clusters",
        [cut.level for cut in cuts],
        ["halves correlate"],
        values,
        "signed",
    )
    sentences = [
        "A broader level joins the two most correlated clusters, and a finer one splits the cluster whose halves "
        "correlate least.",
        f"This tree has {counted(len(tree.levels), 'level')}, and level {tables.run.factors} is shown."
        if tree.levels
        else "With no cluster, there are no levels.",
    ]
    return Step(sentences, [grid] if cuts else [])


STEPS: Steps = {
    **FIRST_STEPS,
    "links": ("Set unrelated attributes aside", _links),
    "tree": ("Grow a tree, and cut it", _tree),
    "groups": ("Settle the clusters", _groups),
    "levels": ("Add broader and finer levels", _levels),
}
