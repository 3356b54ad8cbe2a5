"""CrossHair on the contracts themselves: each shipped body keeps its own postcondition."""

import pytest
from icontract import ensure, require

from prefixproof import HEIGHT, exponential
from prefixproof.algorithms.algebra import _run, by_two_queues, least_expression, least_forest
from prefixproof.algorithms.huffman import huffman_lengths
from proofs.tools.crosshair import confirm, keeps

pytestmark = pytest.mark.slow
TWICE = exponential(2)


@require(lambda a, b, c, d: 0 <= a <= b <= c <= d, "huffman.optimal")
@ensure(lambda result: result, "huffman.optimal")
def four_weights(a: int, b: int, c: int, d: int):
    return keeps(huffman_lengths, "huffman.optimal", [c, a, d, b])


def test_huffman_lengths_keeps_its_contract():
    confirm(four_weights, seconds=10)


@require(lambda a, b, c, d: 0 <= a <= b <= c <= d, "knuth.minimum")
@ensure(lambda result: result, "knuth.minimum")
def least_of_four(a: int, b: int, c: int, d: int):
    return keeps(least_expression, "knuth.minimum", TWICE, (c, a, d, b), by_two_queues)


def test_least_expression_keeps_its_contract():
    confirm(least_of_four, seconds=12)


@require(lambda a, b, c, d: 0 <= a <= b <= c <= d, "knuth.partial-minimum")
@ensure(lambda result: result, "knuth.partial-minimum")
def two_steps(a: int, b: int, c: int, d: int):
    return keeps(least_forest, "knuth.partial-minimum", TWICE, (c, a, d, b), by_two_queues, 2)


def test_least_forest_keeps_its_contract():
    confirm(two_steps, seconds=10)


@require(lambda a, b, c, d: 0 <= a <= b <= c <= d, "knuth.greedy")
@ensure(lambda result: result, "knuth.greedy")
def greedy_on_four(a: int, b: int, c: int, d: int):
    elements = (c, a, d, b)
    return keeps(_run, "knuth.greedy", HEIGHT, elements, by_two_queues(HEIGHT.merge, elements))


def test_the_steps_keep_their_contract():
    confirm(greedy_on_four, seconds=10)
