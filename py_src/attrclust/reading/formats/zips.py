"""Opens zip archives, which workbooks also are. No member gives more than the size that it states."""

import posixpath
import zipfile
from typing import IO

from .refusals import PROTECTED, unsupported

_ENCRYPTED = 0x1
# For the other methods, zipfile either cannot unpack or does so without a bound.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


def path_key(path: str) -> str:
    """Programs differ in letter case, in slashes and in whether a path starts with one."""
    return posixpath.normpath("/" + path.replace("\\", "/").lstrip("/"))[1:].lower()


class Archive:
    def __init__(self, file: IO[bytes]) -> None:
        self._zip = zipfile.ZipFile(file)
        listed = self._zip.infolist()
        self.members = [member for member in listed if not member.filename.endswith(("/", "\\"))]
        self.by_path = {path_key(member.filename): member for member in self.members}

    def __contains__(self, path: str) -> bool:
        return path_key(path) in self.by_path

    def __getitem__(self, path: str) -> zipfile.ZipInfo:
        return self.by_path[path_key(path)]

    def open(self, member: zipfile.ZipInfo) -> IO[bytes]:
        if member.flag_bits & _ENCRYPTED:
            raise unsupported(*PROTECTED)
        if member.compress_type not in _METHODS:
            raise unsupported("a zip archive with an unusual compression", "Unpack it, and choose the table itself.")
        return self._zip.open(member)

    def read(self, member: zipfile.ZipInfo) -> bytes:
        """zipfile bounds what it unpacks at once only if it is told how much to read."""
        with self.open(member) as content:
            return content.read(member.file_size + 1)
