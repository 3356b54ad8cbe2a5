"""Comparing a product of powers with 1, exactly, although it may be too long to write out."""

from collections.abc import Iterable
from decimal import Context
from fractions import Fraction
from math import gcd
from typing import TypeAlias

Power: TypeAlias = tuple[int, int]
"""A positive base, and an exponent of either sign."""


def log_sign(powers: Iterable[Power]) -> int:
    """The sign of Σ exponent · ln base: −1, 0 or 1.

    Over coprime bases the sum is 0 only if it has no terms. Otherwise some precision tells its
    sign: `Decimal` rounds a logarithm correctly, so each is within one part in 10^(digits − 1).
    """
    coprime, digits = _over_coprime_bases(powers), 20
    while coprime:
        context = Context(prec=digits)
        terms = [exponent * Fraction(context.ln(base)) for base, exponent in coprime.items()]
        total, error = sum(terms), sum(map(abs, terms)) / 10 ** (digits - 1)
        if abs(total) > error:
            return 1 if total > 0 else -1
        digits *= 2
    return 0


def _over_coprime_bases(powers: Iterable[Power]) -> dict[int, int]:
    """The same product, with bases above 1 that share no factor and exponents that are not 0."""
    settled: dict[int, int] = {}
    waiting = list(powers)
    while waiting:
        base, exponent = waiting.pop()
        if base == 1 or not exponent:
            continue
        if other := next((known for known in settled if gcd(base, known) > 1), None):
            common, times = gcd(base, other), settled.pop(other)
            waiting += [(base // common, exponent), (other // common, times)]
            waiting.append((common, exponent + times))
        else:
            settled[base] = exponent
    return settled
