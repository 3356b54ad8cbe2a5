"""A list that may be longer than memory."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import SpooledTemporaryFile
from typing import IO, Any, Generic, TypeVar

IN_MEMORY_BYTES = 1 << 20

Item = TypeVar("Item")


def scratch_file() -> IO[bytes]:
    """A nameless file, which moves from memory to the disk when it grows."""
    return SpooledTemporaryFile(IN_MEMORY_BYTES)


class Spool(Generic[Item]):
    """Items that are put aside, and later taken back in order. Only our own pickles are read."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._count = file, 0

    def __len__(self) -> int:
        return self._count

    def append(self, item: Item) -> None:
        pickle.dump(item, self._file)
        self._count += 1

    def take(self) -> Iterator[Item]:
        """Every item. Once they are all taken, the spool is empty."""
        self._file.seek(0)
        for _ in range(self._count):
            yield pickle.load(self._file)
        self._file.seek(0)
        self._count = 0


@contextmanager
def spooled() -> Iterator[Spool[Any]]:
    with scratch_file() as file:
        yield Spool(file)
