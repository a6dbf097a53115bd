"""Parses R's serialization, versions 2 and 3, as "R Internals" describes it.

Only vectors and lists are kept. Functions, formulas, environments and byte code are passed over, and never run.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ....base.aliases import Ints
from ....base.notices import InputError
from ..statistical.binary import Cursor, Decoder
from .streams import String, open_stream

SYMBOL, PAIRLIST, LOGICAL, INTEGER, DOUBLE, TEXT, LIST = 1, 2, 10, 13, 14, 16, 19
_CLOSURE, _ENVIRONMENT, _PROMISE, _CALL, _SPECIAL, _BUILTIN, _STRING = 3, 4, 5, 6, 7, 8, 9
_COMPLEX, _DOTS, _EXPRESSION, _BYTE_CODE, _POINTER, _WEAK_REFERENCE, _RAW, _S4 = 15, 17, 20, 21, 22, 23, 24, 25
# These occur only in a file.
_ALTERNATIVE, _PAIRLIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _SHARED_AGAIN, _SHARED = 238, 239, 240, 243, 244
_NULL, _REFERENCE = 254, 255
_NAMED_ENVIRONMENTS = (247, 248, 249)
_CONSTANTS = (241, 242, 250, 251, 252, 253, _NULL)

_CELLS = (PAIRLIST, _CLOSURE, _PROMISE, _CALL, _DOTS)
_CODE_CELLS = (PAIRLIST, _CALL, _PAIRLIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _SHARED)
_TYPE_BITS, _HAS_ATTRIBUTES, _HAS_TAG, _LATIN1, _UTF8 = 0xFF, 1 << 9, 1 << 10, 1 << 14, 1 << 15
# An object may take four bytes in the file, and takes some hundred in Python.
_MOST_OBJECTS = 1_000_000
_SAVE_ALONE = "In R, save the table alone, with saveRDS()."


class Texts(NamedTuple):
    """The different texts, with None for NA, and each element's place among them."""

    distinct: list[str | None]
    codes: Ints


class Progression(NamedTuple):
    """Such as 1:n, which may be any length and is spelled out only for a table."""

    length: int
    start: float
    step: float


@dataclass(slots=True)
class RObject:
    kind: int
    value: Any = None
    """An array, a ``Progression``, ``Texts``, a list of objects, a symbol's name, or a pairlist's tags and objects.

    Of kind ``TEXT``, it may also be an object of numbers, which R has yet to write as texts.
    """
    attributes: dict[str, "RObject"] = field(default_factory=dict)

    def strings(self, attribute: str) -> list[str]:
        """An attribute such as class or units; nothing, if it is absent or no text."""
        held = self.attributes.get(attribute)
        if held is None or not isinstance(held.value, Texts):
            return []
        return [held.value.distinct[code] or "" for code in held.value.codes.tolist()]


