"""The paper's steps, each told in a few sentences with this table's own numbers."""

import numpy as np

from ..base.notices import counted, listing
from ..methods.paper.rotation import best_angle, criterion, unit_rows
from ..results.sentences import criteria_line
from ..results.tables import Tables
from .steps import FIRST_STEPS, Step, Steps

_PLANE_FACTORS = 12


def _eigen(tables: Tables) -> Step:
    spectrum, count = tables.spectrum, len(tables.names)
    sentences = [
        "Each eigenvector is a direction through the attributes, and its eigenvalue is the variance along it.",
        f"The eigenvalues add up to {count}, one for each attribute; the first is {spectrum.values[0]:.2f}, "
        f"or {spectrum.scree[0]:.1%} of the whole.",
    ]
    if spectrum.rank < count:
        sentences.append(f"Only {spectrum.rank} are above zero, because some attributes follow exactly from others.")
    return Step(sentences, [tables.eigenvalues(), tables.eigenvectors()])


def _loadings(tables: Tables) -> Step:
    first = tables.spectrum.loadings(1)[:, 0]
    best = int(np.abs(first).round(7).argmax())
    sentences = [
        "An eigenvector times the root of its eigenvalue gives a factor's loadings: "
        "its correlations with the attributes.",
        f"{tables.names[best]} loads {first[best]:.3f} on F1, "
        f"so the two have {first[best] ** 2:.1%} of their variance in common.",
        "Over all the factors, each attribute's common variances add up to 100%.",
    ]
    return Step(sentences, [tables.full_loadings(), tables.full_variances()])


def _weakest(tables: Tables, factors: int) -> str:
    least, weakest = tables.spectrum.weakest
    return f"{least[factors - 1]:.1%} of {tables.names[weakest[factors - 1]]}"


def _cumulative(tables: Tables) -> Step:
    fewer = max(1, tables.run.factors - 1)
    sentences = [
        "Adding up the common variances along a row shows what the first factors reproduce of each attribute.",
        f"With {counted(fewer, 'factor')} the average is {tables.spectrum.average[fewer - 1]:.1%}, "
        f"and the lowest is {_weakest(tables, fewer)}.",
    ]
    return Step(sentences, [tables.cumulative_variances()])


def _selection(tables: Tables) -> Step:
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
    return Step([how, kept, criteria_line(run)])


def _rotation(tables: Tables) -> Step:
    run = tables.run
    before = tables.spectrum.loadings(run.factors)
    if run.factors < 2:
        sentences = [
            "Varimax turns factors against each other.",
            f"With {counted(run.factors, 'factor')} there is nothing to turn.",
        ]
        return Step(sentences, [tables.loadings()] if run.factors else [])
    unit = unit_rows(before)[0]
    turns = [(a, b, best_angle(unit[:, [a, b]])) for b in range(min(run.factors, _PLANE_FACTORS)) for a in range(b)]
    # The plane that shows the most: much variance, and a large turn.
    a, b, angle = max(turns, key=lambda turn: abs(turn[2]) * float((before[:, list(turn[:2])] ** 2).sum()) ** 2)
    sentences = [
        "Varimax turns the factors, two at a time, until each attribute lies as near to a single factor as it can.",
        f"That raises the contrast among the loadings (the varimax criterion) from {criterion(before):.3f} to "
        f"{criterion(run.loadings):.3f}, and leaves each attribute's reproduced variance as it was.",
        f"The picture shows the plane of F{a + 1} and F{b + 1}, "
        f"where the best single turn is {abs(np.degrees(angle)):.0f}° {'anticlockwise' if angle > 0 else 'clockwise'}.",
    ]
    plane = {"factors": [a + 1, b + 1], "angle": angle, "names": tables.names, "points": before[:, [a, b]].tolist()}
    return Step(sentences, [tables.unrotated_loadings(), tables.loadings()], plane)


def _rules(tables: Tables) -> Step:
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
    return Step(sentences, [grid for grid in map(tables.reduced, ("absolute", "relative")) if len(grid.rows)])


STEPS: Steps = {
    **FIRST_STEPS,
    "eigen": ("Find the eigenvalues and eigenvectors", _eigen),
    "loadings": ("Scale them into loadings", _loadings),
    "cumulative": ("Add up the variances", _cumulative),
    "selection": ("Choose the number of factors", _selection),
    "rotation": ("Rotate the factors", _rotation),
    "rules": ("Apply the two rules", _rules),
}
