"""The weights and trees that the checks of this chapter range over."""

from functools import cache
from itertools import product

from hypothesis import strategies as st

from prefixproof.laws.verhoeff_search import all_trees, maximal_trees
from prefixproof.model.source_trees import SourceTree

HUGE = 1 << 140
"""Weights this large that differ by 1 are too close for fixed point to tell apart."""


def small():
    """Every (counts, n) of the exhaustive checks. They are full of ties, near ties and zeros."""
    for arity, most, values in (
        (1, 3, [1]),
        (2, 6, [0, 1, 2, 3, 9, HUGE, HUGE + 1]),
        (3, 4, [0, 1, 2, 3]),
        (3, 3, [HUGE, HUGE + 1, 2 * HUGE]),
        (4, 3, [1, 2, 4]),
    ):
        yield from product(filter(any, product(values, repeat=arity)), range(1, most + 1))


best_leaves = cache(maximal_trees)


@cache
def trees(arity, inner):
    """Every n-tree, by its leaves."""
    return {leaves: SourceTree.of_words(arity, leaves) for leaves in all_trees(arity, inner)}


def fibonacci(index):
    """Two neighbours: p² is as close to q as weights of this size allow."""
    pair = (1, 1)
    for _ in range(index):
        pair = (sum(pair), pair[0])
    return pair


def _near_multiples(unit):
    weight = st.builds(lambda times, off: times * unit + off, st.integers(1, 4), st.integers(-1, 1))
    return st.lists(weight, min_size=2, max_size=4)


counts = st.one_of(
    st.lists(st.integers(0, 8), min_size=1, max_size=6),
    st.lists(st.integers(0, 2**64), min_size=2, max_size=4),
    st.integers(50, 140).flatmap(lambda bits: _near_multiples(1 << bits)),
    st.integers(60, 140).map(fibonacci).flatmap(st.permutations),
).filter(any)
