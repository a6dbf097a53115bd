"""From a table to typed columns: runs the rules of the stages cells, column, answers and columns."""

from dataclasses import replace

from ..base.aliases import Progress, quiet
from ..base.limits import ATTRIBUTES, too_many_columns
from ..base.notices import column_fix
from ..base.settings import ColumnSettings, Settings
from ..columns.classes import with_codes_as_scores
from ..columns.column import Column, answers_of, spelling
from ..doubts.column import almost_ordered, extreme_value, partly_numeric, similar_classes
from ..reading.table import BLANKS, Field, Table
from .exclusions import keys
from .missing.placeholders import codes_in
from .missing.told import code_findings, with_codes
from .registry import apply_rules, not_applied, rules_of
from .typed import Typed
from .values.ticks import possible_ticks, tick_columns
from .values.untyped import Conventions, Untyped

# Up to twice the limit, the user may still want to choose among the columns in the editor.
_WIDEST_EDITED = 2 * ATTRIBUTES


class Typist:
    """Types one table's columns under its table-wide settings, and again only those whose own settings change."""

    def __init__(self, table: Table, settings: Settings) -> None:
        self._table = apply_rules(rules_of("cells", settings), table, settings)
        self._readings = rules_of("column", settings)
        self._conventions = Conventions(
            settings.missing_tokens,
            table.decimal,
            settings.decimal is not None,
            tick_columns(table.fields),
            settings.typed_measurements,
        )
        self._real_values = settings.real_values
        self._known: dict[str, tuple[ColumnSettings, Column]] = {}

    def type(self, settings: Settings, progress: Progress) -> Typed:
        typed, rules = self._one_by_one(settings, progress), rules_of("columns", settings)
        typed = apply_rules(rules_of("answers", settings), typed, settings)
        typed = typed.changed({}, *code_findings(typed, settings))
        if self._table.first_rows is None:
            return apply_rules(rules, typed, settings)
        first_rows = Typist(self._table.first_rows, settings)._one_by_one(settings, quiet)
        typed = apply_rules([rule for rule in rules if rule.in_partitions], typed, settings)
        # A row counter may skip a number only after the first rows.
        pairs = zip(typed.columns, first_rows.columns, strict=True)
        counters = [whole.name for whole, first in pairs if whole.type == "numeric" and first.identifies]
        if counters and keys.RULE in rules:
            typed = typed.changed({}, keys.kept_in_partitions(counters))
        return typed.changed({}, *not_applied(rules, first_rows, settings))

    def _one_by_one(self, settings: Settings, progress: Progress) -> Typed:
        fields, columns, used = self._table.fields, [], 0
        very_wide = len(fields) > _WIDEST_EDITED
        if very_wide and sum(_may_be_used(item, settings) for item in fields) > _WIDEST_EDITED:
            raise too_many_columns(len(fields))
        chosen = {item.name: with_codes(item, settings) for item in fields}
        for position, item in enumerate(fields):
            decided = chosen[item.name]
            if item.name not in self._known or self._known[item.name][0] != decided:
                progress("Finding column types", position / len(fields))
                self._known[item.name] = decided, self._column(item, decided, settings)
            columns.append(self._known[item.name][1])
            if columns[-1].type != "excluded":
                used += 1
            if very_wide and used > ATTRIBUTES:
                raise too_many_columns(len(fields))
        return Typed(self._table, columns, chosen, lambda item, decided: self._column(item, decided, settings))

    def _column(self, item: Field, chosen: ColumnSettings, settings: Settings) -> Column:
        """As it is detected, and then as the user has decided."""
        tokens = () if item.order else self._conventions.tokens
        answers = answers_of(item, tokens, chosen.missing or (), self._table.decimal)
        if item.match_case and chosen.match_case is None:
            chosen = replace(chosen, match_case=True)
        untyped = Untyped(answers, chosen, self._conventions, item is self._table.fields[0])
        column = apply_rules(self._readings, untyped, settings).column or _as_classes(untyped)
        if chosen.type == "excluded":
            return _as_excluded(column, chosen)
        if column.type == "ordinal" and not chosen.type and _sets_aside(column, self._real_values):
            column = untyped.read_as("nominal")
        if chosen.type and (chosen.type != column.type or chosen.order is not None or chosen.separator):
            detected = f"detected as {column.type}" if chosen.type != column.type else "as it was detected"
            column = untyped.read_as(chosen.type)
            if column.type == chosen.type:
                column = replace(column, reason=f"Set to {chosen.type} ({detected}).", origin="set")
        if item.numbers and column.type == "ordinal":
            column = with_codes_as_scores(column, item.numbers)
        doubts = () if chosen.type or column.type == "multi-choice" else possible_ticks(answers)
        if column.type in ("numeric", "nominal") and (codes := codes_in(column, item)):
            column = replace(column, odd_codes=codes)
        elif column.type == "numeric":
            doubts += extreme_value(column)
        return column.noting(*doubts)


def _as_excluded(column: Column, chosen: ColumnSettings) -> Column:
    if column.type != "excluded":
        undo = column_fix("Use it", [column.name], type=None, identifier=None)
        reason = "Set to be an identifier." if chosen.identifier else "Excluded in the settings."
        column = column.left_out("excluded", reason, undo, "user")
    return column if chosen.identifier is None else replace(column, identifies=chosen.identifier)


def _sets_aside(column: Column, values: tuple[str, ...]) -> bool:
    """Whether the scale has no place for a value that the user calls real."""
    aside = {spelling(text) for text, level in column.aliases.items() if level is None}
    return not aside.isdisjoint(map(spelling, values))


def _as_classes(untyped: Untyped) -> Column:
    classes = untyped.read_as("nominal")
    doubt = almost_ordered(classes, untyped.chosen) or partly_numeric(classes, untyped.share)
    return classes.noting(doubt or similar_classes(classes))


def _may_be_used(item: Field, settings: Settings) -> bool:
    """A first look, which spares typing thousands of columns only to refuse them."""
    cells = item.cells
    blanks = sum(int(cells.counts[code]) for code, label in enumerate(cells.labels) if label.casefold() in BLANKS)
    varies = cells.numbers is not None or len(cells.labels) > (2 if blanks else 1)
    return varies and blanks <= settings.max_missing * len(cells) and settings.column(item.name).type != "excluded"
