"""Reads many cells at once from their places in UTF-8 bytes, eight bytes to a machine word.

In the browser this is faster than pandas' parser, and spares every visitor the download and import of pandas.
"""

import numpy as np
from numpy.typing import NDArray

from ..aliases import Bools, Floats, Ints

Words = NDArray[np.uint64]

_TEXT_WORDS = 8
_NUMBER_WORDS = 3
_PADDING = 8 * _TEXT_WORDS
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], np.uint64)
_POWERS = 10.0 ** np.arange(8 * _NUMBER_WORDS)


def _each_byte(value: int) -> np.uint64:
    return np.uint64(value * 0x0101010101010101)


class Spans:
    """Bytes, padded with zeros. Cells are given by their ``starts`` and ``ends``, which count the padding."""

    start = _PADDING

    def __init__(self, content: bytes) -> None:
        self.raw = b"".join([bytes(_PADDING), content, bytes(_PADDING - len(content) % 8)])
        self.bytes = np.frombuffer(self.raw, np.uint8)
        self._words = np.frombuffer(self.raw, "<u8")

    def _before(self, ends: Ints) -> Words:
        """The eight bytes before each end, the last one highest. Two aligned reads beat one unaligned."""
        word, shift = ends >> 3, ((ends & 7) << 3).astype(np.uint64)
        joined = self._words[word - 1]
        joined >>= shift
        joined |= self._words[word] << (64 - shift)
        return joined

    def texts(self, starts: Ints, ends: Ints) -> tuple[list[str], Ints]:
        """Labels in order of first appearance, and each cell's code. A label may be listed more than once."""
        lengths, places = ends - starts, np.arange(len(ends))
        longest = int(lengths.max())
        parts = [
            self._before(ends - back) & _masks(lengths - back) for back in range(0, min(max(longest, 1), _PADDING), 8)
        ]
        mixed = np.zeros(len(ends), np.uint64)
        for part in parts:
            mixed = (mixed ^ (mixed >> 29) ^ part) * np.uint64(0x9E3779B97F4A7C15)
        slots, table = (mixed >> 50).astype(np.intp), np.empty(1 << 14, np.intp)
        table[slots[::-1]] = places[::-1]
        like = table[slots]
        # A cell that only shares its slot, or is too long to compare, stands for itself.
        alone = lengths >= _PADDING
        for part in parts:
            alone |= part[like] != part
        like[alone] = places[alone]
        firsts = np.flatnonzero(like == places)
        places[firsts] = np.arange(len(firsts))
        spans = zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
        return [self.raw[start:end].decode() for start, end in spans], places[like]

    def numbers(self, starts: Ints, ends: Ints, decimal: str) -> tuple[Floats, Bools]:
        """The values, and which cells are a plain number: a minus or none, digits, and at most one decimal mark."""
        negative = self.bytes[starts] == ord("-")
        lengths = ends - starts - negative
        plain = lengths <= 8 * _NUMBER_WORDS - 2
        values, scale = np.zeros(len(ends)), np.ones(1)
        marks, decimals = np.zeros((2, len(ends)), np.intp)
        for back in range(0, min(int(lengths.max()), 8 * _NUMBER_WORDS), 8):
            digits = self._before(ends - back)
            digits ^= _each_byte(ord("0"))
            digits &= _masks(lengths - back)
            # 1 in each byte that is no digit. There may be one, and it must be the decimal mark.
            odd = (((digits + _each_byte(0x76)) | digits) >> 7) & _each_byte(1)
            marked = odd != 0
            before = odd - marked
            digits ^= odd * (ord(decimal) ^ ord("0"))
            plain &= ((odd & before) | (digits & (odd * 0xFF))) == 0
            # The digits before the mark move up over it.
            digits += (digits & before) * 0xFF
            marks += marked
            decimals += ((odd * np.uint64(0x0706050403020100 + back * int(_each_byte(1)))) >> 56).astype(np.intp)
            values += _eight_digits(digits) * scale
            scale = scale * (1e8 - 9e7 * marked)
        plain &= (marks <= 1) & (lengths > marks)
        values /= _POWERS[decimals * plain]
        np.negative(values, out=values, where=negative)
        return values, plain


def _masks(lengths: Ints) -> Words:
    """Keeps a word's last bytes, as many as each cell has there."""
    return _LAST_BYTES[np.minimum(np.maximum(lengths, 0), 8)]


def _eight_digits(digits: Words) -> Floats:
    """Joins neighbouring digits into pairs, the pairs into fours, and the fours into one number."""
    for bits, power, mask in ((8, 10, 0x00FF00FF00FF00FF), (16, 100, 0x0000FFFF0000FFFF), (32, 10_000, 0xFFFFFFFF)):
        digits *= np.uint64(1 + (power << bits))
        digits >>= bits
        digits &= np.uint64(mask)
    return digits.astype(np.float64)
