"""What the page needs, beside the result, to draw it."""

import numpy as np

from ..base.aliases import Json
from ..exports.pictures import graph, has_tree, outline
from ..exports.pictures.dendrogram import Fork
from ..exports.pictures.labels import short_labels
from ..methods.solution import RULES
from ..run.run import Run
from . import hierarchical_steps, paper_steps
from .steps import Steps

STEPS = {"paper": paper_steps.STEPS, "hierarchical": hierarchical_steps.STEPS}


def steps_of(run: Run) -> Steps:
    return hierarchical_steps.GIVEN_STEPS if run.given else STEPS[run.method]


def picture(run: Run) -> tuple[Json, bytes]:
    """With a tree, the bytes are the correlations in hundredths, in the table's order."""
    common = {
        "labels": short_labels(run, 46),
        "brief": short_labels(run, 20),
        "briefest": short_labels(run, 12),
        "reversed": graph.REVERSED,
        "steps": {name: title for name, (title, _) in steps_of(run).items()},
    }
    if not has_tree(run):
        return {**common, "key": {rule: graph.key(run.clusters(rule)) for rule in RULES}}, b""
    slots, forks = outline.outline(run)
    directions = outline.directions(run)
    shape = {
        "slots": slots,
        "forks": [{"path": _path(fork), "colour": fork.colour} for fork in forks],
        "classes": {place: told for place, direction in directions.items() if (told := direction.beside_name)},
        "key": {"plain": outline.key(run), "turned": outline.key(run, turned=True)},
    }
    hundredths = run.space.correlation * 100
    hundredths = np.rint(hundredths, out=hundredths).astype(np.int8)
    flipped = [place for place, direction in directions.items() if direction.sign < 0]
    hundredths[flipped] *= -1
    hundredths[:, flipped] *= -1
    return {**common, "outline": shape}, hundredths.tobytes()


def _path(fork: Fork) -> str:
    """As SVG has it."""
    (start, upper), _, _, (end, lower) = fork.points
    return f"M{start:.3f} {upper:.2f}H{fork.height:.3f}V{lower:.2f}H{end:.3f}"
