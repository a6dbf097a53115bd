"""Points out columns that are the sum or the mean of others, some of them perhaps reversed."""

import numpy as np

from ..base.aliases import Floats
from ..base.matrices import gram
from ..base.notices import Notice, column_fix, quote, quoted
from ..columns.column import Column
from ..reading.numbers import RATING_POINTS

# These bound the work.
_WIDEST = 300
_MOST_TOTALS = 50
# The search needs complete rows: a few more than there are columns, or any column is a sum of the others.
_MOST_MISSING = 0.2
_FEWEST_SPARE_ROWS = 15
_MOST_SPARE_ROWS = 100
_ROWS_SEEN_FOR_EACH_NEEDED = 20
# The share of a total's variance that rounding may leave unexplained.
_EXACT = 0.002
# Against the largest slope, each part's is about 1, and every other column's about 0.
_SLOPE_TOLERANCE = 0.2
# A share of a whole falls by about 1 as another rises by 1, and varies hardly more than the others do.
_SHARE_SLOPE_TOLERANCE = 0.1
_MOST_SPREAD_OF_A_SHARE = 1.3
# These keep constant and dependent columns from dividing by zero.
_LEAST_SPREAD = 1e-12
_RIDGE = 1e-7


def totals(columns: list[Column]) -> list[Notice]:
    used = [column for column in columns if column.type != "excluded"]
    amounts = [c for c in used if c.values is not None or c.scores is not None]
    amounts = [column for column in amounts if column.missing < _MOST_MISSING * len(column.absent)]
    if not 2 < len(amounts) <= _WIDEST:
        return []
    needed = len(amounts) + _FEWEST_SPARE_ROWS
    gaps = np.zeros(min(len(amounts[0].absent), _ROWS_SEEN_FOR_EACH_NEEDED * needed), bool)
    for column in amounts:
        if column.missing:
            gaps |= column.absent[: len(gaps)]
    rows = np.flatnonzero(~gaps)[: len(amounts) + _MOST_SPARE_ROWS]
    if len(rows) < needed:
        return []
    values = np.array([column.amounts(slice(rows[-1] + 1))[rows] for column in amounts])
    parts_of = {amounts[total].name: [amounts[i].name for i in parts] for total, parts in _sums(values).items()}
    if not parts_of:
        return []
    name, *others = parts_of
    message = (
        f"{quote(name)} is the sum or the mean of {quoted(parts_of[name], 4)}, so it joins their cluster and makes it "
        "look firmer than it is."
    )
    if others:
        message += f" Likewise {quoted(others, 4)}."
    return [Notice("total-columns", message, tuple(parts_of), fix=column_fix("Leave out", parts_of, type="excluded"))]


def _sums(values: Floats) -> dict[int, list[int]]:
    """Each total's parts, from columns x rows.

    Each column is regressed on those before it. A total has more different values than its parts, and so comes later.
    """
    original, values = values, values / (np.abs(values).max() or 1)
    distinct, spread = (np.diff(np.sort(values), axis=1) != 0).sum(axis=1), values.std(axis=1)
    order = np.array([i for i in np.lexsort((spread, distinct)) if spread[i] > _LEAST_SPREAD], np.intp)
    scores = (values[order] - values[order].mean(axis=1, keepdims=True)) / spread[order, None]
    correlations = gram(scores) / values.shape[1]
    unexplained = np.diag(np.linalg.cholesky(correlations + _RIDGE * np.eye(len(order)))) ** 2
    parts_of = {}
    for place in np.flatnonzero(unexplained < _EXACT)[:_MOST_TOTALS].tolist():
        earlier = np.flatnonzero(unexplained[:place] >= _EXACT)
        total, predictors = int(order[place]), order[earlier]
        standardised = np.linalg.solve(correlations[np.ix_(earlier, earlier)], correlations[earlier, place])
        slopes = standardised * spread[total] / spread[predictors]
        sizes = np.abs(slopes) / np.abs(slopes).max()
        is_part = sizes > 1 - _SLOPE_TOLERANCE
        if is_part.sum() < 2 or (sizes[~is_part] >= _SLOPE_TOLERANCE).any():
            continue
        if not _is_a_share(original[total], original[predictors[is_part]], slopes[is_part]):
            parts_of[total] = sorted(predictors[is_part].tolist())
    return dict(sorted(parts_of.items()))


def _is_a_share(column: Floats, others: Floats, slopes: Floats) -> bool:
    """Whether the column is what the others leave of a whole, as one cell type's percentage is.

    It then falls by 1 as any other share rises by 1. So does a total of ratings that are all reversed, but that varies
    more than its items do.
    """
    falling = np.abs(slopes + 1) < _SHARE_SLOPE_TOLERANCE
    ratings = all(len(np.unique(other)) <= RATING_POINTS for other in others)
    if not falling.all():
        # The whole may be a column too, as the white cell count is.
        return not ratings and falling.sum() >= 2 and (~falling).sum() == 1 and bool(column.min() >= 0)
    if not ratings:
        return True
    return bool(column.std() < _MOST_SPREAD_OF_A_SHARE * others.std(axis=1).max())
