"""Decides from a table's first rows how the file writes its numbers."""

import re
from dataclasses import dataclass
from itertools import islice

from ..base.notices import Fix, Notice, quote
from .header import Rows
from .numbers import RATING_POINTS, could_be_choice_codes, decimal_evidence, parse, plain_numbers
from .table import BLANKS

# Identifiers that a number would not give back: padded with zeros, too long for a double, or like 9E2.
_CODE = re.compile(r"\n *(0\d|\d{16,} *\n|\d+E\d)")
_ONLY_NUMERALS = re.compile(r"[0-9.,-]*")
# Lines of numbers as programs write them. They are no codes, and their decimal mark is no comma.
_ORDINARY = re.compile(r"(?:-?(?:0|[1-9][0-9]{0,14}+)(?:\.[0-9]++)?\n)*")
_CELLS_SEEN = 1_000
_FEWEST_SEEN_EACH = 4
# A few different numbers may be classes, and keep their spelling. More than this many are measurements.
_MOST_CLASSES = 50
_NEARLY_ALL = 0.9


@dataclass(frozen=True)
class Notation:
    decimal: str
    measured: list[bool]
    """The columns that hold so many different bare numbers that they are stored as numbers, not as texts."""
    notices: tuple[Notice, ...]


def find_notation(body: Rows, width: int, told: str | None, usual: str) -> Notation:
    """``usual`` is the mark to assume with no evidence."""
    rows = [row if len(row) == width else row + [""] * (width - len(row)) for row in body]
    by_column = list(zip(*rows, strict=False))[:width] if rows else [()] * width
    columns = [_distinct_answers(column) for column in by_column]
    ordinary = [_are_ordinary(texts) for texts in columns]
    decimal, notices = (told, ()) if told else _decide(columns, ordinary, usual)
    most_classes = max(RATING_POINTS - 1, min(_MOST_CLASSES, len(rows) / 2))
    measured = [
        len(texts) > most_classes and ((is_ordinary and decimal == ".") or _are_amounts(texts, decimal))
        for texts, is_ordinary in zip(columns, ordinary, strict=True)
    ]
    return Notation(decimal, measured, notices)


def _are_ordinary(texts: list[str]) -> bool:
    """A quick first test, which spares most columns of a wide table the others."""
    lines = "\n".join([*texts, ""])
    return lines.count("\n") == len(texts) and _ORDINARY.fullmatch(lines) is not None


def _are_amounts(texts: list[str], decimal: str) -> bool:
    return (
        _nearly_all_plain(texts, decimal)
        and not _CODE.search("\n".join(["", *texts, ""]))
        and not could_be_choice_codes(texts)
    )


def _distinct_answers(column: tuple[str, ...]) -> list[str]:
    texts = list(dict.fromkeys(column))
    if _ONLY_NUMERALS.fullmatch("".join(texts)) and BLANKS.isdisjoint(texts):
        return texts
    return [text for text in texts if text[-1:].isdigit() or text.strip().casefold() not in BLANKS]


def _nearly_all_plain(texts: list[str], decimal: str) -> bool:
    """A few cells such as <4 must not make a tall column's every number a text of its own."""
    if plain_numbers(texts, decimal) is not None:
        return True
    plain = [text for text in texts if text.strip("-").replace(decimal, "", 1).isdecimal()]
    others = set(texts).difference(plain)
    # Numbers in another notation, such as 1,250, may tell the column's own decimal mark.
    return len(plain) >= _NEARLY_ALL * len(texts) and not any(map(parse, others))


def _decide(columns: list[list[str]], ordinary: list[bool], usual: str) -> tuple[str, tuple[Notice, ...]]:
    """One vote a column. A column of choice codes, such as 2,5, has none."""
    lead, doubtful = 0, []
    possible_commas = ordinary.count(False)
    for place, texts in enumerate(columns):
        if lead > possible_commas or abs(lead) > len(columns) - place:
            break  # the rest cannot outvote these
        marked = list(
            islice(
                (text for text in texts if "." in text or "," in text),
                max(_FEWEST_SEEN_EACH, _CELLS_SEEN // len(columns)),
            )
        )
        written = [parse(text) for text in marked]
        if sum(map(bool, written)) <= len(written) / 2:
            continue
        vote = None if could_be_choice_codes(texts) else decimal_evidence(written)
        lead += (vote == ".") - (vote == ",")
        doubtful += [(text, w) for text, w in zip(marked, written, strict=True) if w and None not in w and not vote]
    if lead:
        return ("." if lead > 0 else ","), ()
    # A point in a file of the point's usual kind is no surprise.
    doubtful = [(text, written) for text, written in doubtful if "," in text or usual == ","]
    if not doubtful:
        return usual, ()
    text, number = doubtful[0]
    other = "," if usual == "." else "."
    message = (
        f"Nothing in the file shows which decimal mark it uses. {quote(text)} was read as {number.value(usual):g}, "
        f"but could be {number.value(other):g}."
    )
    fix = Fix(f"Read it as {number.value(other):g}", {"decimal": other})
    return usual, (Notice("ambiguous-numbers", message, fix=fix),)
