"""The engine's messages name a setting as Python and the shell do. The page names it by the label of its control."""

import re

from ..base.notices import quote
from ..base.settings import COLUMN_OPTIONS, OPTIONS

# These tell what is wrong in a file of settings, where the names are what the reader must look for.
_ABOUT_A_FILE = ("bad-settings", "unknown-setting")
_QUOTED = "“[^”]*”"
_COMPOUND = r"\b[a-z]+(?:_[a-z]+)+\b"
# A name of one word is also plain English. It is a setting where it opens the message, which a capital otherwise does,
# and as the second of two that open it.
_OPENING = r"^[a-z_]+(?: and [a-z_]+)?(?= )"


def in_page_words(code: str, message: str) -> str:
    """What is quoted is the user's, and stays."""
    if code in _ABOUT_A_FILE:
        return message
    declared = COLUMN_OPTIONS if re.match(r"\w+ of column ", message) else OPTIONS

    def labelled(found: re.Match[str]) -> str:
        if found[0].startswith("“"):
            return found[0]
        return " and ".join(
            quote(declared[name].label) if name in declared else name for name in found[0].split(" and ")
        )

    return re.sub(f"{_QUOTED}|{_OPENING}|{_COMPOUND}", labelled, message)
