"""The method from the correlation matrix on, for a matrix that was computed elsewhere."""

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..base.aliases import Floats, quiet
from ..base.limits import check_attribute_count
from ..base.notices import Fix, InputError, Notice, quote
from ..base.settings import OPTIONS, Settings, load
from ..checks.disagreement import other_groups
from ..encoding.attributes import Attribute
from ..methods import METHODS
from ..methods.correlations import with_consistent_correlations, with_noise_told
from ..methods.space import Space
from ..methods.spectrum import Spectrum
from ..reading.table import Table
from ..rules.layout.matrix import Matrix
from ..run.data import Data
from ..run.run import Run
from ..tasks.roles import with_roles
from .conclusion import Found, finish

_ROUNDING = 1e-6


def run_of_matrix(matrix: ArrayLike, rows: int | None, settings: Settings) -> Run:
    defaults = load(method=settings.method, scales=settings.to_dict()["scales"])
    about_rows = [name for name, declared in OPTIONS.items() if declared.stage not in ("factors", "view")]
    about_rows.remove("outcomes")
    for name in ("columns", *about_rows):
        if getattr(settings, name) != getattr(defaults, name):
            raise InputError(
                "bad-option", f"{name} needs rows of data, and a correlation matrix has none. Use analyze()."
            )
    names, values = _checked(matrix)
    space = _space(*_kept(names, values, with_roles(settings, names)), OPTIONS["rows"].check("rows", rows))
    return run_of_space(space, settings, names)


def _kept(names: list[str], values: Floats, settings: Settings) -> tuple[list[str], Floats]:
    """Without the outcomes, and the attributes that the settings exclude."""
    outcomes = settings.outcomes or ()
    kept = [i for i, name in enumerate(names) if settings.column(name).type != "excluded" and name not in outcomes]
    if len(kept) < 2:
        raise InputError("too-few-columns", "Clustering needs two columns of the matrix. Include more.")
    return [names[i] for i in kept], values[np.ix_(kept, kept)]


def space_of_file(matrix: Matrix, table: Table, settings: Settings) -> Space:
    space = _space(*_kept(matrix.names, matrix.values, settings), settings.rows)
    kind = "covariance matrix" if matrix.of_covariances else "correlation matrix"
    message = f"The table was read as a {kind}, not as cases. Without rows, clusters cannot be checked."
    notices = [Notice("correlation-matrix", message, (), "info", Fix("Read the rows as cases", {"as_matrix": False}))]
    if settings.rows is None:
        message = "How many rows are behind these correlations? Set “rows”, so that chance links can be told from real."
        notices.append(Notice("unknown-rows", message))
    read = [notice for notice in table.notices if notice.code not in ("renamed-columns", "short-rows")]
    return replace(space, notices=(*notices, *read, *matrix.notices, *space.notices))


def _space(names: list[str], matrix: Floats, rows: int | None) -> Space:
    attributes = [Attribute(name, f"A{number}", name, "numeric") for number, name in enumerate(names, 1)]
    space = with_consistent_correlations(Space(attributes, Spectrum(matrix), rows))
    return with_noise_told(space, rows)


def run_of_space(space: Space, settings: Settings, names: list[str]) -> Run:
    """``names`` are of the whole matrix."""
    for name in (
        "weights",
        "rank",
        "correlation",
        "where",
        "hold_back",
        "compare_by",
        "adjust_for",
        "skip_straight_lines",
        "adjust_yea_saying",
    ):
        if getattr(settings, name) != OPTIONS[name].default:
            message = f"{name} needs rows of data, and a correlation matrix has none. Leave it unset."
            raise InputError("bad-option", message, Fix("Go on without", {name: OPTIONS[name].default}))
    solution = METHODS[settings.method](space, settings, None, quiet)
    return finish(
        settings,
        settings,
        Found(Data(), space, solution, list(space.notices), names, lambda: other_groups(space, None)),
    )


def _checked(matrix: Any) -> tuple[list[str], Floats]:
    try:
        values = np.array(matrix, float)
    except (TypeError, ValueError):
        raise InputError(
            "bad-matrix", "The matrix holds something other than numbers. Put names in its index."
        ) from None
    if values.ndim != 2 or values.shape[0] != values.shape[1] or len(values) < 2:
        raise InputError("bad-matrix", f"The matrix has shape {values.shape}, but must be square and at least 2 x 2.")
    names = [str(name) for name in getattr(matrix, "columns", (f"A{i + 1}" for i in range(len(values))))]
    repeated, count = Counter(names).most_common(1)[0]
    if count > 1:
        raise InputError(
            "bad-matrix", f"The name {quote(repeated)} is used {count} times. Give each attribute its own."
        )
    labels = [str(name) for name in matrix.index] if hasattr(matrix, "columns") else names
    if labels != names and set(labels) == set(names):
        raise InputError("bad-matrix", "The rows are in another order than the columns. Put both in one order.")
    check_attribute_count(dict.fromkeys(names, 1))
    for wrong, fault in (
        (~np.isfinite(values), "is missing. Leave one of the two out"),
        (np.diag(np.abs(np.diag(values) - 1) > _ROUNDING), "must be 1. Pass correlations, not covariances"),
        (np.abs(values) > 1 + _ROUNDING, "lies outside -1 to 1. Pass correlations"),
        (~np.isclose(values, values.T, 0, _ROUNDING), "differs from its mirror image. Fill in both triangles alike"),
    ):
        if wrong.any():
            a, b = np.argwhere(wrong)[0].tolist()
            raise InputError("bad-matrix", f"The correlation of {quote(names[a])} with {quote(names[b])} {fault}.")
    values = np.clip((values + values.T) / 2, -1, 1)
    np.fill_diagonal(values, 1)
    return names, values
