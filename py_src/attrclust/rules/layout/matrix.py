"""Recognises a table that holds correlations or covariances, and not cases: whole, or as a printed triangle."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...base.aliases import Floats
from ...base.languages import fold
from ...base.limits import ATTRIBUTES
from ...base.notices import Fix, InputError, Notice, quote, quoted
from ...base.settings import Settings
from ...reading.table import Cells, Field, Table
from .covariances import from_covariances

_PRINTED = re.compile(r"([-−–+]? ?(?:[01]?[.,]\d+|[01])(?:e-\d+)?) ?(?:[*†‡+]+|[a-c]|n\.?s\.?)?", re.IGNORECASE)
_NUMBERED = re.compile(r"\(?(\d{1,3})[.)]?(?: +(?=\D)|$)")
_BESIDE = re.compile(r"m|mean|s\.?d\.?|std\.?( dev\.?)?|n|(cronbach'?s )?(alpha|α)|ω|range|min|max|m \(sd\)")
_MOST_BESIDE = 6
_ROUNDING = 0.011
# A table whose rows bear its columns' names is a matrix with mistakes, unless more than this share is wrong.
_MOST_FLAWED = 1 / 3
_NO_NUMBER = ("", "-", "--", "–", "—", "na", "nan")
_Reader = Callable[[Cells], Floats]


class Matrix(NamedTuple):
    names: list[str]
    values: Floats
    notices: tuple[Notice, ...]
    of_covariances: bool = False


class _Grid(NamedTuple):
    """The cells that would be a matrix, before they are checked."""

    names: list[str]
    values: Floats
    labelled: bool
    sure: bool
    """The rows repeat the columns' names, so that a flaw is an error, and no sign of a table of cases."""
    aside: list[str]


def find_matrix(table: Table, settings: Settings) -> Matrix | None:
    # SPSS prints each row of correlations above their p-values and counts.
    fits = 2 <= table.rows <= 3 * min(len(table.fields), ATTRIBUTES) + _MOST_BESIDE
    matrix = _matrix(table, settings) if fits and settings.as_matrix is not False else None
    if settings.covariances and settings.as_matrix is not False and not matrix:
        message = (
            "The table is no covariance matrix. That needs one row for each column, variances above zero on the "
            "diagonal, and no covariance beyond what they allow, in one triangle or alike in both."
        )
        raise InputError("bad-matrix", message, Fix("Go on without", {"covariances": None}))
    if settings.as_matrix and not matrix:
        raise InputError(
            "bad-matrix",
            "The table is no correlation matrix. That needs one row for each of its columns, and a number "
            "from -1 to 1 for each pair, in one triangle or alike in both.",
        )
    return matrix


def _numbers(cells: Cells) -> Floats:
    """NaN for a blank or a dash; infinite for what is no correlation."""

    def value(text: str) -> float:
        if printed := _PRINTED.fullmatch(text.strip()):
            return float(re.sub("[−–]", "-", printed[1]).replace(",", ".").replace(" ", ""))
        return np.nan if text.strip().casefold() in _NO_NUMBER else np.inf

    return cells.valued(list(map(value, cells.labels)))


def _plain_numbers(cells: Cells, decimal: str) -> Floats:
    """Likewise for covariances. Brackets mark a reliability here, and not a negative number."""
    values = cells.amounts(decimal)
    values[np.isnan(values) | cells.where(["(" in label for label in cells.labels])] = np.inf
    values[cells.where([label.strip().casefold() in _NO_NUMBER for label in cells.labels])] = np.nan
    return values


def _matrix(table: Table, settings: Settings) -> Matrix | None:
    if settings.covariances or (settings.covariances is None and settings.guess_layout):
        grid = _grid(table, partial(_plain_numbers, decimal=table.decimal))
        covariances = grid and from_covariances(grid.values, bool(settings.covariances))
        if grid and covariances:
            return Matrix(grid.names, covariances[0], (*covariances[1], *_beside(grid.aside)), True)
        if settings.covariances:
            return None
    grid = _grid(table, _numbers)
    values = _filled(grid, any_diagonal=settings.covariances is False) if grid else None
    return Matrix(grid.names, values, _beside(grid.aside)) if grid and values is not None else None


def _beside(aside: list[str]) -> tuple[Notice, ...]:
    if not aside:
        return ()
    message = f"{quoted(aside)} stood beside the correlations, and {'was' if len(aside) == 1 else 'were'} not used."
    return (Notice("beside-matrix", message, level="info"),)


def _grid(table: Table, read: _Reader) -> _Grid | None:
    fields = table.fields
    first, is_square = read(fields[0].cells), len(fields) == table.rows and table.rows > 2
    if is_square and not np.isinf(first).any() and not np.array_equal(first, np.arange(table.rows) + 1):
        return _Grid([item.name for item in fields], _values(fields, None, read), False, False, [])
    if not (np.abs(first) > 1).any():
        return None
    labels = _texts(fields[0])
    if len(fields) > 3 and np.array_equal(_counts(labels), np.arange(table.rows) + 1) and _is_worded(fields[1]):
        labels, fields = [f"{number}. {text}" for number, text in enumerate(_texts(fields[1]), 1)], fields[1:]
    heads = {item.name for item in fields[1:]}
    rows = [i for i, label in enumerate(labels) if label in heads or (label and not _BESIDE.fullmatch(fold(label)))]
    if len(rows) < 2 or abs(len(fields) - len(rows)) > _MOST_BESIDE + 1:
        return None
    row_names = [labels[i] for i in rows]
    aside = [label for label in labels if label and label not in row_names]
    columns = [item for item in fields[1:] if item.name in row_names or not _BESIDE.fullmatch(fold(item.name))]
    used, grid = _by_names(row_names, columns, rows, read) or _by_places(row_names, columns, rows, read)
    return grid and grid._replace(aside=[item.name for item in fields[1:] if item not in used] + aside)


