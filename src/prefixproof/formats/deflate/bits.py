"""DEFLATE's bits, which fill each byte from the low end, and tables to look its words up in."""

from collections.abc import Sequence
from functools import cache

from prefixproof.formats.streams.events import Place, StreamError
from prefixproof.formats.streams.source import Source
from prefixproof.formats.streams.windows import bit_windows

STEP = 64
"""The most bits that may be taken between two comparisons with `Bits.safe`. A match takes 48."""

NO_WORD = 288
"""What a lookup table holds where the bits start no word. It is beyond every alphabet."""

_FIRST_LOAD, _LARGEST_LOAD = 128, 1 << 13


class Bits:
    """A cursor on the next bytes of a source. `windows[at]` is the next 16 bits.

    While `at <= safe`, a step may be taken without looking. Near the end of the source a step
    may run into the zeros that follow it, so that is ruled out before any other fault is named.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.windows: Sequence[int] = ()
        self.at, self.safe, self._end = 0, -1, 0
        self._load = _FIRST_LOAD  # It doubles, so that a short stream is cheap.

    def load(self) -> None:
        """Move the windows on to the cursor."""
        self.check()
        self.source.skip(self.at // 8)
        data = self.source.peek(self._load)
        self.windows = bit_windows(data, "little", STEP)
        self.at, self._end = self.at % 8, 8 * len(data)
        self.safe = self._end - STEP if len(data) == self._load else self._end
        self._load = min(2 * self._load, _LARGEST_LOAD)

    def peek(self) -> int:
        if self.at > self.safe:
            self.load()
        return self.windows[self.at]

    def take(self, count: int) -> int:
        """A number of up to 16 bits."""
        value = self.peek() & ((1 << count) - 1)
        self.at += count
        self.check()
        return value

    def check(self, ahead: int = 0) -> None:
        """Refuse to have gone past the end of the source."""
        if self.at + ahead > self._end:
            raise self.source.truncated("a DEFLATE block")

    def release(self) -> None:
        """Skip to a byte boundary, and leave the source there."""
        self.source.skip((self.at + 7) // 8)
        self.at, self.safe, self._end, self._load = 0, -1, 0, _FIRST_LOAD

    def place(self) -> Place:
        self.peek()
        return self.source.place(self.at)

    def fault(self, why: str, width: int) -> StreamError:
        """The error for the `width` bits at the cursor, if they are all there."""
        self.check(width)
        return StreamError(why, self.source.place(self.at))


def lookup_table(lengths: Sequence[int]) -> list[int]:
    """For each string of as many bits as the longest word, the symbol whose word starts it.

    Words are canonical. The first bit of a string is the lowest of its index, so doubling the
    table extends every string by one bit. The Kraft sum must be at most 1.
    """
    table, word, depth = [NO_WORD], 0, 0
    mirror = _mirrored_bytes()
    for symbol in sorted(range(len(lengths)), key=lengths.__getitem__)[lengths.count(0) :]:
        if deeper := lengths[symbol] - depth:
            table *= 1 << deeper
            word, depth = word << deeper, depth + deeper
        table[(mirror[word & 255] << 8 | mirror[word >> 8]) >> (16 - depth)] = symbol
        word += 1
    return table


@cache
def _mirrored_bytes() -> list[int]:
    return [int(f"{byte:08b}"[::-1], 2) for byte in range(256)]
