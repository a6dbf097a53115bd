"""Makes a table of variables whose file declares their labels, missing values, levels of measurement and dates."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...base.aliases import Floats, Ints, Json
from ...base.languages import is_non_answer
from ...base.limits import check_column_count
from ...base.notices import Fix, Notice, quoted
from ...base.settings import Settings
from ..assemble import with_fields
from ..builder import CellsBuilder
from ..numbers import number_text, parse
from ..surveys import recognise
from ..table import Cells, Field, Table

_MOST_CODES = 120
_FEW = 12


@dataclass
class Variable:
    name: str
    values: Floats | tuple[list[str], Ints]
    """Numbers, NaN where missing; or texts and each row's place among them."""
    label: str = ""
    labels: Mapping[float | str, str] = field(default_factory=dict)
    missing: tuple[float | str, ...] = ()
    """The values that the file declares missing."""
    missing_range: tuple[float, float] | None = None
    level: str | None = None
    """nominal, ordinal, scale or date; or listed, for classes that are only known to be classes."""


def read_variables(variables: list[Variable], source: Json, settings: Settings, guessed: bool = False) -> Table:
    check_column_count(len(variables))
    batteries = Counter(tuple(variable.labels.items()) for variable in variables)
    made = [
        _field(i, variable, settings, batteries[tuple(variable.labels.items())] > 2)
        for i, variable in enumerate(variables)
    ]
    fields, notices = [item for item, _ in made], []
    if lost := [item.name for item, blanked in made if blanked]:
        message = f"Values that the file declares missing were read as missing in {quoted(lost, 4)}."
        fix = Fix("Use as real values", {"missing_codes": False})
        notices.append(Notice("declared-missing", message, tuple(lost), "info", fix))
    if guessed:
        message = (
            "Some text is not in the encoding that the file states, and was read as cp1252. If it looks wrong, set it."
        )
        notices.append(Notice("guessed-encoding", message, level="info"))
    names, table = [item.name for item in fields], Table([], len(fields[0].cells), ".", source, tuple(notices))
    survey = recognise([names], settings.survey)

    def declare(item: Field, place: int) -> Field:
        return replace(fields[place], name=item.name, gates=item.gates, separators=item.separators)

    return with_fields(table, [names], [item.cells for item in fields], survey, settings, declare)


def _field(position: int, variable: Variable, settings: Settings, in_battery: bool) -> tuple[Field, bool]:
    """Also whether any value was declared missing."""
    labels, values = dict(variable.labels), variable.values
    gaps, (low, high) = (variable.missing, variable.missing_range or (1, 0)) if settings.missing_codes else ((), (1, 0))
    if isinstance(values, tuple):
        texts = ["" if text in gaps else labels.get(text, text) for text in values[0]]
        written = {label: str(code) for code, label in labels.items()}
        item = Field(variable.name, _coded(position, texts, values[1]), variable.label, texts=written)
        if variable.level == "ordinal" and len(texts) <= _MOST_CODES:
            order = [labels.get(text, text) for text in sorted({*values[0], *map(str, labels)} - {"", *gaps})]
            item = _declared(item, "ordinal", "Declared ordinal in the file.", order)
        elif variable.level == "date":
            item = _declared(item, "excluded", "Dates or times.")
        return item, any(text in gaps for text in values[0])
    lost = np.isin(values, [gap for gap in gaps if isinstance(gap, float)]) | ((values >= low) & (values <= high))
    values = np.where(lost, np.nan, values) if lost.any() else values
    named = {c: text for c, text in labels.items() if isinstance(c, float) and c not in gaps and not low <= c <= high}
    return _of_numbers(position, variable, values, named, in_battery), bool(lost.any())


def _of_numbers(position: int, variable: Variable, values: Floats, named: dict[float, str], in_battery: bool) -> Field:
    level, present = variable.level, values[~np.isnan(values)]
    few = len(np.unique(present[:1_000])) <= max(_MOST_CODES, len(named)) and (named or level in ("nominal", "ordinal"))
    seen: list[float] = np.unique(present).tolist() if few else []
    answers = {code: text for code, text in named.items() if not is_non_answer(text) or _is_inner(code, named)}
    whole = bool(answers) and named.keys() >= set(seen)
    # SPSS marks any new column of few values as nominal, and an identifier often too.
    classes = level in ("nominal", "ordinal") and len(seen) <= min(_MOST_CODES, max(_FEW, len(present) / 2))
    if not seen or level == "date" or not (classes or (whole and level != "scale")):
        builder = CellsBuilder(position, len(values), ".")
        builder.add_numbers(values)
        refusals = tuple(number_text(code) for code in named.keys() - answers.keys() if code in present)
        item = Field(variable.name, builder.finish(), variable.label, missing_codes=tuple(sorted(refusals)))
        return _declared(item, "excluded", "Dates or times.") if level == "date" else item
    steps = set(seen) - named.keys() | answers.keys()
    if steps and level == "ordinal" and max(steps) - min(steps) < _FEW and not (whole or any(c % 1 for c in steps)):
        steps |= set(np.arange(min(steps), max(steps)).tolist())
    uses = Counter(named.values())
    texts = {c: number_text(c) for c in (*seen, *steps)}
    texts |= {c: text if uses[text] == 1 and text else f"{text} ({number_text(c)})" for c, text in named.items()}
    codes = np.where(np.isnan(values), len(seen), np.searchsorted(seen, values))
    cells = _coded(position, [*(texts[code] for code in seen), ""], codes)
    numbers = {text: code for code, text in sorted(texts.items())}
    item = Field(variable.name, cells, variable.label, numbers=numbers, match_case=True)
    if level == "nominal":
        return _declared(item, "nominal", "Declared nominal in the file.")
    if level == "listed":
        item = replace(item, numbers={})
        coded = all(parse(text) for text in named.values())
        return _declared(item, "nominal", "Declared nominal in the file.") if coded else item
    if level == "ordinal" or (in_battery and 3 < len(steps) < _FEW):
        why = "Declared ordinal in the file." if level else "Value labels that several columns share, in their order."
        refusals = tuple(texts[code] for code in seen if code not in steps)
        return replace(_declared(item, "ordinal", why, [texts[code] for code in sorted(steps)]), missing_codes=refusals)
    return item


def _is_inner(code: float, named: dict[float, str]) -> bool:
    """A "Not sure" between two answers is the middle of their scale."""
    return all(not is_non_answer(named.get(code + step, "refused")) for step in (-1, 1))


def _coded(position: int, texts: list[str], codes: Ints) -> Cells:
    builder = CellsBuilder(position, len(codes), None)
    builder.add_coded(texts, codes)
    return builder.finish().take(np.arange(len(codes)))


def _declared(item: Field, kind: str, reason: str, order: list[str] | None = None) -> Field:
    return replace(item, declared=(kind, reason), order=None if order is None else tuple(dict.fromkeys(order)))
