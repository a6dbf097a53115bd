"""Reads the body of a large delimited file a piece at a time, without a Python object for each cell."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....base.aliases import Floats, Ints
from ...builder import Collector, Record
from ...notation import Notation
from .dialect import Dialect, records
from .number_cache import NumberCache
from .spans import Spans
from .text import DecodedFile

PIECE_ROWS = 2_000
PIECE_CHARACTERS = 1_500_000
_CELLS_AT_ONCE = 30_000
_QUOTED = re.compile(r'"[^"]*(?:""[^"]*)*"')
_QUOTE, _NEWLINE, _SPACE = b'"\n '


class _Part(NamedTuple):
    """One column of a piece. With ``numbers``, the codes are for the ``others`` among its rows."""

    labels: list[str]
    codes: Ints
    numbers: Floats | None = None
    others: Ints | None = None


def read_large(text: DecodedFile, dialect: Dialect, notation: Notation, line: int, collector: Collector) -> None:
    """Read from line ``line`` on. A piece with anything irregular goes to the csv module, which can name the line."""
    pieces = text.pieces(max(PIECE_CHARACTERS, 2 * PIECE_ROWS * len(notation.measured)))
    at_end, cache = False, NumberCache(notation.decimal)

    def lines(piece: str) -> Iterator[str]:
        nonlocal line, at_end
        while piece:
            piece_lines = io.StringIO(piece, newline="\n").readlines()
            for count, each in enumerate(piece_lines, 1):
                line, at_end = line + 1, count == len(piece_lines)
                yield each
            piece = next(pieces, "")

    def until_a_piece_ends(piece: str) -> Iterator[Record]:
        """A quoted line break may carry a record on into the next piece."""
        for record in records(lines(piece), dialect, line):
            yield record
            if at_end:
                return

    for piece in pieces:
        parsed = _parse(piece, dialect, notation, cache)
        if parsed is None:
            collector.add(until_a_piece_ends(piece))
            continue
        line += parsed[0]
        for builder, (labels, codes, numbers, others) in zip(collector.builders, parsed[1], strict=True):
            if numbers is None or others is None:
                builder.add_coded(labels, codes)
            else:
                builder.add_mixed(numbers, others, labels, codes)


def _parse(piece: str, dialect: Dialect, notation: Notation, cache: NumberCache) -> tuple[int, list[_Part]] | None:
    """The number of lines and the columns, if every row has a cell for each column and every quotation is whole."""
    spans, quotes = Spans((piece if piece.endswith("\n") else piece + "\n").encode()), '"' in piece
    places = _cells(spans, dialect.delimiter, len(notation.measured), quotes)
    if places is None:
        return None
    lines, starts, ends = places
    parts: dict[int, _Part] = {}
    measured = np.flatnonzero(notation.measured)
    values = _numbers(spans, starts, ends, measured, cache, wrapping=quotes or " " in piece)
    for i, numbers, odd in zip(measured.tolist(), values, np.isnan(values), strict=True):
        others = odd.nonzero()[0]
        labels, codes = spans.texts(starts[others, i], ends[others, i]) if len(others) else ([], others)
        parts[i] = _Part(labels, codes, numbers, others)
    columns = [parts.get(i) or _Part(*spans.texts(starts[:, i], ends[:, i])) for i in range(ends.shape[1])]
    if (quotes or dialect.padded) and not all(_unquote(part.labels, dialect.padded) for part in columns):
        return None
    return lines, columns


def _numbers(spans: Spans, starts: Ints, ends: Ints, columns: Ints, cache: NumberCache, wrapping: bool) -> Floats:
    """These columns x rows; NaN for a cell that is no plain number. A few rows at a time fit the processor's cache."""
    values = np.empty((len(columns), len(ends)))
    if not len(columns):
        return values
    chosen = columns if len(columns) < ends.shape[1] else slice(None)
    step = 1 + _CELLS_AT_ONCE // len(columns)
    for first in range(0, len(ends), step):
        rows = slice(first, first + step)
        inner = starts[rows, chosen].ravel(), ends[rows, chosen].ravel()
        inner = _unwrapped(spans, *inner) if wrapping else inner
        values[:, rows] = cache.numbers(spans, *inner).reshape(-1, len(columns)).T
    return values


def _cells(spans: Spans, delimiter: str, width: int, quotes: bool) -> tuple[int, Ints, Ints] | None:
    """The number of lines, and where the cells start and end (rows x columns)."""
    is_mark = bytearray(256)
    is_mark[ord(delimiter)] = is_mark[_NEWLINE] = is_mark[_QUOTE] = True
    ends = np.flatnonzero(np.frombuffer(spans.raw.translate(is_mark), bool))
    breaks = lines = spans.raw.count(_NEWLINE)
    if quotes:
        marks = spans.bytes[ends]
        quote = marks == _QUOTE
        inside = np.logical_xor.accumulate(quote)
        if inside[-1]:
            return None
        outside = ~(inside | quote)
        ends, breaks = ends[np.flatnonzero(outside)], int(np.count_nonzero(outside & (marks == _NEWLINE)))
    if width < 2 or len(ends) != breaks * width or (spans.bytes[ends[width - 1 :: width]] != _NEWLINE).any():
        return None
    starts = np.empty_like(ends)
    starts[0] = spans.start
    np.add(ends[:-1], 1, out=starts[1:])
    return lines, starts.reshape(breaks, width), ends.reshape(breaks, width)


def _unwrapped(spans: Spans, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """Without the quotation marks round a cell, or the space before it."""
    first = spans.bytes[starts]
    wrapped = (first == _QUOTE) & (spans.bytes[ends - 1] == _QUOTE)
    return starts + (wrapped | (first == _SPACE)), ends - wrapped


def _unquote(labels: list[str], padded: bool) -> bool:
    """Makes each label what the csv module would read. False if one has a stray quotation mark."""
    for i, label in enumerate(labels):
        labels[i] = label = label.lstrip(" ") if padded else label
        if '"' in label:
            if not _QUOTED.fullmatch(label):
                return False
            labels[i] = label[1:-1].replace('""', '"')
    return True
