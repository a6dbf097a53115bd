"""How two columns relate in the rows: a scatter, box or mosaic plot. It stays in the page, outside any result."""

from typing import NamedTuple

import numpy as np

from ..base.aliases import Floats, Ints, Json
from ..base.notices import counted
from ..columns.numeric import distinct_values
from ..encoding.attributes import Attribute
from ..exports.pictures import has_tree
from ..exports.pictures.labels import shortened
from ..exports.pictures.outline import directions
from ..exports.pictures.scene import CLUSTER_COLOURS, GREY, Dot, Line, Scene, Text, colour_of, rectangle, text_width
from ..exports.pictures.svg import svg
from ..reading.numbers import number_text
from ..run.run import Run
from ..tasks.scoring.values import item_values
from .pair_figures import NOTICEABLY, best_curve, correlation, correlation_ratio, cramers_v

# A rating from 0 to 10 is drawn as classes, if its values repeat.
_MOST_VALUES = 11
_LEAST_ROWS_A_VALUE = 3
_MOST_CLASSES = 12
_DOTS = 1_000
# From this many on, dots overlap, and are drawn fainter.
_CROWDED = 200
_LABEL_SIZE = 11
_TOP, _HEIGHT = 8, 230
_ACCENT = colour_of(0)


class _Side(NamedTuple):
    values: Floats
    """Numbers, or places among the levels; NaN where missing."""
    levels: list[str]
    ordered: bool


def relation(run: Run, first: str, second: str, width: float) -> Json:
    places = {attribute.name: place for place, attribute in enumerate(run.attributes)}
    # Beside the tree, nominal columns run as they do there. The paper's method keeps the signs of its tables.
    by_place = directions(run) if has_tree(run) else {}
    nominal = {name: by_place[places[name]] for name in (first, second) if places[name] in by_place}
    signs = {name: nominal[name].sign if name in nominal else 1 for name in (first, second)}
    link = float(run.space.correlation[places[first], places[second]]) * signs[first] * signs[second]
    if run.data.rows is None:
        return {"correlation": link, "text": "A correlation matrix has no rows to draw.", "svg": None}
    names = [first, second]
    sides = [_side(run, run.attributes[places[name]], signs[name]) for name in names]
    if sides[0].levels and not sides[1].levels:
        names, sides = names[::-1], sides[::-1]
    both = ~(np.isnan(sides[0].values) | np.isnan(sides[1].values))
    if both.sum() < 2:
        return {"correlation": link, "text": "Too few rows have both to show anything.", "svg": None}
    across, down = (side._replace(values=side.values[both]) for side in sides)
    if across.levels:
        draw = _mosaic
    elif down.levels:
        draw = _boxes
    else:
        draw = _scatter
    heads = shortened(names, int(width / 8))
    scene = Scene("", width, _TOP + _HEIGHT + 48)
    left = 30 + (max(text_width(level, _LABEL_SIZE) for level in down.levels) if down.levels else 40)
    told = draw(scene, across, down, left)
    figure = _fitting_figure(across, down)
    scene.marks += [
        Text((left + width) / 2, _TOP + _HEIGHT + 34, shortened(names, int((width - left) / 7))[0], "middle", 12, True),
        Text(8, _TOP + _HEIGHT / 2, shortened(heads, 32)[1], "middle", 12, True, True),
    ]
    rows = counted(int(both.sum()), "row")
    text = f"{rows}, unweighted. {told}" if run.settings.weights else f"{rows}. {told}"
    for name, direction in nominal.items():
        text += f" For the sign, {name} counts as high where it is {direction.classes}."
    scene.title = f"{names[0]} across and {names[1]} down, with a correlation of {link:.2f}. {text}"
    return {"correlation": link, "figure": figure, "text": text, "svg": svg(scene, on_paper=False)}


def _fitting_figure(across: _Side, down: _Side) -> str:
    """The strength of the link in the terms that suit the plot. Empty where the correlation tells it all."""
    if across.levels:
        is_plain = all(side.ordered or len(side.levels) == 2 for side in (across, down))
        strength = cramers_v(across.values, down.values)
        if is_plain and strength < abs(correlation(across.values, down.values)) + NOTICEABLY:
            return ""
        return f"Cramér's V {strength:.2f}."
    if down.levels:
        return f"Correlation ratio {correlation_ratio(down.values, across.values):.2f}." if len(down.levels) > 2 else ""
    curve = best_curve(across.values, down.values)
    return f"The curve fits with R {curve.fit:.2f}." if curve else ""


def _side(run: Run, attribute: Attribute, sign: int) -> _Side:
    prepared = run.data.need_rows("This plot").prepared
    column = next(column for column in prepared.columns if column.name == attribute.column).take(prepared.rows)
    if column.codes is not None and attribute.level is None:
        # Classes stand in the order of their coding, and the smallest are drawn as one.
        coded = {item.name: sign * item.value for item in attribute.classes}
        kept = [i for i in np.argsort(-column.sizes, kind="stable")[:_MOST_CLASSES].tolist() if column.sizes[i]]
        kept.sort(key=lambda i: coded.get(column.levels[i], 0))
        lookup = np.append(np.full(len(column.levels), float(len(kept))), np.nan)
        lookup[kept] = range(len(kept))
        levels = [column.levels[i] for i in kept]
        if np.count_nonzero(column.sizes) > len(kept):
            levels.append("(others)")
        return _Side(lookup[column.codes], shortened(levels, 18), column.scores is not None)
    values = item_values(attribute, column)
    known = np.unique(values[~np.isnan(values)]) if column.values is None else distinct_values(column, _MOST_VALUES)
    if known is None or len(known) > len(values) / _LEAST_ROWS_A_VALUE:
        return _Side(values, [], True)
    ticks = attribute.level is not None and not column.ranking
    levels = [number_text(round(value, 4)) for value in known.tolist()]
    if ticks:
        levels = ["yes" if value else "no" for value in known.tolist()]
    return _Side(np.where(np.isnan(values), np.nan, np.searchsorted(known, values)), levels, True)


