"""Optimal binary codes under a length limit, by package-merge (Larmore and Hirschberg 1990)."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import add

from icontract import SLOW, ensure

from prefixproof.algorithms.huffman import huffman_lengths
from prefixproof.laws.codes import kraft_inequality, no_longer_than
from prefixproof.laws.optimality import nothing_cheaper_if_small
from prefixproof.model.errors import InputError
from prefixproof.model.limits import MAX_PACKAGES, within
from prefixproof.model.words import least_height


@ensure(lambda limit, result: no_longer_than(result, limit), "limited.fits")
@ensure(lambda result: kraft_inequality(result), "limited.fits")
@ensure(
    lambda weights, limit, result: nothing_cheaper_if_small(result, weights, 2, limit),
    "limited.optimal",
    enabled=SLOW,
)
def limited_lengths(weights: Sequence[int], limit: int) -> list[int]:
    """The lengths of a cheapest code with no word over `limit`: Huffman's own, if they fit."""
    least = max(least_height(len(weights)), 1)
    if limit < least:
        raise InputError(
            f"{len(weights)} symbols do not fit under a length limit of {limit}; "
            f"the least limit that works is {least}"
        )
    lengths = huffman_lengths(weights)
    return lengths if no_longer_than(lengths, limit) else package_merge(weights, limit)


def package_merge(weights: Sequence[int], limit: int) -> list[int]:
    """Buy n − 1 units of Kraft sum as cheaply as possible, for 2 ≤ n ≤ 2^limit symbols.

    Every symbol has a coin on each level l, worth 2^−l and costing its weight. From the deepest
    level up, items are paired into packages and sorted in among the coins of the level above.
    The 2n − 2 cheapest items of level 1 are bought, and a symbol's length is the number of its
    coins inside them.
    """
    within(MAX_PACKAGES, len(weights) * limit, "symbols times levels under a length limit")
    order = sorted(range(len(weights)), key=weights.__getitem__)
    coins = [weights[position] for position in order]
    items: list[int] = []
    levels = []
    for _ in range(limit):
        packages = list(map(add, items[::2], items[1::2]))
        items = sorted(coins + packages)
        levels.append(_which_are_coins(coins, packages))

    lengths = [0] * len(weights)
    bought = 2 * len(weights) - 2
    for is_coin in reversed(levels):
        coins_bought = is_coin[:bought].count(1)
        for position in order[:coins_bought]:
            lengths[position] += 1
        bought = 2 * (bought - coins_bought)
    return lengths


def _which_are_coins(coins: list[int], packages: list[int]) -> bytearray:
    """A 1 for each coin in the sorted row of both. A coin goes before a package of its cost."""
    is_coin = bytearray(len(coins) + len(packages))
    for rank, coin in enumerate(coins):
        is_coin[rank + bisect_left(packages, coin)] = 1
    return is_coin
