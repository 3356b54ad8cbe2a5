"""A file that is read from front to back or, for zip, in any order."""

from collections.abc import Callable, Iterator
from functools import cached_property
from os import SEEK_END
from typing import IO

from prefixproof.formats.streams.source import PIECE_BYTES, Piece, Source

Advance = Callable[[int], None]
"""Is told how many more bytes have been read."""


def pieces_of(stream: IO[bytes], advance: Advance) -> Iterator[Piece]:
    """All of a stream, which may be a pipe."""
    offset = 0
    while data := stream.read(PIECE_BYTES):
        yield offset, data
        offset += len(data)
        advance(len(data))


class File:
    """A stream that can seek. Several sources may read it by turns."""

    def __init__(self, stream: IO[bytes], advance: Advance) -> None:
        self._stream, self._advance = stream, advance

    @cached_property
    def size(self) -> int:
        return self._stream.seek(0, SEEK_END)

    def read(self, offset: int, size: int) -> bytes:
        self._stream.seek(offset)
        return self._stream.read(size)

    def source(self, offset: int, size: int, name: str = "the file") -> Source:
        return Source(self._pieces(offset, offset + size), offset, name)

    def _pieces(self, start: int, end: int) -> Iterator[Piece]:
        for offset in range(start, end, PIECE_BYTES):
            data = self.read(offset, min(PIECE_BYTES, end - offset))
            self._advance(len(data))
            yield offset, data
