"""How near to the entropy a code of up to 2^b words gets, in bits for each symbol of the source.

Both kinds of code take the symbols to be independent, as the entropy does.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple

from prefixproof.algorithms.huffman import huffman_lengths
from prefixproof.algorithms.verhoeff import verhoeff_code
from prefixproof.model.words import cost


class Rates(NamedTuple):
    bits: int
    block: int
    """How many symbols Huffman's code takes at a time."""
    huffman: Fraction
    verhoeff: float
    """Rounded, since the exact value can have millions of digits."""


def rates(counts: Sequence[int], most_bits: int) -> Iterator[Rates]:
    """For positive counts, from the fewest bits that leave Verhoeff's code its spare word."""
    huffman = cache(lambda block: block_rate(counts, block))
    block = 1
    for bits in range(len(counts).bit_length(), most_bits + 1) if counts else ():
        while max(len(counts), 2) ** (block + 1) <= 2**bits:
            block += 1
        mean_length, _ = verhoeff_code(counts, bits).mean_length_bounds
        yield Rates(bits, block, huffman(block), float(bits / mean_length))


def block_rate(counts: Sequence[int], block: int) -> Fraction:
    """The bits for each symbol in the Huffman code of all strings of `block` symbols."""
    weights = list(map(prod, product(counts, repeat=block)))
    return Fraction(cost(weights, huffman_lengths(weights)), block * sum(weights))
