"""The paper's steps, each told in a few sentences with this table's own numbers."""

from itertools import combinations

import numpy as np

from ..base.aliases import Floats
from ..base.notices import counted, listing
from ..exports.pictures.charts import MOST_ROWS, Axis, Bar, Legend, bar_chart, heat_chart
from ..exports.pictures.scene import GREY, colour_of
from ..exports.pictures.selection import selection_scene
from ..methods.paper.rotation import criterion
from ..methods.paper.rules import ABSOLUTE
from ..presentation.sentences import criteria_line
from ..presentation.tables import Tables, factor_names
from .checks_step import checks_step
from .steps import Step, Steps, correlation_step, encoding_step, first_rows, signed

# The plane that is drawn is chosen among the strongest factors.
_PLANE_FACTORS = 12
_FACTORS_DRAWN = 10


def _eigen(tables: Tables, width: float) -> Step:
    spectrum, count = tables.spectrum, len(tables.names)
    sentences = [
        "Each eigenvector is a direction through the attributes, and its eigenvalue is the variance along it.",
        f"The eigenvalues add up to {count}, one for each attribute; the first is {spectrum.values[0]:.2f}, "
        f"or {spectrum.scree[0]:.1%} of the whole.",
    ]
    if spectrum.rank < count:
        sentences.append(f"Only {spectrum.rank} are above zero, because some attributes follow exactly from others.")
    strongest = spectrum.values[:MOST_ROWS].clip(0).tolist()
    bars = [Bar(f"F{i}", [(value, colour_of(0))], f"{value:.2f}") for i, value in enumerate(strongest, 1)]
    picture = bar_chart("The eigenvalues", bars, Axis("Eigenvalue", float(np.ceil(strongest[0])), threshold=1), width)
    caption = "The dashed line is at 1, the variance of a single attribute." + first_rows(count, "eigenvalues")
    return Step(sentences, [tables.eigenvalues(), tables.eigenvectors()], picture=picture, caption=caption)


def _loadings(tables: Tables, width: float) -> Step:
    first = tables.spectrum.loadings(1)[:, 0]
    best = int(np.abs(first).round(7).argmax())
    sentences = [
        "An eigenvector times the root of its eigenvalue gives a factor's loadings: "
        "its correlations with the attributes.",
        f"{tables.names[best]} loads {signed(first[best])} on F1, "
        f"so the two have {first[best] ** 2:.1%} of their variance in common.",
        "Over all the factors, each attribute's common variances add up to 100%.",
    ]
    drawn = tables.spectrum.loadings(min(_FACTORS_DRAWN, tables.spectrum.rank))[:MOST_ROWS]
    names, factors = tables.names[:MOST_ROWS], factor_names(drawn.shape[1])
    picture = heat_chart(
        "The loadings on the first factors", drawn.clip(-1, 1), names, factors, Legend("Loading"), width
    )
    caption = "The colours fade to the right, where the factors hold less." + first_rows(
        len(tables.names), "attributes"
    )
    return Step(sentences, [tables.full_loadings(), tables.full_variances()], picture=picture, caption=caption)


def _weakest(tables: Tables, factors: int) -> str:
    least, weakest = tables.spectrum.weakest
    return f"{least[factors - 1]:.1%} of {tables.names[weakest[factors - 1]]}"


def _cumulative(tables: Tables, width: float) -> Step:
    fewer = max(1, tables.run.factors - 1)
    sentences = [
        "Adding up the common variances along a row shows what the first factors reproduce of each attribute.",
        f"With {counted(fewer, 'factor')} the average is {tables.spectrum.average[fewer - 1]:.1%}, "
        f"and the lowest is {_weakest(tables, fewer)}.",
    ]
    shares = tables.spectrum.loadings(fewer) ** 2
    weakest = np.sort(np.argsort(shares.sum(axis=1), kind="stable")[:MOST_ROWS]).tolist()
    colours = [colour_of(factor) for factor in range(fewer)]
    bars = [
        Bar(tables.names[i], list(zip(shares[i].tolist(), colours, strict=True)), f"{shares[i].sum():.1%}")
        for i in weakest
    ]
    threshold = tables.run.settings.min_variance
    axis = Axis(f"Reproduced by {counted(fewer, 'factor')}", percent=True, threshold=threshold)
    caption = f"Each colour is one factor's part, from F1 on. The dashed line is the threshold, {threshold:.0%}."
    caption += first_rows(len(shares), "attributes", "lowest")
    picture = bar_chart("What the first factors reproduce of each attribute", bars, axis, width)
    return Step(sentences, [tables.cumulative_variances()], picture=picture, caption=caption)


def _selection(tables: Tables, width: float) -> Step:
    run = tables.run
    how = f"The paper keeps the fewest factors that reproduce over {run.settings.min_variance:.0%} of every attribute."
    if run.settings.factors:
        how = "The number of factors was set by hand."
    elif run.settings.factor_rule == "parallel":
        how = "Parallel analysis keeps the factors that are stronger than those of shuffled columns."
    kept = (
        f"With {counted(run.factors, 'factor')}, the lowest is {_weakest(tables, run.factors)}."
        if run.factors
        else "None is."
    )
    return Step([how, kept, criteria_line(run)], picture=selection_scene(run, width))


