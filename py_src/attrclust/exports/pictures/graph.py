"""The cluster graph: an arrow from each factor to each of its attributes."""

import textwrap
from dataclasses import dataclass

from ...run.clusters import Cluster, Member
from ...run.run import Run
from .labels import short_labels
from .scene import LINE, PAPER, Dot, Line, Mark, Paper, Scene, Text, colour_of, rectangle, text_width

RADIUS = 19
REVERSED = "↓"
_ARROW = 150
_MARGIN = 16
_WRAP = 34
_MOST_LINES = 3
_NARROWEST_COLUMN = 240
_NARROW_KEY = 44


@dataclass(frozen=True)
class Box:
    member: Member
    lines: list[str]
    x: float
    y: float
    """Of the middle of its left side."""
    width: float
    height: float


@dataclass(frozen=True)
class Star:
    cluster: Cluster
    colour: str
    x: float
    y: float
    """Of the factor's centre."""
    top: float
    boxes: list[Box]


def printed_caveat(cluster: Cluster, verdicts: bool) -> str:
    """That a cluster was edited is for the methods paragraph to tell, and not for a figure."""
    return ", ".join(cluster.doubts) if verdicts else ""


def note(cluster: Cluster, verdicts: bool) -> str:
    """Its name and its doubts."""
    return ": ".join(filter(None, (cluster.name, printed_caveat(cluster, verdicts))))


def key(clusters: tuple[Cluster, ...]) -> list[str]:
    members = [member for cluster in clusters for member in cluster.members]
    if not members:
        return ["No clusters."]
    lines = ["Arrows: the share of an attribute's variance that the factor (F) holds."]
    if any(member.reversed for member in members):
        lines.append(f"{REVERSED} falls as the factor rises.")
    if not all(member.absolute for member in members):
        lines.append("Dashed: under the relative rule only.")
    return lines


def lay_out(run: Run, rule: str | None = None, columns: int = 2, verdicts: bool = True) -> list[Star]:
    """Each cluster goes into the shortest column."""
    clusters = run.clusters(rule)
    if not clusters:
        return []
    wrapped = {
        attribute.name: textwrap.wrap(label, _WRAP) or [""]
        for attribute, label in zip(run.attributes, short_labels(run, _MOST_LINES * _WRAP), strict=True)
    }
    shown = [line for cluster in clusters for member in cluster.members for line in wrapped[member.attribute]]
    box_width = 2 * _MARGIN + max(map(text_width, shown))
    note_width = max(text_width(note(cluster, verdicts)) for cluster in clusters)
    column_width = max(RADIUS + _ARROW + box_width, note_width, _NARROWEST_COLUMN) + 2 * _MARGIN
    bottoms, stars = [float(_MARGIN)] * columns, []
    for cluster in clusters:
        column = bottoms.index(min(bottoms))
        x, top = column * column_width + _MARGIN + RADIUS, bottoms[column]
        y = top + LINE + 6 if note(cluster, verdicts) else top
        boxes = []
        for member in cluster.members:
            lines = wrapped[member.attribute]
            height = LINE * len(lines) + 12
            boxes.append(Box(member, lines, x + _ARROW, y + height / 2, box_width, height))
            y += height + 8
        stars.append(Star(cluster, colour_of(cluster.colour), x, (boxes[0].y + boxes[-1].y) / 2, top, boxes))
        bottoms[column] = y + _MARGIN
    return stars


def graph_scene(run: Run, rule: str | None = None, paper: Paper | None = None, verdicts: bool = True) -> Scene:
    narrow = paper is not None and paper.width < 2 * _NARROWEST_COLUMN
    stars, key_lines = lay_out(run, rule, 1 if narrow else 2, verdicts), key(run.clusters(rule))
    if narrow:
        key_lines = [part for line in key_lines for part in textwrap.wrap(line, _NARROW_KEY)]
    boxes = [box for star in stars for box in star.boxes]
    rights = [box.x + box.width for box in boxes] + [text_width(line, 12) for line in key_lines]
    rights += [star.x + text_width(note(star.cluster, verdicts)) for star in stars]
    bottom = max((box.y + box.height / 2 for box in boxes), default=0) + 2 * _MARGIN
    scene = Scene("Cluster graph", max(rights) + _MARGIN, bottom + LINE * len(key_lines))
    for star in stars:
        for box in star.boxes:
            scene.marks += _arrow_and_box(star, box)
        scene.marks += [
            Dot(star.x, star.y, RADIUS, PAPER, star.colour),
            Text(star.x, star.y, f"F{star.cluster.factor}", "middle", bold=True),
            Text(star.x - RADIUS, star.top + 8, note(star.cluster, verdicts)),
        ]
    scene.marks += [Text(_MARGIN, bottom + LINE * i, line, size=12) for i, line in enumerate(key_lines)]
    if paper:
        # It is made smaller to fit, and never larger.
        scene.width, scene.printed_width = max(scene.width, paper.width), paper.width
    return scene


def _arrow_and_box(star: Star, box: Box) -> list[Mark]:
    x, y = box.x, box.y
    dash = () if box.member.absolute else (5, 4)
    marks: list[Mark] = [
        Line([(star.x, star.y), (x - 70, y), (x - 7, y)], star.colour, 1.5, dash),
        Line([(x, y), (x - 8, y - 4), (x - 8, y + 4)], None, fill=star.colour),
        Line(rectangle(x, y - box.height / 2, box.width, box.height)[:5], star.colour, 1.5, dash),
        Text(x - 12, y - 9, f"{box.member.variance:.1%}", "end", 12),
    ]
    if box.member.reversed:
        marks.append(Text(x + box.width - 5, y, REVERSED, "end"))
    first_line = y - LINE * (len(box.lines) - 1) / 2
    return marks + [Text(x + 10, first_line + LINE * i, text) for i, text in enumerate(box.lines)]
