"""Compares the clusters with the scales that the columns are meant to form."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import comb

from ..base.aliases import Json
from ..encoding.attributes import Attribute
from .written_keys import KeyReader

Key = str | Sequence[tuple[str, Sequence[str]]]


def read_key(key: Key, attributes: list[Attribute], setting: str) -> tuple[dict[str, dict[str, int]], list[str]]:
    """For each scale, its attributes with their directions; and the entries that name no attribute.

    A column stands for all its attributes.
    """
    known: dict[str, list[str]] = {}
    for attribute in attributes:
        known.setdefault(attribute.column, []).append(attribute.name)
    columns = list(known)
    known |= {attribute.name: [attribute.name] for attribute in attributes}
    reader = KeyReader(columns, list(known), setting)
    listed = _by_stem(columns) if key == "stems" else reader.read(key)
    scales = {
        scale: {name: sign for entry in entries for item, sign in reader.items(entry) for name in known[item]}
        for scale, entries in listed.items()
    }
    return scales, [entry for entries in listed.values() for entry in entries if not reader.items(entry)]


def totals_among(scales: Mapping[str, Mapping[str, int]]) -> set[str]:
    """Those that hold every item of another scale, and more."""
    return {name for name, items in scales.items() if any(o and o.keys() < items.keys() for o in scales.values())}


def compare_with_key(key: Key, attributes: list[Attribute], homes: Mapping[str, int]) -> Json:
    """``homes`` has the factor of each attribute that is in a cluster. Items outside the key do not count."""
    listed, unknown = read_key(key, attributes, "the key")
    totals = totals_among(listed)
    meant = {name: scale for scale, items in listed.items() if scale not in totals for name in items}
    shared = Counter((scale, homes[name]) for name, scale in meant.items() if name in homes)
    partner: dict[str, int] = {}
    for (scale, factor), _ in shared.most_common():
        if scale not in partner and factor not in partner.values():
            partner[scale] = factor
    strays = [name for name, scale in meant.items() if homes.get(name, 0) != partner.get(scale)]
    scales = [
        {
            "name": scale,
            "factor": partner.get(scale),
            "items": count,
            "elsewhere": [{"attribute": name, "factor": homes.get(name)} for name in strays if meant[name] == scale],
        }
        for scale, count in Counter(meant.values()).items()
    ]
    return {
        "agreement": adjusted_rand([(scale, homes.get(name, name)) for name, scale in meant.items()]),
        "items": len(meant),
        "placed": len(meant) - len(strays),
        "scales": scales,
        "unknown": unknown,
    }


def adjusted_rand(labels: Sequence[tuple[Hashable, Hashable]]) -> float:
    """Hubert and Arabie's index of two groupings: 1 if they are the same, and about 0 by chance."""

    def pairs(groups: Iterable[Hashable]) -> int:
        return sum(comb(size, 2) for size in Counter(groups).values())

    both, first, second = pairs(labels), pairs(a for a, _ in labels), pairs(b for _, b in labels)
    expected = first * second / max(comb(len(labels), 2), 1)
    room = (first + second) / 2 - expected
    return (both - expected) / room if room else float(len(labels) > 1)


def _by_stem(names: list[str]) -> Mapping[str, Sequence[str]]:
    """A stem is what stands before a final number, a bracketed row of a grid, or else the last separator."""
    stems: dict[str, list[str]] = {}
    for name in names:
        match = re.fullmatch(
            r"(.+?) *\[.*\]|(.*?[^\W\d_].*?)[\W_]*\d+[\W_]*[a-zA-Z]{0,3}|(.+?)(?:[_.]| - )[^_.]+", name
        )
        if match:
            stems.setdefault(next(filter(None, match.groups())), []).append(name)
    return {stem: items for stem, items in stems.items() if len(items) > 1}
