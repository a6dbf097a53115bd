"""Reads many cells at once from their places in UTF-8 bytes, eight bytes to a machine word.

In the browser this is faster than pandas' parser, and spares every visitor the download and import of pandas.
There, a look-up by index costs as much as eight steps of arithmetic, and a step that mixes two types as much as four.
The quickest look-up is ``take`` with ``mode="clip"``, which has no pass to check the indices.
"""

import numpy as np
from numpy.typing import NDArray

from ....base.aliases import Bools, Floats, Ints

Words = NDArray[np.uint64]

_TEXT_WORDS = 8
_NUMBER_WORDS = 3
_PADDING = 8 * _TEXT_WORDS
# An unaligned look-up costs three aligned ones. For cells this close together, an aligned copy of all the windows pays.
_CLOSE_BYTES = 16
_ALL_BITS = np.uint64(2**64 - 1)
_SLOT_BITS = 14
_MIXER = np.uint64(0x9E3779B97F4A7C15)
# A cell that is no number may seem to have any byte's worth of decimals in each of its words.
_MOST_DECIMALS = 256 * _NUMBER_WORDS
_POWERS = 10.0 ** np.minimum(np.arange(_MOST_DECIMALS), 8 * _NUMBER_WORDS)
_SIGNED_POWERS = np.concatenate([_POWERS, -_POWERS])


def _each_byte(value: int) -> np.uint64:
    return np.uint64(value * 0x0101010101010101)


def hashed(words: Words, bits: int) -> Ints:
    """A slot for each word, in a table of 2 ** bits."""
    return ((words * _MIXER) >> (64 - bits)).astype(np.intp)


class Spans:
    """Bytes, padded with zeros. Cells are given by their ``starts`` and ``ends``, which count the padding."""

    start = _PADDING

    def __init__(self, content: bytes) -> None:
        self.raw = b"".join([bytes(_PADDING), content, bytes(_PADDING - len(content) % 8)])
        self.bytes = np.frombuffer(self.raw, np.uint8)

    def _windows(self, words: int) -> NDArray[np.void]:
        """A view in which entry i holds so many words from byte i on."""
        return np.ndarray(len(self.raw) - 8 * words + 1, f"V{8 * words}", self.raw, strides=(1,))

    def _backwards(self, ends: Ints, count: int) -> list[Words]:
        """The eight bytes before each end, then the eight before those. No end lies outside the first and the last."""
        first, last = int(ends[0]), int(ends[-1])
        if count == 1 and last - first < _CLOSE_BYTES * len(ends):
            aligned = self._windows(1)[first - 8 : last - 7].view("<u8").copy()
            return [aligned.take(ends - first, mode="clip")]
        words = self._windows(count)[ends - 8 * count].view("<u8").reshape(-1, count)
        return list(words.T[::-1])

    def as_words(self, starts: Ints, ends: Ints) -> Words | None:
        """Each cell's bytes as one word, if all fit. The text holds no zero byte, so equal words are equal cells."""
        spare = starts - ends + 8
        if spare.min() < 0:
            return None
        return self._backwards(ends, 1)[0] >> _bits(spare)

    def texts(self, starts: Ints, ends: Ints) -> tuple[list[str], Ints]:
        """Labels in order of first appearance, and each cell's code. A label may be listed more than once."""
        lengths, count = _capped(ends - starts, _TEXT_WORDS)
        if count == 1 and lengths.max() < 2:
            return self._letters(starts, lengths)
        parts = [words & _mask(lengths, back) for back, words in enumerate(self._backwards(ends, count))]
        mixed = parts[0]
        for part in parts[1:]:
            mixed = mixed * _MIXER
            mixed ^= (mixed >> 29) ^ part
        places, slots, table = np.arange(len(ends)), hashed(mixed, _SLOT_BITS), np.empty(1 << _SLOT_BITS, np.intp)
        table[slots[::-1]] = places[::-1]
        like = table[slots]
        # A cell that only shares its slot, or is too long to compare, stands for itself.
        differences = [part[like] != part for part in parts]
        if count == _TEXT_WORDS:
            differences.append(lengths == _PADDING)
        for differs in differences:
            alone = differs.nonzero()[0]
            like[alone] = alone
        firsts = np.flatnonzero(like == places)
        places[firsts] = np.arange(len(firsts))
        spans = zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
        return [self.raw[start:end].decode() for start, end in spans], places[like]

    def _letters(self, starts: Ints, lengths: Ints) -> tuple[list[str], Ints]:
        """Cells of one byte or none, as ratings are. The text holds no zero byte, so that stands for none."""
        letters = self.bytes[starts] * lengths
        rest, codes = letters.astype(np.uint8).tobytes(), np.zeros(256, np.intp)
        distinct: list[int] = []
        while rest:
            distinct += dict.fromkeys(rest[:100])
            rest = rest.translate(None, bytes(distinct))
        codes[distinct] = np.arange(len(distinct))
        return [chr(letter) if letter else "" for letter in distinct], codes[letters]

    def numbers(self, starts: Ints, ends: Ints, decimal: str) -> Floats:
        """NaN unless the cell is a plain number: a minus or none, digits, and at most one decimal mark."""
        negative = (self.bytes.take(starts, mode="clip") == ord("-")).astype(np.intp)
        lengths, count = _capped(ends - starts - negative, _NUMBER_WORDS)
        for back, digits in enumerate(self._backwards(ends, count)):
            # The characters 0 to 9 become the bytes 0 to 9, and the bytes before the cell become 0.
            digits ^= _each_byte(ord("0"))
            digits &= _mask(lengths, back)
            mark, sound = _remove_mark(digits, decimal)
            marked, after = mark != 0, _bytes_after(mark, back)
            if not back:
                values, plain, has_mark, decimals = _eight_digits(digits), sound, marked, after
                continue
            values += _eight_digits(digits) * np.where(has_mark, _POWERS[8 * back - 1], _POWERS[8 * back])
            plain &= sound & ~(marked & has_mark) & (lengths < 8 * _NUMBER_WORDS)
            has_mark, decimals = has_mark | marked, decimals + after
        plain &= lengths > has_mark.astype(np.intp)
        values /= _SIGNED_POWERS.take(decimals + negative * _MOST_DECIMALS, mode="clip")
        values[~plain] = np.nan
        return values


