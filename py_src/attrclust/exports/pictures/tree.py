"""The tree beside the reordered correlation matrix."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...pipeline.run import Run
from .graph import REVERSED, note
from .labels import short_labels, shortened
from .scene import GREY, NEGATIVE, POSITIVE, Line, Point, Raster, Scene, Text, colour_of, rectangle, text_width

GAP = -1
_LEAVES = 0.93
_TREE = 130
_NAMED = 200


class Branch(NamedTuple):
    points: list[Point]
    """Across, from 0 at the root to 1 at the names; and down, in rows."""
    colour: int | None


class Outline(NamedTuple):
    slots: list[int]
    """Each row's attribute: the clustered ones in the tree's order, a ``GAP``, and the rest."""
    branches: list[Branch]
    cut: float


def outline(run: Run) -> Outline:
    tree, places = run.solution.facts()["tree"], {a.name: place for place, a in enumerate(run.attributes)}
    colours = {places[m.attribute]: cluster for cluster in run.clusters() for m in cluster.members}
    order = [place for place in tree["order"] if place in colours]
    before = [0, *accumulate(place in colours for place in tree["order"])]
    cuts = sorted(tree["cuts"], key=lambda cut: cut["level"])
    # A fork lies farther out the more alike its two sides are, and always beyond those of broader levels.
    alike = accumulate((cut["closeness"] for cut in cuts), max)
    depths = [
        0.04 + 0.44 * most + 0.3 * rank / len(cuts) + 0.1 * (rank + 1 >= tree["chosen"])
        for rank, most in enumerate(alike)
    ]
    forks = [(before[cut["at"]], depth) for cut, depth in zip(cuts, depths, strict=True)]
    branches: list[Branch] = []

    def colour(start: int, stop: int) -> int | None:
        return colours[order[start]].colour if colours[order[start]] is colours[order[stop - 1]] else None

    def grow(start: int, stop: int, inside: list[tuple[int, float]], parent: Point | None) -> float:
        """Draws these rows' part of the tree, and returns the row at which it meets its parent."""
        inside = [fork for fork in inside if start < fork[0] < stop]
        at, depth = inside[0] if inside else (0, _LEAVES)
        if inside:
            rows = [grow(a, b, inside[1:], (depth, 0)) for a, b in ((start, at), (at, stop))]
        else:
            rows = [row + 0.5 for row in range(start, stop)]
            branches.extend(Branch([(depth, row), (1, row)], colour(start, stop)) for row in rows)
        middle = (rows[0] + rows[-1]) / 2
        branches.append(Branch([(depth, rows[0]), (depth, rows[-1])], colour(start, stop)))
        branches.append(Branch([(parent[0] if parent else 0, middle), (depth, middle)], colour(start, stop)))
        return middle

    if order:
        grow(0, len(order), forks, None)
    rest = [place for place in range(len(places)) if place not in colours]
    edges = [0, *depths, _LEAVES]
    cut = (edges[run.factors - 1] + edges[run.factors]) / 2 if order else 0
    return Outline([*order, *[GAP] * bool(order and rest), *rest], branches, cut)


def key(run: Run) -> list[str]:
    reverse = any(member.reversed for cluster in run.clusters() for member in cluster.members)
    return [f"{REVERSED} runs in reverse."] * reverse


def tints(correlations: Floats) -> Floats:
    """White at zero."""
    ends = np.where(correlations[..., None] < 0, NEGATIVE, POSITIVE)
    return np.asarray((255 + (ends - 255) * np.abs(correlations)[..., None]).round().astype(np.uint8))


def tree_scene(run: Run) -> Scene:
    (slots, branches, cut), clusters = outline(run), run.clusters()
    count, named = len(slots), len(slots) <= _NAMED
    row = 22.0 if count <= 16 else 17.0 if count <= 45 else 11.0 if named else 1500 / count
    size, reverse = min(13, row - 2), {m.attribute for cluster in clusters for m in cluster.members if m.reversed}
    labels = [
        f"{label}{f' {REVERSED}' * (a.name in reverse)}"
        for a, label in zip(run.attributes, short_labels(run, 56), strict=True)
    ]
    widest = max(text_width(label, size) for label in labels) if named else 0
    bar, top = 16 + _TREE * bool(clusters) + 2, 28
    left, side = bar + 14 + widest + 6, row * count
    captions = shortened([" ".join(f"F{c.factor} {note(c)}".split()) for c in clusters], 48)
    # Short names fit under their columns too.
    foot = top + side + (widest + 6 if 0 < widest < 110 else 0) + 24
    right = left + side + 12 + max(text_width(caption, 15) for caption in [*captions, "In no cluster"])
    title = f"The tree of {len(clusters)} clusters, beside the correlations of {len(labels)} attributes"
    scene, shown = Scene(title, max(right, left + 330) + 12, foot + 40), np.array(slots) != GAP
    marks = scene.marks
    marks.append(Raster(left, top, row, tints(run.space.correlation[np.ix_(slots, slots)] * shown * shown[:, None])))
    for points, colour in branches:
        placed = [(16 + _TREE * x, top + row * y) for x, y in points]
        marks.append(Line(placed, GREY if colour is None else colour_of(colour), 1.5 if named else 0.7))
    start = 0
    for cluster, caption in zip(clusters, captions, strict=True):
        height, y, ink = row * len(cluster.members), top + row * start, colour_of(cluster.colour)
        marks += [
            Line(rectangle(bar, y + 0.5, 8, height - 1), None, fill=ink),
            Line(rectangle(left + row * start + 0.5, top - 12, height - 1, 8), None, fill=ink),
            Line(rectangle(left + row * start, y, height, height), ink, 2),
            Text(left + side + 10, y + height / 2, caption * (height >= 7), size=min(13, height), bold=True),
        ]
        start += len(cluster.members)
    if clusters:
        marks.append(Line([(16 + _TREE * cut, top - 6), (16 + _TREE * cut, top + row * start)], GREY, 1, (4, 3)))
    if start < count:
        marks.append(Text(left + side + 10, top + row * (start + bool(start) + count) / 2, "In no cluster"))
    for place, slot in enumerate(slots if named else ()):
        label, middle = labels[slot] * (slot != GAP), row * (place + 0.5)
        marks.append(Text(bar + 14, top + middle, label, size=size))
        marks += [
            Text(left + middle, top + side + 6, label.removesuffix(f" {REVERSED}"), "end", size, upright=True)
        ] * (widest < 110)
    marks.append(Line(rectangle(left, top, side, side), GREY, 0.5))
    marks.append(Raster(left, foot, 8, tints(np.linspace(-1, 1, 21)[None])))
    marks += [Text(left + 4 + 80 * i, foot + 20, tick, "middle", 12) for i, tick in enumerate(("−1", "0", "1"))]
    marks += [Text(left + 180, foot + 4 + 16 * i, line, size=12) for i, line in enumerate(["Correlation", *key(run)])]
    return scene
