"""The sizes beyond which input is refused. docs/files.md states them for users."""

from collections.abc import Mapping

from .notices import InputError, listing

TEXT_BYTES = 1_000_000_000
WORKBOOK_BYTES = 250_000_000
SHEET_CELLS = 20_000_000
CELL_CHARACTERS = 100_000
LINE_CHARACTERS = 10_000_000
COLUMNS = 16_384
ATTRIBUTES = 2_000
OPTIMAL_CLASSES = 4_000
# Keeps sums of values far from overflow.
LARGEST_NUMBER = 1e150


def check_text_size(size: int, limit: int = TEXT_BYTES) -> None:
    if size > limit:
        most = f"{limit / 1e9:g} GB" if limit >= 1e9 else f"{limit / 1e6:g} MB"
        raise InputError(
            "too-large",
            f"The file holds {size:,} bytes or more, and the limit is {most}. Export fewer rows or columns.",
        )


def check_unpacked_size(size: int) -> None:
    if size > TEXT_BYTES:
        message = f"The file unpacks to more than the limit of {TEXT_BYTES / 1e9:g} GB. Export fewer rows or columns."
        raise InputError("too-large", message)


def check_sheet_size(cells: int) -> None:
    if cells > SHEET_CELLS:
        raise InputError(
            "too-large",
            f"The table spans more than the limit of {SHEET_CELLS:,} cells. Save it as CSV, which may be up to 1 GB.",
        )


def out_of_memory() -> InputError:
    return InputError(
        "out-of-memory", "There is not enough memory. Use fewer rows or columns, or close other programs."
    )


def too_many_columns(count: int) -> InputError:
    return InputError(
        "too-many-attributes",
        f"The table has {count:,} columns, and at most {ATTRIBUTES:,} attributes can be analysed. "
        "Export only the columns of interest, with one row for each case.",
    )


def check_column_count(count: int) -> None:
    if count > COLUMNS:
        raise too_many_columns(count)


def cell_too_long(place: str) -> InputError:
    return InputError(
        "cell-too-long",
        f"A cell {place} is longer than the limit of {CELL_CHARACTERS:,} characters. "
        "Shorten it, or close the quotation mark that was left open there.",
    )


def check_attribute_count(widths: Mapping[str, int], limit: int = ATTRIBUTES, what: str = "attributes") -> None:
    """Refuse columns that together become more than ``limit`` attributes, naming the widest."""
    total = sum(widths.values())
    if total <= limit:
        return
    widest = sorted((name for name in widths if widths[name] > 1), key=lambda name: -widths[name])[:5]
    blame = f" Most come from {listing([f'“{name}” ({widths[name]:,})' for name in widest])}." if widest else ""
    raise InputError(
        "too-many-attributes",
        f"The {len(widths):,} columns give {total:,} {what}, and the limit is {limit:,}.{blame} "
        "Exclude some columns, or merge their classes.",
    )
