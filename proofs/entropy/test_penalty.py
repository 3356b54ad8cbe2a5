"""entropy.penalty and entropy.lacking: the price of another source's code."""

from itertools import combinations_with_replacement, product

import pytest

from prefixproof.algorithms import huffman, mismatch
from prefixproof.laws.entropy import no_gain, priced_by_a_best_code
from proofs.tools.forking import ascending, body, non_negative, prove

excess = body(mismatch.excess)


@pytest.fixture(autouse=True)
def without_inner_contracts(monkeypatch):
    monkeypatch.setattr(mismatch, "huffman_lengths", body(huffman.huffman_lengths))
    monkeypatch.setattr(mismatch, "source_lengths", body(mismatch.source_lengths))
    monkeypatch.setattr(huffman, "two_queue_merges", body(huffman.two_queue_merges))


@pytest.mark.slow
@pytest.mark.parametrize("size", [2, 3, 4])
def test_all_real_weights(size):
    def claim(*weights):
        return no_gain(excess(weights[:size], weights[size:]))

    def assumption(*weights):
        return ascending(*weights[:size]) and non_negative(*weights[size:])

    assert prove(claim, 2 * size, assuming=assumption)


def pairs(size, most):
    sources = combinations_with_replacement(range(most + 1), size)
    return product(sources, product(range(most + 1), repeat=size))


@pytest.mark.parametrize("radix", [2, 3])
def test_small_sources(radix):
    for source, model in pairs(5, 3):
        assert no_gain(excess(source, model, radix))
        assert source != model or excess(source, model, radix) == 0


@pytest.mark.slow
@pytest.mark.parametrize("radix", [2, 3])
def test_the_rule_for_lacking_symbols(radix):
    for source, model in pairs(4, 3):
        assert priced_by_a_best_code(
            mismatch.cost_under(source, model, radix), source, model, radix
        )
