"""The hierarchical method's steps, each told in a few sentences and a picture, with this table's own numbers."""

from dataclasses import replace

import numpy as np

from ..base.notices import counted, listing
from ..exports.pictures.charts import MOST_ROWS, Axis, Bar, band_chart, bar_chart, tree_chart
from ..exports.pictures.dendrogram import Join, lay_out
from ..exports.pictures.scene import GREY, colour_of
from ..methods.hierarchical.evidence import WEAKEST
from ..methods.hierarchical.search import ALIKE, DISTINCT
from ..methods.hierarchical.solution import structure_of
from ..methods.hierarchical.ward import congruence_distances, cut, ward
from ..presentation.tables import Grid, Tables
from .checks_step import checks_step
from .steps import Step, Steps, correlation_step, encoding_step, first_rows

# So many levels are drawn on either side of the one on show.
_NEAR_LEVELS = 5


def _links(tables: Tables, width: float) -> Step:
    structure = structure_of(tables.run.space)
    sizes = np.abs(structure.links)
    critical = np.broadcast_to(structure.evidence.link_threshold, sizes.shape)
    clearest = np.arange(len(sizes)), (sizes - critical).argmax(axis=1)
    values = np.column_stack([sizes[clearest], critical[clearest]])[np.argsort(structure.order)]
    margins = values[:, 0] - values[:, 1]
    aside = [name for name, margin in zip(tables.names, margins.tolist(), strict=True) if margin <= 0]
    sentences = [
        "Even unrelated columns correlate a little, so a column goes on only if one of its links is beyond chance.",
        f"That sets aside {listing(aside)}." if aside else "Here every column has such a link.",
    ]
    bars = []
    for place in np.argsort(margins, kind="stable")[:MOST_ROWS].tolist():
        link, needed = values[place].tolist()
        bars.append(Bar(tables.names[place], [(link, colour_of(0) if link > needed else GREY)], f"{link:.2f}", needed))
    picture = bar_chart("Each column's clearest link, against chance", bars, Axis("Its clearest correlation"), width)
    caption = "A bar must pass its tick, which chance alone rarely does." + first_rows(
        len(values), "columns", "weakest"
    )
    grid = Grid("Links", "column", tables.names, ["clearest", "needed"], values, "signed")
    return Step(sentences, [grid], picture=picture, caption=caption)


def _tree(tables: Tables, width: float) -> Step:
    structure = structure_of(tables.run.space)
    sentences = [
        "Ward's method joins the columns that correlate alike with all the others, step by step, into a tree.",
        "Cuts are tried from the broadest to the finest, and the one is taken whose branches best match the "
        "correlations that are left when what all columns share is taken out.",
    ]
    if not structure.ward_count:
        return Step([*sentences, "Here too few columns are left for a tree."])
    sentences.append(f"Here that gives {counted(structure.ward_count, 'cluster')} to start from.")
    is_linked = (np.abs(structure.links) > structure.evidence.link_threshold).any(axis=1)
    linked = np.flatnonzero(is_linked & (structure.apart.all() | ~structure.apart))
    merges = ward(congruence_distances(structure.links[np.ix_(linked, linked)]))
    joins = [Join(float(np.sqrt(max(square, 0))), first, second) for square, first, second in merges]
    branches = cut(merges, structure.ward_count).tolist()
    colours = _branch_colours(tables, branches, structure.order[linked].tolist())
    order, forks = lay_out(joins, [colours[branch] for branch in branches], leaf_height=0)
    # The line goes halfway between the last fork that is kept and the first that is cut, or beyond the root.
    heights = [0, *(join.height for join in joins), 1.2 * joins[-1].height or 1]
    kept = len(linked) - structure.ward_count
    labels = [tables.names[place] for place in structure.order[linked[order]].tolist()]
    picture = tree_chart("Ward's tree, and its cut", labels, forks, (heights[kept] + heights[kept + 1]) / 2, width)
    caption = "Columns that join further left are more alike. Each branch that the dashed line cuts off has a colour."
    return Step(sentences, picture=picture, caption=caption)


