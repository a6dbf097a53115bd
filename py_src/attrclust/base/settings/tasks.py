"""The options of what an analyst does with a table: look at subgroups, score given scales, or prepare a model."""

from dataclasses import dataclass

from ..options import Condition, Scoring, option


@dataclass(frozen=True)
class TaskSettings:
    where: tuple[tuple[str, Condition], ...] | None = option(
        "filter",
        None,
        "Rows to use",
        'Use only the rows that meet every condition: {"sex": ["female"], "age": {"min": 18}}.',
        stage="encode",
    )
    compare_by: str | None = option(
        "text",
        None,
        "Compare by",
        "A column such as sex. Each of its groups gets clusters of its own, to be compared.",
        stage="view",
    )
    scales: str | tuple[tuple[str, tuple[str, ...]], ...] | None = option(
        "key",
        None,
        "Given scales",
        "Scales to score and test in place of found clusters: lines such as “Sleep: q1, q2, -q3”. A minus reverses.",
        stage="factors",
    )
    scoring: tuple[tuple[str, Scoring], ...] | None = option(
        "scoring",
        None,
        "Scoring",
        'A sum in place of a mean, and the lowest and highest answer: {"PHQ-9": {"sum": true, "answers": [0, 3]}}.',
        stage="view",
    )
    dropped: tuple[str, ...] | None = option(
        "texts",
        None,
        "Dropped items",
        "Items that are taken out of their scale, found or given. They stay among the correlations.",
        stage="view",
    )
    confirm: bool = option(
        "flag",
        False,
        "Test the fit",
        "Fit a confirmatory factor model to the named clusters, or else to all. Given scales always get one.",
        stage="view",
    )
    hold_back: bool = option(
        "flag",
        False,
        "Hold back half of the rows",
        "Explore a random half of the people, chosen by the seed, and test the scales' fit on the other half.",
        stage="encode",
    )
    saved_scales: str | None = option(
        "record",
        None,
        "Saved scales",
        "Written with saved work: how its named scales were scored, so that another table is scored alike.",
        stage="factors",
    )
    reading: str | None = option(
        "record",
        None,
        "Chosen reading",
        "Written when a reading is applied: which were compared and which was chosen, for the methods paragraph.",
        stage="view",
    )
    predictors: str | None = option(
        "choice",
        None,
        "Predictors",
        "What the table for a model holds. Unset, it is the clusters' scores and the columns in no cluster.",
        stage="view",
        choices={"clusters": "A score for each cluster", "shortlist": "A shortlist of the columns"},
    )
    represent: tuple[tuple[str, str | None], ...] | None = option(
        "pairs",
        None,
        "Represent",
        'In that table, the cluster of a column by its score, by that column alone, or by all: {"urea": "alone"}.',
        stage="view",
    )
    saved_model: str | None = option(
        "record",
        None,
        "Saved model table",
        "Written with saved work: how the table for a model was made, so that another file's is made alike.",
        stage="view",
    )
    cross_validate: bool = option(
        "flag",
        True,
        "Cross-validate the shortlist",
        "Count only the share that would be predicted in other rows. Without it, the adjusted R² counts.",
        stage="view",
        guess=True,
    )
    min_predicted: float = option(
        "number",
        0.55,
        "Least predicted share",
        "The shortlist drops a column only if the kept ones predict this share of its variance.",
        stage="view",
        bounds=(0.01, 1),
    )
    must_keep: tuple[str, ...] | None = option(
        "texts",
        None,
        "Keep as they are",
        "Columns such as the treatment, which a model needs as they are.",
        stage="view",
    )
    outcomes: tuple[str, ...] | None = option(
        "texts",
        None,
        "Outcomes",
        "Columns that are in no cluster and no score. They are carried along into the table for a model.",
    )
