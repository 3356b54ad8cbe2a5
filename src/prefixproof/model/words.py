"""Words are strings of the digits `0-9a-z`. In a list of lengths, 0 means no word."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from operator import mul
from typing import Any

from prefixproof.model.errors import InputError, quoted

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def check_radix(radix: object) -> int:
    if not isinstance(radix, int) or not 2 <= radix <= len(DIGITS):
        raise InputError(f"the radix must be a whole number from 2 to 36, not {quoted(radix)}")
    return radix


def stray_digit(text: str, radix: int) -> int | None:
    """The index of the first character that is no digit of the radix."""
    rest = text.lstrip(DIGITS[:radix])
    return len(text) - len(rest) if rest else None


def first_clash(words: Sequence[str]) -> tuple[int, int] | None:
    """The positions of a word and of another that starts with it. Empty strings are no words.

    Whatever sorts between a word and its extension also extends it, so neighbours suffice.
    """
    ordered = sorted(filter(None, words))
    if not any(map(str.startswith, ordered[1:], ordered)):
        return None
    prefix, longer = next(pair for pair in pairwise(ordered) if pair[1].startswith(pair[0]))
    first = words.index(prefix)
    return first, words.index(longer, first + 1 if longer == prefix else 0)


def kraft_sum(lengths: Iterable[int], radix: int = 2) -> Fraction:
    """Σ radix^−length over the words: the share of all long strings that start with one."""
    filled = depth = 0
    for length, count in sorted(Counter(filter(None, lengths)).items()):
        filled = filled * radix ** (length - depth) + count
        depth = length
    return Fraction(filled, radix**depth)


def cost(weights: Sequence[Any], lengths: Sequence[int]) -> int:
    """Σ weight · length: the weighted external path length."""
    total: int = sum(map(mul, weights, lengths))
    return total


def least_height(leaves: int, radix: int = 2) -> int:
    """The height of the shallowest tree with so many leaves: ⌈log leaves⌉."""
    height = 0
    while radix**height < leaves:
        height += 1
    return height
