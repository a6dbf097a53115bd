"""A table's columns once each has a type."""

from collections.abc import Callable, Container
from dataclasses import dataclass, replace

from ..base.changes import Change, Finding, changes_among, notices_of
from ..base.notices import Notice, one_for_each_cause
from ..base.settings import ColumnSettings
from ..columns.column import Column
from ..reading.table import Field, Table
from .missing.suspect import Suspect


@dataclass(frozen=True, eq=False)
class Typed:
    table: Table
    columns: list[Column]
    chosen: dict[str, ColumnSettings]
    """What the user has decided for each column, with the missing codes that were found."""
    type_anew: Callable[[Field, ColumnSettings], Column]
    findings: tuple[Finding, ...] = ()
    """Those that concern several columns. Each column has its own."""
    suspects: tuple[Suspect, ...] = ()
    """The values that may mean no answer, whether or not they were then read so."""

    def changed(self, columns: dict[str, Column], *findings: Finding) -> "Typed":
        """With these in the place of the columns of their names."""
        every = [columns.get(column.name, column) for column in self.columns]
        return replace(self, columns=every, findings=(*self.findings, *findings))

    @property
    def changes(self) -> list[Change]:
        return changes_among([*self.findings, *self._of_columns])

    def notices(self, ranked: Container[str] = ()) -> list[Notice]:
        """No extreme value decides anything in the ``ranked`` columns."""
        own = [n for n in notices_of(self._of_columns) if n.code != "extreme-value" or n.columns[0] not in ranked]
        return [*notices_of(self.findings), *one_for_each_cause(own)]

    @property
    def _of_columns(self) -> list[Finding]:
        """Notices of one cause are told as the first of them is, which must then be the most serious."""
        findings = (finding for column in self.columns for finding in column.findings)
        return sorted(findings, key=lambda finding: finding.level != "warning")
