"""gzip, bzip2 and xz, in which single files come, and in which R saves its own."""

import importlib
import re
from typing import IO

from ...base import limits

_MODULES = {rb"\x1f\x8b": "gzip", rb"BZh\d1AY&SY": "bz2", rb"\xfd7zXZ\x00": "lzma"}
SIGNATURE = b"|".join(_MODULES)
_PIECE = 1 << 22
# Up to this size, the content is kept as it comes. More is first only counted, so that a bomb takes no memory.
_KEPT_BYTES = 50_000_000


def opened(file: IO[bytes]) -> IO[bytes]:
    """The content as a stream, whether or not the file is compressed."""
    file.seek(0)
    start = file.read(16)
    file.seek(0)
    for signature, module in _MODULES.items():
        if re.match(signature, start):
            stream: IO[bytes] = importlib.import_module(module).open(file)
            return stream
    return file


def unpacked(file: IO[bytes]) -> bytes:
    """All of the content, which verifies its checksum."""
    stream, pieces, size = opened(file), [], 0
    while piece := stream.read(_PIECE):
        size += len(piece)
        limits.check_unpacked_size(size)
        if size <= _KEPT_BYTES:
            pieces.append(piece)
    if size <= _KEPT_BYTES:
        return b"".join(pieces)
    pieces.clear()
    return opened(file).read(size)
