"""What a run keeps of its table: the rows or their sums, and the facts that are told of it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..base.aliases import Floats, Ints, Json
from ..base.changes import Change, changes_among
from ..encoding.attributes import Encoding
from ..encoding.sample import Sample
from ..reading.table import Table
from ..rows.prepare import Prepared
from ..tasks.shortlist.links import ColumnLinks


@dataclass(frozen=True, eq=False)
class TableRows:
    """The part of a run that holds rows of data."""

    table: Table
    prepared: Prepared
    encoding: Encoding
    recodings: list[Change]
    """The changes that were made as the columns were typed."""
    persons: Ints | None = None
    """For each row used, its person, if some have several rows."""

    @property
    def changes(self) -> list[Change]:
        """With their ``texts``, by which a view of the rows can mark the changed cells."""
        exclusions = [column.exclusion for column in self.prepared.columns if column.exclusion]
        return [*self.table.changes, *self.recodings, *exclusions, *changes_among(self.prepared.findings)]

    @cached_property
    def about(self) -> "About":
        table, prepared = self.table, self.prepared
        asked = {item.name: item.question for item in table.fields}
        columns = [
            ColumnFacts(c.name, c.type, c.reason, c.missing, prepared.costs.get(c.name, 0), asked[c.name])
            for c in prepared.columns
        ]
        changes = [replace(each, texts=(), cells=None if table.first_rows else each.cells) for each in self.changes]
        causes = {c.name: c.cause or c.reason for c in prepared.columns if c.type == "excluded"}
        missing = prepared.missing if prepared.costs else None
        return About(table.source, table.rows, prepared.count, columns, missing, tuple(changes), causes)


class ColumnFacts(NamedTuple):
    name: str
    type: str
    reason: str
    missing: int
    cost: int
    """The rows that only its gaps would drop."""
    question: str


@dataclass(frozen=True, eq=False)
class About:
    """What is told of a table. It holds no rows."""

    source: Json
    read: int
    used: int
    columns: list[ColumnFacts]
    missing: str | None
    """What was done about gaps, if there are any."""
    changes: tuple[Change, ...]
    """Everything that was done to the data: to the table, to cells, to whole columns and to rows."""
    causes: dict[str, str]
    """Why each column that is left out is so, without names or advice."""


@dataclass(frozen=True, eq=False)
class SummedRows:
    """What a table in partitions leaves in place of its rows."""

    about: About
    links: ColumnLinks
    sample: Sample
    """A random part of the rows."""
    prepared: Prepared
    """Its columns only show which values occur."""

    @cached_property
    def drawn(self) -> dict[str, Floats]:
        """In those random rows, the values of each column of numbers or of ordered answers."""
        blocks = zip(self.prepared.used, self.sample.blocks, strict=True)
        return {c.name: block.spelled_out(slice(None))[:, 0] for c, block in blocks if c.type in ("numeric", "ordinal")}
