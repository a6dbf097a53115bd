"""Finds, in any language, a value that the same people give throughout a battery.

People who skip one question skip the next. So do those at a scale's end agree with themselves, but their other answers
lean towards that end. The other answers of someone who skipped are like anybody's.
"""

import numpy as np

from ...base.aliases import Floats, Ints

# Two questions are often a pair, of which one settles the other.
FEWEST_COLUMNS = 3
# These two only bound the work.
COLUMNS_COMPARED = 10
ROWS_COMPARED = 1_500
_FEWEST_CELLS = 20
# Cohen's kappa for giving the value in two columns. A real answer seldom has this much, and never far more than all.
_LEAST_KAPPA = 0.3
_LEAD_OVER_OTHER_VALUES = 1.25
# Its people lean by less than this share of what those with another answer do.
_MOST_LEAN = 0.5
_MOST_LEAN_WITHOUT_A_LEAD = 0.1
# Among weakly related items nobody leans much, and a share of that would be noise.
_LEAST_USUAL_LEAN = 0.08
# With fewer other answers than this, its people give next to nothing else.
_FEWEST_OTHER_ANSWERS = 10


def given_by_skippers(codes: Ints, values: int) -> int | None:
    """From columns x rows of codes below ``values``, with -1 for a gap: the one that behaves like no answer, if any."""
    if len(codes) < FEWEST_COLUMNS or values < 3:
        return None
    tallies = np.array([np.count_nonzero(codes == value, axis=0) for value in range(values)], float)
    cells = tallies.sum(axis=1)
    # How often a row has one value in one column, and another value in another.
    pairs = np.einsum("ir,jr->ij", tallies, tallies) - np.diag(cells)
    totals = np.maximum(pairs.sum(axis=1), 1)
    shares = totals / totals.sum()
    kappas = np.where(cells >= _FEWEST_CELLS, (np.diag(pairs) / totals - shares) / (1 - shares), 0)
    for value in map(int, np.argsort(-kappas)):
        if kappas[value] < _LEAST_KAPPA:
            return None
        leads = kappas[value] >= _LEAD_OVER_OTHER_VALUES * np.delete(kappas, value).max()
        other_answers = int(np.count_nonzero((codes >= 0) & (codes != value) & (tallies[value] > 0)))
        if other_answers < _FEWEST_OTHER_ANSWERS:
            return value
        if _lean(pairs, value, other_answers) < (_MOST_LEAN if leads else _MOST_LEAN_WITHOUT_A_LEAD):
            return value
    return None


def _lean(pairs: Floats, value: int, other_answers: int) -> float:
    """How far its people's other answers differ from everybody's, as a share of how far those of others do."""
    given = np.delete(pairs, value, axis=1)
    others = np.delete(given, value, axis=0)
    overall = others.sum(axis=0) / max(others.sum(), 1)
    usual = np.average(_leans(others, overall), weights=others.sum(axis=1) + 1)
    # A few answers lean by chance alone.
    chance = (len(overall) - 1) / other_answers
    return float((_leans(given[[value]], overall)[0] - chance) / max(usual, _LEAST_USUAL_LEAN))


def _leans(pairs: Floats, overall: Floats) -> Floats:
    """For each row, the squared chi-square distance of its profile from ``overall``, as in correspondence analysis."""
    profiles = pairs / np.maximum(pairs.sum(axis=1, keepdims=True), 1)
    return np.asarray(((profiles - overall) ** 2 / np.where(overall > 0, overall, 1)).sum(axis=1))


def go_together(marks: Ints) -> bool:
    """From columns x rows of 0 and 1: whether the same rows are marked, beyond what their numbers would give."""
    cells, in_row = marks.sum(axis=1).astype(float), marks.sum(axis=0).astype(float)
    if len(marks) < 2 or cells.sum() < _FEWEST_CELLS:
        return False
    expected = (cells.sum() ** 2 - cells @ cells) / marks.shape[1]
    most = cells.sum() * (len(marks) - 1)
    return bool(in_row @ in_row - cells.sum() - expected >= _LEAST_KAPPA * (most - expected))
