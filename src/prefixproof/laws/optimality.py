"""What "nothing is cheaper" means, decided without Huffman's algorithm or package-merge.

Cost depends on the lengths alone, lengths belong to some prefix code exactly when their Kraft sum
is at most 1, and a heavier symbol never gains from a longer word. So it is enough to search the
non-decreasing lists of lengths, paired with the weights from heaviest to lightest.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations_with_replacement
from typing import TypeAlias

from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.words import cost, kraft_sum

SEARCHABLE = 14
"""The most symbols on which a contract runs the search."""

_Partial: TypeAlias = tuple[int, tuple[int, ...]]
"""The cost so far, and the lengths given so far."""


def length_profiles(count: int, radix: int = 2, limit: int | None = None) -> Iterator[list[int]]:
    """Every non-decreasing list of `count` lengths that a prefix code can have.

    Lengths stop at count − 1: a deeper tree has a node with one child, which can be cut out.
    """
    deepest = min(max(count - 1, 1), limit or count)
    for lengths in combinations_with_replacement(range(1, deepest + 1), count):
        if kraft_sum(lengths, radix) <= 1:
            yield list(lengths)


def cheapest_lengths(weights: Sequence[int], radix: int = 2, limit: int | None = None) -> list[int]:
    """The lengths of a cheapest code, by a dynamic program that goes down the tree.

    A state is the number of symbols placed and the number of free nodes on this level. Going
    down a level multiplies the free nodes and charges every symbol not yet placed. The symbols
    must fit under the limit.
    """
    count = len(weights)
    order = sorted(range(count), key=weights.__getitem__, reverse=True)
    unplaced = [*accumulate((weights[at] for at in reversed(order)), initial=0)][::-1]
    states: dict[tuple[int, int], _Partial] = {(0, 1): (0, ())}
    for level in range(1, min(count, limit or count) + 1):
        below: dict[tuple[int, int], _Partial] = {}
        for (placed, free), (spent, lengths) in states.items():
            nodes = min(free * radix, count - placed)
            for leaves in range(nodes + 1):
                state = (placed + leaves, nodes - leaves)
                partial = (spent + unplaced[placed], lengths + (level,) * leaves)
                below[state] = min(partial, below.get(state, partial))
        states = below
    length_of = dict(zip(order, states[count, 0][1] if count else (), strict=True))
    return [length_of[at] for at in range(count)]


def nothing_cheaper(
    lengths: Sequence[int], weights: Sequence[int], radix: int = 2, limit: int | None = None
) -> Outcome:
    """No prefix code within the limit costs less. The witness is the lengths of one that does."""
    best = cheapest_lengths(weights, radix, limit)
    if cost(weights, best) < cost(weights, lengths):
        return Broken("another code is cheaper", best)
    return True


def nothing_cheaper_if_small(
    lengths: Sequence[int], weights: Sequence[int], radix: int = 2, limit: int | None = None
) -> Outcome:
    """`nothing_cheaper`, on inputs small enough for a contract to search."""
    return len(weights) > SEARCHABLE or nothing_cheaper(lengths, weights, radix, limit)
