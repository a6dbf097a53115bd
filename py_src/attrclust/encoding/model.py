"""The fitted coding, without the rows: all that is needed to read and standardise new ones."""

from dataclasses import dataclass, replace

import numpy as np

from ..base.aliases import Bools, Floats
from ..base.changes import changes_among
from ..base.notices import InputError, quote, quoted
from ..base.settings import ColumnSettings, Settings
from ..columns.choices import choice_parts
from ..columns.classes import OTHER
from ..columns.column import Answers, Column, answers_of, spelling
from ..columns.numeric import numbers_as_fitted
from ..reading import Source
from ..reading.numbers import number_text, parse
from ..reading.table import EMPTY, Field, Table, gated
from ..rows.prepare import MISSING_CLASS, Prepared, gap_value
from ..rules.arrange import read_table
from ..rules.layout.strays import GUESSES
from .attributes import Encoding
from .blocks import Block


@dataclass(frozen=True, eq=False)
class Coder:
    """Turns one column's cells into a block."""

    column: Column
    """Without its values or codes."""
    chosen: ColumnSettings
    tokens: tuple[str, ...]
    levels: tuple[str, ...]
    """The block's classes, or its choices."""
    block: Block
    """Without its rows."""

    def code(self, item: Field, decimal: str | None, unasked: Bools) -> tuple[Block, list[str]]:
        """The block, and warnings of what could not be read. ``decimal`` overrules the fitted mark."""
        column = self.column
        answers = answers_of(item, self.tokens, self.chosen.missing or (), column.notation.get("decimal", "."))
        if column.type == "numeric":
            marks = dict.fromkeys(filter(None, (decimal, column.notation["decimal"])))
            readings = (numbers_as_fitted(answers, self.chosen, mark, column.notation) for mark in marks)
            numbers = min(readings, key=lambda reading: reading.missing)
            values = numbers.amounts()
            if column.filling is not None:
                values = np.nan_to_num(values, nan=column.filling)
            return Block("numeric", values), [change.evidence for change in changes_among(numbers.findings)]
        answers = answers.as_text()
        block, unseen = self._choices(answers, unasked) if column.type == "multi-choice" else self._classes(answers)
        if not unseen:
            return block, []
        return block, [f"{quote(column.name)} has {quoted(unseen)}, not seen when fitting, which adds to no score."]

    def _classes(self, answers: Answers) -> tuple[Block, list[str]]:
        levels, case = self.levels, self.chosen.match_case
        # A DataFrame holds as the number 1 what a file spells 01 or 1.0.
        places = {
            number_text(n.point): i for i, text in enumerate(levels) if (n := parse(text)) and n.point is not None
        }
        places |= {spelling(level, case): i for i, level in enumerate(levels)}
        gap = levels.index(MISSING_CLASS) if MISSING_CLASS in levels else -1
        places |= {
            spelling(t, case): levels.index(to) if to in levels else gap for t, to in self.column.aliases.items()
        }
        keys = [spelling(text, case) for text in answers.texts]
        codes = answers.codes([places.get(key, places.get(OTHER, -1)) for key in keys]).astype(np.intp)
        codes[answers.codes([0] * len(keys)) < 0] = gap
        unseen = [text for text, key in zip(answers.texts, keys, strict=True) if places.keys().isdisjoint((key, OTHER))]
        return replace(self.block, codes=codes), unseen

    def _choices(self, answers: Answers, unasked: Bools) -> tuple[Block, list[str]]:
        item, count, column, case = answers.field, len(answers.texts), self.column, self.chosen.match_case
        known = {spelling(choice, case) for choice in column.choices}
        places = {spelling(choice, case): i for i, choice in enumerate(self.levels)}
        # Two more rows: nothing ticked, and missing.
        ticks = np.zeros((count + 2, len(self.levels)))
        unseen: dict[str, str] = {}
        for row, text in enumerate(answers.texts):
            listed = (
                item.choices[text] if item.choices else choice_parts(text, column.notation["separator"], column.choices)
            )
            for place, part in enumerate(sorted(listed, key=text.find), 1):
                key = spelling(part, case)
                key = key if key in known or OTHER not in known else OTHER
                if key in places:
                    ticks[row, places[key]] = place if column.ranking else 1
                elif key not in known:
                    unseen[key] = part
        codes = answers.codes(list(range(count))).astype(np.intp)
        if not (item.choices or column.ranking) and "" not in (self.chosen.missing or ()):
            codes[item.cells.where([not label.strip() for label in item.cells.labels])] = count
        codes[unasked & item.among(EMPTY)] = -1
        if MISSING_CLASS in self.levels:
            ticks[-1, self.levels.index(MISSING_CLASS)] = 1
            codes[codes < 0] = count + 1
        return Block("multi-choice", None, codes, count + 2, ticks), list(unseen.values())