def _branch_colours(tables: Tables, branches: list[int], places: list[int]) -> dict[int, int]:
    """A branch gets the colour of the cluster where its strongest column ends up, unless another branch has it."""
    final = {member.attribute: cluster.colour for cluster in tables.run.clusters() for member in cluster.members}
    spare = max(final.values(), default=-1) + 1
    colours: dict[int, int] = {}
    for branch in sorted(set(branches)):
        colour = final.get(tables.run.attributes[places[branch]].name)
        if colour is None or colour in colours.values():
            colour, spare = spare, spare + 1
        colours[branch] = colour
    return colours


def _groups(tables: Tables, width: float) -> Step:
    run = tables.run
    structure = structure_of(run.space)
    outcome = f"That leaves {counted(len(structure.latents), 'cluster')}"
    if structure.chosen < len(structure.latents):
        outcome += ", which differ so little that they are taken as one"
    sentences = [
        f"Each column moves to the cluster whose common part it follows most, if it correlates at least {WEAKEST} "
        "with that.",
        f"A cluster is split if its halves correlate under {DISTINCT}, and two are joined if they correlate over "
        f"{ALIKE} or cannot be told apart. {outcome}.",
        "A cluster is summed up by the first principal component of its columns.",
    ]
    if not run.clusters():
        return Step(sentences)
    return _with_loadings(sentences, tables, width)


def _given(tables: Tables, width: float) -> Step:
    sentences = [
        f"Here {counted(len(tables.run.clusters()), 'scale')} came from your list or your saved work, "
        "so no search made the clusters.",
        "The picture shows how well each column suits the scale that it was given.",
    ]
    return _with_loadings(sentences, tables, width)


def _with_loadings(sentences: list[str], tables: Tables, width: float) -> Step:
    run = tables.run
    shown = dict(zip((attribute.name for attribute in run.attributes), tables.names, strict=True))
    bars = [
        Bar(shown[m.attribute], [(abs(m.loading), colour_of(c.colour))], f"F{c.factor} {abs(m.loading):.2f}")
        for c in run.clusters()
        for m in c.members
    ]
    axis = Axis("Correlation with its cluster's component")
    picture = bar_chart("How closely each column follows its cluster", bars[:MOST_ROWS], axis, width)
    caption = "Signs are left out: a reversed column counts like any other." + first_rows(len(bars), "columns")
    grids = [tables.loadings(), replace(tables.factor_correlations(), corner="cluster")]
    return Step(sentences, grids, picture=picture, caption=caption)


def _levels(tables: Tables, width: float) -> Step:
    tree, shown = structure_of(tables.run.space).tree, tables.run.factors
    rule = (
        "A broader level joins the two most correlated clusters, and a finer one splits the cluster whose halves "
        "correlate least."
    )
    if not tree.levels:
        return Step([rule, "With no cluster, there are no levels."])
    sentences = [rule, f"This table has {counted(len(tree.levels), 'level')}, and level {shown} is on show."]
    near = [level for level in tree.levels if abs(level - shown) <= _NEAR_LEVELS]
    bands = {
        counted(level, "cluster"): list(zip(map(len, tree.groups(level)), tree.colours(level), strict=True))
        for level in near
    }
    picture = band_chart("The clusters at each level", bands, counted(shown, "cluster"), width)
    caption = "Each band holds the same columns, and each block is a cluster. The level on show is framed."
    cuts = sorted(tree.cuts)
    closeness = np.array([[min(split.closeness, 1)] for split in cuts])
    levels = [split.level for split in cuts]
    grid = Grid("The split that each level adds", "clusters", levels, ["halves correlate"], closeness, "signed")
    return Step(sentences, [grid] if cuts else [], picture=picture, caption=caption)


_FIRST_STEPS: Steps = {
    "encoding": ("Turn every column into numbers", encoding_step),
    "correlation": ("Correlate the columns", correlation_step),
}
GIVEN_STEPS: Steps = {**_FIRST_STEPS, "groups": ("Take the scales as they are given", _given)}
STEPS: Steps = {
    **_FIRST_STEPS,
    "links": ("Set unrelated columns aside", _links),
    "tree": ("Grow a tree, and cut it", _tree),
    "groups": ("Settle the clusters", _groups),
    "levels": ("Add broader and finer levels", _levels),
    "checks": ("Check the clusters", checks_step),
}
