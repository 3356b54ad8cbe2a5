"""A stream of bytes, read in bounded memory, that knows where in the file each byte lies."""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterable, Iterator
from struct import calcsize, unpack
from typing import Any, TypeAlias

from prefixproof.formats.streams.events import Place, StreamError

Piece: TypeAlias = tuple[int, bytes]
"""Bytes that lie together in the file, after the offset of the first."""

PIECE_BYTES = 1 << 16


def drain(items: Iterable[object]) -> None:
    """Read on, for the sake of the checks on the way."""
    deque(items, maxlen=0)


class Source:
    """The pieces end to end. They need not touch in the file: PNG cuts a stream into chunks."""

    def __init__(self, pieces: Iterable[Piece], offset: int = 0, name: str = "the file") -> None:
        self.name = name
        self.position = 0
        """How many bytes have been consumed."""
        self._pieces = iter(pieces)
        self._buffer = bytearray()
        self._starts, self._offsets = [0], [offset]  # of each piece, in the stream and the file

    def peek(self, count: int) -> bytes:
        """The next bytes, which stay unconsumed. They are fewer only at the end."""
        while len(self._buffer) < count and (piece := next(self._pieces, None)):
            passed = bisect_right(self._starts, self.position) - 1
            del self._starts[:passed], self._offsets[:passed]
            if piece[1]:
                self._starts.append(self.position + len(self._buffer))
                self._offsets.append(piece[0])
                self._buffer += piece[1]
        return bytes(self._buffer[:count])

    def skip(self, count: int) -> None:
        """Consume bytes that `peek` has shown."""
        del self._buffer[:count]
        self.position += count

    def read(self, count: int, what: str) -> bytes:
        """Exactly so many bytes, which belong to `what`."""
        data = self.peek(count)
        if len(data) < count:
            raise self.truncated(what)
        self.skip(count)
        return data

    def fields(self, layout: str, what: str) -> tuple[Any, ...]:
        """A record, by its layout in the notation of `struct`."""
        return unpack(layout, self.read(calcsize(layout), what))

    def pieces(self, count: int, what: str) -> Iterator[Piece]:
        """Exactly so many bytes, a piece at a time. They must lie together in the file."""
        while count:
            data = self.peek(min(count, PIECE_BYTES))
            if not data:
                raise self.truncated(what)
            offset = self.place().byte
            self.skip(len(data))
            count -= len(data)
            yield offset, data

    def terminated(self, what: str) -> Iterator[bytes]:
        """The bytes up to and including the next zero, a piece at a time."""
        zero = b""
        while not zero:
            text, zero, _ = self.peek(256).partition(b"\0")
            yield self.read(len(text + zero) or 1, what)

    def rest(self) -> Iterator[Piece]:
        """All that is left."""
        while data := self.peek(PIECE_BYTES):
            yield from self.pieces(len(data), self.name)

    def place(self, bits_ahead: int = 0) -> Place:
        """Where the next bit lies, or a later one that `peek` has shown."""
        position = self.position + bits_ahead // 8
        piece = bisect_right(self._starts, position) - 1
        return Place(self._offsets[piece] + position - self._starts[piece], bits_ahead % 8)

    def truncated(self, what: str) -> StreamError:
        """The error for an end that `peek` has met."""
        why = f"truncated: {self.name} ends inside {what}"
        return StreamError(why, self.place(8 * len(self._buffer)))
