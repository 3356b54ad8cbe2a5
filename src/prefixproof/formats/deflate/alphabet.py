"""The constants of RFC 1951, sections 3.2.3 to 3.2.7."""

from itertools import accumulate
from typing import NamedTuple

STORED, FIXED, DYNAMIC = 0, 1, 2
"""The types of block. Type 3 is reserved."""

WINDOW = 32_768
"""The longest distance."""
LONGEST_MATCH = 258

END_OF_BLOCK = 256
FIRST_LENGTH = 257
"""Symbol `FIRST_LENGTH + i` starts a match of `LENGTH_BASES[i]` bytes plus its extra bits."""

LENGTH_EXTRA_BITS = (*(max(index // 4 - 1, 0) for index in range(28)), 0)
LENGTH_BASES = (
    *accumulate((1 << bits for bits in LENGTH_EXTRA_BITS[:27]), initial=3),
    LONGEST_MATCH,
)

DISTANCE_EXTRA_BITS = tuple(max(symbol // 2 - 1, 0) for symbol in range(30))
DISTANCE_BASES = tuple(accumulate((1 << bits for bits in DISTANCE_EXTRA_BITS[:-1]), initial=1))

LITERAL_SYMBOLS = FIRST_LENGTH + len(LENGTH_BASES)
DISTANCE_SYMBOLS = len(DISTANCE_BASES)
"""How many symbols may occur in data: 286 and 30. The fixed codes have two more words each."""

FIXED_LITERAL_LENGTHS = (8,) * 144 + (9,) * 112 + (7,) * 24 + (8,) * 8
FIXED_DISTANCE_LENGTHS = (5,) * 32

CODE_LENGTH_ORDER = (16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15)
"""The order in which a header gives the lengths of the code-length code."""


class Repeat(NamedTuple):
    """A symbol of the code-length code that stands for a run: `least` plus its extra bits."""

    least: int
    extra_bits: int

    @property
    def most(self) -> int:
        return self.least + (1 << self.extra_bits) - 1


REPEAT_PREVIOUS, REPEAT_ZERO, REPEAT_ZERO_LONG = 16, 17, 18
REPEATS = {
    REPEAT_PREVIOUS: Repeat(3, 2),
    REPEAT_ZERO: Repeat(3, 3),
    REPEAT_ZERO_LONG: Repeat(11, 7),
}
