"""The engine for when nothing is compiled: Python's built-ins stand in for two of the loops."""

from collections import Counter
from collections.abc import Callable
from typing import Any, cast

from prefixproof.algorithms.packing import loops
from prefixproof.algorithms.packing.engine import Loop, cells_of
from prefixproof.algorithms.packing.loops import Bytes, Cells, Numbers


def with_builtins(loop: Loop) -> Loop:
    return cast(Loop, _STAND_INS.get(loop, loop))


def _count(data: Bytes, tallies: Numbers) -> None:
    for byte, count in Counter(data).items():
        tallies[byte] += count


def _write_words(data: Bytes, words: Numbers, lengths: Numbers, cells: Cells, at: int) -> int:
    """The first bit is the lowest, so the words of the data, last one first, are one numeral."""
    numerals = [bin(word | 1 << length)[3:] for word, length in zip(words, lengths, strict=True)]
    numeral = "".join([numerals[byte] for byte in bytes(data)[::-1]])
    first, end = at >> 5, at + len(numeral)
    count = (end >> 5) - first + 1
    value = int(numeral or "0", 2) << (at & 31) | cells[first]
    cells[first : first + count] = cells_of(value.to_bytes(4 * count, "little"), room=0)[:count]
    return end


_STAND_INS: dict[object, Callable[..., Any]] = {
    loops.count: _count,
    loops.write_words: _write_words,
}
