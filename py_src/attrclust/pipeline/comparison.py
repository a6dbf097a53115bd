"""The setting ``compare_by``: each subgroup's own clusters, and whether they differ by more than chance.

A column *moves* if it is not in corresponding clusters in all the subgroups. Its move is beyond chance if its
correlations differ between the subgroups by more than those of *any* column do, in 95% of random splits of the same
rows into parts of the same sizes. That allows for having looked at every column.
"""

from collections import Counter
from dataclasses import replace

import numpy as np

from ..base.aliases import Floats, Ints, Json, Progress, quiet
from ..base.notices import InputError, counted, listing, quote, quoted
from ..checks.effort import splits_to_make
from ..checks.verdicts import CHANCE_LEVEL
from ..encoding.sample import Sample
from ..methods import METHODS
from .measure import bare_space, with_consistent_correlations
from .run import Run
from .subgroups import Subgroup, subgroups_of

# With fewer rows, clusters differ so much by chance that a real difference is mostly missed.
ENOUGH_ROWS = 150
# More rows of one subgroup add time to the random splits, and little else.
_MOST_ROWS = 2_000
# Keeps Fisher's z finite.
_HIGHEST_CORRELATION = 0.99


def compare_subgroups(run: Run, progress: Progress) -> Json:
    column, rows = run.settings.compare_by or "", run.need_rows("Comparing subgroups")
    subgroups, unused = subgroups_of(column, rows.table, rows.prepared)
    sample = rows.encoding.sample
    # Within a subgroup the column tells nothing, so it must tell nothing in a random part either.
    others = np.array([place for place, attribute in enumerate(run.attributes) if attribute.column != column])
    pooled = {cluster.colour: {member.attribute for member in cluster.members} for cluster in run.clusters()}
    clusters = _coloured([_clusters_of(run, sample.take(group.rows), column) for group in subgroups], pooled)

    homes = [{name: colour for colour, names in by_colour.items() for name in names} for by_colour in clusters]
    names = [run.attributes[place].name for place in others]
    moved = np.array([len({home.get(name) for home in homes}) > 1 for name in names])
    p_values: Floats = np.ones(len(names))
    if moved.any():
        p_values = _p_values(sample, subgroups, others, np.random.default_rng([run.settings.seed, 6]), progress)

    def columns(chosen: list[bool]) -> list[str]:
        return list(dict.fromkeys(run.attributes[place].column for place in others[chosen]))

    absent = [c.title for c in run.clusters() if not any(c.colour in by_colour for by_colour in clusters)]
    beyond_chance = columns((moved & (p_values <= CHANCE_LEVEL)).tolist())
    return {
        "column": column,
        "groups": [
            {
                "name": group.name,
                "rows": len(group.rows),
                "too_small": len(group.rows) < ENOUGH_ROWS,
                "clusters": [
                    {"colour": colour, "attributes": [name for name in names if name in members]}
                    for colour, members in sorted(by_colour.items())
                ],
            }
            for group, by_colour in zip(subgroups, clusters, strict=True)
        ],
        "differs": bool(beyond_chance),
        "moved": columns(moved.tolist()),
        "beyond_chance": beyond_chance,
        "summary": _summary(subgroups, unused, columns(moved.tolist()), beyond_chance, absent),
    }


def _clusters_of(run: Run, sample: Sample, column: str) -> list[set[str]]:
    """By the run's method, and at its level if the subgroup's tree has that."""
    space = with_consistent_correlations(bare_space(run.attributes, sample, sample.correlations()))
    solve = METHODS[run.method]
    try:
        solution = solve(space, run.settings, sample, quiet)
    except InputError:
        solution = solve(space, replace(run.settings, factors=None), sample, quiet)
    groups = solution.groups[run.settings.rule].values()
    clusters = [{run.attributes[i].name for i in group if run.attributes[i].column != column} for group in groups]
    return [cluster for cluster in clusters if len(cluster) > 1]