class Parser:
    def __init__(self, cursor: Cursor, encoding: str | None) -> None:
        """``encoding`` is the user's, for the texts that do not state theirs."""
        self._stream = open_stream(cursor)
        version = self._stream.integers(3)[0]
        native = self._stream.text(self._stream.integer()).decode() if version == 3 else None
        # R without a locale calls its encoding ASCII, and passes on the bytes of UTF-8.
        self.decode = Decoder(encoding, None if native in ("ANSI_X3.4-1968", "US-ASCII") else native)
        self._references: list[RObject] = []
        self._objects = 0

    def parse(self) -> RObject:
        try:
            return self._object()
        except RecursionError:
            raise InputError("unsupported-format", f"The R file's objects nest too deeply. {_SAVE_ALONE}") from None

    def _count_object(self) -> None:
        self._objects += 1
        if self._objects > _MOST_OBJECTS:
            raise InputError("too-large", f"The R file holds more than {_MOST_OBJECTS:,} objects. {_SAVE_ALONE}")

    def _object(self, flags: int | None = None) -> RObject:
        flags = self._stream.integer() if flags is None else flags
        kind = flags & _TYPE_BITS
        self._count_object()
        if kind in _CONSTANTS:
            return RObject(kind)
        if kind == _REFERENCE:
            return self._references[(flags >> 8 or self._stream.integer()) - 1]
        if kind in _CELLS:
            return self._pairlist(flags)
        if kind == _ALTERNATIVE:
            return self._alternative()
        parsed = RObject(kind)
        if kind in (SYMBOL, _ENVIRONMENT, _POINTER, _WEAK_REFERENCE, *_NAMED_ENVIRONMENTS):
            self._references.append(parsed)
        if kind in (LOGICAL, INTEGER):
            parsed.value = self._stream.integers(self._length())
        elif kind == DOUBLE:
            parsed.value = self._stream.doubles(self._length())
        elif kind == TEXT:
            parsed.value = self._texts(self._length())
        elif kind == SYMBOL:
            parsed.value = self._texts(1).distinct[0]
        elif kind in (LIST, _EXPRESSION):
            parsed.value = [self._object() for _ in range(self._length())]
        else:
            self._pass_over(kind)
        if flags & _HAS_ATTRIBUTES:
            parsed.attributes = self._attributes()
        return parsed

    def _length(self) -> int:
        """A vector of over 2**31 elements has -1, but would not fit within the limit on a file's size."""
        length = self._stream.integer()
        if length < 0:
            raise ValueError("a length")
        return length

    def _attributes(self) -> dict[str, RObject]:
        parsed = self._object()
        return dict(parsed.value) if parsed.kind == PAIRLIST else {}

    def _pairlist(self, flags: int) -> RObject:
        """Each cell ends in the next, and the last in NULL or any other object."""
        parsed = RObject(flags & _TYPE_BITS, [])
        while flags & _TYPE_BITS in _CELLS:
            if flags & _HAS_ATTRIBUTES:
                self._object()
            tag = self._object() if flags & _HAS_TAG else None
            parsed.value.append((tag.value if tag and tag.kind == SYMBOL else "", self._object()))
            flags = self._stream.integer()
        self._object(flags)
        return parsed

    def _decoded(self, string: String) -> str | None:
        flags, raw = string
        if flags & _TYPE_BITS != _STRING:
            raise ValueError("a string")
        if raw is None:
            return None
        if flags & (_UTF8 | _LATIN1):
            return raw.decode("utf-8" if flags & _UTF8 else "cp1252", "replace")
        return raw.decode() if raw.isascii() else self.decode(raw)

    def _texts(self, length: int) -> Texts:
        distinct, codes = self._stream.strings(length)
        return Texts([self._decoded(string) for string in distinct], codes)

    def _alternative(self) -> RObject:
        """A vector that is held in another form (ALTREP). One of an unknown form has no value."""
        info, state, attributes = self._object(), self._object(), self._attributes()
        form = info.value[0][1].value
        if form in ("compact_intseq", "compact_realseq"):
            length, start, step = state.value.tolist()
            if length < 0:
                raise ValueError("a length")
            return RObject(DOUBLE, Progression(int(length), start, step), attributes)
        if form == "deferred_string":
            return RObject(TEXT, state.value[0][1], attributes)
        if form.startswith("wrap_"):
            wrapped = state.value[0][1] if state.kind == PAIRLIST else state.value[0]
            return RObject(wrapped.kind, wrapped.value, attributes)
        if form.startswith("arrow::"):
            # Arrow's state is the plain vector.
            return RObject(state.kind, state.value, state.attributes | attributes)
        return RObject(_ALTERNATIVE, None, attributes)

    def _pass_over(self, kind: int) -> None:
        stream = self._stream
        if kind == _COMPLEX:
            stream.doubles(2 * self._length())
        elif kind == _RAW:
            stream.skip_bytes(self._length())
        elif kind in (_SPECIAL, _BUILTIN):
            stream.text(stream.integer())
        elif kind in _NAMED_ENVIRONMENTS:
            stream.integer()
            self._texts(self._length())
        elif kind == _ENVIRONMENT:
            stream.integer()
            for _part in ("enclosure", "frame", "hash table", "attributes"):
                self._object()
        elif kind == _POINTER:
            for _part in ("protected value", "tag"):
                self._object()
        elif kind == _BYTE_CODE:
            stream.integer()
            self._pass_over_code()
        elif kind not in (_WEAK_REFERENCE, _S4):
            raise ValueError("an object's type")

    def _pass_over_code(self) -> None:
        """Its instructions, and then its constants."""
        self._object()
        for _ in range(self._length()):
            kind = self._stream.integer()
            if kind == _BYTE_CODE:
                self._pass_over_code()
            else:
                self._pass_over_constant(kind)

    def _pass_over_constant(self, kind: int) -> None:
        """Byte code writes its calls in a form of its own, in which they can be shared."""
        while kind in _CODE_CELLS:
            if kind == _SHARED:
                kind = int(self._stream.integers(2)[1])
            if kind in (_PAIRLIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES):
                self._object()
            self._object()
            self._pass_over_constant(self._stream.integer())
            kind = self._stream.integer()
        if kind == _SHARED_AGAIN:
            self._stream.integer()
        else:
            self._object()
