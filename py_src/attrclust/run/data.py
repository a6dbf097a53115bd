"""What a run keeps of its table: the rows, their sums, only the facts that are told of it, or nothing."""

from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..base.aliases import Ints, Json
from ..base.changes import Change, changes_among
from ..base.notices import Fix, InputError, quoted
from ..base.settings import Settings
from ..encoding.attributes import Encoding
from ..encoding.model import Model, fit_model
from ..encoding.sample import Sample
from ..methods.space import Space
from ..reading.table import Table
from ..rows.prepare import Prepared
from ..tasks.scoring.answers import TableAnswers
from ..tasks.scoring.saved import checksums_of
from ..tasks.shortlist.links import ColumnLinks, links_of_matrix, links_of_rows


class Data:
    """Nothing, as for a correlation matrix. Each subclass has more."""

    _WHY_NO_ROWS = "a correlation matrix has none. Use analyze()"

    @property
    def about(self) -> "About | None":
        return None

    @property
    def rows(self) -> "TableRows | None":
        return None

    @property
    def sample(self) -> Sample | None:
        """The encoded rows, or a random part of them."""
        return None

    @property
    def typed(self) -> Prepared | None:
        """The typed columns, which may show only what values occur."""
        return None

    @property
    def answers(self) -> TableAnswers:
        return TableAnswers({}, {})

    def need_rows(self, what: str) -> "TableRows":
        if self.rows is None:
            raise InputError("no-rows", f"{what} needs rows of data, and {self._WHY_NO_ROWS}.")
        return self.rows

    def model(self, settings: Settings) -> Model:
        rows = self.need_rows("Scoring")
        return fit_model(rows.table, rows.prepared, rows.encoding, settings)

    def checksums(self, columns: Container[str], settings: Settings) -> dict[str, int]:
        """By which saved work tells its own table from another."""
        fields = self.rows.table.fields if self.rows else []
        return checksums_of((item for item in fields if item.name in columns), settings.where)

    def links(self, space: Space, settings: Settings) -> ColumnLinks:
        """For the shortlist."""
        return links_of_matrix(space)


@dataclass(frozen=True, eq=False, repr=False)
class TableRows(Data):
    """A table in memory."""

    table: Table
    prepared: Prepared
    encoding: Encoding
    recodings: list[Change]
    """The changes that were made as the columns were typed."""
    persons: Ints | None = None
    """For each row used, its person, if some have several rows."""

    @property
    def rows(self) -> "TableRows":
        return self

    @cached_property
    def sample(self) -> Sample:
        return replace(self.encoding.sample, persons=self.persons)

    @property
    def typed(self) -> Prepared:
        return self.prepared

    @cached_property
    def answers(self) -> TableAnswers:
        return TableAnswers({column.name: column for column in self.prepared.columns}, {})

    def links(self, space: Space, settings: Settings) -> ColumnLinks:
        return space.derive(
            ("links", settings.cross_validate), lambda: links_of_rows(self.prepared, self.sample, space, settings)
        )

    @property
    def changes(self) -> list[Change]:
        """With their ``texts``, by which a view of the rows can mark the changed cells."""
        exclusions = [column.exclusion for column in self.prepared.columns if column.exclusion]
        return [
            *self.table.changes,
            *self.recodings,
            *exclusions,
            *changes_among(self.prepared.findings),
            *self._ranked(),
        ]

    def _ranked(self) -> list[Change]:
        columns = [self.encoding.columns[place] for place in sorted(self.encoding.sample.heavy)]
        if not columns:
            return []
        names, cells = tuple(column.name for column in columns), sum(c.rows - c.missing for c in columns)
        evidence = (
            f"A few extreme values would decide the correlations of {quoted(names, 4)}, so only the order of their "
            "values counts there. Scale scores use the values as they are."
        )
        undo = Fix("Use the values as they are", {"normal_scores": False})
        return [Change("normal-scores", evidence, names, cells, undo, level=None)]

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


@dataclass(frozen=True, eq=False, repr=False)
class Facts(Data):
    """What is left of a table whose rows were let go."""

    facts: About | None

    _WHY_NO_ROWS = "this result keeps none. Use transform()"

    @property
    def about(self) -> About | None:
        return self.facts


@dataclass(frozen=True, eq=False, repr=False)
class SummedRows(Facts):
    """What a table in partitions leaves in place of its rows."""

    outline: TableRows
    """Its columns and blocks hold statistics and the values that occur, and no rows."""
    summed_links: ColumnLinks
    drawn: Sample

    @property
    def sample(self) -> Sample:
        return self.drawn

    @property
    def typed(self) -> Prepared:
        return self.outline.prepared

    @cached_property
    def answers(self) -> TableAnswers:
        blocks = zip(self.typed.used, self.drawn.blocks, strict=True)
        values = {c.name: block.spelled_out()[:, 0] for c, block in blocks if c.type in ("numeric", "ordinal")}
        return replace(self.outline.answers, drawn=values)

    def model(self, settings: Settings) -> Model:
        return self.outline.model(settings)

    def links(self, space: Space, settings: Settings) -> ColumnLinks:
        return self.summed_links
