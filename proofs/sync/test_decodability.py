"""Unique decodability, against the sets of the textbook test and against trying all messages."""

from inspect import unwrap
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prefixproof.algorithms.decodability import ambiguity
from prefixproof.laws.decodability import one_reading_up_to, reads_two_ways
from prefixproof.model.words import kraft_sum


def decodable_by_sets(words):
    def remainders(prefixes, strings):
        return {s[len(p) :] for p in prefixes for s in strings if s.startswith(p)}

    dangling = remainders(words, words) - {""}
    while new := (remainders(words, dangling) | remainders(dangling, words)) - dangling:
        dangling |= new
    return "" not in dangling


def check(words, radix):
    found = unwrap(ambiguity)(words)
    assert (found is None) == decodable_by_sets(words)
    if found is None:
        assert kraft_sum(map(len, words), radix) <= 1  # McMillan's inequality.
    else:
        assert reads_two_ways(words, found)
        assert one_reading_up_to(words, min(len(found.digits) - 1, 12))


@pytest.mark.slow
def test_every_small_set_of_binary_words():
    strings = ["".join(s) for length in range(1, 5) for s in product("01", repeat=length)]
    for size in range(5):
        for words in combinations(strings, size):
            check(words, 2)


@given(
    st.lists(st.text("01", min_size=1, max_size=7), max_size=8, unique=True)
    | st.lists(st.text("012", min_size=1, max_size=4), max_size=9, unique=True)
)
def test_larger_sets(words):
    check(words, 3 if "2" in "".join(words) else 2)
