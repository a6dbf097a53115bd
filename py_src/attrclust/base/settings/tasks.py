"""The options of what an analyst does with a table: use a subgroup of its rows, or draw up a shortlist of columns."""

from dataclasses import dataclass

from ..options import Condition, option


@dataclass(frozen=True)
class TaskSettings:
    where: tuple[tuple[str, Condition], ...] | None = option(
        "filter",
        None,
        "Rows to use",
        'Use only the rows that meet every condition: {"sex": ["female"], "age": {"min": 18}}.',
        stage="encode",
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
        "Outcomes",
        "Columns that are carried along with the shortlist. They predict nothing, and are never dropped.",
        stage="view",
    )
