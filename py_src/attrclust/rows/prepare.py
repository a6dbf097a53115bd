"""Chooses the rows and columns that the analysis uses, and deals with the gaps in them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..base.aliases import Bools, Floats, Ints
from ..base.changes import Change, Finding, changes_among, notices_of
from ..base.notices import Fix, InputError, counted, one_for_each_cause, quote
from ..base.settings import Settings
from ..columns.column import Column
from ..reading.table import Field, code_type
from ..rules.missing.gappy import without_gappy
from .gaps import FEWEST_ROWS, RowsInMemory, RowSource, case_weights
from .held_back import holding_back
from .losses import Loss, by_reason, left_out, most_gaps
from .where import EVERY_ROW, filtering, in_words, row_tests

MISSING_CLASS = "(missing)"
_GENEROUS_LIMIT = 0.9
_CONSTANT = "The same value in every row."
_CONSTANT_WHERE_USED = "The same value in every row that is used."


@dataclass(frozen=True, eq=False)
class Prepared:
    columns: list[Column]
    """Every column of the table, with its final type, on all rows."""
    used: list[Column]
    """Those not excluded, on the rows used."""
    rows: Ints
    """The positions of the rows used; empty for a table in partitions."""
    count: int
    """How many rows are used."""
    missing: str
    """What was done: drop, pairwise or class."""
    costs: dict[str, int]
    """For each column with gaps, the rows that only its gaps would drop."""
    findings: tuple[Finding, ...]
    typed: list[Column]
    """Every column as its type is to be saved: one that is constant in these rows may vary in others."""
    weights: Floats | None = None
    """Of the rows used."""
    filtered_out: Bools | None = None
    """In memory: the rows that the setting ``where`` rules out."""
    held_back: Bools | None = None
    """The rows that would be used, but for the setting ``hold_back``."""


def prepare(
    columns: list[Column],
    count: int,
    settings: Settings,
    fields: Sequence[Field] = (),
    unwanted: Bools | None = None,
    held_back: Bools | None = None,
) -> Prepared:
    """For a table in memory. The ``unwanted`` rows, which give one answer throughout, are left out too."""
    passed = [test.passes(column.data) for column, test in row_tests(columns, fields, settings).items()]
    filtered_out = ~np.all(passed, axis=0) if passed else None
    ruled_out = [mask for mask in (filtered_out, unwanted) if mask is not None]
    if held_back is not None:
        held_back = held_back & ~np.any(ruled_out, axis=0)
        ruled_out.append(held_back)
    wanted = ~np.any(ruled_out, axis=0) if ruled_out else None
    if wanted is not None and np.count_nonzero(wanted) < FEWEST_ROWS:
        raise _too_few_wanted(int(np.count_nonzero(wanted)), count, settings)
    source = RowsInMemory(count, case_weights(columns, settings.weights, wanted), wanted)
    prepared = choose(columns, source, settings)
    findings, passing = list(prepared.findings), count
    if filtered_out is not None:
        passing -= int(np.count_nonzero(filtered_out))
        findings.insert(0, filtering(passing, count, len(columns), settings))
    if held_back is not None:
        passing -= int(np.count_nonzero(held_back))
        findings.append(holding_back(int(np.count_nonzero(held_back)), len(columns), settings))
    if unwanted is not None:
        findings.append(_straight_lines(passing - source.wanted, len(columns)))
    return replace(prepared, filtered_out=filtered_out, held_back=held_back, findings=tuple(findings))


def _straight_lines(rows: int, width: int) -> Change:
    what = f"{counted(rows, 'row')} with the same answer to nearly every question"
    undo, summary = Fix("Use those rows", {"skip_straight_lines": False}), f"We left out {what}."
    return Change("straight-lines-left-out", f"Left out {what}.", (), rows * width, undo, "user", summary=summary)


def choose(typed: list[Column], source: RowSource, settings: Settings) -> Prepared:
    """Leaves out the columns that cannot be used, then the rows, then the columns that those rows leave constant."""
    if source.count < FEWEST_ROWS:
        raise _too_short(source.count)
    count = source.wanted
    if count < FEWEST_ROWS:
        raise _too_few_wanted(count, source.count, settings)
    if count == source.count:
        judged = [_judged(column, settings, _CONSTANT) for column in source.in_all_rows(typed)]
        columns = judged
    else:
        whole = source.in_all_rows([column.with_gaps or column for column in typed])
        judged = [_judged(column, settings, _CONSTANT_WHERE_USED) for column in source.in_wanted_rows(whole)]
        columns = list(map(_with_verdict, whole, judged))

    candidates = usable(judged, settings)
    gaps = source.gaps(candidates)
    gappy = sorted((column for column in candidates if column.missing), key=lambda column: -column.missing)
    cost_of = dict(zip(candidates, gaps.costs.tolist(), strict=True))
    costs = {column.name: cost_of[column] for column in gappy}
    worst = most_gaps({column.name: column.missing for column in gappy})

    missing = way_with_gaps(settings, gaps.complete, count)
    selection = source.select(candidates, missing)
    if selection.kept.used < FEWEST_ROWS:
        raise _too_few_left(selection.kept.used, count, worst, missing)
    used = selection.columns
    if missing == "class":
        used = [fill_gaps(column, selection.weights) for column in used]

    constant = [column.name for column in used if not column.varies]
    columns = [column.excluded(_CONSTANT_WHERE_USED) if column.name in constant else column for column in columns]
    usable(columns, settings)
    loss = Loss(count, selection.kept, gaps.complete, tuple(costs), worst, constant)
    findings = [
        *_of_readmitted(typed, columns),
        *left_out(columns),
        *loss.findings(missing, judged, settings),
    ]
    return Prepared(
        columns=columns,
        used=[column for column in used if column.name not in constant],
        rows=selection.rows,
        count=selection.kept.used,
        missing=missing if gappy else "drop",
        costs=costs,
        findings=tuple(findings),
        typed=[now if now.gappy else before for before, now in zip(typed, columns, strict=True)],
        weights=selection.weights,
    )


def _judged(column: Column, settings: Settings, if_constant: str) -> Column:
    """Excluded if it has too many gaps, or tells no row from another."""
    column = without_gappy(column, settings)
    gaps_are_a_class = settings.missing == "class" and column.missing > 0
    if column.type == "excluded" or column.varies or gaps_are_a_class:
        return column
    if column.name in dict(settings.where or ()):
        return column.excluded("The rows were chosen by it, and now share one value.")
    return column.excluded(if_constant if column.missing < column.rows else "No usable values.")


def _with_verdict(whole: Column, part: Column) -> Column:
    """A column on all rows, excluded if its wanted part is."""
    if part.type == whole.type:
        return whole
    return replace(whole.excluded(part.reason), findings=part.findings, gappy=part.gappy, exclusion=part.exclusion)


def _of_readmitted(typed: list[Column], columns: list[Column]) -> list[Finding]:
    """What was held back while a column was excluded for gaps which the wanted rows do not have."""
    held: list[Finding] = []
    for before, now in zip(typed, columns, strict=True):
        if before.gappy and now.type != "excluded":
            held += [finding for finding in now.findings if finding not in before.findings]
    return [*one_for_each_cause(notices_of(held)), *(replace(change, level=None) for change in changes_among(held))]


def way_with_gaps(settings: Settings, complete: int, count: int) -> str:
    if settings.missing != "auto":
        return settings.missing
    if settings.method == "hierarchical" or complete < max(count / 2, FEWEST_ROWS):
        return "pairwise"
    return "drop"


def gap_value(column: Column, weights: Floats | None) -> float:
    """What fills the gaps of numbers or of a scale: their mean."""
    if column.summed is None:
        present = ~column.absent
        return float(np.average(column.amounts()[present], weights=None if weights is None else weights[present]))
    if column.scores is None:
        return column.summed.mean
    return float(np.average(column.scores, weights=column.summed.sizes))


def fill_gaps(column: Column, weights: Floats | None) -> Column:
    """Give missing answers a class, and missing numbers the mean. On a scale, that class lies at the mean."""
    if not column.missing or (column.type in ("numeric", "ordinal") and not column.varies):
        return column
    summed = None if column.summed is None else column.summed.filled()
    if column.values is not None:
        filling = gap_value(column, weights)
        values = np.where(column.absent, filling, column.values)
        return replace(column, values=values, filling=filling, distinct=None, summed=summed)
    assert column.codes is not None
    count = len(column.levels)
    codes = column.codes.astype(code_type(count + 1))
    codes[column.absent] = count
    scores = None if column.scores is None else np.append(column.scores, gap_value(column, weights))
    column = replace(column, codes=codes, levels=(*column.levels, MISSING_CLASS), scores=scores, summed=summed)
    if column.ticks is None:
        return column
    ticks = np.pad(column.ticks, (0, 1))
    ticks[-1, -1] = True
    return replace(column, ticks=ticks, choices=(*column.choices, MISSING_CLASS))


def usable(columns: list[Column], settings: Settings) -> list[Column]:
    """Those not excluded, of which there must be two."""
    used = [column for column in columns if column.type != "excluded"]
    if len(used) >= 2:
        return used
    fault = f"Only one column, {quote(used[0].name)}, can be used" if used else "No column can be used"
    gappy = [column for column in columns if column.gappy and column.missing < column.rows]
    excluded = [column for column in columns if column.type == "excluded"]
    reasons = by_reason(list(dict.fromkeys([*gappy, *excluded])))
    remedy = "Check the delimiter, or add columns." if len(columns) < 2 else "Include more columns, or set their types."
    fix = None
    if len(gappy) + len(used) >= 2 and settings.max_missing < _GENEROUS_LIMIT:
        fix = Fix("Allow more missing values", {"max_missing": _GENEROUS_LIMIT})
    elif len(gappy) + len(used) >= 2:
        types = {column.name: {"type": column.with_gaps.type} for column in gappy if column.with_gaps}
        fix = Fix("Use them despite their gaps", {"columns": types}) if types else None
    raise InputError("too-few-columns", " ".join([f"{fault}, and clustering needs two.", *reasons[:3], remedy]), fix)


def _too_short(count: int) -> InputError:
    code, rows = ("too-few-rows", f"only {counted(count, 'row')}") if count else ("no-rows", "no rows")
    return InputError(code, f"The table has {rows} of data. Correlations need at least three, and better dozens.")


def _too_few_wanted(wanted: int, count: int, settings: Settings) -> InputError:
    left = f"{wanted} of {counted(count, 'row')}"
    if not settings.where:
        return InputError("too-few-rows", f"The settings leave {left}, and three are needed. Leave fewer rows out.")
    message = f"Using only the rows where {in_words(settings.where)} leaves {left}, and three are needed. Allow more."
    return InputError("too-few-rows", message, EVERY_ROW)


def _too_few_left(left: int, count: int, worst: str, missing: str) -> InputError:
    if not worst:
        message = f"Weights of 0 leave {left} of {count:,} rows, and three are needed. Name another column of weights."
        return InputError("too-few-rows", message, Fix("Use no weights", {"weights": None}))
    return InputError(
        "too-few-rows",
        f"Missing values leave {left} of {count:,} rows, and three are needed. The most gaps are in {worst}. "
        "Exclude those columns, or choose another way with missing values.",
        Fix("Use pairwise correlations", {"missing": "pairwise"}) if missing == "drop" else None,
    )
