"""scales.sps. One command recodes each item, so an error leaves its scale with no score, and not a wrong one."""

import math
import unicodedata
from collections import Counter

from ...base.notices import counted
from ...presentation.sentences import printable
from ...reading.numbers import number_text
from ...rows.where import RowTest
from ...run.run import Run
from .recipes import USE_THE_FILE, Item, as_number, recipes, unused_name

_RESERVED = {"all", "and", "by", "eq", "ge", "gt", "le", "lt", "ne", "not", "or", "to", "with"}
_NAME_BYTES = 64
# A score's name leaves room for a suffix, which keeps it apart from a column's.
_SCORE_NAME_BYTES = 52
# A line may hold 255 bytes, and a letter takes up to four.
_LETTERS_IN_A_LINE = 50
_KINDS_WITH_TYPES = ("spss", "stata", "sas")


def spss_lines(run: Run) -> str:
    table = run.data.need_rows("Scoring").table
    variables = _variables([field.name for field in table.fields])
    lines = ["* Encoding: UTF-8.", "* Scale scores, for the active dataset."]
    conditions, scales = recipes(run)
    tests = []
    for number, condition in enumerate(conditions, 1):
        lines += _recoding(condition.item, variables, f"#w{number}", run)
        tests += _tests(condition.test, f"#w{number}")
    assignment = f"IF ({' AND '.join(tests)})\n   " if tests else "COMPUTE"
    taken = list(variables.values())
    for place, recipe in enumerate(scales, 1):
        score, terms = recipe.score, []
        lines.append("")
        if recipe.obstacle:
            lines.append(_echo(f"{score.title} cannot be computed here: {recipe.obstacle}. {USE_THE_FILE}"))
            continue
        for number, item in enumerate(recipe.items, 1):
            scratch = f"#f{place}i{number}"
            lines += _recoding(item, variables, scratch, run)
            terms.append("    " + item.entering(scratch))
        name = unused_name(_legal(score.title, _SCORE_NAME_BYTES), taken)
        taken.append(name)
        times = f"{score.multiplier} * " if score.rule.sum else ""
        lines += [f"{assignment} {name} = {times}MEAN.{score.rule.least}(", ",\n".join(terms) + ")."]
        lines.append(f"VARIABLE LABELS {name} {_text(score.title)}.")
        if len(recipe.scores):
            ours = f"{counted(len(recipe.scores), 'row')}, with the mean {recipe.scores.mean():z.2f}"
            lines.append(_echo(f"To compare: attrclust gave {name} to {ours}."))
    return "\n".join([*lines, "EXECUTE.", ""])


def _recoding(item: Item, variables: dict[str, str], scratch: str, run: Run) -> list[str]:
    name, variable = item.field.name, variables[item.field.name]
    if _holds_text(item, run.data.need_rows("Scoring").table.source.get("kind") in _KINDS_WITH_TYPES):
        rules = _rules_for_text(item)
    else:
        rules = _rules_for_numbers(item, run.settings.missing_codes)
    command = "\n    ".join([f"RECODE {variable}", *rules, f"INTO {scratch}."])
    return [command] if variable == name else [_echo(f"{variable} must be the name of the column: {name}"), command]


def _tests(test: RowTest, scratch: str) -> list[str]:
    if test.numbers:
        return [f"ANY({scratch}, {', '.join(map(number_text, test.numbers))})"]
    bounds = {">=": test.low, "<=": test.high}
    return [f"{scratch} {sign} {number_text(float(bound))}" for sign, bound in bounds.items() if math.isfinite(bound)]


def _holds_text(item: Item, typed: bool) -> bool:
    """Whether SPSS has a string variable. Of a file without types, it does if any answer is no number."""
    field = item.field
    if typed:
        return field.cells.numbers is None and not field.numbers
    answers = [cell for cell, value in item.recodes.items() if cell.strip() and not math.isnan(value)]
    return any(as_number(cell, item.decimal) is None for cell in answers)


def _rules_for_text(item: Item) -> list[str]:
    recodes = dict(item.recodes)
    if item.takes_numbers and item.decimal != ".":
        # CONVERT reads only a decimal point.
        numbers = {label: as_number(label, item.decimal) for label in item.field.cells.labels}
        recodes = {label: number for label, number in numbers.items() if number is not None} | recodes
    rules = []
    for cell, value in recodes.items():
        spellings = dict.fromkeys([cell, cell.strip()])
        rules += [f"({_text(spelling)} = {_value(value)})" for spelling in spellings]
    if item.takes_numbers:
        rules.append("(CONVERT)")
    return [*rules, "(ELSE = SYSMIS)"]


def _rules_for_numbers(item: Item, missing_codes: bool) -> list[str]:
    """Without ``missing_codes``, a value that the file declares missing is copied like any other."""
    gap = "MISSING" if missing_codes else "SYSMIS"
    rules = []
    for cell, value in item.recodes.items():
        number = as_number(cell, item.decimal)
        if number is not None:
            rules.append(f"({number_text(number)} = {_value(value)})")
    rules.append(f"({gap} = {_value(item.recodes.get('', math.nan))})")
    return [*rules, "(ELSE = COPY)" if item.takes_numbers else "(ELSE = SYSMIS)"]


def _value(value: float) -> str:
    return "SYSMIS" if math.isnan(value) else number_text(value)


def _variables(names: list[str]) -> dict[str, str]:
    """Each column's name in SPSS. One that had to change never becomes that of another column."""
    variables = {name: _legal(name, _NAME_BYTES) for name in names}
    uses = Counter(variable.casefold() for variable in variables.values())
    for place, (name, variable) in enumerate(variables.items(), 1):
        if variable != name and uses[variable.casefold()] > 1:
            variables[name] = f"{_legal(name, _SCORE_NAME_BYTES)}_column{place}"
    return variables


def _is_legal(letter: str) -> bool:
    if letter.isascii():
        return letter.isalnum() or letter in "._$#@"
    # Letters, marks, numbers and symbols.
    return unicodedata.category(letter)[0] in "LMNS"


def _legal(name: str, most_bytes: int) -> str:
    """The name without what SPSS does not allow in one."""
    name = "".join(filter(_is_legal, name))
    starts_well = name[:1].isalpha() or name.startswith("@")
    if not starts_well or name.lower() in _RESERVED:
        name = f"@{name}"
    return name.encode()[:most_bytes].decode(errors="ignore").rstrip(".")


def _echo(message: str) -> str:
    return f"ECHO {_text(message)}."


def _text(text: str) -> str:
    flat = " ".join(printable(text).splitlines())
    pieces = [flat[first : first + _LETTERS_IN_A_LINE] for first in range(0, len(flat), _LETTERS_IN_A_LINE)]
    return "\n    + ".join("'" + piece.replace("'", "''") + "'" for piece in pieces or [""])
