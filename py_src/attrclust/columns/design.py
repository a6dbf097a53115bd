"""Points out the columns that belong to a study's design and are no answers: a weight, a total, a repeated person."""

import re

import numpy as np

from ..base.aliases import Floats
from ..base.languages import fold
from ..base.notices import Fix, Notice, column_fix, quote, quoted
from .column import Answers, Column
from .exclusions import is_person, words_of

_WEIGHT = re.compile(
    r"(.* )?((sampl\w+|survey|design|final|person|case|panel|population|post ?strat\w*|raking|analysis) ?(weight|wt)"
    r"|[pfdi]s?p?(weight|wght)|anweight|wtss\w*|wt(mec|int)\w+|ponder\w+|gewichtung\w*|weegfactor|expansion)s?( .*)?"
)
# These also name the weight of a body, so they need a mean near 1.
_PERHAPS_WEIGHT = re.compile(r"(.* )?(weights?|wg?h?t\d*|gewicht|peso|poids|waga|w)( .*)?")
_WIDEST = 300
_EXACT = 0.002


def possible_weights(columns: list[Column]) -> list[Notice]:
    names = [column.name for column in columns if column.values is not None and _is_weight(column)]
    if not names:
        return []
    message = f"{quoted(names)} looks like a sampling weight, but was analysed like an answer, and no row was weighted."
    return [Notice("possible-weights", message, tuple(names), fix=Fix("Weight the rows by it", {"weights": names[0]}))]


def _is_weight(column: Column) -> bool:
    name = fold(words_of(column.name))
    named = _WEIGHT.fullmatch(name)
    if not (named or _PERHAPS_WEIGHT.fullmatch(name)) or column.values is None or not column.extremes[0] >= 0:
        return False
    return bool(named) or bool(column.extremes[0] > 0 and abs(np.nanmean(column.values) - 1) < 0.1)


def totals(columns: list[Column]) -> list[Notice]:
    """Columns that are the sum or the mean of others, some of them perhaps reversed."""
    amounts = [c for c in columns if c.values is not None or c.scores is not None]
    amounts = [column for column in amounts if column.missing < 0.2 * len(column.absent)]
    if not 2 < len(amounts) <= _WIDEST:
        return []
    values = np.array([column.amounts(slice(20 * len(amounts) + 200)) for column in amounts])
    values = values[:, ~np.isnan(values).any(axis=0)][:, : len(amounts) + 100]
    if values.shape[1] < len(amounts) + 15:
        return []
    parts_of = {amounts[total].name: [amounts[i].name for i in parts] for total, parts in _sums(values).items()}
    if not parts_of:
        return []
    name, parts = next(iter(parts_of.items()))
    message = (
        f"{quote(name)} is the sum or the mean of {quoted(parts, 4)}, so it joins their cluster and makes it look "
        f"firmer than it is.{f' Likewise {quoted(list(parts_of)[1:], 4)}.' * (len(parts_of) > 1)}"
    )
    return [Notice("total-columns", message, tuple(parts_of), fix=column_fix("Leave out", parts_of, type="excluded"))]


def _sums(values: Floats) -> dict[int, list[int]]:
    """From columns x rows. A total has more different values than its parts, and so is tried after them."""
    values = values / np.maximum(np.abs(values).max(), 1e-300)
    distinct, spread = (np.diff(np.sort(values), axis=1) != 0).sum(axis=1), values.std(axis=1)
    order = np.array([i for i in np.lexsort((spread, distinct)) if spread[i] > 1e-12], np.intp)
    scores = (values[order] - values[order].mean(axis=1, keepdims=True)) / spread[order, None]
    matrix = np.einsum("ij,kj->ik", scores, scores) / values.shape[1]
    left = np.diag(np.linalg.cholesky(matrix + 1e-7 * np.eye(len(order)))) ** 2
    parts_of = {}
    for place in np.flatnonzero(left < _EXACT)[:50].tolist():
        earlier = np.flatnonzero(left[:place] >= _EXACT)
        slopes = np.linalg.solve(matrix[np.ix_(earlier, earlier)], matrix[earlier, place]) / spread[order[earlier]]
        sizes = np.abs(slopes) / np.abs(slopes).max()
        # Shares of a fixed whole give each other too, but none of them varies like a total.
        shares = slopes[sizes > 0.8].max() < 0 and 0.9 < np.abs(slopes).max() * spread[order[place]] < 1.1
        shares = shares and spread[order[place]] < 1.3 * spread[order[earlier[sizes > 0.8]]].max()
        if not shares and (sizes > 0.8).sum() > 1 and ((sizes > 0.8) | (sizes < 0.2)).all():
            parts_of[int(order[place])] = sorted(order[earlier[sizes > 0.8]].tolist())
    return dict(sorted(parts_of.items()))


def repeated_cases(answers: Answers) -> tuple[Notice, ...]:
    """A notice if a person's identifier shows that many rows are of the same people."""
    if not is_person(answers.name):
        return ()
    numbers = answers.numbers
    people = len(answers.texts) + (0 if numbers is None else len(np.unique(numbers[~np.isnan(numbers)])))
    if not 1 < people < 0.8 * answers.total:
        return ()
    message = (
        f"{quote(answers.name)} has {people:,} different values in {answers.total:,} rows, so rows seem to repeat the "
        "same cases. The checks take each row as a case of its own, and will be too sure."
    )
    fix = Fix("Use each one's mean", {"case_id": answers.name, "repeats": "mean"})
    return (Notice("repeated-cases", message, (answers.name,), fix=fix),)
