"""By z3: the shipped two-queue builders are optimal for all real weights, up to a size."""

from functools import cache

import pytest
import z3

from prefixproof.algorithms.huffman import binary_lengths, leaf_depths, two_queue_merges
from prefixproof.laws.codes import kraft_inequality
from prefixproof.laws.merge_sums import tight_profiles
from prefixproof.model.words import cost
from proofs.tools.forking import ascending, body, prove, term

pytestmark = pytest.mark.slow


def plain_lengths(weights, radix=2):
    return leaf_depths(body(two_queue_merges)(weights, radix), len(weights))


@cache
def costs_no_more(unknowns, lengths, radix):
    """The formula, for unknowns from lightest to heaviest. Many paths end in the same lengths."""
    ours, rivals = total(unknowns, lengths), tight_profiles(len(lengths), radix)
    return z3.And([ours <= total(unknowns, tuple(rival[::-1])) for rival in rivals])


@cache
def total(unknowns, lengths):
    return cost(list(map(z3.Real, unknowns)), lengths)


def optimal(build, radix=2):
    """The claim: the lengths belong to a prefix code, and those of no other cost less."""

    def claim(*weights):
        lengths = build(weights)
        assert min(lengths) >= 1
        assert kraft_inequality(lengths, radix)
        order = sorted(range(len(weights)), key=weights.__getitem__)
        unknowns = tuple(term(weights[at]).decl().name() for at in order)
        return costs_no_more(unknowns, tuple(lengths[at] for at in order), radix)

    return claim


@pytest.mark.parametrize("radix", [2, 3, 4])
def test_two_queues_are_optimal_for_any_reals(radix):
    for count in range(2, 9):
        prove(optimal(lambda w: plain_lengths(w, radix), radix), count, assuming=ascending)


def test_the_fast_path_is_optimal_for_any_reals():
    for count in range(2, 9):
        prove(optimal(binary_lengths), count, assuming=ascending)


@pytest.mark.parametrize("build", [binary_lengths, plain_lengths])
def test_the_order_of_the_weights_does_not_matter(build):
    for count in range(2, 5):
        prove(optimal(build), count)
