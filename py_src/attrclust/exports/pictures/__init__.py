"""Pictures are laid out once, as a ``Scene``, and painted as SVG or by matplotlib."""

from ...run.run import Run
from .graph import graph_scene
from .scene import Paper, Scene
from .tree import tree_scene


def has_tree(run: Run) -> bool:
    return "tree" in run.solution.facts()


def main_scene(
    run: Run, rule: str | None = None, turned: bool = False, paper: Paper | None = None, verdicts: bool = True
) -> Scene:
    """The tree beside the correlations, if the method has a tree; or else the cluster graph."""
    return tree_scene(run, turned, paper, verdicts) if has_tree(run) else graph_scene(run, rule, paper, verdicts)
