"""ScreePlt, MinVar and AverVar by the number of factors, with the threshold and the count kept."""

from ...run.run import Run
from .scene import GREY, INK, Line, Scene, Text, colour_of

_TICK_ROOM = 45


def selection_scene(run: Run, width: float = 650) -> Scene:
    spectrum, count, threshold = run.space.spectrum, len(run.attributes), run.settings.min_variance
    right, accent = width - 30, colour_of(0)

    def x(factors: int) -> float:
        return 50 + (right - 50) * (factors - 1) / (count - 1)

    def y(share: float) -> float:
        return 250 - 200 * share

    scene = Scene(f"ScreePlt, MinVar and AverVar by number of factors. {run.factors} are kept.", width, 300)
    marks = scene.marks
    for share in (0, 0.25, 0.5, 0.75, 1):
        marks += [
            Line([(50, y(share)), (right, y(share))], GREY, opacity=0.3),
            Text(42, y(share), f"{share:.0%}", "end"),
        ]
    tick_step = 1 + int(count * _TICK_ROOM / width)
    marks += [Text(x(factors), 264, str(factors), "middle") for factors in range(1, count + 1, tick_step)]
    marks.append(Text((50 + right) / 2, 286, "Number of factors", "middle"))
    curves = {
        "ScreePlt": (spectrum.scree, GREY, (2, 3)),
        "MinVar": (spectrum.weakest[0], INK, ()),
        "AverVar": (spectrum.average, GREY, (7, 4)),
    }
    for i, (name, (values, ink, dash)) in enumerate(curves.items()):
        marks.append(Line([(x(factors), y(share)) for factors, share in enumerate(values.tolist(), 1)], ink, 2, dash))
        marks += [Line([(50 + 96 * i, 14), (74 + 96 * i, 14)], ink, 2, dash), Text(79 + 96 * i, 14, name)]
    marks.append(Line([(50, y(threshold)), (right, y(threshold))], accent))
    marks.append(Text(right, y(threshold) + 10, f"threshold {threshold:.0%}", "end"))
    if run.factors:
        marks.append(Line([(x(run.factors), 46), (x(run.factors), 250)], accent))
        marks.append(Text(x(run.factors), 37, f"{run.factors} kept", "middle", bold=True))
    return scene