def _texts(item: Field) -> list[str]:
    return [item.cells.text(row).strip() for row in range(len(item.cells))]


def _counts(texts: list[str]) -> list[int]:
    """The number with which each begins, or 0."""
    return [int(match[1]) if (match := _NUMBERED.match(text)) else 0 for text in texts]


def _is_worded(item: Field) -> bool:
    return all(any(map(str.isalpha, text)) for text in _texts(item))


def _values(columns: list[Field], rows: list[int] | None, read: _Reader) -> Floats:
    return np.array([read(item.cells)[rows or slice(None)] for item in columns]).T


def _bare(labels: list[str]) -> list[str]:
    return [label[match.end() :] if (match := _NUMBERED.match(label)) else label for label in labels]


def _by_names(
    labels: list[str], columns: list[Field], rows: list[int], read: _Reader
) -> tuple[list[Field], _Grid | None] | None:
    """Where the columns repeat the rows' names or numbers, in any order.

    A triangle without its diagonal has one attribute that is only a row, and one that is only a column.
    """
    numbers, heads = _counts(labels), [item.name for item in columns]
    numbered = all(numbers) and not set(heads) & set(labels)
    keys = list(map(str, numbers)) if numbered else labels
    heads = [head.strip("().") for head in heads] if numbered else heads
    shared = [place for place, head in enumerate(heads) if head in keys]
    if len(set(keys)) < len(keys) or len(shared) < max(2, len(keys) - 1):
        return None
    names = dict(zip(keys, _bare(labels) if numbered else labels, strict=True))
    if len(shared) < len(keys):
        before = keys[-1] not in heads
        place = shared[0] - 1 if before else shared[-1] + 1
        if 0 <= place < len(heads) and (not numbered or heads[place].isdecimal()):
            names = {heads[place]: heads[place]} | names if before else names | {heads[place]: heads[place]}
            shared.append(place)
    used, order = [columns[place] for place in shared], {key: place for place, key in enumerate(names)}
    values = np.full((len(order), len(order)), np.nan)
    values[np.ix_([order[key] for key in keys], [order[heads[place]] for place in shared])] = _values(used, rows, read)
    distinct = len(set(names.values()) - {""}) == len(names)
    return used, _Grid(list(names.values() if distinct else names), values, True, True, [])


def _by_places(
    labels: list[str], columns: list[Field], rows: list[int], read: _Reader
) -> tuple[list[Field], _Grid | None]:
    """A printed triangle often leaves out its last column, which would hold only the diagonal."""
    count, names = len(labels), _bare(labels)
    if len(columns) not in (count, count - 1):
        return columns, None
    values = np.pad(_values(columns, rows, read), ((0, 0), (0, count - len(columns))), constant_values=np.nan)
    names = names if len(set(names) - {""}) == count else [item.name for item in columns]
    return columns, _Grid(names, values, True, False, []) if len(names) == count else None


def _filled(grid: _Grid, any_diagonal: bool) -> Floats | None:
    """Both triangles of correlations from either."""
    names, values = grid.names, grid.values
    below = np.tril_indices(len(names), -1)
    diagonal, lower, upper = np.diag(values), values[below], values.T[below]
    either = np.where(np.isnan(lower), upper, lower)
    # Papers put reliabilities on a triangle's diagonal.
    triangle = grid.labelled and (np.isnan(lower).all() or np.isnan(upper).all())
    if not (any_diagonal or triangle or (np.isnan(diagonal) | (np.abs(diagonal - 1) < 1e-6)).all()):
        return None
    with np.errstate(invalid="ignore"):
        flawed = np.flatnonzero(~(np.abs(either) <= 1) | (np.abs(lower - upper) > _ROUNDING))
        tolerated = _MOST_FLAWED * len(either) if grid.sure else 0
        if not (either % 1 > 0).any() or len(flawed) > tolerated:
            return None
    if len(flawed):
        flaw = flawed[0]
        pair = f"{quote(names[below[0][flaw]])} with {quote(names[below[1][flaw]])}"
        fault = "differs from its mirror image" if abs(either[flaw]) <= 1 else "is missing, or no number from -1 to 1"
        message = f"The table looks like a correlation matrix, but the correlation of {pair} {fault}. Correct it."
        raise InputError("bad-matrix", message, Fix("Read the rows as cases", {"as_matrix": False}))
    values = np.zeros_like(values)
    values[below] = np.where(np.isnan(lower + upper), either, (lower + upper) / 2)
    return values + values.T + np.eye(len(names))
