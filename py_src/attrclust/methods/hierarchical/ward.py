"""Ward's tree of the attributes, by how alike their rows of correlations are."""

import numpy as np

from ...base.aliases import Floats, Ints
from ...base.matrices import gram

Merge = tuple[float, int, int]
"""The squared height, and the first attribute of each of the two groups."""


def congruence_distances(links: Floats) -> Floats:
    """1 - |Tucker's congruence| of each two rows, which is a squared distance.

    The items of one factor have proportional rows, whether they load strongly or weakly, and whichever way they run.
    """
    rows = links.copy()
    np.fill_diagonal(rows, np.abs(links).max(axis=1))
    rows /= np.maximum(np.sqrt(np.einsum("ij,ij->i", rows, rows)), 1e-12)[:, None]
    return np.asarray(np.maximum(1 - np.abs(gram(rows)), 0).round(10))


def ward(squares: Floats) -> list[Merge]:
    """The merges by rising height, from squared distances, by following chains of nearest neighbours."""
    squares, sizes = squares.copy(), np.ones(len(squares))
    np.fill_diagonal(squares, np.inf)
    merges: list[Merge] = []
    chain = [0]
    while len(merges) < len(squares) - 1:
        row = squares[chain[-1]]
        nearest = int(row.argmin())
        if len(chain) < 2 or row[nearest] < row[chain[-2]]:
            chain.append(nearest)
            continue
        a, b = sorted(chain[-2:])
        chain = chain[:-2] or [0]
        height, first, second = float(squares[a, b]), float(sizes[a]), float(sizes[b])
        merged = (sizes + first) * squares[a] + (sizes + second) * squares[b] - sizes * height
        merged /= sizes + (first + second)
        squares[a] = squares[:, a] = merged
        squares[:, b] = np.inf
        sizes[a] = first + second
        merges.append((height, a, b))
    return sorted(merges, key=lambda merge: merge[0])


def cut(merges: list[Merge], count: int) -> Ints:
    """Each attribute's group, named by its first attribute, where the tree has ``count`` groups."""
    first = list(range(len(merges) + 1))
    for _, a, b in merges[: max(len(first) - count, 0)]:
        first[b] = a
    for attribute, earlier in enumerate(first):
        first[attribute] = first[earlier]
    return np.array(first)
