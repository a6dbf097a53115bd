"""What the tree's picture shows, whatever its size: the order of the rows, the forks, and each column's direction.

A fork's height is the mean size of the correlations between its two branches, so it can be read off the matrix beside
it. The method's levels decide which clusters join. Within a cluster, the most correlated branches join first.
"""

from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats, Ints, Json
from ...presentation.firm import cores_in
from ...run.clusters import Cluster
from ...run.firmness import cores_of
from ...run.run import Run
from ...run.summaries import high
from .dendrogram import Fork, Join, average_linkage, lay_out
from .graph import REVERSED

GAP = -1


class Outline(NamedTuple):
    slots: list[int]
    """Each row's attribute: the clustered ones in the tree's order, a ``GAP``, and the rest."""
    forks: list[Fork]


class Direction(NamedTuple):
    """Of a nominal column."""

    sign: int
    classes: str
    """Those that count as high, once its coding is multiplied by the sign."""
    column: str

    @property
    def beside_name(self) -> str:
        """Nothing where a class repeats the column's name, as "friends" against "not friends" does."""
        return "" if self.classes.casefold() == self.column.casefold() else self.classes


def outline(run: Run) -> Outline:
    tree, correlation = run.solution.facts()["tree"], run.space.correlation
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    colours = {places[m.attribute]: cluster.colour for cluster in run.clusters() for m in cluster.members}
    leaves = np.array([place for place in tree["order"] if place in colours], np.intp)
    borders = _borders(tree, set(colours), max(tree["chosen"], run.factors))
    joins = _joins(correlation, leaves, borders) if colours else []
    order, forks = lay_out(joins, [colours[place] for place in leaves.tolist()], leaf_height=1)
    slots = leaves[order].tolist()
    rest = [place for place in range(len(places)) if place not in colours]
    if slots and rest:
        slots.append(GAP)
    return Outline(slots + rest, forks)


def _joins(correlation: Floats, leaves: Ints, borders: list[int]) -> list[Join]:
    """Those within each group of leaves, and then those across the borders."""
    edges = sorted([0, *borders, len(leaves)])
    joins, group_sums = [], []
    for start, stop in pairwise(edges):
        sizes = np.abs(correlation[leaves[start:stop]])
        inner = average_linkage(sizes[:, leaves[start:stop]])
        joins += [Join(height, start + first, start + second) for height, first, second in inner]
        group_sums.append(sizes.sum(axis=0)[leaves])
    sums, group_at = np.array(group_sums), {edge: group for group, edge in enumerate(edges)}
    for border in reversed(borders):
        at = edges.index(border)
        start, stop = edges[at - 1], edges[at + 1]
        between = float(sums[group_at[start] : group_at[border], border:stop].sum())
        joins.append(Join(between / ((border - start) * (stop - border)), start, border))
        del edges[at]
    return joins


def _borders(tree: Json, clustered: set[int], level: int) -> list[int]:
    """The rows at which the groups of this level part, the broadest parting first. Moves can empty a group."""
    rows_before = [0, *accumulate(place in clustered for place in tree["order"])]
    cuts = sorted(tree["cuts"], key=lambda cut: cut["level"])
    rows = [rows_before[cut["at"]] for cut in cuts if cut["level"] <= level]
    return [row for row in dict.fromkeys(rows) if 0 < row < len(clustered)]


def directions(run: Run) -> dict[int, Direction]:
    """By attribute. A nominal member rises towards the classes that its cluster's card names."""
    members = {member.attribute: member for cluster in run.clusters() for member in cluster.members}
    by_place = {}
    for place, attribute in enumerate(run.attributes):
        if not attribute.is_coded:
            continue
        if member := members.get(attribute.name):
            by_place[place] = Direction(member.direction, member.high, attribute.column)
        else:
            by_place[place] = Direction(1, high(attribute, True), attribute.column)
    return by_place


def reversed_places(run: Run) -> set[int]:
    names = {member.attribute for cluster in run.clusters() for member in cluster.members if member.reversed}
    return {place for place, attribute in enumerate(run.attributes) if attribute.name in names}


def signs(run: Run, turned: bool = False) -> Floats:
    """What each attribute is multiplied by in the picture."""
    factors = np.ones(len(run.attributes))
    for place, direction in directions(run).items():
        factors[place] = direction.sign
    if turned:
        factors[list(reversed_places(run))] = -1
    return factors


def firm_runs(run: Run, cluster: Cluster, slots: list[int]) -> list[list[range]]:
    """For each firm group of the cluster, its runs of neighbouring rows. The order of the rows is the tree's."""
    groups = []
    for core in cores_in(cluster, run):
        names, runs = set(core["attributes"]), []
        rows = [row for row, slot in enumerate(slots) if slot != GAP and run.attributes[slot].name in names]
        for _, neighbours in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            together = [row for _, row in neighbours]
            runs.append(range(together[0], together[-1] + 1))
        groups.append(runs)
    return groups


def firm_key(run: Run) -> list[str]:
    """Only where a cluster is not one firm group."""
    sizes = {(core["factor"], len(core["attributes"])) for core in cores_of(run) or ()}
    if cores_of(run) is None or all((cluster.factor, len(cluster.members)) in sizes for cluster in run.clusters()):
        return []
    return ["Solid: a firm group. Dashed: the rest of its cluster."]


def key(run: Run, turned: bool = False) -> list[str]:
    lines = []
    if reversed_places(run):
        lines.append(f"{REVERSED} runs in reverse, and is shown turned." if turned else f"{REVERSED} runs in reverse.")
    if run.clusters():
        lines.append("A fork is at the mean correlation between its branches, signs ignored.")
    return lines