@dataclass(frozen=True, eq=False)
class Model:
    reading: Settings
    decimal: str
    coders: list[Coder]
    means: Floats
    deviations: Floats
    ranks: dict[str, tuple[Floats, Floats]]
    """For each numeric column that counts by its ranks or normal scores: its different values, and those."""

    def blocks(self, source: Source) -> tuple[Table, list[Block], list[str]]:
        """New rows as read and as coded, and warnings of skipped rows and of values that count as missing."""
        table = read_table(source, self.reading)
        fields = {item.name: item for item in table.fields}
        lacking = [coder.column.name for coder in self.coders if coder.column.name not in fields]
        if lacking:
            raise InputError(
                "unknown-column", f"The new rows lack {quoted(lacking)}. Give them every column that was used."
            )
        # A few rows cannot show their decimal mark as a whole table does, so only clear evidence counts.
        unclear = table.decimal == self.decimal or not table.shows_decimal
        blocks, warnings = [], [change.evidence for change in table.changes if change.drops_rows]
        for coder in self.coders:
            name, unasked = coder.column.name, gated(coder.column.gates, fields, table.rows)
            block, doubts = coder.code(fields[name], None if unclear else table.decimal, unasked)
            if name in self.ranks and block.values is not None:
                block = Block("numeric", np.interp(block.values, *self.ranks[name]))
            blocks.append(block)
            warnings += doubts
        return table, blocks, warnings


def fit_model(table: Table, prepared: Prepared, encoding: Encoding, settings: Settings) -> Model:
    told = {key: table.source[key] for key in ("header", "survey") if key in table.source}
    # In a few new rows, any class may look like a stray.
    skipped = () if any(change.drops_rows for change in table.changes) else GUESSES
    sample = encoding.sample.with_covariates()
    final, coders, ranks = sample.final().blocks, [], {}
    for column, levels, fitted, block in zip(encoding.columns, encoding.levels, sample.blocks, final, strict=True):
        chosen, classes = settings.column_in_full(column.name), set(map(spelling, column.levels))
        if column.ticks is None and len(classes) < len(column.levels):
            chosen = replace(chosen, match_case=True)
        if column.values is not None and prepared.missing == "class" and column.filling is None:
            column = replace(column, filling=gap_value(column, prepared.weights))
        if fitted.values is not None and block is not fitted:
            ranks[column.name] = _steps(fitted, block)
        tokens = tuple(token for token in settings.missing_tokens if spelling(token) not in classes)
        hollow = replace(
            column, values=None, distinct=None, codes=None, levels=(), ticks=None, findings=(), exclusion=None
        )
        values = None if column.type == "multi-choice" else block.table
        coders.append(Coder(hollow, chosen, tokens, levels, Block(block.coding, classes=block.classes, table=values)))
    reading = replace(settings, **told, skip_rules=(*settings.skip_rules, *skipped), plan=table.plan)
    means = np.concatenate([block.mean for block in final])
    deviations = np.concatenate([block.deviation for block in final])
    return Model(reading, table.decimal, coders, means, deviations, ranks)


def _steps(measured: Block, transformed: Block) -> tuple[Floats, Floats]:
    """The different values, rising, and what each became."""
    assert measured.values is not None
    assert transformed.values is not None
    present = ~np.isnan(measured.values)
    known, first_rows = np.unique(measured.values[present], return_index=True)
    return known, transformed.values[present][first_rows]
