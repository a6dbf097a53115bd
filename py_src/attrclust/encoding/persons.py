"""Shuffles and resamples that keep each person's rows together, since those are not independent."""

import numpy as np

from ..base.aliases import Ints


def shuffled_persons(persons: Ints, shape: tuple[int, ...], rng: np.random.Generator) -> Ints:
    """``shape`` x rows: orders of the rows in which the persons follow each other at random."""
    turns = rng.random((*shape, int(persons.max()) + 1))
    return np.argsort(turns[..., persons], axis=-1, kind="stable")


def resampled_persons(persons: Ints, rng: np.random.Generator) -> Ints:
    """The rows of persons drawn with replacement, until there are as many rows as before."""
    by_person = np.argsort(persons, kind="stable")
    sizes = np.bincount(persons)
    ends = sizes.cumsum()
    # Each person has a row at least, so this many draws are always enough.
    drawn = rng.choice(np.flatnonzero(sizes), len(persons))
    drawn = drawn[: np.searchsorted(sizes[drawn].cumsum(), len(persons)) + 1]
    offsets = np.repeat(ends[drawn] - sizes[drawn].cumsum(), sizes[drawn])
    return np.asarray(by_person[offsets + np.arange(len(offsets))][: len(persons)])


def shuffled_labels(labels: Ints, persons: Ints | None, rng: np.random.Generator) -> Ints:
    """The rows' subgroups, dealt out anew: to whole persons if each is in one, and else among each person's rows."""
    if persons is None:
        return rng.permutation(labels)
    _, first_rows, person = np.unique(persons, return_index=True, return_inverse=True)
    if (labels[first_rows][person] == labels).all():
        return np.asarray(rng.permutation(labels[first_rows])[person])
    shuffled = np.empty_like(labels)
    shuffled[np.argsort(persons, kind="stable")] = labels[np.lexsort((rng.random(len(labels)), persons))]
    return shuffled
