"""Regular expressions must match alike in every Python that the package allows."""

import re

from sitebuild.project import ROOT

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[\d,]+\})\+")


def test_no_group_has_a_possessive_quantifier():
    """Before Python 3.11.5 it matches wrongly (CPython gh-106052), and Debian 12 has 3.11.2. Use an atomic group."""
    sources = sorted((ROOT / "py_src").rglob("*.py"))
    assert sources
    assert POSSESSIVE_GROUP.search("(?:ab?c)*+")
    assert [path.name for path in sources if POSSESSIVE_GROUP.search(path.read_text("utf-8"))] == []
