"""Takes a column for what its file, or its survey tool, declares it to be."""

from dataclasses import replace

from ...columns.classes import known_order, nominal_column
from ...columns.column import Column, answers_of
from ...reading.table import NOTHING_TICKED, PERSON
from ..exclusions.identifiers import is_identifier, no_attribute
from ..exclusions.people import as_names
from .untyped import Untyped, reading


def _as_declared(untyped: Untyped) -> Column | None:
    item = untyped.answers.field
    if item.declared is None:
        return None
    kind, reason = item.declared
    if one_each := _one_answer_each(untyped):
        return one_each
    if kind == "excluded":
        column = untyped.left_out("declared-type", reason, "file")
        return no_attribute(column, untyped, item.declared == PERSON or is_identifier(item.name))
    if kind == "nominal" and (names := as_names(untyped)):
        return names
    unordered = replace(untyped, chosen=replace(untyped.chosen, order=None))
    return replace(unordered.read_as(kind), reason=reason, origin="declared")


def _one_answer_each(untyped: Untyped) -> Column | None:
    """A scale that was exported as one checkbox column for each of its answers."""
    item, (tokens, own_tokens) = untyped.answers.field, untyped.answers.tokens
    if not item.choices or any(len(ticked) > 1 for ticked in item.choices.values()):
        return None
    return known_order(nominal_column(answers_of(item, tokens, (*own_tokens, NOTHING_TICKED)), untyped.chosen))


RULE = reading("declared-type", _as_declared)
