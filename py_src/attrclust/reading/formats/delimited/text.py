"""Finds a file's text encoding, and decodes it in pieces."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO

from ....base.limits import LINE_CHARACTERS, cell_too_long
from ....base.notices import InputError, Notice, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ["cp1250", "cp1252", "cp1254", "cp1257", "cp850", "mac_roman"]
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "koi8_r", "gb18030", "big5"]
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# What other code pages look like when read as Western: runs of accented letters, symbols inside words, stray capitals.
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{4}|[^\W\d][ƒ†‡ˆ‰‹›˜¡¢¤¥¦§¨©¬¯±³¶¸¹¼½¾¿÷][^\W\d]|[a-z][À-ÖØ-ÞŠŒŽŸ]|[ƒ†‡ˆ‰‹›˜¤¦¨¬¯¶¸£¥¼¾][^\W\d]|[‚„][À-ÿ]"
)
# Enough lines with bytes outside ASCII to tell a code page.
_LINES_SEEN = 200
_LINE_BYTES_SEEN = 2_000
# Text holds hardly any control characters, and random bytes are about 8% of them.
_MOST_CONTROL_SHARE = 0.01
# In UTF-16, each ASCII character has a zero byte, and always on the same side.
_FEWEST_ZEROS_SHARE = 1 / 8
_STRAY_ZEROS_SHARE = 0.1
START_BYTES = 4096
PIECE = 1 << 18
MIXED = "utf-8+cp1252"
"""What files pasted together from two programs hold."""


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(MIXED, _as_western)


def codec_of(encoding: str) -> tuple[str, str]:
    """Python's codec for an encoding, and its handler of errors."""
    return ("utf-8", MIXED) if encoding == MIXED else (encoding, "strict")


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > _FEWEST_ZEROS_SHARE * len(start) and min(even, odd) < _STRAY_ZEROS_SHARE * max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def checked_encoding(name: str) -> str:
    try:
        b"a".decode(codec_of(name)[0], "ignore")
    except (LookupError, ValueError):
        raise InputError(
            "bad-option", f"encoding is {quote(name)}, which is no text encoding. Try utf-8, utf-16 or cp1252."
        ) from None
    return name


def guess_code_page(file: IO[bytes]) -> tuple[str, Notice]:
    """The legacy code page of a file that is not UTF-8, and a notice that shows a word as it was read."""
    file.seek(0)
    check_is_text(file.read(START_BYTES).decode("latin-1"))
    file.seek(0)
    lines: list[bytes] = []
    while len(lines) < _LINES_SEEN and (piece := file.read(PIECE) + file.readline(PIECE)):
        lines += [line[:_LINE_BYTES_SEEN] for line in piece.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:_LINES_SEEN])
    as_utf8 = sample.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) >= 2 * as_utf8.count("\ufffd"):
        message = "The file is UTF-8 but for a few bytes, which were read as cp1252. Check the names of classes."
        return MIXED, Notice("guessed-encoding", message)
    western = sample.decode("cp1252", "replace")
    encoding = "cp1252"
    if "\ufffd" in western or _NOT_WESTERN.search(western):
        from charset_normalizer import from_bytes

        # Numbers and delimiters say nothing of the language, and would drown the words.
        words = b" ".join(dict.fromkeys(word for word in re.split(rb'[\n\t,;"]', sample) if not word.isascii()))
        # No language in Latin script writes most of its letters in long runs outside ASCII.
        foreign = sum(map(len, re.findall(rb"[\x80-\xff]{4,}", words))) > len(words) / 2
        best = from_bytes(words, cp_isolation=_OTHER_SCRIPTS if foreign else _OTHER_SCRIPTS + _LATIN).best()
        encoding = best.encoding if best else "latin-1" if "\ufffd" in western else encoding
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", sample.decode(encoding, "replace"))
    shown = f", which gives {quote(word[0])}" if word else ""
    message = f"The file is not UTF-8, so it was read as {encoding}{shown}. If that looks wrong, set the text encoding."
    return encoding, Notice("guessed-encoding", message, level="info")


def check_is_text(start: str) -> None:
    if len(_CONTROL.findall(start.rstrip("\x00"))) > _MOST_CONTROL_SHARE * len(start):
        raise InputError("not-a-table", "This file holds binary data, not a table. Choose a CSV or .xlsx file.")


class DecodedFile:
    """A file's text from its start, with every line end made a newline. No line may pass the length limit."""

    def __init__(self, file: IO[bytes], encoding: str, advanced: Callable[[int], None]) -> None:
        file.seek(0)
        self._file = file
        self._advanced = advanced
        codec, errors = codec_of(encoding)
        self._decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(codec)(errors), translate=True)
        self._rest = ""
        self._pieces = self._whole_lines()

    def _whole_lines(self) -> Iterator[str]:
        held, first = "", True
        while True:
            raw = self._file.read(PIECE)
            self._advanced(self._file.tell())
            held += self._decoder.decode(raw, final=not raw)
            if first:
                held, first = held.lstrip("\ufeff"), False
                check_is_text(held[:START_BYTES])
            if "\x00" in held:
                held = held.replace("\x00", "")
            if not raw:
                yield held.rstrip("\x1a")
                return
            end = held.rfind("\n") + 1
            if len(held) - end > LINE_CHARACTERS:
                raise cell_too_long(f"before byte {self._file.tell():,}")
            if end:
                yield held[:end]
                held = held[end:]

    def _read(self) -> str:
        """The next whole lines; "" at the end."""
        piece, self._rest = self._rest or next(self._pieces, ""), ""
        return piece

    def skip_lines(self, count: int) -> None:
        while count and (piece := self._read()):
            lines = piece.split("\n", count)
            count -= len(lines) - 1
            self._rest = "" if count else lines[-1]

    def pieces(self, size: int) -> Iterator[str]:
        """Runs of whole lines, of about ``size`` characters."""
        while piece := "".join(islice(iter(self._read, ""), 1 + size // PIECE)):
            yield piece

    def lines(self) -> Iterator[str]:
        while piece := self._read():
            yield from io.StringIO(piece, newline="\n")
