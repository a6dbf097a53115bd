"""The tree beside the reordered correlation matrix."""

import textwrap
from dataclasses import dataclass

import numpy as np

from ...base.notices import counted
from ...run.firmness import cores_of
from ...run.run import Run
from .captions import Captions, in_full, in_the_key
from .graph import REVERSED
from .labels import cut_end, short_labels
from .marks import heat_key, heat_values
from .outline import GAP, Outline, directions, firm_key, firm_runs, key, outline, reversed_places, signs
from .scene import FONT, GREY, MILLIMETRE, POINT, Heat, Line, Mark, Paper, Scene, Text, colour_of, rectangle, text_width

_MARGIN = 6
_TREE = 140
_BAND = 7
_LABEL_LETTERS, _FOOT_LETTERS, _CAPTION_LETTERS = 56, 24, 26
_FEWEST_LETTERS, _ALL_LETTERS = 6, 10_000
# On a screen: for up to so many rows, the side of a cell. More rows than the last are drawn without names.
_CELL_SIDES = {15: 32.0, 45: 17.0, 200: 11.0}
_NAMELESS_SIDE = 1500
# Journals ask for type of 6 to 8 points in a figure.
_SMALLEST_TYPE, _LARGEST_TYPE = 6 * POINT, 8 * POINT
# On paper, the most that each part may take of the width. The matrix has the rest.
_TREE_SHARE, _LABEL_SHARE, _CAPTION_SHARE = 0.15, 0.33, 0.17
# In a journal's single column they get less, and captions that are wider than their share go into the key.
_NARROW = 100 * MILLIMETRE
_NARROW_TREE_SHARE, _NARROW_LABEL_SHARE, _NARROW_CAPTION_SHARE = 0.11, 0.26, 0.1
# On paper, the lines of type that the column labels and the key may need.
_FOOT_LINES = 16
# The opacity of a band beside the members that are in no firm group.
_LOOSE = 0.25


@dataclass(frozen=True)
class _Layout:
    font: float
    tree: float
    """The width of the tree."""
    labels: list[str]
    """By attribute; none if the rows are too thin."""
    row: float
    column: float
    caption: float
    """The width of the clusters' names."""

    @property
    def top(self) -> float:
        return _MARGIN + _BAND + 3

    @property
    def band(self) -> float:
        return _MARGIN + self.tree + 2

    @property
    def label_size(self) -> float:
        return min(self.font, self.row)

    @property
    def left(self) -> float:
        """Of the matrix."""
        return self.band + _BAND + 8 + _widest(self.labels, self.label_size)


def tree_scene(run: Run, turned: bool = False, paper: Paper | None = None, verdicts: bool = True) -> Scene:
    """With ``turned``, reversed columns run with their cluster."""
    shape, clusters = outline(run), run.clusters()
    slots, count = shape.slots, len(shape.slots)
    captions = in_full(run, verdicts)
    if paper and paper.width < _NARROW and captions.width(_SMALLEST_TYPE) > _NARROW_CAPTION_SHARE * paper.width:
        captions = in_the_key(run, verdicts)
    layout = _on_paper(run, count, captions, paper) if paper else _on_screen(run, count, captions)
    left, top, wide, tall = layout.left, layout.top, layout.column * count, layout.row * count

    factors = signs(run, turned)[slots]
    values = run.space.correlation[np.ix_(slots, slots)] * factors * factors[:, None]
    if GAP in slots:
        values[slots.index(GAP)] = values[:, slots.index(GAP)] = np.nan
    heat = Heat(left, top, layout.column, layout.row, values)
    marks: list[Mark] = [heat, Line(rectangle(left, top, wide, tall), GREY, 0.5)]
    marks += heat_values(heat, min(layout.font, 11), diagonal=False)
    marks += _tree(shape, layout)
    marks += _clusters(run, slots, captions, layout)
    marks += _row_labels(slots, layout)
    foot, foot_height = _column_labels(run, slots, layout)
    marks += foot

    width = paper.width if paper else max(left + wide + 8 + layout.caption + _MARGIN, 420)
    key_top = top + tall + max(foot_height, 3 * layout.font) + layout.font
    key_marks, bottom = _key([*captions.key, *key(run, turned), *firm_key(run)], layout.font, key_top, width)
    title = f"The tree of {len(clusters)} clusters, beside the correlations of {len(run.attributes)} columns"
    omission = _omission(run, layout.labels, bool(foot))
    return Scene(title, width, bottom + _MARGIN, marks + key_marks, paper.width if paper else None, omission)


