"""Leaves out the outcomes, and any column that holds the same answers as one."""

from dataclasses import replace

from ...base.notices import Fix, quote
from ...base.settings import Settings
from ...columns.column import Column
from ..copies import copy_groups
from ..rule import Rule
from ..typed import Typed


def _detect(typed: Typed, settings: Settings) -> dict[str, Column]:
    outcomes, undo = settings.outcomes or (), Fix("Name no outcomes", {"outcomes": None})
    twins = {column.copy_of: column.name for column in typed.columns if column.copy_of and column.name in outcomes}
    if outcomes:
        # Also where copies are kept, as under the paper's method.
        used = [c for c in typed.columns if c.type != "excluded" and c.ticks is None and c.varies]
        for group in copy_groups(used) if typed.table.first_rows is None else ():
            if outcome := next((column.name for column in group if column.name in outcomes), None):
                twins |= {column.name: outcome for column in group if column.name not in settings.scale_items}
    marked = {}
    for column in typed.columns:
        if column.name in outcomes and (column.type != "excluded" or column.gappy or column.copy_of):
            whole = replace(column.with_gaps or column, copy_of=None)
            reason = "An outcome, which is in no cluster and no score."
            marked[column.name] = whole.left_out("outcomes", reason, undo, "user")
        elif outcome := twins.get(column.name):
            reason, twin = f"A copy of the outcome {quote(outcome)}.", replace(column, copy_of=outcome)
            marked[column.name] = twin.left_out("outcomes", reason, undo, "user", "A copy of an outcome.")
    return marked


RULE = Rule("outcomes", "columns", _detect, lambda typed, found, _: typed.changed(found), in_partitions=True)
