"""The setting ``compare_by``: each subgroup's own clusters, and whether they differ by more than chance.

A column *moves* if it is not in corresponding clusters in all the subgroups, or if its links change their sign. Its
move is beyond chance if its correlations differ between the subgroups by more than those of *any* column do, in 95% of
random splits of the same rows into parts of the same sizes. That allows for having looked at every column.
"""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...base.aliases import Bools, Floats, Ints, Json, Progress, quiet
from ...base.notices import InputError, counted, listing, quote, quoted
from ...base.settings import Settings
from ...checks.effort import splits_to_make
from ...checks.verdicts import CHANCE_LEVEL
from ...encoding.attributes import Attribute
from ...encoding.persons import shuffled_labels
from ...encoding.sample import Sample
from ...methods import METHODS
from ...methods.correlations import bare_space, with_consistent_correlations
from ...methods.space import Space
from ...reading.table import Table
from ...rows.prepare import Prepared
from .division import Subgroup, subgroups_of

# With fewer rows, clusters differ so much by chance that a real difference is mostly missed.
ENOUGH_ROWS = 150
# More rows of one subgroup add time to the random splits, and little else.
_MOST_ROWS = 2_000
# Keeps Fisher's z finite.
_HIGHEST_CORRELATION = 0.99
# A link has a sign to speak of from this size on, and from this many standard errors.
_LEAST_LINK = 0.2
_LEAST_ERRORS = 2.5


class Pooled(NamedTuple):
    """A cluster of the whole table."""

    title: str
    colour: int
    attributes: set[str]


def compare_subgroups(
    table: Table,
    prepared: Prepared,
    sample: Sample,
    attributes: list[Attribute],
    whole: list[Pooled],
    settings: Settings,
    progress: Progress,
) -> Json:
    column = settings.compare_by or ""
    subgroups, unused = subgroups_of(column, table, prepared)
    parts = [sample.take(group.rows) for group in subgroups]
    spaces = [bare_space(attributes, part, part.correlations()) for part in parts]
    # The column itself does not vary within a subgroup, and neither does a question that one was never asked.
    unknown = np.any([np.count_nonzero(space.correlation, axis=1) == 1 for space in spaces], axis=0)
    unknown |= np.array([attribute.column == column for attribute in attributes])
    others = np.flatnonzero(~unknown)
    names = [attributes[place].name for place in others]
    found = [_clusters_of(*part, set(names), settings) for part in zip(spaces, parts, strict=True)]
    clusters = _coloured(found, {cluster.colour: cluster.attributes for cluster in whole})

    homes = [{name: colour for colour, names in by_colour.items() for name in names} for by_colour in clusters]
    moved = np.array([len({home.get(name) for home in homes}) > 1 for name in names], bool)
    turned = _with_opposite_links([space.correlation[np.ix_(others, others)] for space in spaces], subgroups)
    moved |= turned
    p_values: Floats = np.ones(len(names))
    if moved.any():
        p_values = _p_values(sample, subgroups, others, np.random.default_rng([settings.seed, 6]), progress)

    def columns(chosen: Bools) -> list[str]:
        return list(dict.fromkeys(attributes[place].column for place in others[chosen]))

    absent = [c.title for c in whole if not any(c.colour in by_colour for by_colour in clusters)]
    blind = list(dict.fromkeys(attributes[place].column for place in np.flatnonzero(unknown)))
    blind = [name for name in blind if name != column]
    small = {group.name: size for group in subgroups if (size := _cases(sample, group.rows)) < ENOUGH_ROWS}
    beyond_chance = columns(moved & (p_values <= CHANCE_LEVEL))
    return {
        "column": column,
        "groups": [
            {
                "name": group.name,
                "rows": len(group.rows),
                "too_small": group.name in small,
                "clusters": [
                    {"colour": colour, "attributes": [name for name in names if name in members]}
                    for colour, members in sorted(by_colour.items())
                ],
            }
            for group, by_colour in zip(subgroups, clusters, strict=True)
        ],
        "differs": bool(beyond_chance),
        "moved": columns(moved),
        "beyond_chance": beyond_chance,
        "summary": " ".join(
            [
                _verdict(columns(moved), beyond_chance),
                *_turned_sentences(columns(turned)),
                *_reservations(absent, {} if beyond_chance else small, unused, blind),
            ]
        ),
    }


