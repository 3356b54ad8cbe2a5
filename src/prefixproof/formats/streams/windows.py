"""Looking ahead in a string of bits at the price of one index."""

import sys
from array import array
from collections.abc import Sequence
from typing import Literal

WIDTH = 16


def bit_windows(data: bytes, order: Literal["little", "big"], spare: int) -> Sequence[int]:
    """For each bit of `data`, and `spare` more, the 16 bits that start there. Zeros follow the end.

    "little" reads each byte from its low bit and puts the first bit lowest, as DEFLATE does;
    "big" is the mirror image, as in JPEG. The eight shifts of the data are made on one long
    integer and then interleaved, so Python runs no loop over the bytes.
    """
    size = len(data)
    number = int.from_bytes(data + b"\0", order)
    pairs = bytearray(16 * size + 2 * spare)
    first, second = (0, 1) if order == sys.byteorder else (1, 0)
    for shift in range(8):
        if order == "little":
            shifted = (number >> shift).to_bytes(size + 1, order)
        else:
            shifted = (number << shift).to_bytes(size + 2, order)[1:]
        pairs[2 * shift + first : 16 * size : 16] = shifted[:-1]
        pairs[2 * shift + second : 16 * size : 16] = shifted[1:]
    return array("H", pairs)
