"""Gives the user's names to the clusters that they were meant for."""

from collections.abc import Mapping

from ..base.settings import Settings
from ..encoding.attributes import Attribute
from ..methods.hierarchical.solution import Level
from ..methods.solution import Groups, Solution
from .scoring.saved import read_saved

# A name goes to a cluster that shares more than this of the attributes that either has.
_SAME_CLUSTER = 0.5


def names_of(groups: Groups, unedited: Solution, attributes: list[Attribute], settings: Settings) -> dict[int, str]:
    """By factor. The best match wins, but a merged cluster takes no part's name, nor a part the name of the whole."""
    dropped = set(settings.dropped or ())
    names = {name: set(meant) - dropped for name, meant in settings.names or ()}
    if not names:
        return {}
    moved = {name for name, _ in settings.moves or ()}
    elsewhere = [members - moved - dropped for members in _groups_of_all_levels(unedited, attributes)]
    saved = read_saved(settings.saved_scales)
    matches = []
    for factor, group in groups.items():
        members = {attributes[i].name for i in group}
        absorbed = [name for name, meant in names.items() if 2 * len(meant & members) > len(meant)]
        for name, meant in names.items():
            share = len(members & meant) / len(members | meant)
            is_the_one = len((members ^ meant) - moved) < 2 or (name in saved and saved[name].items.keys() == members)
            is_merged = any(names[other].isdisjoint(meant) for other in absorbed)
            if share > _SAME_CLUSTER and (is_the_one or not (is_merged or meant - moved in elsewhere)):
                matches.append((share, factor, name))
    return {factor: name for _, factor, name in sorted(matches)}


def _groups_of_all_levels(solution: Solution, attributes: list[Attribute]) -> list[set[str]]:
    if not isinstance(solution, Level):
        return []
    groups = {tuple(group) for level in solution.tree.levels for group in solution.tree.groups(level)}
    return [{attributes[i].name for i in group} for group in groups]


def titles_of(groups: Groups, names: Mapping[int, str]) -> dict[int, str]:
    """An unnamed cluster gives way where the user has called another one F2."""
    titles, taken = dict(names), {name.casefold() for name in names.values()}
    for factor in groups.keys() - names.keys():
        title = f"F{factor + 1}"
        titles[factor] = f"{title} (unnamed)" if title.casefold() in taken else title
    return titles
