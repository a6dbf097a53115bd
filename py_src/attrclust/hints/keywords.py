"""The keywords of ``analyze``. Written by scripts/make_reference.py."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict


class Keywords(TypedDict, total=False):
    columns: Mapping[str, Mapping[str, Any]]
    method: Literal["paper", "hierarchical"]
    rule: Literal["absolute", "relative"]
    rank: bool
    rank_pairs: bool
    correlation: Literal["pearson", "polychoric"]
    nominal: Literal["paper", "optimal", "one-hot"]
    normal_scores: bool
    adjust_for: Sequence[str | float] | None
    skip_straight_lines: bool
    adjust_yea_saying: bool
    factor_rule: Literal["weakest", "parallel"]
    min_variance: float
    factors: int | None
    missing: Literal["auto", "drop", "pairwise", "class"]
    names: Mapping[str, Sequence[str]] | None
    labels: Mapping[str, str | None] | None
    moves: Mapping[str, str | None] | None
    rising: Sequence[str | float] | None
    min_answered: float
    skip_faint_scores: bool
    key: str | Mapping[str, Sequence[str]] | None
    check: bool
    restarts: int
    seed: int
    max_missing: float
    missing_tokens: Sequence[str | float]
    missing_codes: bool
    no_answer: Sequence[str | float]
    real_values: Sequence[str | float]
    guess_by_structure: bool
    not_asked: bool
    typed_measurements: bool
    share_answer_scales: bool
    split_pairs: bool
    merge_copies: bool
    exclude: Sequence[str | float] | None
    weights: str | None
    skip_absent: bool
    rows: int | None
    as_matrix: bool | None
    covariances: bool | None
    sheet: str | None
    skip_hidden: bool
    encoding: str | None
    delimiter: str | None
    decimal: Literal[".", ","] | None
    skip_rows: int | None
    header: bool | None
    header_rows: int | None
    survey: str | None
    case_id: str | None
    repeats: Literal["first", "last", "mean", "rows"] | None
    measure_column: str | None
    value_column: str | None
    visit_column: str | None
    visit: str | None
    skip_rules: Sequence[str | float]
    guess_layout: bool
    where: Mapping[str, Any] | None
    compare_by: str | None
    scales: str | Mapping[str, Sequence[str]] | None
    scoring: Mapping[str, Any] | None
    dropped: Sequence[str | float] | None
    confirm: bool
    hold_back: bool
    saved_scales: Mapping[str, Any] | None
    reading: Mapping[str, Any] | None
    predictors: Literal["clusters", "shortlist"] | None
    represent: Mapping[str, str | None] | None
    saved_model: Mapping[str, Any] | None
    cross_validate: bool
    min_predicted: float
    must_keep: Sequence[str | float] | None
    outcomes: Sequence[str | float] | None