def _axis(scene: Scene, values: Floats, start: float, stop: float, left: float | None = None) -> Floats:
    """Draws round ticks, across or else down the ``left`` side, and returns the values' places."""
    low, span = float(values.min()), float(np.ptp(values)) or 1.0
    power = 10 ** np.floor(np.log10(span / 4))
    step = next(power * times for times in (1, 2, 5, 10) if span / (power * times) <= 5)
    for tick in (np.arange(np.ceil(low / step), (low + span) / step + 1e-9) * step).tolist():
        at, text = start + (stop - start) * (tick - low) / span, f"{tick + 0:.6g}"
        if left is None:
            line, label = [(at, _TOP), (at, _TOP + _HEIGHT)], Text(at, _TOP + _HEIGHT + 12, text, "middle", _LABEL_SIZE)
        else:
            line, label = [(left, at), (scene.width - 8, at)], Text(left - 4, at, text, "end", _LABEL_SIZE)
        scene.marks += [Line(line, GREY, opacity=0.3), label]
    return np.asarray(start + (stop - start) * (values - low) / span)


def _scatter(scene: Scene, across: _Side, down: _Side, left: float) -> str:
    x, y = _axis(scene, across.values, left + 8, scene.width - 20), _axis(scene, down.values, _HEIGHT, _TOP + 8, left)
    rows = np.random.default_rng(0).permutation(len(x))[:_DOTS]
    scene.marks += [Dot(x[row], y[row], 2.6, _ACCENT, opacity=0.7 if len(rows) < _CROWDED else 0.35) for row in rows]
    if curve := best_curve(x, y):
        scene.marks.append(Line(curve.points, width=2))
    return "Each dot is a row." if len(x) <= _DOTS else f"The dots are {_DOTS:,} of them, at random."


def _boxes(scene: Scene, across: _Side, down: _Side, left: float) -> str:
    places, band = _axis(scene, across.values, left + 8, scene.width - 20), _HEIGHT / len(down.levels)
    for level, label in enumerate(down.levels):
        in_class, y, half = places[down.values == level], _TOP + _HEIGHT - band * (level + 0.5), min(band * 0.32, 16)
        scene.marks.append(Text(left - 4, y, label, "end", _LABEL_SIZE))
        if len(in_class):
            least, low, middle, high, most = np.quantile(in_class, [0, 0.25, 0.5, 0.75, 1]).tolist()
            scene.marks += [
                Line([(least, y), (most, y)], GREY),
                Line(rectangle(low, y - half, high - low, 2 * half), _ACCENT, fill=_ACCENT, opacity=0.55),
                Line([(middle, y - half), (middle, y + half)], width=2),
            ]
    return "Each box holds the middle half of its rows, with the median marked; the line spans them all."


def _mosaic(scene: Scene, across: _Side, down: _Side, left: float) -> str:
    """Each row of tiles is as high as its share of the rows, and is divided by the other column."""
    cells: Ints = (down.values * len(across.levels) + across.values).astype(np.intp)
    counts = np.bincount(cells, minlength=len(down.levels) * len(across.levels)).reshape(len(down.levels), -1)
    width, y, labelled = scene.width - left - 4, float(_TOP + _HEIGHT), np.inf
    for label, band_counts in zip(down.levels, counts.tolist(), strict=True):
        height, x = _HEIGHT * sum(band_counts) / len(cells), left
        y -= height
        if height and labelled - (y + height / 2) > _LABEL_SIZE:
            labelled = y + height / 2
            scene.marks.append(Text(left - 4, labelled, label, "end", _LABEL_SIZE))
        for level, count in enumerate(band_counts):
            if count:
                part = width * count / sum(band_counts)
                scene.marks.append(_tile(across, level, rectangle(x, y, max(part - 1, 0.5), max(height - 2, 0.5))))
                x += part
    # The key goes under the axis's name.
    x, y = 4.0, scene.height + 6
    for level, label in enumerate(across.levels):
        if x + text_width(label, _LABEL_SIZE) + 16 > scene.width:
            x, y = 4, y + 18
        scene.marks += [_tile(across, level, rectangle(x, y - 6, 12, 12)), Text(x + 16, y, label, size=_LABEL_SIZE)]
        x += text_width(label, _LABEL_SIZE) + 28
    scene.height = y + 12
    return "Each tile's area is its share of the rows. Unrelated columns would divide every band alike."


def _tile(side: _Side, level: int, corners: list[tuple[float, float]]) -> Line:
    if side.ordered:
        return Line(corners, None, fill=_ACCENT, opacity=0.14 + 0.86 * level / max(len(side.levels) - 1, 1))
    return Line(corners, None, fill=colour_of(level), opacity=0.85 if level < len(CLUSTER_COLOURS) else 0.35)
