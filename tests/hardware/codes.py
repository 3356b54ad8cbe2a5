"""Codes to try: all the small ones, and random larger ones."""

from functools import cache
from itertools import product

from hypothesis import strategies as st

from prefixproof.model.codes import PrefixCode
from prefixproof.model.words import DIGITS


@cache
def _subtrees(radix, depth):
    """Each set of words below a node: none, the node itself, or a set below each child."""
    if depth == 0:
        return [(), ("",)]
    return [("",)] + [
        tuple(digit + word for digit, words in zip(DIGITS, below, strict=False) for word in words)
        for below in product(_subtrees(radix, depth - 1), repeat=radix)
    ]


def all_codes(radix, depth):
    """Every prefix code with no word longer than `depth`, complete or not. The first is empty."""
    return [PrefixCode.of(words[::-1], radix) for words in _subtrees(radix, depth)[1:]]


@st.composite
def codes(draw, most_splits=25):
    """Any radix, with gaps, symbols without a word, and symbols that are text or any integers."""
    radix, words = draw(st.sampled_from([2, 2, 3, 4, 5, 10, 36])), [""]
    for _ in range(draw(st.integers(1, most_splits))):
        stem = words.pop(draw(st.integers(-len(words), -1)))
        digits = draw(st.sets(st.sampled_from(DIGITS[:radix]), min_size=1, max_size=4))
        words += [stem + digit for digit in sorted(digits)]
    words = draw(st.permutations(words + [""] * draw(st.integers(0, 2))))
    kind = draw(st.sampled_from([st.integers(0, 300), st.integers(), st.text(max_size=3)]))
    symbols = draw(st.lists(kind, min_size=len(words), max_size=len(words), unique=True))
    return PrefixCode(tuple(symbols), tuple(words), radix)
