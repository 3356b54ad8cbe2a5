"""The Python's binary Huffman builders against the proved one."""

from random import Random

import pytest

from prefixproof.algorithms.huffman import leaf_depths, two_queue_merges
from prefixproof.algorithms.optimal import huffman_code
from proofs.coq.cases import all_lists, on_each, random_weights
from proofs.coq.tools import bracketed, spaced

pytestmark = pytest.mark.coq


def small_weights():
    return all_lists(range(5), 5) + all_lists(range(1, 4), 7, shortest=6)


def generated_weights():
    random = Random(1952)
    sizes = [random.randint(2, 40) for _ in range(2980)] + [300] * 20
    return [random_weights(random, size) for size in sizes]


@on_each(small_weights, generated_weights)
def test_the_public_builder_gives_the_proved_lengths(proved, cases):
    rows = cases()
    replies = proved.ask("huffman", [[spaced(weights)] for weights in rows])
    for weights, reply in zip(rows, replies, strict=True):
        assert spaced(huffman_code(weights).lengths) == reply, weights


@on_each(small_weights, generated_weights)
def test_the_readable_builder_makes_the_proved_merges(proved, cases):
    rows = list(filter(None, cases()))
    requests = [("path-length", len(row) - 1, spaced(f"{w}.0" for w in row)) for row in rows]
    for weights, reply in zip(rows, proved.ask("forest", requests), strict=True):
        merges, (tree, levels, _) = two_queue_merges(weights), reply.split(" ; ")
        assert bracketed(len(weights), [merge.parts for merge in merges]) == [tree], weights
        assert spaced(leaf_depths(merges, len(weights))) == levels, weights
