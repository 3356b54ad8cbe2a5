"""The Python's binary Huffman builders against the proved one, length for length."""

from random import Random

import pytest

from prefixproof.algorithms.huffman import leaf_depths, two_queue_merges
from prefixproof.algorithms.optimal import huffman_code
from proofs.coq.cases import all_lists, on_each, random_weights
from proofs.coq.tools import spaced

pytestmark = pytest.mark.coq


def small_weights():
    return all_lists(range(5), 5) + all_lists(range(1, 4), 7, shortest=6)


def generated_weights():
    random = Random(1952)
    sizes = [random.randint(2, 60) for _ in range(2950)] + [300] * 50
    return [random_weights(random, size) for size in sizes]


def with_lengths(proved, rows):
    return zip(rows, proved.ask("huffman", [[spaced(weights)] for weights in rows]), strict=True)


@on_each(small_weights, generated_weights)
def test_the_public_builder_gives_the_proved_lengths(proved, cases):
    for weights, reply in with_lengths(proved, cases()):
        assert spaced(huffman_code(weights).lengths) == reply, weights


@on_each(small_weights, generated_weights)
def test_the_readable_builder_gives_the_proved_lengths(proved, cases):
    for weights, reply in with_lengths(proved, [row for row in cases() if len(row) > 1]):
        assert spaced(leaf_depths(two_queue_merges(weights), len(weights))) == reply, weights
