"""The scales that the columns' names, or the grids of their questions, suggest. They never sway what is found."""

import re
from collections.abc import Callable, Mapping

from ...checks.key import adjusted_rand
from ...methods.hierarchical.solution import Structure

Scales = dict[str, list[int]]
"""By name, each scale's attributes."""

# Scales that hold less of the clustered columns are no reading of the table.
_LEAST_COVERED = 0.6
# With fewer columns a scale on average, names such as weight1 and weight2 tell of visits, and not of scales.
_LEAST_MEAN_SIZE = 2.5
# A mark for a reversed question, or for a recoded one, stands after its number.
_REVERSAL_MARK = re.compile(r"(?<=\d)[\W_]*(r|rev|reversed|rec|i|inv)[\W_]*$", re.IGNORECASE)
_LETTERS = re.compile(r"[^\W\d_]+")
_SEPARATORS = " _.-:"


def _grid(name: str) -> str:
    """What stands before a grid's row: in "Q5 [sleep]", or in "How often - sleep"."""
    match = re.fullmatch(r"(.+?) *\[.*\]|(.+) - .+", name, re.DOTALL)
    return (match[1] or match[2]) if match else ""


def _before_number(name: str) -> str:
    """The stem of "anx3", "anx3b" and "Q5_3"."""
    match = re.fullmatch(r"(.*\D)\d+[a-z]?", name)
    return match[1].rstrip(_SEPARATORS) if match else ""


def _first_letters(name: str) -> str:
    """The stem of "anx_sleep" and "a1_reliable"."""
    return next(iter(_LETTERS.findall(name)), "")


def _last_letters(name: str) -> str:
    """The ending of "dass3_D" and "q12anx"."""
    return next(reversed(_LETTERS.findall(name)), "")


def _all_letters(name: str) -> str:
    """For "pre1_anx" beside "post1_anx"."""
    return "_".join(_LETTERS.findall(name))


_STEMS: tuple[Callable[[str], str], ...] = (_grid, _before_number, _first_letters, _last_letters, _all_letters)


def scales_by_name(names: Mapping[int, str], wordings: Mapping[int, str], structure: Structure) -> Scales:
    """Where the names can be taken apart in several ways, the way that is most like some level of the tree."""
    bare = {place: _REVERSAL_MARK.sub("", name) for place, name in names.items()}
    ways = [_grouped(bare, stem) for stem in _STEMS] + [_grouped(wordings, _grid)]
    clustered = {place for group in structure.tree.leaves for place in group}
    ways = [scales for scales in ways if _is_a_reading(scales, clustered)]
    return max(ways, key=lambda scales: _likeness(scales, structure), default={})


def _grouped(names: Mapping[int, str], stem: Callable[[str], str]) -> Scales:
    scales: Scales = {}
    spellings: dict[str, str] = {}
    for place, name in names.items():
        if found := stem(name).strip():
            scales.setdefault(spellings.setdefault(found.casefold(), found), []).append(place)
    return {name: places for name, places in scales.items() if len(places) > 1}


def _is_a_reading(scales: Scales, clustered: set[int]) -> bool:
    covered = {place for places in scales.values() for place in places}
    if len(scales) < 2 or len(covered) < _LEAST_MEAN_SIZE * len(scales):
        return False
    return len(covered & clustered) >= _LEAST_COVERED * len(clustered)


def _likeness(scales: Scales, structure: Structure) -> float:
    """To the level with as many clusters, or to the suggested one. A column in no scale counts as alone."""
    tree, ours = structure.tree, {place: name for name, places in scales.items() for place in places}
    levels = (tree.groups(level) for level in (min(len(scales), len(tree.levels)), tree.chosen))
    return max(
        adjusted_rand([(ours.get(place, place), label) for label, group in enumerate(groups) for place in group])
        for groups in levels
    )
