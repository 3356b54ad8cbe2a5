"""Which coefficients of each block are already non-zero. A refinement scan cannot be read without.

That is eight bytes a block, so all but one page of it is kept in a scratch file. Blank pages are
not kept: a few kilobytes of end-of-band runs can stand for millions of empty blocks.
"""

from array import array
from collections.abc import Iterator, MutableSequence
from typing import IO

PAGE_BLOCKS = 1 << 12
_BLANK = bytes(8 * PAGE_BLOCKS)


class History:
    """A mask for each block of each component: bit k is set once coefficient k is non-zero."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets: dict[object, int] = {}
        self._key: object = None
        self._page = array("Q", _BLANK)

    def stretches(
        self, component: object, blocks: range
    ) -> Iterator[tuple[MutableSequence[int], int, int]]:
        """The masks of these blocks, to read and change: pages, with where to start and stop."""
        for number in range(blocks.start // PAGE_BLOCKS, -(-blocks.stop // PAGE_BLOCKS)):
            self._turn_to((component, number))
            first = number * PAGE_BLOCKS
            yield self._page, max(blocks.start - first, 0), min(blocks.stop - first, PAGE_BLOCKS)

    def _turn_to(self, key: object) -> None:
        if key == self._key:
            return
        if (leaving := self._page.tobytes()) != _BLANK:
            self._file.seek(self._offsets.setdefault(self._key, len(_BLANK) * len(self._offsets)))
            self._file.write(leaving)
        self._key, self._page = key, array("Q", self._stored(key))

    def _stored(self, key: object) -> bytes:
        if key not in self._offsets:
            return _BLANK
        self._file.seek(self._offsets[key])
        return self._file.read(len(_BLANK))
