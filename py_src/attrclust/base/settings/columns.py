"""The options that decide how cells become typed columns."""

from dataclasses import dataclass

from ..options import option

MISSING_TOKENS = (
    *("?", "NA", "N/A", "n.a.", "NaN", "null", "<NA>", "missing", "-", "--", ".", "\\N"),
    *("#N/A", "#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!"),
)
TYPES = {
    "numeric": "Numeric",
    "ordinal": "Ordinal",
    "nominal": "Nominal",
    "multi-choice": "Multi-choice",
    "excluded": "Excluded",
}


@dataclass(frozen=True)
class ColumnSettings:
    """What the user has decided about one column. None leaves a matter to detection."""

    type: str | None = option("choice", None, "Type", "How the column is treated.", choices=TYPES)
    coding: str | None = option(
        "choice",
        None,
        "Coding",
        "How a nominal column's classes become numbers.",
        choices={"cardinality": "By class size", "one-hot": "One-hot", "optimal": "Optimal"},
    )
    order: tuple[str, ...] | None = option("texts", None, "Order", "An ordinal column's levels, lowest first.")
    values: tuple[tuple[str, float], ...] | None = option("mapping", None, "Values", "Numbers that texts stand for.")
    separator: str | None = option("text", None, "Separator", "What stands between a multi-choice column's choices.")
    missing: tuple[str, ...] | None = option("texts", None, "Also missing", "Values that mean missing in this column.")
    match_case: bool | None = option("flag", None, "Match case", "Keep classes apart that differ only in case.")
    keep_rare: bool | None = option("flag", None, "Keep rare answers", "Do not pool typed answers as “(other)”.")
    identifier: bool | None = option("flag", None, "Identifier", "Whether an excluded column says whose row it is.")


@dataclass(frozen=True)
class TypingSettings:
    """Those that hold for every column."""

    max_missing: float = option(
        "number",
        0.25,
        "Most missing",
        "A column missing in a larger share of rows is excluded, unless its type is set.",
        bounds=(0, 1),
        defaults={"hierarchical": 0.9},
    )
    missing_tokens: tuple[str, ...] = option(
        "texts", MISSING_TOKENS, "Missing tokens", "Texts that mean missing, in any case. A blank cell always does."
    )
    missing_codes: bool = option(
        "flag", True, "Find missing codes", "A survey tool's codes, and one such as 9 off several scales, are missing."
    )
    no_answer: tuple[str, ...] = option(
        "texts", (), "No answer", "Values that mean no answer. A number counts only where it lies off the scale."
    )
    real_values: tuple[str, ...] = option("texts", (), "Real values", "Values that are answers, whatever is guessed.")
    guess_by_structure: bool = option(
        "flag",
        True,
        "Judge by structure",
        "Find non-answers, placeholders, keys and numbered answers by how they behave across rows and columns.",
        stage="read",
        guess=True,
    )
    not_asked: bool = option(
        "flag", True, "Find unasked questions", "Unticked boxes are missing where the question seems not to be shown."
    )
    typed_measurements: bool = option(
        "flag", True, "Read typed measurements", "Cells such as <4, 38 hrs and 23:30 are read as numbers.", guess=True
    )
    share_answer_scales: bool = option(
        "flag",
        True,
        "Share answer scales",
        "A worded question in which some answers do not occur is numbered like those that have them all.",
        guess=True,
    )
    split_pairs: bool = option(
        "flag", True, "Split pairs", "A column of cells such as 120/80 becomes two columns.", stage="read", guess=True
    )
    merge_copies: bool = option(
        "flag",
        True,
        "Leave out copies",
        "Of columns that store the same answers, one stands for the rest.",
        method="hierarchical",
        guess=True,
    )
    exclude: tuple[str, ...] | None = option("texts", None, "Exclude", "Columns to leave out.")
    weights: str | None = option("text", None, "Weights", "The name of a column of case weights.")
    skip_absent: bool = option(
        "flag", False, "Skip absent columns", "Go on, with a notice, if the settings name columns that the table lacks."
    )
