"""From a file to a table with a row for each case, and a name of its own for each column."""

import re
from dataclasses import replace

from ..base.aliases import Progress, quiet
from ..base.limits import out_of_memory
from ..base.notices import Fix, InputError, Notice, column_fix, did_you_mean, quote, quoted
from ..base.settings import Settings
from ..reading import Source, read
from ..reading.table import Table
from .layout.long.rule import NAMING_COLUMNS
from .registry import RULES, apply_rules, rules_of


def read_table(source: Source, settings: Settings, progress: Progress = quiet) -> Table:
    _check_rules(settings)
    try:
        table = _with_distinct_names(
            apply_rules(rules_of("sheet", settings), read(source, settings, progress), settings)
        )
        if table.rows and settings.plan is None:
            _check_names(table, settings)
        if table.rows:
            table = apply_rules(rules_of("cases", settings), table, settings)
    except MemoryError:
        raise out_of_memory() from None
    hidden = [item.name for item in table.fields if item.name in table.hidden and not settings.column(item.name).type]
    if not hidden:
        return table
    message = f"The sheet hides {quoted(hidden)}. Hidden columns were read like the rest."
    fix = column_fix("Leave out", hidden, type="excluded")
    return table.noting(Notice("hidden-columns", message, tuple(hidden), fix=fix))


def _check_rules(settings: Settings) -> None:
    codes = [rule.code for rule in RULES]
    for code in settings.skip_rules:
        if code not in codes:
            remedy = did_you_mean(code, codes) or f"The rules are: {', '.join(codes)}."
            raise InputError("bad-option", f"skip_rules names {quote(code)}, which is no rule. {remedy}")


def _check_names(table: Table, settings: Settings) -> None:
    names, seen = [item.name for item in table.fields], dict[str, str]()
    for setting in NAMING_COLUMNS:
        name = getattr(settings, setting)
        if name is None:
            continue
        fix = Fix("Go on without", {setting: None})
        if name not in names:
            message = f"{setting} is {quote(name)}, which the table does not have. Correct the name."
            raise InputError("unknown-column", f"{message} The table has {quoted(names, 12)}.", fix)
        if name in seen:
            raise InputError("bad-option", f"{seen[name]} and {setting} are both {quote(name)}. Change one.", fix)
        seen[name] = setting


def _with_distinct_names(table: Table) -> Table:
    given, taken, fields = {item.name for item in table.fields}, set(), []
    copies: dict[str, int] = {}
    has_header = table.source.get("header", True)
    for position, item in enumerate(table.fields):
        base = name = item.name or f"column {position + 1}"
        while name in taken or (name != item.name and name in given):
            copies[base] = copies.get(base, 1) + 1
            name = f"{base} ({copies[base]})"
        taken.add(name)
        unnamed = has_header and (not item.name or re.fullmatch(r"Unnamed: \d+|\.\.\.\d+", name) is not None)
        if unnamed or name != item.name:
            item = replace(item, name=name, unnamed=unnamed, renamed=has_header and name != item.name)
        fields.append(item)
    table, renamed = replace(table, fields=fields), tuple(item.name for item in fields if item.renamed)
    message = f"Columns with a blank or repeated name were named {quoted(renamed)}."
    return table.noting(Notice("renamed-columns", message, renamed, "info")) if renamed else table
