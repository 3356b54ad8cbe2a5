"""The bits of a scan between two markers. They fill each byte from the high end."""

import re
from collections.abc import Sequence

from prefixproof.formats.streams.events import Place, StreamError
from prefixproof.formats.streams.source import Source
from prefixproof.formats.streams.windows import WIDTH, bit_windows

STEP = 2048
"""The most bits that may be taken between two comparisons with `safe`: more than any block has."""

_LOAD = 1 << 13
_MARKER = re.compile(rb"\xff(?!\0)")

Cursor = tuple[Sequence[int], int, int]
"""`windows`, `at` and `safe`: the next 16 bits are `windows[at]`, for a step from `at <= safe`."""


class Interval:
    """The data up to the next marker, less the zero that is stuffed in after each byte ff.

    Near the end a step may run into the zeros that follow it, so that is ruled out before any
    other fault is named.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self._data, self._last = b"", False

    def load(self, at: int) -> Cursor:
        """Move the windows on to bit `at` of the present ones, which may be far beyond them."""
        while True:
            if self._last and at > 8 * len(self._data):
                raise self._ended_early()
            done = min(at // 8, len(self._data))
            self._source.skip(self._stuffed(done))
            self._read()
            at -= 8 * done
            safe = 8 * len(self._data) - (0 if self._last else STEP)
            if at <= safe:
                return bit_windows(self._data, "big", STEP), at, safe

    def finish(self, at: int) -> bool:
        """Go to the marker, which must follow the byte of bit `at`. Is the padding as it should be?

        It should be up to 7 ones. Some encoders write a whole byte of them where none is needed.
        """
        if not self._last:
            _, at, _ = self.load(at)
        padding = 8 * len(self._data) - at
        if padding < 0:
            raise self._ended_early()
        if padding > 8 or (padding == 8 and not self._only_ones_from(at)):
            raise StreamError("data goes on where a marker should be", self._place(at + -at % 8))
        self._source.skip(self._stuffed(len(self._data)))
        return padding < 8 and self._only_ones_from(at)

    def fault(self, why: str, at: int) -> StreamError:
        """The error for the word at bit `at`, unless the data ends there."""
        left = 8 * len(self._data) - at
        padding = left < 8 and self._only_ones_from(at)
        if self._last and (padding or (left < WIDTH and self._ends_the_file())):
            return self._ended_early()
        return StreamError(why, self._place(at))

    def _only_ones_from(self, at: int) -> bool:
        left = 8 * len(self._data) - at
        return left <= 0 or not ~self._data[-1] & ((1 << left) - 1)

    def _read(self) -> None:
        raw = self._source.peek(_LOAD)
        marker = _MARKER.search(raw)
        end = marker.start() if marker else len(raw)
        self._data = raw[:end].replace(b"\xff\0", b"\xff")
        self._last = end < _LOAD - 1  # A final ff may yet be followed by its zero.

    def _stuffed(self, count: int) -> int:
        """How many bytes of the file the first `count` of the data take."""
        return count + self._data.count(0xFF, 0, count)

    def _place(self, at: int) -> Place:
        return self._source.place(8 * self._stuffed(at // 8) + at % 8)

    def _ends_the_file(self) -> bool:
        """Whether there is no room for a marker after the data."""
        wanted = self._stuffed(len(self._data)) + 2
        return len(self._source.peek(wanted)) < wanted

    def _ended_early(self) -> StreamError:
        if self._ends_the_file():
            return self._source.truncated("a scan")
        why = "truncated: a marker comes before the last block of the scan or restart interval"
        return StreamError(why, self._place(8 * len(self._data)))
