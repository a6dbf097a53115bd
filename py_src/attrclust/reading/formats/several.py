"""What is said of a file that holds several tables. The setting ``sheet`` chooses among them."""

from collections.abc import Collection
from dataclasses import replace

from ...base.notices import InputError, Notice, quote, quoted
from ...base.settings import Settings
from ..table import Table

_MOST_LISTED = 20


def unknown_table(name: str, names: Collection[str], whole: str, part: str) -> InputError:
    """``whole`` and ``part`` are what the format calls itself and a table, such as workbook and sheet."""
    message = f"The {whole} has no {part} {quote(name)}. It has {quoted(names, _MOST_LISTED)}."
    return InputError("unknown-sheet", message)


def with_other_tables(
    table: Table, name: str, names: Collection[str], settings: Settings, whole: str, part: str
) -> Table:
    """Lists the tables for the page's chooser. If ``name`` was our choice and not the user's, a notice tells of it."""
    if len(names) == 1:
        return table
    table = replace(table, source={**table.source, "sheet": name, "sheets": list(names)})
    if settings.sheet:
        return table
    others = [other for other in names if other != name]
    message = f"Read the {part} {quote(name)}. The {whole} also has {quoted(others)}."
    return replace(table, notices=(Notice("other-sheets", message), *table.notices))
