"""entropy.monotone: a heavier symbol never has a longer word."""

from itertools import product

import pytest
from hypothesis import given

from prefixproof.algorithms import huffman, mismatch
from prefixproof.laws.entropy import heavier_is_no_longer
from proofs.core.strategies import radices, weight_lists
from proofs.tools.forking import ascending, body, non_negative, prove

lengths_of = body(mismatch.source_lengths)


@pytest.mark.slow
@pytest.mark.parametrize("radix", [2, 3])
@pytest.mark.parametrize(("size", "order"), [(3, non_negative), (4, non_negative), (6, ascending)])
def test_all_real_weights(monkeypatch, size, order, radix):
    monkeypatch.setattr(mismatch, "huffman_lengths", body(huffman.huffman_lengths))
    monkeypatch.setattr(huffman, "two_queue_merges", body(huffman.two_queue_merges))

    def claim(*weights):
        lengths = lengths_of(weights, radix)
        pairs = product(zip(weights, lengths, strict=True), repeat=2)
        return not any(long > short and a > b for (a, long), (b, short) in pairs)

    assert prove(claim, size, assuming=order)


@pytest.mark.parametrize("radix", [2, 3])
def test_small_weights_in_every_order(radix):
    for size in range(6):
        for weights in product(range(5), repeat=size):
            assert heavier_is_no_longer(lengths_of(weights, radix), weights)


@given(weight_lists(40), radices)
def test_many_weights(weights, radix):
    assert heavier_is_no_longer(lengths_of(weights, radix), weights)
