"""Compares the clusters with the scales that the columns are meant to form."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from math import comb

from ..base.aliases import Json
from ..base.notices import InputError
from ..encoding.attributes import Attribute

Key = str | Sequence[tuple[str, Sequence[str]]]
_MINUS = "-–−"


def read_key(key: Key, attributes: list[Attribute], setting: str) -> tuple[dict[str, dict[str, int]], list[str]]:
    """For each scale, its attributes with their directions; and the names that are of no attribute.

    A column stands for all its attributes. A minus before or after a name reverses it.
    """
    known: dict[str, list[str]] = {}
    for attribute in attributes:
        known.setdefault(attribute.column, []).append(attribute.name)
    columns = list(known)
    known |= {attribute.name: [attribute.name] for attribute in attributes}
    folded = {name.casefold(): matches for name, matches in known.items()}

    def find(name: str) -> dict[str, int]:
        if matches := known.get(name) or folded.get(name.casefold()):
            return dict.fromkeys(matches, 1)
        for bare in (name[1:].strip() if name[0] in _MINUS else name, name.strip(_MINUS + " ")):
            if matches := known.get(bare) or folded.get(bare.casefold()):
                return dict.fromkeys(matches, -1 if name.strip() != bare else 1)
        return {}

    if key == "stems":
        listed = _by_stem(columns)
    elif isinstance(key, str):
        listed = _pasted(key, find, setting)
    else:
        listed = dict(key)
    scales = {scale: {k: v for name in names for k, v in find(name).items()} for scale, names in listed.items()}
    return scales, [name for names in listed.values() for name in names if not find(name)]


def compare_with_key(key: Key, attributes: list[Attribute], homes: Mapping[str, int]) -> Json:
    """``homes`` has the factor of each attribute that is in a cluster. Items outside the key do not count."""
    listed, unknown = read_key(key, attributes, "the key")
    meant = {name: scale for scale, items in listed.items() for name in items}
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


def _pasted(text: str, find: Callable[[str], object], setting: str) -> Mapping[str, Sequence[str]]:
    """Lines of "scale: item, item", or two columns of items and scales, either way round."""
    scales: dict[str, list[str]] = {}
    for line in filter(None, map(str.strip, text.splitlines())):
        parts = [part.strip(' "') for part in re.split(r"\t" if "\t" in line else "[:=,;]", line) if part.strip(' "')]
        if len(parts) < 2:
            raise InputError("bad-option", f"A line of {setting} has no items. Write each as: Sleep: q1, q2, q3")
        if find(parts[0]) and not find(parts[1]) and not re.search("[:=]", line.removeprefix(parts[0])):
            parts = [parts[1], parts[0]]
        for part in parts[1:]:
            scales.setdefault(parts[0], []).extend([part] if find(part) else part.replace(",", " ").split())
    return scales