def _cases(sample: Sample, rows: Ints) -> int:
    return len(rows) if sample.persons is None else len(np.unique(sample.persons[rows]))


def _clusters_of(space: Space, sample: Sample, compared: set[str], settings: Settings) -> list[set[str]]:
    """By the run's method, and at its level if the subgroup's tree has that."""
    space = with_consistent_correlations(space)
    solve = METHODS[settings.method]
    try:
        solution = solve(space, settings, sample, quiet)
    except InputError:
        solution = solve(space, replace(settings, factors=None), sample, quiet)
    groups = solution.groups[settings.rule].values()
    clusters = [{space.attributes[i].name for i in group} & compared for group in groups]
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


def _with_opposite_links(matrices: list[Floats], subgroups: list[Subgroup]) -> Bools:
    """The attributes to blame for the pairs that correlate positively in one subgroup and negatively in another."""
    limits = np.array([max(_LEAST_LINK, _LEAST_ERRORS / len(group.rows) ** 0.5) for group in subgroups])[:, None, None]
    links = np.array(matrices)
    opposite = np.asarray((links >= limits).any(axis=0) & (links <= -limits).any(axis=0))
    turned = np.zeros(len(opposite), bool)
    while opposite.any():
        counts = opposite.sum(axis=1)
        turned |= counts == counts.max()
        opposite &= ~(turned[:, None] | turned)
    return turned


def _p_values(
    sample: Sample, subgroups: list[Subgroup], attributes: Ints, rng: np.random.Generator, progress: Progress
) -> Floats:
    """For each attribute, the share of random splits in which some attribute differs as much as it does."""
    parts = [rng.permutation(group.rows)[:_MOST_ROWS] for group in subgroups]
    labels = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    # Any statistic gives a valid test, and Pearson's is the quickest.
    pooled = replace(sample.take(np.concatenate(parts)), polychoric=False).final()

    def differences(labels: Ints) -> Floats:
        split = [np.flatnonzero(labels == label) for label in range(len(parts))]
        matrices = [pooled.take(rows).correlations().matrix[np.ix_(attributes, attributes)] for rows in split]
        return _heterogeneity(matrices, [len(rows) for rows in split])

    observed, count, largest = differences(labels), splits_to_make(pooled), []
    for done in range(count):
        progress("Splitting the rows at random", done / count)
        largest.append(differences(shuffled_labels(labels, pooled.persons, rng)).max())
    return np.asarray(((np.array(largest)[:, None] >= observed).sum(axis=0) + 1) / (count + 1))


def _heterogeneity(matrices: list[Floats], sizes: list[int]) -> Floats:
    """For each attribute, the variance of its correlations (as Fisher's z) between the parts, summed over them."""
    z = np.arctanh(np.clip(matrices, -_HIGHEST_CORRELATION, _HIGHEST_CORRELATION))
    np.einsum("kii->ki", z)[:] = 0
    deviations = z - np.average(z, axis=0, weights=sizes)
    return np.asarray(np.average(deviations**2, axis=0, weights=sizes).sum(axis=1))


def _verdict(moved: list[str], beyond_chance: list[str]) -> str:
    if beyond_chance:
        return f"The clusters differ between the groups by more than chance, in {quoted(beyond_chance)}."
    if moved:
        return (
            f"The groups' clusters differ in {counted(len(moved), 'column')}, but no more than those of random parts "
            "of the same sizes would."
        )
    return "The clusters are the same in every group."


def _turned_sentences(turned: list[str]) -> list[str]:
    if not turned:
        return []
    return [f"The links of {quoted(turned)} have opposite signs in different groups. Check that they are coded alike."]


def _reservations(absent: list[str], small: dict[str, int], unused: list[Subgroup], blind: list[str]) -> list[str]:
    sentences = []
    if absent:
        sentences.append(
            f"No group has the whole table's {listing(absent)}, which may come from how the groups differ."
        )
    if small:
        sizes = listing([f"{quote(name)} ({size:,})" for name, size in small.items()])
        sentences.append(f"Too small to tell: {sizes}. A real difference may be missed under {ENOUGH_ROWS} cases.")
    if unused:
        sizes = listing([f"{quote(group.name)} ({counted(len(group.rows), 'row')})" for group in unused])
        sentences.append(f"Not compared, as too small or beyond the largest few: {sizes}.")
    if blind:
        sentences.append(f"Left out, as unanswered or constant in a group: {quoted(blind)}.")
    return sentences
