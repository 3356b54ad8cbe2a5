"""One reader for users' tables of weights, lengths and words."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from prefixproof.formats.files import read_whole
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.limits import MAX_WORD_LENGTH, within
from prefixproof.model.symbols import Symbol, check_symbols
from prefixproof.model.weights import Weights

T = TypeVar("T")


@dataclass(frozen=True)
class Dialect:
    """The user's answers to what a table leaves open. None means that the reader finds out."""

    encoding: str | None = None


@dataclass(frozen=True)
class Table(Generic[T]):
    """Distinct symbols with a value each. Where the table names none, they are 0, 1, 2, ..."""

    symbols: tuple[Symbol, ...]
    values: tuple[T, ...]

    def __post_init__(self) -> None:
        check_symbols(self.symbols, len(self.values), "values")


def read_weights(source: str, dialect: Dialect) -> Weights:
    """`source` is a file, `-`, or an inline list."""
    table = _read(source, dialect)
    return Weights.named(table.symbols, table.values)


def read_lengths(source: str, dialect: Dialect) -> Table[int]:
    table = _read(source, dialect)
    for cell in table.values:
        if not (cell.isascii() and cell.isdigit() and len(cell) < 20):
            raise InputError(f"{quoted(cell)} is not a length")
        within(MAX_WORD_LENGTH, int(cell), "digits in a word")
    return Table(table.symbols, tuple(map(int, table.values)))


def read_words(source: str, dialect: Dialect) -> Table[str]:
    """A symbol without a word, written `-`, gets the empty string."""
    table = _read(source, dialect)
    return Table(table.symbols, tuple("" if cell == "-" else cell for cell in table.values))


def _read(source: str, dialect: Dialect) -> Table[str]:
    if source == "-" or (len(source) < 200 and Path(source).exists()):
        source = read_whole(source).decode(dialect.encoding or "utf-8")
    elif re.fullmatch(r"[^,=]*\.[A-Za-z]\w*", source):
        raise InputError(f"cannot read {source}: No such file or directory")
    cells = [cell for cell in re.split(r"[,\s]+", source) if cell]
    if not all("=" in cell for cell in cells):
        return Table(tuple(range(len(cells))), tuple(cells))
    pairs = [cell.rpartition("=") for cell in cells]
    names = [pair[0] for pair in pairs]
    numbered = all(re.fullmatch("0|[1-9][0-9]{0,99}", name) for name in names)
    return Table(tuple(map(int, names) if numbered else names), tuple(pair[2] for pair in pairs))
