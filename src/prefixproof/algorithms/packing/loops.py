"""The loops over bytes: plain functions over arrays, which numba can compile as they stand.

Compiled code checks no index. So each loop says what it needs of its arrays, and given that, it
stays inside them whatever the bits are. A string of bits is held in 32-bit cells, first bit lowest.
numba renews its cache when this file changes, so the loops use nothing from any other.
"""

from array import array
from typing import Annotated, TypeAlias

# Each kind of array carries its type code, from which the compiled signatures are derived.
Bytes: TypeAlias = Annotated[bytes | memoryview, "B", "read only"]
Output: TypeAlias = Annotated[bytearray, "B"]
Entries: TypeAlias = Annotated["array[int]", "H"]
Cells: TypeAlias = Annotated["array[int]", "I"]
Links: TypeAlias = Annotated["array[int]", "i"]
Numbers: TypeAlias = Annotated["array[int]", "q"]

LONGEST_WORD = 15
"""In bits. Two words and a cell's 31 pending bits fit in a machine integer, and so do four."""
LANES = 8
"""The parts of a block that are decoded side by side."""
CELL = 0xFFFF_FFFF
INDEX = 0xFFF_FFFF
"""Masking with this changes no index, but shows the compiler that the index is not negative."""


def count(data: Bytes, tallies: Numbers) -> None:
    """Count the bytes in four tallies of 256, so that a run does not queue up on one counter."""
    for group in range(len(data) >> 2):
        at = 4 * group
        tallies[data[at]] += 1
        tallies[data[at + 1] + 256] += 1
        tallies[data[at + 2] + 512] += 1
        tallies[data[at + 3] + 768] += 1
    for at in range(len(data) & ~3, len(data)):
        tallies[data[at]] += 1


def write_words(data: Bytes, words: Numbers, lengths: Numbers, cells: Cells, at: int) -> int:
    """Write each byte's word from bit `at` on, and return the bit after the last.

    Needs 256 words of at most `LONGEST_WORD` bits, and cells that are zero from `at` on and reach
    one cell beyond the end.
    """
    held = cells[at >> 5] & CELL
    for pair in range(len(data) >> 1):
        first, second = data[2 * pair], data[2 * pair + 1]
        length = lengths[first]
        held |= (words[first] | words[second] << length) << (at & 31)
        cells[at >> 5 & INDEX] = held & CELL
        end = at + length + lengths[second]
        held >>= (at ^ end) & 32  # Drop the cell if it is full.
        at = end
    cell = at >> 5
    if len(data) & 1:
        last = data[len(data) - 1]
        held |= words[last] << (at & 31)
        at += lengths[last]
    cells[cell], cells[cell + 1] = held & CELL, held >> 32
    return at


def read_lanes(cells: Cells, table: Entries, places: Numbers, out: Output, rounds: int) -> None:
    """Read four words a round in each lane, from the bit in `places`, which moves on.

    A word cannot be looked up before the length of the one before it is known, but the processor
    can work on other lanes meanwhile. Where no word starts, the entry is 0 and the lane sticks.

    Needs what `read_words` does, for each lane; a lane fills its `LANES`th of `out` from the start.
    """
    mask, share = (len(table) - 1) & INDEX, len(out) // LANES
    for turn in range(rounds):
        for lane in range(LANES):
            at, to = places[lane], (lane * share + 4 * turn) & INDEX
            cell, skipped = at >> 5 & INDEX, at & 31
            # Only the low 60 bits are looked at, so it does not matter if the rest overflow.
            window = (cells[cell + 1] | cells[cell + 2] << 32) << (32 - skipped)
            window |= cells[cell] >> skipped
            for index in range(to, to + 4):
                entry = table[window & mask]
                out[index] = entry >> 8
                window >>= entry & 63
                at += entry & 63
            places[lane] = at


def read_words(cells: Cells, table: Entries, at: int, out: Output, start: int, stop: int) -> int:
    """Fill `out[start:stop]` from bit `at` on. Return the bit after, or −1 where no word starts.

    Needs a table of 2^n entries, n ≤ `LONGEST_WORD`, that gives for the next n bits the byte times
    256 plus its word's length; and cells that reach two beyond n bits for each byte.
    """
    for index in range(start, stop):
        window = (cells[at >> 5] | cells[(at >> 5) + 1] << 32) >> (at & 31)
        entry = table[window & (len(table) - 1)]
        if entry == 0:
            return -1
        out[index] = entry >> 8
        at += entry & 63
    return at


def write_leaves(
    data: Bytes, positions: Bytes, steps: Links, arity: int, width: int, cells: Cells
) -> tuple[int, int]:
    """Cut the data into source words, and write each one's number in `width` bits.

    Returns how many there were, and the inner node at which the data ended. Needs the `steps` of a
    `SourceTree`, 256 positions below its arity, and cells for a word a byte and one cell more.
    """
    node = held = at = 0
    for index in range(len(data)):
        node = steps[(node * arity + positions[data[index]]) & INDEX]
        if node < 0:
            held |= ~node << (at & 31)
            cells[at >> 5 & INDEX] = held & CELL
            held >>= (at ^ (at + width)) & 32
            node, at = 0, at + width
    cells[at >> 5] = held
    return at // width, node


def read_leaves(
    cells: Cells,
    width: int,
    words: int,
    tail: int,
    leaf_stems: Links,
    inner_stems: Links,
    alphabet: Bytes,
    out: Output,
) -> bool:
    """Spell so many source words and then the path to inner node `tail`. Do they just fill `out`?

    Stems lead from a leaf up to the root, so the output is written from its end. Needs the stems
    of a `SourceTree` over the alphabet, and cells that reach one beyond the last word.
    """
    to, arity, branch = len(out), len(alphabet), inner_stems[tail]
    for word in range(words, -1, -1):
        if word < words:
            at = word * width
            window = (cells[at >> 5] | cells[(at >> 5) + 1] << 32) >> (at & 31)
            leaf = window & ((1 << width) - 1)
            if leaf >= len(leaf_stems):
                return False
            branch = leaf_stems[leaf]
        while branch >= 0:
            if to == 0:
                return False
            to, node = to - 1, branch // arity
            out[to] = alphabet[branch - node * arity]
            branch = inner_stems[node]
    return to == 0
