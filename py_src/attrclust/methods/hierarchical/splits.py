"""Divides groups in two, the most clearly divided first."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats, Ints
from ..paper.rotation import best_angle
from ..spectrum import leading
from .latents import find_latents, reassign

# A split is remembered by the bytes of its matrix, which pays only while those are few.
_LARGEST_CACHED = 40


class Split(NamedTuple):
    closeness: float
    """The correlation of the two halves' latents."""
    first: Ints
    """The larger half."""
    second: Ints


def splits(links: Floats, groups: list[Ints], below: float = math.inf) -> Iterator[Split]:
    """Each split of a group, or of a half that an earlier split gave, while its closeness is below the limit."""
    waiting = [split for group in groups if (split := _halves(links, group))]
    while waiting:
        waiting.sort(key=lambda split: -split.closeness)
        split = waiting.pop()
        if split.closeness >= below:
            return
        yield split
        waiting += [finer for half in split[1:] if (finer := _halves(links, half))]


def _halves(links: Floats, group: Ints) -> Split | None:
    if len(group) < 4:
        return None
    inner = links[group[:, None], group]
    split = _cached_split(inner.tobytes(), len(group)) if len(group) <= _LARGEST_CACHED else _split(inner)
    return Split(split.closeness, group[split.first], group[split.second])


@lru_cache(256)
def _cached_split(inner: bytes, count: int) -> Split:
    """The search and then the tree ask for the halves of the same groups."""
    return _split(np.frombuffer(inner).reshape(count, count))


def _split(inner: Floats) -> Split:
    """From the first two components, turned as by varimax. Each half has two attributes or more."""
    plane = leading(inner, 2)
    # Each attribute is a point on the unit circle, as a complex number, so that a rotation is one product.
    points = (plane[:, 0] + 1j * plane[:, 1]) / np.maximum(np.hypot(*plane.T), 1e-9)
    points *= np.exp(-1j * best_angle(np.column_stack([points.real, points.imag])))
    # How much nearer each is to one axis than to the other.
    lean = (np.abs(points.real) - np.abs(points.imag)).round(7)
    if lean[0] > 0:
        lean = -lean  # the strongest attribute starts with label 0, so that ties break alike
    first_size = min(max(int((lean < 0).sum()), 2), len(inner) - 2)
    labels = np.ones(len(inner), np.intp)
    labels[np.argsort(lean, kind="stable")[:first_size]] = 0
    latents = reassign(inner, labels)
    if len(latents) < 2 or latents.labels.min() < 0:
        latents = find_latents(inner, labels)
    first, second = sorted(latents.members(), key=lambda half: (-len(half), half[0]))
    return Split(float(latents.closeness[0, 1]), first, second)
