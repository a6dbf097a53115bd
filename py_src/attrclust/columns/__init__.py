"""A table and settings in; typed columns, with their missing values handled, out."""

from dataclasses import dataclass, replace

from ..base.aliases import Progress
from ..base.limits import ATTRIBUTES, too_many_columns
from ..base.notices import Fix, Notice, one_for_each_cause, quoted
from ..base.settings import ColumnSettings, Settings
from ..reading.formats.non_answers import labels_off_the_scale
from ..reading.table import BLANKS, Field, Table
from .batteries import with_shared_answers
from .column import Column
from .copies import mark_copies
from .detect import Conventions, type_column
from .doubts import unmatched_codes
from .missing import without_gappy, without_outcomes
from .missing_codes import find_missing_codes, missing_codes_notice
from .partitioned import not_done_in_partitions
from .rankings import mark_rankings
from .ticks import tick_columns
from .unasked import mark_unasked

# Up to twice the limit, the user may still want to choose among the columns in the editor.
_WIDEST_EDITED = 2 * ATTRIBUTES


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
            settings.missing_tokens,
            table.decimal,
            settings.decimal is not None,
            tick_columns(table.fields),
            settings.typed_measurements,
        )
        self._known: dict[str, tuple[ColumnSettings, Column]] = {}

    def type(self, settings: Settings, progress: Progress) -> Typed:
        fields = self._table.fields
        codes = {item.name: self._new_codes(item, settings) for item in fields}
        chosen = {name: _with_missing(settings.column(name), codes[name]) for name in codes}
        columns = self._one_by_one(chosen, settings, progress)
        columns, notices = with_shared_answers(columns, settings)
        columns, retyped = self._as_saved(columns, chosen, settings)
        notices += retyped
        coded = {c.name: codes[c.name] for c in columns if c.type != "excluded" and codes[c.name]}
        if coded:
            notices.append(missing_codes_notice(coded))
        if self._aligned and settings.not_asked:
            columns, unasked = mark_unasked(fields, columns)
            notices += unasked
        columns = [without_gappy(column, chosen[column.name], settings) for column in columns]
        if self._aligned:
            columns, rankings = mark_rankings(columns, settings.method != "paper")
            columns, copies = mark_copies(columns, settings)
            notices += rankings + copies + unmatched_codes(fields, settings, self._table.decimal)
        columns = without_outcomes(columns, settings)
        of_columns = [notice for column in columns for notice in column.notices]
        # Notices of one cause are told as the first of them is, which must then be the most serious.
        notices += one_for_each_cause(sorted(of_columns, key=lambda notice: notice.level != "warning"))
        return Typed(columns, chosen, notices)

    def _as_saved(
        self, columns: list[Column], chosen: dict[str, ColumnSettings], settings: Settings
    ) -> tuple[list[Column], list[Notice]]:
        """Where detection now says otherwise, a column keeps the type that was guessed for the saved work."""
        columns, changed = list(columns), {}
        for position, (item, detected) in enumerate(zip(self._table.fields, columns, strict=True)):
            saved = settings.guess(item.name).type
            if saved in (None, detected.type) or chosen[item.name].type or detected.gappy:
                continue
            column = type_column(item, replace(chosen[item.name], type=saved), self._rules, position == 0)
            columns[position] = replace(column, reason=f"As in the saved work (detected as {detected.type}).")
            changed[item.name] = {"type": None}
        if not changed:
            return columns, []
        message = f"Typed as in the saved work, though this table alone would suggest otherwise: {quoted(changed)}."
        return columns, [
            Notice("saved-types", message, tuple(changed), "info", Fix("Detect anew", {"columns": changed}))
        ]

    def not_done(self, first_rows: list[Field], settings: Settings) -> list[Notice]:
        """For a table in partitions: what would have been guessed in memory."""
        return not_done_in_partitions(first_rows, settings, self._rules)

    def _new_codes(self, item: Field, settings: Settings) -> tuple[str, ...]:
        """The column's missing codes that the user has not listed already."""
        decided, codes = settings.column(item.name), self._codes.get(item.name, ())
        if settings.missing_codes:
            codes = (*codes, *(code for code in settings.guess(item.name).missing or () if code not in codes))
        if settings.missing_codes and decided.type in ("numeric", "ordinal") and decided.order is None:
            # "Not available" is a class of a nominal column, but no amount and no step of a scale.
            codes += labels_off_the_scale(item)
        return tuple(code for code in codes if code not in (decided.missing or ()))

    def _one_by_one(self, chosen: dict[str, ColumnSettings], settings: Settings, progress: Progress) -> list[Column]:
        fields, columns, used = self._table.fields, [], 0
        very_wide = len(fields) > _WIDEST_EDITED
        if very_wide and sum(_may_be_used(item, settings) for item in fields) > _WIDEST_EDITED:
            raise too_many_columns(len(fields))
        for position, item in enumerate(fields):
            decided = chosen[item.name]
            if item.name not in self._known or self._known[item.name][0] != decided:
                progress("Finding column types", position / len(fields))
                self._known[item.name] = decided, type_column(item, decided, self._rules, position == 0)
            columns.append(self._known[item.name][1])
            if columns[-1].type != "excluded":
                used += 1
            if very_wide and used > ATTRIBUTES:
                raise too_many_columns(len(fields))
        return columns


def _with_missing(decided: ColumnSettings, codes: tuple[str, ...]) -> ColumnSettings:
    return replace(decided, missing=(*(decided.missing or ()), *codes)) if codes else decided


def _may_be_used(item: Field, settings: Settings) -> bool:
    """A first look, which spares typing thousands of columns only to refuse them."""
    cells = item.cells
    blanks = sum(int(cells.counts[code]) for code, label in enumerate(cells.labels) if label.casefold() in BLANKS)
    varies = cells.numbers is not None or len(cells.labels) > (2 if blanks else 1)
    return varies and blanks <= settings.max_missing * len(cells) and settings.column(item.name).type != "excluded"
