"""One file, compressed by gzip, bzip2 or xz."""

from typing import IO

from ....base.aliases import Progress
from ....base.settings import Settings
from ...table import Table
from .. import read_unpacked
from ..compression import unpacked


def read(file: IO[bytes], settings: Settings, progress: Progress) -> Table:
    progress("Unpacking the file", 0)
    return read_unpacked(unpacked(file), "", settings, progress)
