"""SPSS and R lines that compute the scale scores from the user's own file. Names and answers appear only as text."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..base.aliases import Floats
from ..pipeline.clusters import Cluster
from ..pipeline.run import Run
from ..pipeline.scales import item_offset_and_scale
from ..reading.numbers import number_text
from ..reading.table import Field
from ..results.scores import item_values
from ..results.sentences import printable

_MOST_TEXTS = 300
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_RESERVED = {"all", "and", "by", "eq", "ge", "gt", "le", "lt", "ne", "not", "or", "to", "with"}
_UNWRITTEN = "has no lines: its items were made from several columns or rows, or from too many different texts."


@dataclass(frozen=True)
class _Item:
    field: Field
    values: dict[str | float, float] | None
    """By what the file holds, a text or a number. None if the cells are the numbers themselves."""
    gaps: list[float]
    """The numbers that mean missing."""
    zero: float
    unit: float

    def turned(self, value: str) -> str:
        if self.unit == -1:
            return f"{self.zero:.12g} - {value}"
        if (self.zero, self.unit) == (0, 1):
            return value
        return f"({value} - ({self.zero:.12g})) / ({self.unit:.12g})"


def _held(item: Field, values: Floats, decimal: str) -> dict[str | float, float]:
    """Each different cell's value. If every answer is a number, the other program has numbers and not texts."""
    cells = item.cells.as_text()
    by_label = np.full(len(cells.labels), np.nan)
    by_label[cells.codes] = values
    held: dict[str | float, float] = {}
    for text, value in zip(cells.labels, by_label.tolist(), strict=True):
        if text in item.numbers:
            held[item.numbers[text]] = value
        elif not item.texts and _NUMBER.fullmatch(bare := text.strip().replace(decimal, ".")):
            held[float(bare)] = value
        elif value == value:
            return {item.texts.get(t, t): v for t, v in zip(cells.labels, by_label.tolist(), strict=True)}
    return held


def _scales(run: Run) -> Iterator[tuple[Cluster, list[_Item] | None]]:
    rows, attributes = run.need_rows("Scoring"), {attribute.name: attribute for attribute in run.attributes}
    pairs = {item.name: (item, c) for item, c in zip(rows.table.fields, rows.prepared.columns, strict=True)}
    for cluster in run.clusters():
        items = []
        for member in cluster.members:
            (item, column), attribute = pairs[member.column], attributes[member.attribute]
            held = _held(item, item_values(attribute, column), rows.table.decimal)
            known = {cell: value for cell, value in held.items() if value == value}
            plain = all(cell == value for cell, value in known.items())
            gaps = [cell for cell in held if cell not in known and isinstance(cell, float)]
            if not (item.choices or column.gates) and (plain or len(known) <= _MOST_TEXTS):
                items.append(
                    _Item(
                        item,
                        None if plain else known,
                        gaps,
                        *item_offset_and_scale(cluster.scale, attribute, member.loading),
                    )
                )
        yield cluster, items if len(items) == len(cluster.members) else None


def _in_r(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", printable(text)).replace("\n", "\\n") + '"'


def r_lines(run: Run) -> str:
    lines = [
        "# Scale scores. The table is d, with its names unchanged: d <- read.csv(file, check.names = FALSE)",
        "# Of an SPSS or Stata file it holds the codes, not their labels: d <- haven::read_sav(file)",
        "number <- function(x, gaps = NULL) {",
        "  x <- suppressWarnings(as.numeric(if (is.numeric(x)) x else as.character(x)))",
        "  replace(x, x %in% gaps, NA)",
        "}",
        "coded <- function(x, texts, values) values[match(trimws(as.character(x)), trimws(texts))]",
        "recoded <- function(x, numbers, values) values[match(number(x), numbers)]",
        "score <- function(items, least) ifelse(rowSums(!is.na(items)) >= least, rowMeans(items, na.rm = TRUE), NA)",
    ]
    made: list[str] = []
    for cluster, items in _scales(run):
        if items is None:
            lines += ["", f"# F{cluster.factor} {_UNWRITTEN}"]
            continue
        terms = []
        for item in items:
            cells = f"d[[{_in_r(item.field.name)}]]"
            value = f"number({cells}, {_r_vector(item.gaps)})" if item.gaps else f"number({cells})"
            if item.values is not None:
                function = "coded" if isinstance(next(iter(item.values)), str) else "recoded"
                value = f"{function}({cells}, {_r_vector(item.values)}, {_r_vector(item.values.values())})"
            terms.append(f"  {item.turned(value)}")
        made.append(_unused(cluster.title, run, tuple(made)))
        lines += ["", f"d[[{_in_r(made[-1])}]] <- score(cbind(", ",\n".join(terms), f"), {cluster.scale.least})"]
    return "\n".join(lines) + "\n"


def _r_vector(values: Iterable[str | float]) -> str:
    return f"c({', '.join(_in_r(value) if isinstance(value, str) else number_text(value) for value in values)})"


def _unused(name: str, run: Run, taken: tuple[str, ...]) -> str:
    """A score must not overwrite a column."""
    names = {used.casefold() for used in (*(run.settings.known_columns or ()), *taken)}
    while name.casefold() in names:
        name += "_score"
    return name


def _in_spss(text: str) -> str:
    """In pieces, since a line may hold 255 bytes."""
    flat = " ".join(printable(text).splitlines())
    return "\n    + ".join("'" + flat[i : i + 50].replace("'", "''") + "'" for i in range(0, len(flat) or 1, 50))


def _variable(name: str) -> str:
    """The name without what SPSS does not allow in one."""
    name = re.sub(r"[^\w.]", "", name).encode()[:56].decode(errors="ignore").rstrip(".")
    return name if name[:1].isalpha() and name.lower() not in _RESERVED else f"@{name}"


def _equals(name: str, cell: str | float) -> str:
    return f"LTRIM({name}) = {_in_spss(cell.strip())}" if isinstance(cell, str) else f"{name} = {number_text(cell)}"


def spss_lines(run: Run) -> str:
    lines, made = ["* Encoding: UTF-8.", "* Scale scores, for the active dataset."], list[str]()
    for cluster, items in _scales(run):
        lines.append("")
        if items is None:
            lines.append(f"* F{cluster.factor} {_UNWRITTEN}")
            continue
        terms = []
        for number, item in enumerate(items, 1):
            name, scratch = _variable(item.field.name), f"#i{number}"
            if name != item.field.name:
                lines.append(f"ECHO {_in_spss(f'{name} must be the name of the column: {item.field.name}')}.")
            if item.values is not None:
                lines.append(f"COMPUTE {scratch} = $SYSMIS.")
                lines += [f"IF ({_equals(name, c)}) {scratch} = {number_text(v)}." for c, v in item.values.items()]
            elif item.gaps:
                lines += [
                    f"COMPUTE {scratch} = {name}.",
                    f"IF ANY({name}, {', '.join(map(number_text, item.gaps))}) {scratch} = $SYSMIS.",
                ]
            terms.append("    " + item.turned(name if item.values is None and not item.gaps else scratch))
        made.append(_unused(_variable(cluster.title), run, tuple(made)))
        lines += [f"COMPUTE {made[-1]} = MEAN.{cluster.scale.least}(", ",\n".join(terms) + ")."]
        lines.append(f"VARIABLE LABELS {made[-1]} {_in_spss(cluster.title)}.")
    return "\n".join([*lines, "EXECUTE.", ""])
