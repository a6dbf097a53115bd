"""A table and settings in; typed columns, with their missing values handled, out."""

from dataclasses import dataclass, replace

from ..base.aliases import Progress
from ..base.limits import ATTRIBUTES, too_many_columns
from ..base.notices import Notice, one_for_each_cause
from ..base.settings import ColumnSettings, Settings
from ..reading.layout.header import BLANKS
from ..reading.table import Field, Table
from .column import Column
from .detect import Conventions, holds_ticks, type_column, without_gappy
from .missing_codes import find_missing_codes, missing_codes_notice
from .rankings import mark_rankings
from .unasked import mark_unasked


@dataclass(frozen=True, eq=False)
class Typed:
    columns: list[Column]
    chosen: dict[str, ColumnSettings]
    """What the user has decided for each column, with the missing codes that were found."""
    notices: list[Notice]


class Typist:
    """Types one table's columns under its table-wide settings, and again only those whose own settings change."""

    def __init__(self, table: Table, settings: Settings, first_rows: list[Field] | None = None) -> None:
        """With ``first_rows``, the table's columns only stand in for their values, and share no rows."""
        self._table, self._aligned = table, first_rows is None
        self._codes = find_missing_codes(table.fields, first_rows or table.fields) if settings.missing_codes else {}
        self._rules = Conventions(
            settings.missing_tokens, table.decimal, settings.decimal is not None, holds_ticks(table.fields)
        )
        self._known: dict[str, tuple[ColumnSettings, Column]] = {}

    def type(self, settings: Settings, progress: Progress) -> Typed:
        fields, columns, chosen, used = self._table.fields, [], {}, 0
        if len(fields) > 2 * ATTRIBUTES < sum(_may_be_used(item, settings) for item in fields):
            raise too_many_columns(len(fields))
        coded: dict[str, tuple[str, ...]] = {}
        for position, item in enumerate(fields):
            decided = settings.column(item.name)
            codes = tuple(code for code in self._codes.get(item.name, ()) if code not in (decided.missing or ()))
            chosen[item.name] = decided = (
                replace(decided, missing=(*(decided.missing or ()), *codes)) if codes else decided
            )
            if item.name not in self._known or self._known[item.name][0] != decided:
                progress("Finding column types", position / len(fields))
                self._known[item.name] = decided, type_column(item, decided, self._rules, position == 0)
            columns.append(self._known[item.name][1])
            if columns[-1].type != "excluded":
                used += 1
                coded |= {item.name: codes} if codes else {}
            # Up to twice the limit, the user may still want to choose among the columns in the editor.
            if used > ATTRIBUTES and len(fields) > 2 * ATTRIBUTES:
                raise too_many_columns(len(fields))
        columns, unasked = mark_unasked(fields, columns) if settings.not_asked and self._aligned else (columns, [])
        columns = [without_gappy(column, chosen[column.name], settings) for column in columns]
        columns, rankings = mark_rankings(columns, settings.method != "paper") if self._aligned else (columns, [])
        notices = one_for_each_cause([notice for column in columns for notice in column.notices])
        return Typed(
            columns, chosen, [*([missing_codes_notice(coded)] if coded else []), *unasked, *rankings, *notices]
        )


def _may_be_used(item: Field, settings: Settings) -> bool:
    """A first look, which spares typing thousands of columns only to refuse them."""
    cells = item.cells
    blanks = sum(int(cells.counts[code]) for code, label in enumerate(cells.labels) if label.casefold() in BLANKS)
    varies = cells.numbers is not None or len(cells.labels) > 1 + bool(blanks)
    return varies and blanks <= settings.max_missing * len(cells) and settings.column(item.name).type != "excluded"
