"""The options of what an analyst does with a table: look at subgroups, score given scales, or draw up a shortlist."""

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
    min_predicted: float = option(
        "number",
        0.55,
        "Least predicted share",
        "The shortlist drops a column only if the kept ones predict this share of its variance.",
        stage="view",
        bounds=(0.01, 1),
    )
    must_keep: tuple[str, ...] | None = option(
        "texts", None, "Must keep", "Columns that stay on the shortlist.", stage="view"
    )
    outcomes: tuple[str, ...] | None = option(
        "texts",
        None,
        "Outcomes and identifiers",
        "Columns that are in no cluster and no score. They are carried along with the shortlist.",
    )
