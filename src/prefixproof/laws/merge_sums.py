"""What else Huffman's binary tree minimises, besides Σ weight · length."""

from collections.abc import Iterator, Sequence
from functools import cache
from operator import add

from prefixproof.laws.expressions import all_expressions
from prefixproof.laws.optimality import length_profiles
from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.algebra import Algebra
from prefixproof.model.numbers import Exact
from prefixproof.model.words import cost, kraft_sum


def all_merge_sums(weights: Sequence[Exact], steps: int) -> Iterator[Sequence[Exact]]:
    """For every way to make so many merges, the sums that they form."""
    return (rival.merged for rival in all_expressions(Algebra(add), weights, steps))


def least_partial_sums(sums: Sequence[Exact], weights: Sequence[Exact]) -> Outcome:
    """For each k, no k merges form sums of a smaller total than the first k of these."""
    for k in range(1, len(weights)):
        ours = sum(sums[:k])
        for theirs in all_merge_sums(weights, k):
            if sum(theirs) < ours:
                return Broken(f"{k} other merges have a smaller total", theirs)
    return True


def least_concave_cost(sums: Sequence[Exact], weights: Sequence[Exact]) -> Outcome:
    """No tree has a smaller Σ f(sum), for any non-decreasing concave f.

    On finitely many points, such an f is a constant plus non-negative multiples of min(x, t), with
    t among the points. So these are the only functions to try.
    """
    for theirs in all_merge_sums(weights, len(weights) - 1):
        for t in (*sums, *theirs):
            if sum(min(x, t) for x in theirs) < sum(min(x, t) for x in sums):
                return Broken("another tree is cheaper under min(x, t)", (theirs, t))
    return True


@cache
def tight_profiles(count: int, radix: int = 2) -> tuple[Sequence[int], ...]:
    """The length profiles in which no word can be shortened. Any other is no better in any way."""
    return tuple(
        lengths
        for lengths in length_profiles(count, radix)
        if lengths[-1] == 1 or kraft_sum([*lengths[:-1], lengths[-1] - 1], radix) > 1
    )


def flattest_optimum(lengths: Sequence[int], weights: Sequence[Exact]) -> Outcome:
    """No code as cheap has a shorter longest word, a smaller sum of lengths, or smaller moments.

    The moments Σ weight · length^k, for k = 1, 2, ..., compare lexicographically. With n symbols
    there are fewer than n lengths, so the first n moments fix the rest.
    """
    heaviest_first, ours = sorted(weights, reverse=True), _moments(lengths, weights)
    for rival in tight_profiles(len(weights)):
        theirs = _moments(rival, heaviest_first)
        if theirs[0] > ours[0]:
            continue
        if max(rival) < max(lengths) or sum(rival) < sum(lengths) or theirs < ours:
            return Broken("a code as cheap is flatter", rival)
    return True


def least_second_cost(
    lengths: Sequence[int], weights: Sequence[Exact], seconds: Sequence[Exact]
) -> Outcome:
    """No tree as cheap has a smaller Σ second weight · length."""
    ours = cost(weights, lengths), cost(seconds, lengths)
    for rival in all_expressions(Algebra(add), weights, len(weights) - 1):
        if (cost(weights, rival.levels), cost(seconds, rival.levels)) < ours:
            return Broken("a tree as cheap has a smaller second cost", rival.levels)
    return True


def _moments(lengths: Sequence[int], weights: Sequence[Exact]) -> list[int]:
    return [cost(weights, [length**k for length in lengths]) for k in range(1, len(weights) + 1)]
