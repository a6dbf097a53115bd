"""What is told of given scales: where the table would group otherwise, and where a key may be wrong."""

from collections import Counter

from ...base.aliases import Json
from ...base.notices import Fix, Notice, listing, quote, quoted
from ...base.settings import Settings
from ...checks.groupings import change_in_words
from ...encoding.attributes import Attribute
from ...methods.hierarchical.solution import structure_of
from ...methods.space import Space
from ..scoring.answers import TableAnswers
from ..scoring.saved import SavedScale
from ..scoring.stated import numbers_of
from . import FIND_ANEW, RESTORE_ALL, GivenScales, signed_name

# A column whose keyed correlation with the others of its scale is below this, on average, runs against the key.
_AGAINST_THE_KEY = -0.1


def regrouping(given: GivenScales, space: Space) -> Json:
    """How the hierarchical method's clusters of this table differ from the scales, among the scales' attributes."""
    names = [attribute.name for attribute in space.attributes]
    scale_of = {names[place]: scale.name for scale in given.scales for place in scale.directions}
    clusters = [{names[place] for place in group} & scale_of.keys() for group in structure_of(space).groups()]
    clusters = [cluster for cluster in clusters if len(cluster) > 1]
    scales = {scale.name: {names[place] for place in scale.directions} for scale in given.scales}
    elsewhere = []
    for name, members in scales.items():
        home = max(clusters, key=lambda cluster: len(cluster & members), default=set())
        for stray in sorted(members - home, key=names.index):
            companions = next((cluster - {stray} for cluster in clusters if stray in cluster), set())
            joins = Counter(scale_of[other] for other in sorted(companions)).most_common(1)
            elsewhere.append({"attribute": stray, "scale": name, "joins": joins[0][0] if joins else None})
    same = set(map(frozenset, clusters)) == set(map(frozenset, scales.values()))
    return {
        "saved": any(scale.saved for scale in given.scored),
        "change": None if same else change_in_words(scales, clusters),
        "elsewhere": elsewhere,
    }


def given_notices(given: GivenScales, space: Space, answers: TableAnswers) -> list[Notice]:
    facts = regrouping(given, space)
    message = "These scales are scored as you gave them."
    if facts["saved"]:
        message = "The work was saved with other rows. " if given.other_rows else ""
        message += "Its named scales are scored as they were saved. Component scores are fitted to these rows."
    if facts["change"]:
        message += f" Left to itself, this table would {_other_grouping(given, space)}."
    strays = tuple(item["attribute"] for item in facts["elsewhere"])
    return [
        Notice("given-scales", message, strays, "info", FIND_ANEW),
        *(_unnamed_clusters(given, space) if facts["saved"] else ()),
        *_dropped_items(given, space),
        *_constant_items(given, space),
        *_miskeyed(given, space),
        *_unlike_saved(given, answers),
    ]


def _unnamed_clusters(given: GivenScales, space: Space) -> list[Notice]:
    in_scales = {place for scale in given.scored for place in scale.directions}
    groups = [group for group in structure_of(space).groups() if 2 * len(in_scales.intersection(group)) < len(group)]
    left = sorted(place for group in groups if len(group) > 1 for place in group if place not in in_scales)
    if not left:
        return []
    columns = tuple(dict.fromkeys(space.attributes[place].column for place in left))
    message = (
        f"Only named clusters are saved, so {quoted(columns)} get no score here. To score them alike, name their "
        "clusters in the first table, and save the work again."
    )
    return [Notice("unnamed-clusters", message, columns, "info")]


def _dropped_items(given: GivenScales, space: Space) -> list[Notice]:
    shortened = [scale for scale in given.scored if scale.dropped]
    if not shortened:
        return []
    items = {space.attributes[i].name: space.attributes[i].column for scale in shortened for i in scale.dropped}
    message = f"You dropped {quoted(items)}, which changes the score of {quoted(scale.name for scale in shortened)}."
    return [Notice("dropped-items", message, tuple(dict.fromkeys(items.values())), "info", RESTORE_ALL)]


def _constant_items(given: GivenScales, space: Space) -> list[Notice]:
    analysed = {attribute.name for attribute in space.attributes}
    items = [item.attribute for scale in given.scored for item in scale.items if item.attribute.name not in analysed]
    if not items:
        return []
    names = quoted(item.name for item in items)
    message = f"These rows do not differ in {names}. That counts in the scores, and not in the reliability or the fit."
    return [Notice("constant-items", message, tuple(dict.fromkeys(item.column for item in items)), "info")]


