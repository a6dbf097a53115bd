"""The options that decide how columns are correlated, clustered, checked and scored."""

from dataclasses import dataclass

from ..limits import ATTRIBUTES
from ..options import option


@dataclass(frozen=True)
class AnalysisSettings:
    """The defaults are the paper's method."""

    method: str = option(
        "choice",
        "paper",
        "Method",
        "The paper's strict rules on rotated factors, or a tree of groups, which suits real questionnaires better.",
        stage="factors",
        choices={"paper": "Gniazdowski (2024)", "hierarchical": "Hierarchical"},
    )
    rule: str = option(
        "choice",
        "absolute",
        "Rule",
        "Absolute: one factor holds over half of an attribute's variance. "
        "Relative: over half of what all the kept factors hold.",
        stage="view",
        choices={"absolute": "Absolute", "relative": "Relative"},
        method="paper",
    )
    rank: bool = option(
        "flag", False, "Use ranks", "Replace values by their ranks, which tames extreme values.", stage="encode"
    )
    rank_pairs: bool = option(
        "flag",
        False,
        "Rank each pair anew",
        "With ranks and gaps: true Spearman correlations, from the rows that each pair shares.",
        stage="encode",
    )
    correlation: str = option(
        "choice",
        "pearson",
        "Correlation",
        "Polychoric takes ratings and yes/no answers as cuts of a normal variable.",
        stage="encode",
        choices={"pearson": "Pearson", "polychoric": "Polychoric"},
    )
    nominal: str = option(
        "choice",
        "paper",
        "Nominal coding",
        "How classes become numbers: by their size as in the paper, fitted to the other columns, or one 0/1 each.",
        stage="encode",
        choices={"paper": "As in the paper", "optimal": "Optimal", "one-hot": "One-hot"},
        defaults={"hierarchical": "optimal"},
    )
    normal_scores: bool = option(
        "flag",
        True,
        "Tame extreme values",
        "A measurement with heavy tails counts by its normal scores, so that a few rows cannot decide.",
        stage="encode",
        method="hierarchical",
        guess=True,
    )
    adjust_for: tuple[str, ...] | None = option(
        "texts",
        None,
        "Adjust for",
        "Columns such as sex or site. Their part is taken out of every correlation, and they join no cluster.",
        stage="encode",
    )
    skip_straight_lines: bool = option(
        "flag",
        False,
        "Leave out one answer throughout",
        "Leave out the rows that give the same answer to nearly every rating.",
        stage="encode",
    )
    adjust_yea_saying: bool = option(
        "flag",
        False,
        "Adjust for yea-saying",
        "Take out the habit of agreeing with any statement, as the reversed questions show it.",
        stage="encode",
        method="hierarchical",
    )
    factor_rule: str = option(
        "choice",
        "weakest",
        "Choose factors by",
        "The weakest attribute must pass the threshold, or each factor must beat shuffled data (parallel analysis).",
        stage="factors",
        choices={"weakest": "Weakest attribute", "parallel": "Parallel analysis"},
        method="paper",
    )
    min_variance: float = option(
        "number",
        0.55,
        "Threshold",
        "The share of every attribute's variance that the factors must reproduce, from 0.5 to 0.99.",
        stage="factors",
        bounds=(0.5, 0.99),
        method="paper",
    )
    factors: int | None = option(
        "integer",
        None,
        "Factor count",
        "Keep this many factors, or take that level of the tree.",
        stage="factors",
        bounds=(1, ATTRIBUTES),
    )
    missing: str = option(
        "choice",
        "auto",
        "Missing values",
        "Automatic drops incomplete rows, or goes pairwise if that would lose over half of the rows.",
        stage="encode",
        choices={"auto": "Automatic", "drop": "Drop rows", "pairwise": "Pairwise", "class": "Own class, or the mean"},
        defaults={"hierarchical": "pairwise"},
    )
    names: tuple[tuple[str, tuple[str, ...]], ...] | None = option(
        "lists", None, "Names", 'Names for clusters, each with its members: {"Sleep": ["q1", "q2"]}.', stage="view"
    )
    labels: tuple[tuple[str, str | None], ...] | None = option(
        "pairs", None, "Labels", 'What the pictures call a column: {"q1": "Sleeps badly"}.', stage="view"
    )
    moves: tuple[tuple[str, str | None], ...] | None = option(
        "pairs",
        None,
        "Moves",
        'Attributes put into the cluster of another, or into none: {"q3": "q1", "q9": null}.',
        stage="view",
    )
    rising: tuple[str, ...] | None = option(
        "texts", None, "Rising", "Attributes that are to rise with their cluster's score.", stage="view"
    )
    min_answered: float = option(
        "number",
        0.5,
        "Answers needed for a score",
        "A row gets a scale score if it has at least this share of the scale's items.",
        stage="view",
        bounds=(0, 1),
    )
    skip_faint_scores: bool = option(
        "flag",
        False,
        "No score for faint clusters",
        "A cluster whose columns share too little gets a scale score only if you name it.",
        stage="view",
        method="hierarchical",
    )
    key: str | tuple[tuple[str, tuple[str, ...]], ...] | None = option(
        "key",
        None,
        "Key",
        "The scales that the columns are meant to form: lines such as “Sleep: q1, q2”, or the word stems.",
        stage="view",
    )
    check: bool = option("flag", False, "Check", "Test each cluster for chance and stability.", stage="check")
    restarts: int = option(
        "integer",
        0,
        "Varimax restarts",
        "While checking, look for a better rotation from this many random starts.",
        stage="check",
        bounds=(0, 100),
        method="paper",
    )
    seed: int = option(
        "integer", 0, "Seed", "Fixes every shuffle and resample.", stage="factors", bounds=(0, 2**32 - 1)
    )
