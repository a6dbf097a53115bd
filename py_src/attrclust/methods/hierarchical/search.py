"""Chooses the groups. docs/hierarchical.md gives the reason for each step.

1. Attributes with no link beyond chance are set aside.
2. Ward's tree of the rest is cut where its groups stand out most, and each attribute moves to its best group.
3. A group that is really two is split, and groups that cannot be told apart are joined.
4. Groups and members that chance could give are dropped.

Ward's tree only seeds the groups. tree.py builds the tree that is shown round them, and one_scale.py may then suggest
one cluster in their place.
"""

import numpy as np

from ...base.aliases import Bools, Floats, Progress, quiet
from .cuts import best_count
from .evidence import Evidence, keep_significant
from .latents import Latents, find_latents, group_sums, reassign
from .splits import splits
from .ward import congruence_distances, cut, ward

ALIKE = 0.85
"""Latents that correlate more are one scale: the usual limit of discriminant validity."""
DISTINCT = 0.4
"""Two halves whose latents correlate less are two groups. Chosen on real questionnaires, and no convention."""
RELATED = 0.5
"""Latents that correlate less share under a quarter of their variance, and are never joined."""
# The most members of a splinter: a few items that stand apart by their wording.
_SPLINTER_SIZE = 3
# In a small table, the largest eigenvalue of noise often passes its asymptotic bound. The margin is from trials.
_NOISE_MARGIN = 1.2


def search(
    links: Floats, evidence: Evidence, progress: Progress = quiet, near: int | None = None
) -> tuple[Latents, int]:
    """The groups, and the number of groups in the cut that they came from.

    ``links`` are correlations with 0 on the diagonal, the strongest attribute first. ``near`` is a number of groups
    close to which the cut is sought.
    """
    labels = np.full(len(links), -1)
    linked = np.flatnonzero((np.abs(links) > evidence.link_threshold).any(axis=1))
    if len(linked) < 2:
        return find_latents(links, labels), 0
    all_linked = len(linked) == len(links)
    inner = links if all_linked else links[np.ix_(linked, linked)]

    merges = ward(congruence_distances(inner))
    count = best_count(inner, merges, progress, near)
    latents = _split_distinct(inner, reassign(inner, cut(merges, count)))
    latents = _join_inseparable(inner, latents, evidence.of(linked))

    if not all_linked:
        labels[linked] = latents.labels
        latents = find_latents(links, labels)
    return keep_significant(links, latents, evidence), count


def search_apart(
    links: Floats, evidence: Evidence, apart: Bools, progress: Progress = quiet, near: int | None = None
) -> tuple[Latents, int]:
    """As ``search``, but these attributes form their groups among themselves, and sway no others."""
    if not apart.any() or apart.all():
        return search(links, evidence, progress, near)
    main, count = search(links * np.outer(~apart, ~apart), evidence, progress, near)
    side, _ = search(links * np.outer(apart, apart), evidence, progress)
    return find_latents(links, np.where(side.labels >= 0, side.labels + len(main), main.labels)), count


def _split_distinct(links: Floats, latents: Latents) -> Latents:
    labels = latents.labels.copy()
    for new_label, split in enumerate(splits(links, latents.members(), below=DISTINCT), len(latents)):
        labels[split.second] = new_label
    return latents if (labels == latents.labels).all() else reassign(links, labels)


def _join_inseparable(links: Floats, latents: Latents, evidence: Evidence) -> Latents:
    """Joins two groups at a time, the closest first."""
    count_before = len(latents)
    while len(latents) > 1:
        candidates = np.where(_inseparable(latents, evidence), latents.closeness, 0)
        if candidates.max() <= 0:
            break
        kept, absorbed = divmod(int(candidates.argmax()), len(latents))
        latents = find_latents(links, np.where(latents.labels == absorbed, kept, latents.labels))
    return latents if len(latents) == count_before else reassign(links, latents.labels)


def _inseparable(latents: Latents, evidence: Evidence) -> Bools:
    """Groups x groups: whether the two cannot be told apart."""
    doubtful = _is_splinter_of(latents) | _differ_by_noise(latents, evidence)
    return np.asarray((latents.closeness > ALIKE) | ((latents.closeness > RELATED) & doubtful))


def _is_splinter_of(latents: Latents) -> Bools:
    """A few items that follow a larger scale more closely than they follow each other share a wording, not a trait."""
    small = latents.sizes <= _SPLINTER_SIZE
    return np.asarray(small[:, None] & ~small & (latents.closeness > latents.reliability[:, None]))


def _differ_by_noise(latents: Latents, evidence: Evidence) -> Bools:
    """What tells two groups apart is a second eigenvalue, and noise alone gives one up to Marchenko and Pastur's bound.

    With each member scaled to an error variance of 1, two latents with signals a and b and correlation r have the
    eigenvalues of [[a, r sqrt(ab)], [r sqrt(ab), b]].
    """
    signal, sizes = latents.signal, latents.sizes
    half_trace = (signal + signal[:, None]) / 2
    determinant = np.outer(signal, signal) * (1 - latents.closeness**2)
    second_eigenvalue = half_trace - np.sqrt(np.maximum(half_trace**2 - determinant, 0))
    rows = group_sums(evidence.rows_shared_with(latents).T, latents.labels, 1 / sizes[latents.labels], len(latents))
    noise = (1 + _NOISE_MARGIN * np.sqrt((sizes + sizes[:, None]) / np.maximum(rows, 1))) ** 2 - 1
    return np.asarray(second_eigenvalue < noise)
