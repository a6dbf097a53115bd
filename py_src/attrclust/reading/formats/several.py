"""What is said of a file that holds several tables. The setting ``sheet`` chooses among them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ...base.notices import Fix, InputError, Notice, quote, quoted
from ...base.settings import Settings
from ..table import Table

_MOST_LISTED = 20
_CODEBOOK = re.compile(r"(?i)(code[ _-]?book|dictionary|metadata|variables)[^/]*$")


def is_codebook(name: str) -> bool:
    return _CODEBOOK.search(name) is not None


def read_instead(name: str) -> Fix:
    return Fix(f"Read {quote(name)} instead", {"sheet": name})


@dataclass(frozen=True)
class TableChoice:
    names: Collection[str]
    whole: str
    part: str
    """What the format calls itself and a table, such as workbook and sheet."""

    def unknown(self, name: str) -> InputError:
        message = f"The {self.whole} has no {self.part} {quote(name)}. It has {quoted(self.names, _MOST_LISTED)}."
        return InputError("unknown-sheet", message)

    def noted(self, table: Table, name: str, likely: Sequence[str], settings: Settings) -> Table:
        """Lists them for the page's chooser. If ``name`` was our choice and not the user's, a notice tells of it.

        ``likely`` are those that could be the data, the likeliest first. With no other among them, there is no doubt.
        """
        if len(self.names) == 1:
            return table
        table = replace(table, source={**table.source, "sheet": name, "sheets": list(self.names)})
        if settings.sheet:
            return table
        others = [other for other in self.names if other != name]
        message = f"Read the {self.part} {quote(name)}. The {self.whole} also has {quoted(others)}."
        rivals = [other for other in likely if other != name and not is_codebook(other)]
        if rivals:
            notice = Notice("other-sheets", message, fix=read_instead(rivals[0]))
        else:
            notice = Notice("other-sheets", message, level="info")
        return replace(table, findings=(notice, *table.findings))
