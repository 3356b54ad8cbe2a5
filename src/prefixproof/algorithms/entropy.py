"""Entropy: the only inexact figure in the package. It never decides a verdict."""

from collections.abc import Sequence
from math import fsum, log, log1p, log2


def entropy(counts: Sequence[int], radix: int = 2) -> float:
    """−Σ p·log p, in digits of the radix for each symbol (Wells 1972, equation 1)."""
    total = sum(counts)
    return fsum(count / total * _bits(count, total) for count in counts if count) / log2(radix)


def _bits(count: int, total: int) -> float:
    """log₂(total / count) for integers of any size: exact at powers of two, and accurate near 1."""
    if 2 * count > total:
        return log1p((total - count) / count) / log(2)
    whole = total.bit_length() - count.bit_length()
    return whole + log2(total / (count << whole))