def _omission(run: Run, labels: list[str], has_foot: bool) -> str:
    if not labels:
        return "The columns are too many for their names to fit."
    cut = sum(label != whole for label, whole in zip(labels, _labels(run, _ALL_LETTERS), strict=True))
    sentences = [f"{counted(cut, 'label')} had to be cut short."] if cut else []
    if not has_foot:
        sentences.append("The names fit only beside the matrix, and not under it.")
    return " ".join(sentences)


def _widest(texts: list[str], size: float, bold: bool = False) -> float:
    return max((text_width(text, size, bold) for text in texts), default=0)


def _on_screen(run: Run, count: int, captions: Captions) -> _Layout:
    side = next((side for most, side in _CELL_SIDES.items() if count <= most), None)
    labels = _labels(run, _LABEL_LETTERS) if side else []
    side = side or _NAMELESS_SIDE / count
    font = FONT if side > FONT or not labels else side - 1
    caption = min(captions.width(font), 0.7 * font * _CAPTION_LETTERS)
    return _Layout(font, _TREE if run.clusters() else 0, labels, side, side, caption)


def _on_paper(run: Run, count: int, captions: Captions, paper: Paper) -> _Layout:
    """The largest type that leaves each column room for its label. Rows stay high enough to read, if they can."""
    narrow = paper.width < _NARROW
    tree_share, label_share = (_NARROW_TREE_SHARE, _NARROW_LABEL_SHARE) if narrow else (_TREE_SHARE, _LABEL_SHARE)
    tree = min(_TREE, tree_share * paper.width) if run.clusters() else 0
    highest_row = max(paper.height - _FOOT_LINES * _SMALLEST_TYPE, paper.height / 2) / count
    for font in (_LARGEST_TYPE, (_LARGEST_TYPE + _SMALLEST_TYPE) / 2, _SMALLEST_TYPE):
        labels = _labels_within(run, label_share * paper.width, font) if highest_row >= font else []
        caption = min(captions.width(font), max(_CAPTION_SHARE * paper.width, _widest(captions.words, font, bold=True)))
        caption = min(caption, _LABEL_SHARE * paper.width)
        left = _Layout(font, tree, labels, font, font, caption).left
        column = (paper.width - left - 8 - caption - _MARGIN) / count
        row = min(max(column, 1.2 * font) if labels else column, highest_row, 3 * font)
        if labels and column >= font:
            break
    return _Layout(font, tree, labels, row, column, caption)


def _labels(run: Run, letters: int) -> list[str]:
    labels = short_labels(run, letters)
    for place, direction in directions(run).items():
        if direction.beside_name:
            labels[place] += f": {cut_end(direction.beside_name, max(letters // 2, _FEWEST_LETTERS))}"
    for place in reversed_places(run):
        labels[place] += f" {REVERSED}"
    return labels


def _labels_within(run: Run, width: float, font: float) -> list[str]:
    """Each is cut only as far as it must be itself."""
    labels = _labels(run, _LABEL_LETTERS)
    for letters in range(_LABEL_LETTERS - 2, _FEWEST_LETTERS - 1, -2):
        too_wide = [place for place, label in enumerate(labels) if text_width(label, font) > width]
        if not too_wide:
            break
        shorter = _labels(run, letters)
        for place in too_wide:
            labels[place] = shorter[place]
    return labels


def _tree(shape: Outline, layout: _Layout) -> list[Mark]:
    if not shape.forks:
        return []
    axis = layout.top + layout.row * (len(shape.forks) + 1) + 3
    size = 0.85 * layout.font if layout.font > _LARGEST_TYPE else layout.font
    marks: list[Mark] = [Line([(_MARGIN, axis), (_MARGIN + layout.tree, axis)], GREY, 0.7)]
    for tick in (0, 0.5, 1):
        x = _MARGIN + layout.tree * tick
        marks.append(Line([(x, layout.top), (x, axis + 3)], GREY, 0.5, opacity=0.45))
        marks.append(Text(x - 1 if tick == 1 else x, axis + 3 + 0.7 * size, f"{tick:g}", "middle", size))
    marks.append(Text(_MARGIN + layout.tree / 2, axis + 3 + 1.9 * size, "Mean |r|", "middle", size))
    for points, colour in shape.forks:
        placed = [(_MARGIN + layout.tree * height, layout.top + layout.row * row) for height, row in points]
        ink = GREY if colour is None else colour_of(colour)
        marks.append(Line(placed, ink, min(1.5, max(0.5, layout.row / 10))))
    return marks


