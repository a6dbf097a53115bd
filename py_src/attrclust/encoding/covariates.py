"""Finds the columns that the setting ``adjust_for`` names."""

from ..base.notices import Fix, InputError, column_fix, did_you_mean, quote
from ..base.settings import Settings
from ..columns.column import Column
from ..rows.prepare import Prepared

_NO_ADJUSTMENT = Fix("Do not adjust", {"adjust_for": None})


def split_off_covariates(prepared: Prepared, settings: Settings) -> tuple[list[Column], list[Column]]:
    """The columns to cluster, and those to adjust for."""
    names = settings.adjust_for or ()
    used = {column.name: column for column in prepared.used}
    for name in names:
        if name not in used:
            raise _unusable(name, prepared.columns, settings)
    columns = [column for column in prepared.used if column.name not in names]
    if len(columns) < 2:
        message = "adjust_for leaves fewer than two columns to cluster. Adjust for fewer columns."
        raise InputError("too-few-columns", message, _NO_ADJUSTMENT)
    return columns, [used[name] for name in dict.fromkeys(names)]


def _unusable(name: str, columns: list[Column], settings: Settings) -> InputError:
    reasons = {column.name: column.reason for column in columns}
    if name not in reasons:
        remedy = did_you_mean(name, reasons) or "Correct the name."
        message = f"adjust_for names {quote(name)}, which the table does not have. {remedy}"
        return InputError("unknown-column", message, _NO_ADJUSTMENT)
    message = (
        f"adjust_for names {quote(name)}, which is left out of the analysis. {reasons[name]} "
        "Set its type, or do not adjust for it."
    )
    by_user = settings.column(name).type == "excluded"
    return InputError("bad-option", message, column_fix("Include it", [name], type=None) if by_user else _NO_ADJUSTMENT)