def _rotation(tables: Tables, width: float) -> Step:
    run = tables.run
    before = tables.spectrum.loadings(run.factors)
    if run.factors < 2:
        sentences = [
            "Varimax turns factors against each other.",
            f"With {counted(run.factors, 'factor')} there is nothing to turn.",
        ]
        if not run.factors:
            return Step(sentences)
        names = tables.names[:MOST_ROWS]
        picture = heat_chart("The loadings", run.loadings[:MOST_ROWS], names, ["F1"], Legend("Loading"), width)
        return Step(sentences, [tables.loadings()], picture=picture, caption=first_rows(len(before), "attributes"))
    pairs = combinations(range(min(run.factors, _PLANE_FACTORS)), 2)
    a, b = max(pairs, key=lambda pair: _interest(run.loadings[:, pair]))
    angle = _turn_from_principal_axes(run.loadings[:, [a, b]])
    sentences = [
        "Varimax turns the factors, two at a time, until each attribute lies as near to a single factor as it can.",
        f"That raises the contrast among the loadings (the varimax criterion) from {criterion(before):.3f} to "
        f"{criterion(run.loadings):.3f}, and leaves each attribute's reproduced variance as it was.",
        f"The picture shows the plane of the finished F{a + 1} and F{b + 1}, which lie {abs(np.degrees(angle)):.0f}° "
        f"{'anticlockwise' if angle > 0 else 'clockwise'} from the axes of most and least variance there.",
    ]
    # Read against the turned axes, the points are the loadings after rotation, with their signs.
    points = (run.loadings[:, a] + 1j * run.loadings[:, b]) * np.exp(1j * angle)
    plane = {
        "factors": [a + 1, b + 1],
        "angle": angle,
        "names": tables.names,
        "points": np.column_stack([points.real, points.imag]).tolist(),
    }
    return Step(sentences, [tables.loadings(), tables.unrotated_loadings()], plane)


def _turn_from_principal_axes(pair: Floats) -> float:
    """The smallest angle that takes the principal axes of two factors' loadings onto those factors."""
    return float(-np.angle(((pair[:, 0] + 1j * pair[:, 1]) ** 2).sum() ** 2) / 4)


def _interest(pair: Floats) -> float:
    """A plane shows the most if it has much variance, and a large turn."""
    return round(abs(_turn_from_principal_axes(pair)) * float((pair**2).sum()) ** 2, 7)


def _rules(tables: Tables, width: float) -> Step:
    run, shown = tables.run, dict(zip((a.name for a in tables.run.attributes), tables.names, strict=True))
    absolute, relative = ([m for c in run.clusters(rule) for m in c.members] for rule in ("absolute", "relative"))
    strict = {member.attribute for member in absolute}
    added = [f"{shown[m.attribute]} ({m.variance:.1%})" for m in relative if m.attribute not in strict]
    sentences = [
        "Under the absolute rule an attribute joins the factor that holds more than half of its variance, which gives "
        f"{counted(len(run.clusters('absolute')), 'cluster')} with {counted(len(absolute), 'attribute')}.",
        "The relative rule asks only for more than half of what the kept factors reproduce, and adds "
        f"{listing(added, 4) or 'nothing here'}.",
        "A factor with fewer than two attributes is no cluster, and is left out of these reduced tables.",
    ]
    grids = [grid for grid in map(tables.reduced, ("absolute", "relative")) if len(grid.rows)]
    if not run.factors:
        return Step(sentences, grids)
    axis = Axis("Variance in its strongest factor", percent=True, threshold=ABSOLUTE)
    picture = bar_chart("Each attribute against the two rules", _rule_bars(tables), axis, width)
    caption = (
        "The dashed line is the absolute rule, and each tick the relative rule. A grey attribute is in no cluster."
    ) + first_rows(len(tables.names), "attributes")
    return Step(sentences, grids, picture=picture, caption=caption)


def _rule_bars(tables: Tables) -> list[Bar]:
    run = tables.run
    colours = {m.attribute: colour_of(c.colour) for c in run.clusters("relative") for m in c.members}
    shares = run.loadings**2
    factors, largest = shares.argmax(axis=1), shares.max(axis=1)
    bars = []
    for i in np.lexsort((-largest.round(7), factors))[:MOST_ROWS].tolist():
        part = largest[i], colours.get(run.attributes[i].name, GREY)
        bars.append(Bar(tables.names[i], [part], f"F{factors[i] + 1} {largest[i]:.1%}", shares[i].sum() / 2))
    return bars


STEPS: Steps = {
    "encoding": ("Turn every column into numbers", encoding_step),
    "correlation": ("Correlate the attributes", correlation_step),
    "eigen": ("Find the eigenvalues and eigenvectors", _eigen),
    "loadings": ("Scale them into loadings", _loadings),
    "cumulative": ("Add up the variances", _cumulative),
    "selection": ("Choose the number of factors", _selection),
    "rotation": ("Rotate the factors", _rotation),
    "rules": ("Apply the two rules", _rules),
    "checks": ("Check the clusters", checks_step),
}
