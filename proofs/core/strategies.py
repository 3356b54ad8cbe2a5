"""Weights and codes for the evidence, made without the code under test."""

from itertools import product

from hypothesis import strategies as st

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
radices = st.sampled_from([2, 2, 2, 3, 4, 5, 10, 36])


def weight_lists(most):
    """Small ranges are mixed in, because ties are rare among large numbers."""
    ranges = (st.integers(0, 3), st.integers(1, 12), st.integers(0, 2**70))
    return st.one_of(st.lists(numbers, max_size=most) for numbers in ranges)


@st.composite
def codes(draw):
    """The words of a prefix code, complete or not, and its radix."""
    radix = draw(radices)
    words = list(DIGITS[:radix])
    for _ in range(draw(st.integers(0, 8))):
        split = words.pop(draw(st.integers(0, len(words) - 1)))
        words += [split + digit for digit in DIGITS[:radix]]
    words = draw(st.permutations(words))
    return words[: len(words) - draw(st.integers(0, len(words) - 1))], radix


def all_codes(height, radix=2, stem=""):
    """Every prefix code with no word longer than `height`, the empty one included."""
    if stem:
        yield [stem]
    if len(stem) == height:
        yield []
        return
    for parts in product(*(all_codes(height, radix, stem + digit) for digit in DIGITS[:radix])):
        yield [word for part in parts for word in part]
