"""The links that a correlation hides, by name and in words."""

from ..base.aliases import Json
from ..base.notices import counted, listing, quote
from ..checks.hidden_links import SideLink
from ..run.clusters import Cluster
from ..run.run import Run

_MOST_PAIRS_NAMED = 5
_MOST_CLASSES_NAMED = 3
_MOST_NOTES_A_CLUSTER = 3


def _column_names(run: Run) -> list[str]:
    return list(dict.fromkeys(attribute.column for attribute in run.attributes))


def hidden_pairs(run: Run) -> list[Json] | None:
    """None unless the method is hierarchical and the result was checked."""
    if run.checks is None or run.checks.hidden is None:
        return None
    names = _column_names(run)
    return [
        {"columns": [names[link.first], names[link.second]], "strength": link.strength, "drawn": link.drawn}
        for link in run.checks.hidden.pairs
    ]


def side_links(run: Run) -> list[Json]:
    """For the cards: each ``column`` that also goes with another cluster, told at both by ``factor`` and ``text``."""
    if run.checks is None or run.checks.hidden is None:
        return []
    names, notes = _column_names(run), []
    clusters = {cluster.factor - 1: cluster for cluster in run.clusters() if not cluster.edited}
    homes = {member.column: cluster for cluster in run.clusters() for member in cluster.members}
    for link in run.checks.hidden.to_clusters:
        name, other = names[link.column], clusters.get(link.factor)
        if other is None or other.could_be_chance or other.single_column:
            continue
        how, home = _how(link, name, run), homes.get(name)
        of_home = f", of {home.title}," if home else ""
        notes.append((other, name, f"{name}{of_home} goes with this cluster too, {how}."))
        if home:
            notes.append((home, name, f"{name} also goes with {other.title}, {how}."))
    return [{"column": name, "factor": cluster.factor, "text": text} for cluster, name, text in notes]


def _how(link: SideLink, name: str, run: Run) -> str:
    if link.sides is None:
        return "along a curve"
    own = [attribute for attribute in run.attributes if attribute.column == name]
    classes = [item.name for item in own[0].classes] or [attribute.level or "" for attribute in own]
    high, low = (listing([quote(classes[code]) for code in side], _MOST_CLASSES_NAMED, "or") for side in link.sides)
    return f"where it is {high} rather than {low}"


def side_lines(cluster: Cluster, run: Run) -> list[str]:
    return [note["text"] for note in side_links(run) if note["factor"] == cluster.factor][:_MOST_NOTES_A_CLUSTER]


def hidden_lines(run: Run) -> list[str]:
    pairs = hidden_pairs(run)
    if not pairs:
        return []
    told = [f"{' with '.join(p['columns'])} ({p['strength']:.2f}, drawn as {p['drawn']:.2f})" for p in pairs]
    links = counted(len(pairs), "strong link")
    return [f"Correlations hide {links}, by a curve or by classes: {listing(told, _MOST_PAIRS_NAMED)}."]
