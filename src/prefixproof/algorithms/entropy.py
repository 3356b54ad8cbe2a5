"""Entropy: the only inexact figure in the package. It never decides a verdict."""

from collections.abc import Sequence
from math import fsum, log2


def entropy(counts: Sequence[int], radix: int = 2) -> float:
    """−Σ p·log p, in digits of the radix for each symbol (Wells 1972, equation 1)."""
    total = sum(counts)
    bits = fsum(count / total * (log2(total) - log2(count)) for count in counts if count)
    return bits / log2(radix)