def _remove_mark(digits: Words, decimal: str) -> tuple[Words, Bools]:
    """Closes up the digits over the decimal mark, in place. A word's lowest byte is its first character.

    Gives a 1 in the byte where the mark stood, and whether all the other bytes are digits.
    """
    # Adding 118 to a byte of 10 or more sets its top bit, unless that was set already.
    mark: Words = (((digits + _each_byte(128 - 10)) | digits) >> np.uint64(7)) & _each_byte(1)
    bytes_before = mark - np.sign(mark)
    # Where the byte is the decimal mark, this makes it 0.
    digits ^= mark * (ord(decimal) ^ ord("0"))
    second_mark, other_character = mark & bytes_before, digits & (mark * 0xFF)
    # To add 255 times a part is to multiply it by 256, which moves it up by one byte.
    digits += (digits & bytes_before) * 0xFF
    return mark, (second_mark | other_character) == 0


def _bytes_after(mark: Words, back: int) -> Ints:
    """How many of the cell's bytes follow the mark, in the word ``back`` places before its last; 0 if it has none."""
    counts = np.uint64(int.from_bytes(bytes(range(8 * back, 8 * back + 8)), "little"))
    # Multiplying by the mark shifts the right one of these counts into the top byte.
    return ((mark * counts) >> 56).astype(np.intp)


def _bits(byte_counts: Ints) -> Words:
    return byte_counts.astype(np.uint64) << np.uint64(3)


def _mask(lengths: Ints, back: int) -> Words:
    """The bytes that are the cell's, in the word ``back`` places before its last. A shift of 64 or more leaves 0."""
    remaining = np.maximum(lengths - 8 * back, 0) if back else lengths
    return ~(_ALL_BITS >> _bits(remaining))


def _capped(lengths: Ints, words: int) -> tuple[Ints, int]:
    """The lengths as far as this many words reach, and how many words the longest needs."""
    longest = int(lengths.max())
    return lengths if longest <= 8 * words else np.minimum(lengths, 8 * words), min(words, (longest + 7) // 8 or 1)


def _eight_digits(digits: Words) -> Floats:
    """Joins neighbouring digits into pairs, the pairs into fours, and the fours into one number."""
    for bits, power, mask in ((8, 10, 0x00FF00FF00FF00FF), (16, 100, 0x0000FFFF0000FFFF)):
        digits *= np.uint64(1 + (power << bits))
        digits >>= bits
        digits &= np.uint64(mask)
    digits *= np.uint64(1 + (10_000 << 32))
    digits >>= 32
    return digits.view(np.int64).astype(np.float64)  # thrice as fast as from unsigned
