"""Tells what would have been done to a table in memory, and is not done to one in partitions."""

from ..base.notices import Notice
from ..base.settings import Settings
from ..reading.table import Field
from .copies import find_copies, kept_copies
from .detect import Conventions, type_column


def not_done_in_partitions(first_rows: list[Field], settings: Settings, rules: Conventions) -> list[Notice]:
    """The first rows suggest copies, but cannot show that the later ones agree too."""
    notices: list[Notice] = []
    if settings.method != "hierarchical" or not settings.merge_copies:
        return notices
    columns = [type_column(item, settings.column(item.name), rules) for item in first_rows]
    if original_of := find_copies(columns, settings):
        notices.append(kept_copies(original_of, "That shows in the first rows. In partitions they are kept"))
    return notices