def _other_grouping(given: GivenScales, space: Space) -> str:
    """It tells what the search would do, since nothing happens to the scales themselves."""
    clusters = [set(group) for group in structure_of(space).groups()]
    parts = {
        scale.name: [place for place, cluster in enumerate(clusters) if len(cluster & scale.directions.keys()) > 1]
        for scale in given.scales
    }
    joined = [[name for name in parts if parts[name] == [place]] for place in range(len(clusters))]
    told = [f"{quoted(names)} as one cluster" for names in joined if len(names) > 1]
    if several := [name for name in parts if len(parts[name]) > 1]:
        told.append(f"{quoted(several)} as several clusters")
    if absent := [name for name in parts if not parts[name]]:
        told.append(f"no cluster for {quoted(absent)}")
    return f"show {', and '.join(told)}" if told else "put some of their columns elsewhere"


def _miskeyed(given: GivenScales, space: Space) -> list[Notice]:
    against = set()
    for scale in given.scales:
        directions = dict(scale.directions)
        # One wrong column lowers the others' links too, so the worst is turned round before the next is judged.
        for _ in range(len(directions) // 2):
            links = {place: _keyed_link(place, directions, space) for place in directions}
            worst = min(reversed(links), key=links.__getitem__)
            if links[worst] >= _AGAINST_THE_KEY:
                break
            directions[worst] *= -1
            against.add(worst)
    if not against:
        return []
    names = [space.attributes[place].name for place in sorted(against)]
    turned = {
        scale.name: [signed_name(name, -sign if name in names else sign) for name, sign in scale.key.items()]
        for scale in given.scored
    }
    message = (
        f"The key has {quoted(names)} the other way round than the answers do, which spoils the score. A reversed "
        "question needs a minus before it, unless the file has it reversed already."
    )
    columns = tuple(space.attributes[place].column for place in sorted(against))
    return [Notice("against-the-key", message, columns, fix=Fix("Turn them round", {"scales": turned}))]


def _keyed_link(place: int, directions: dict[int, int], space: Space) -> float:
    links = [sign * float(space.correlation[place, other]) for other, sign in directions.items() if other != place]
    return directions[place] * sum(links) / len(links)


def _unlike_saved(given: GivenScales, answers: TableAnswers) -> list[Notice]:
    beyond = [
        attribute.column
        for scale in given.scored
        for attribute, _ in scale.items
        if scale.saved and answers.columns and _is_unlike_saved(attribute, scale.saved, answers)
    ]
    if not beyond:
        return []
    message = (
        f"{quoted(beyond)} has answers beyond the ends that its scale was saved with, so the scores of the two tables "
        "cannot be compared. Check that the answers are coded alike, and that missing codes are marked."
    )
    return [Notice("beyond-saved-ends", message, tuple(beyond))]


def _is_unlike_saved(attribute: Attribute, saved: SavedScale, answers: TableAnswers) -> bool:
    if saved.numbers_for(attribute, answers):
        return False
    before, now = saved.items[attribute.name].numbers, numbers_of(answers.columns[attribute.column])
    if any(before.get(level, number) != number for level, number in now.items()):
        return True
    if saved.ends is None or attribute.spread is None:
        return False
    low, high = (end - (saved.shift or 0) for end in saved.ends)
    return attribute.spread.low < low or attribute.spread.high > high


def changed_names(settings: Settings, members: dict[str, set[str]], attributes: set[str]) -> list[Notice]:
    """For work with names and no saved scales, as earlier releases saved it. ``members`` are by name."""
    if settings.known_columns is None or settings.saved_scales is not None:
        return []
    moved = {*(name for name, _ in settings.moves or ()), *(settings.dropped or ())}
    names = dict(settings.names or ())
    if settings.guesses:
        # Such work has saved scales unless the user left them. A name that fits no cluster then never had a score.
        names = {name: meant for name, meant in names.items() if name in members}
    changed = {name: (set(meant) ^ members.get(name, set())) - moved for name, meant in names.items()}
    told = [f"{quote(name)} ({quoted(sorted(items), 4)})" for name, items in changed.items() if items]
    if not told:
        return []
    message = (
        f"These clusters no longer hold just the columns that they held when they were named, so their scores are not "
        f"the saved ones: {listing(told)}."
    )
    rising = settings.rising or ()
    scales = {
        name: [signed_name(item, 1 if item in rising or set(meant).isdisjoint(rising) else -1) for item in meant]
        for name, meant in names.items()
    }
    fix = Fix("Score the saved columns", {"scales": scales}) if attributes >= set().union(*names.values()) else None
    return [Notice("named-clusters-changed", message, tuple(sorted(set().union(*changed.values()))), fix=fix)]
