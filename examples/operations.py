"""Operations to examine, as in `prefixproof axioms examples/operations.py:relay`."""

import math
from fractions import Fraction

Triple = tuple[Fraction, Fraction, Fraction]


def relay(a: Fraction, b: Fraction) -> Fraction:
    """A relay adds two signals, loses a fifth of them, and uses one unit itself.

    The value is the power to supply. It is a Huffman algebra, so greedy merging needs the least.
    """
    return Fraction(5, 4) * (a + b) + 1


def cost_then_height(a: Triple, b: Triple) -> Triple:
    """On (weight, cost, height): an attempt at the lowest of the cheapest trees. It breaks A4."""
    weight = a[0] + b[0]
    return weight, weight + a[1] + b[1], max(a[2], b[2]) + 1


def noise(a: float, b: float) -> float:
    """Independent noise, amplified. It computes with floats, so the axioms can only be searched."""
    return 2 * math.hypot(a, b)