def _coloured(subgroups: list[list[set[str]]], pooled: dict[int, set[str]]) -> list[dict[int, set[str]]]:
    """Each subgroup's clusters by colour. Corresponding ones share a colour: the whole table's, if it has them."""
    known, coloured = dict(pooled), []
    for clusters in subgroups:
        overlaps = Counter(
            {
                (place, colour): len(cluster & members) / len(cluster | members)
                for place, cluster in enumerate(clusters)
                for colour, members in known.items()
                if len(cluster & members) > 1
            }
        )
        colours: dict[int, int] = {}
        for (place, colour), _ in overlaps.most_common():
            if place not in colours and colour not in colours.values():
                colours[place] = colour
        for place, cluster in enumerate(clusters):
            colour = colours.setdefault(place, max(known, default=-1) + 1)
            # The next subgroup is matched with this one, and not with the blend that the whole table gives.
            known[colour] = cluster
        coloured.append({colours[place]: cluster for place, cluster in enumerate(clusters)})
    return coloured


def _p_values(
    sample: Sample, subgroups: list[Subgroup], attributes: Ints, rng: np.random.Generator, progress: Progress
) -> Floats:
    """For each attribute, the share of random splits in which some attribute differs as much as it does."""
    parts = [rng.permutation(group.rows)[:_MOST_ROWS] for group in subgroups]
    edges = np.cumsum([len(part) for part in parts])
    # Any statistic gives a valid test, and Pearson's is the quickest.
    pooled = replace(sample.take(np.concatenate(parts)), polychoric=False).final()

    def differences(order: Ints) -> Floats:
        matrices = [pooled.take(rows).correlations().matrix for rows in np.split(order, edges[:-1])]
        return _heterogeneity([matrix[np.ix_(attributes, attributes)] for matrix in matrices], list(map(len, parts)))

    observed, count, largest = differences(np.arange(len(pooled))), splits_to_make(pooled), []
    for done in range(count):
        progress("Splitting the rows at random", done / count)
        largest.append(differences(rng.permutation(len(pooled))).max())
    return np.asarray(((np.array(largest)[:, None] >= observed).sum(axis=0) + 1) / (count + 1))


def _heterogeneity(matrices: list[Floats], sizes: list[int]) -> Floats:
    """For each attribute, the variance of its correlations (as Fisher's z) between the parts, summed over them."""
    z = np.arctanh(np.clip(matrices, -_HIGHEST_CORRELATION, _HIGHEST_CORRELATION))
    np.einsum("kii->ki", z)[:] = 0
    deviations = z - np.average(z, axis=0, weights=sizes)
    return np.asarray(np.average(deviations**2, axis=0, weights=sizes).sum(axis=1))


def _summary(
    subgroups: list[Subgroup], unused: list[Subgroup], moved: list[str], beyond_chance: list[str], absent: list[str]
) -> str:
    if beyond_chance:
        sentences = [f"The clusters differ between the groups by more than chance, in {quoted(beyond_chance)}."]
    elif moved:
        sentences = [
            f"The groups' clusters differ in {counted(len(moved), 'column')}, but no more than those of random parts "
            "of the same sizes would."
        ]
    else:
        sentences = ["The clusters are the same in every group."]
    if absent:
        sentences.append(
            f"No group has the whole table's {listing(absent)}, which may come from how the groups differ."
        )
    small = [group for group in subgroups if len(group.rows) < ENOUGH_ROWS]
    if small and not beyond_chance:
        sentences.append(
            f"Too small to tell: {_with_sizes(small)}. A real difference may be missed under {ENOUGH_ROWS} rows."
        )
    if unused:
        sentences.append(f"Not compared, as too small or beyond the largest few: {_with_sizes(unused)}.")
    return " ".join(sentences)


def _with_sizes(subgroups: list[Subgroup]) -> str:
    return listing([f"{quote(group.name)} ({counted(len(group.rows), 'row')})" for group in subgroups])