def _clusters(run: Run, slots: list[int], captions: Captions, layout: _Layout) -> list[Mark]:
    """Each one's bands, its frame in the matrix, and its name."""
    marks: list[Mark] = []
    start, count = 0, len(slots)
    for cluster, caption in zip(run.clusters(), captions.clusters, strict=True):
        size, ink = len(cluster.members), colour_of(cluster.colour)
        x, y = layout.left + layout.column * start, layout.top + layout.row * start
        wide, tall = layout.column * size, layout.row * size
        groups = [[range(start, start + size)]] if cores_of(run) is None else firm_runs(run, cluster, slots)
        if groups != [[range(start, start + size)]]:
            marks += [
                Line(rectangle(layout.band, y + 0.5, _BAND, tall - 1), None, fill=ink, opacity=_LOOSE),
                Line(rectangle(x + 0.5, _MARGIN, wide - 1, _BAND), None, fill=ink, opacity=_LOOSE),
                Line(rectangle(x, y, wide, tall), ink, min(1, layout.font / 14), dash=(3, 3)),
            ]
        for runs in groups:
            marks += _solid(runs, ink, layout)
        marks += _beside(caption, start, start + size, count, layout, bold=True)
        start += size
    if captions.apart:
        marks += _beside(captions.apart, start, count, count, layout, bold=False)
    return marks


def _solid(runs: list[range], ink: str, layout: _Layout) -> list[Mark]:
    """The bands and the frames of one group, which lies in these runs of rows."""
    marks: list[Mark] = []
    for rows in runs:
        y, tall = layout.top + layout.row * rows.start, layout.row * len(rows)
        marks.append(Line(rectangle(layout.band, y + 0.5, _BAND, tall - 1), None, fill=ink))
        for columns in runs:
            x, wide = layout.left + layout.column * columns.start, layout.column * len(columns)
            if columns == rows:
                marks.append(Line(rectangle(x + 0.5, _MARGIN, wide - 1, _BAND), None, fill=ink))
            marks.append(Line(rectangle(x, y, wide, tall), ink, min(2, layout.font / 7)))
    return marks


def _beside(caption: str, start: int, stop: int, count: int, layout: _Layout, bold: bool) -> list[Mark]:
    """To the right of these rows, on as many lines as they have room for."""
    line_height = 1.15 * layout.font
    most_lines = int(layout.row * (stop - start) / line_height)
    if not most_lines:
        return []
    fitting = [word for word in caption.split() if text_width(word, layout.font, bold) <= layout.caption]
    letters = max(3, round(len(caption) * layout.caption / text_width(caption, layout.font, bold)), *map(len, fitting))
    lines = textwrap.wrap(caption, letters, max_lines=most_lines, placeholder="…")
    x = layout.left + layout.column * count + 8
    y = layout.top + layout.row * (start + stop) / 2 - line_height * (len(lines) - 1) / 2
    return [Text(x, y + line_height * i, line, size=layout.font, bold=bold) for i, line in enumerate(lines)]


def _row_labels(slots: list[int], layout: _Layout) -> list[Mark]:
    if not layout.labels:
        return []
    x = layout.band + _BAND + 4
    return [
        Text(x, layout.top + layout.row * (row + 0.5), layout.labels[slot], size=layout.label_size)
        for row, slot in enumerate(slots)
        if slot != GAP
    ]


def _column_labels(run: Run, slots: list[int], layout: _Layout) -> tuple[list[Mark], float]:
    """Also the height that they take."""
    size = min(layout.label_size, layout.column)
    if not layout.labels or size < _SMALLEST_TYPE:
        return [], 0
    labels, y = short_labels(run, _FOOT_LETTERS), layout.top + layout.row * len(slots) + 5
    marks: list[Mark] = [
        Text(layout.left + layout.column * (column + 0.5), y, labels[slot], "end", size, upright=True)
        for column, slot in enumerate(slots)
        if slot != GAP
    ]
    return marks, _widest(labels, size) + size


def _key(sentences: list[str], font: float, top: float, width: float) -> tuple[list[Mark], float]:
    """Also where it ends."""
    size = min(font, 12)
    marks = heat_key("Correlation", _MARGIN, top, size)
    lines = textwrap.wrap(" ".join(sentences), int((width - 2 * _MARGIN) / text_width("n", size)))
    marks += [Text(_MARGIN, top + 1.3 * size * (i + 1.3), line, size=size) for i, line in enumerate(lines)]
    return marks, top + 1.3 * size * (len(lines) + 0.8)
