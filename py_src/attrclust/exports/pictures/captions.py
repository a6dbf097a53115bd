"""What the tree's picture calls its clusters."""

from typing import NamedTuple

from ...run.run import Run
from .graph import printed_caveat
from .scene import text_width

_APART = "In no cluster"


class Captions(NamedTuple):
    clusters: list[str]
    apart: str
    """Of the rows in no cluster."""
    key: list[str]
    """Sentences for under the picture."""
    words: list[str]
    """Those of the clusters' names, which are not to be broken."""

    def width(self, font: float) -> float:
        return max(text_width(text, font, bold=True) for text in (*self.clusters, self.apart))


def in_full(run: Run, verdicts: bool) -> Captions:
    """Each name and verdict stands beside its rows."""
    texts = []
    for cluster in run.clusters():
        title, caveat = " ".join(cluster.title.split()), printed_caveat(cluster, verdicts)
        texts.append(f"{title} ({caveat})" if caveat else title)
    words = [word for cluster in run.clusters() for word in cluster.title.split()]
    return Captions(texts, _APART if run.unclustered() else "", [], words)


def in_the_key(run: Run, verdicts: bool) -> Captions:
    """Only a number stands beside the rows, which leaves the width to the matrix."""
    numbers, key = [f"F{cluster.factor}" for cluster in run.clusters()], []
    doubted: dict[str, list[str]] = {}
    for number, cluster in zip(numbers, run.clusters(), strict=True):
        if cluster.title != number:
            key.append(f"{number}: {' '.join(cluster.title.split())}.")
        if caveat := printed_caveat(cluster, verdicts):
            doubted.setdefault(caveat, []).append(number)
    key += [f"{', '.join(those)}: {caveat}." for caveat, those in doubted.items()]
    if run.unclustered():
        key.append("Rows with no band are in no cluster.")
    return Captions(numbers, "", key, numbers)
