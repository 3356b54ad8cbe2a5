"""Which coefficients of each block are already non-zero. A refinement scan cannot be read without.

That is eight bytes a block, so all but one page of it is kept in a scratch file.
"""

from array import array
from collections.abc import Iterator, MutableSequence
from typing import IO

PAGE_BLOCKS = 1 << 12


class History:
    """A mask for each block of each component: bit k is set once coefficient k is non-zero."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._offsets: dict[tuple[object, int], int] = {}
        self._offset, self._page = 0, array("Q")

    def stretches(
        self, component: object, blocks: range
    ) -> Iterator[tuple[MutableSequence[int], int, int]]:
        """The masks of these blocks, to read and change: pages, with where to start and stop."""
        for number in range(blocks.start // PAGE_BLOCKS, -(-blocks.stop // PAGE_BLOCKS)):
            self._turn_to((component, number))
            first = number * PAGE_BLOCKS
            yield self._page, max(blocks.start - first, 0), min(blocks.stop - first, PAGE_BLOCKS)

    def _turn_to(self, key: tuple[object, int]) -> None:
        size = PAGE_BLOCKS * self._page.itemsize
        offset = self._offsets.setdefault(key, size * len(self._offsets))
        if offset != self._offset or not self._page:
            self._file.seek(self._offset)
            self._file.write(self._page)
            self._file.seek(offset)
            self._offset, self._page = offset, array("Q", self._file.read(size) or bytes(size))
