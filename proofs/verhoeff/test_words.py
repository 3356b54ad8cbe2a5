"""The source words are a complete prefix code of the right size, and every message has a code."""

from contextlib import suppress
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prefixproof import DecodeError, InputError, verhoeff_code
from prefixproof.laws.verhoeff import complete, prefix_free_words
from prefixproof.model.source_trees import SourceTree
from proofs.verhoeff import sources

pytestmark = pytest.mark.slow


def strings(alphabet, longest):
    return [each for length in range(longest + 1) for each in product(alphabet, repeat=length)]


def starts(message, words):
    return sum(message[: len(word)] == word for word in words)


def test_every_long_message_starts_with_exactly_one_word():
    for arity, inner in {(len(counts), inner) for counts, inner in sources.small()}:
        for leaves, tree in sources.trees(arity, inner).items():
            words = list(SourceTree.of_shape(arity, tree.tables.shape).words())
            assert words == sorted(leaves)
            assert {starts(each, words) for each in product(range(arity), repeat=inner)} == {1}


@pytest.mark.parametrize(("arity", "longest"), [(2, 3), (3, 2)])
def test_the_laws_agree_with_their_definitions_on_every_set_of_words(arity, longest):
    candidates = strings(range(arity), longest)[1:]
    messages = list(product(range(arity), repeat=longest))
    for size in range(len(candidates) + 1):
        for words in combinations(candidates, size):
            readings = [starts(message, words) for message in messages]
            assert bool(prefix_free_words(words)) == (max(readings) <= 1)
            if max(readings) <= 1:
                outcome = complete(words, arity)
                assert bool(outcome) == all(readings)
                if not outcome:
                    assert not starts(outcome.witness, words)
                    assert not any(starts(word, [outcome.witness]) for word in words)


def test_the_size_is_the_largest_that_fits():
    for arity, bits, spare in product(range(2, 19), range(1, 8), range(4)):
        fitting = [size for size in range(arity, 200, arity - 1) if size + spare <= 2**bits]
        built = None
        with suppress(InputError):
            built = len(list(verhoeff_code([1] * arity, bits, spare=spare).source_words()))
        assert built == max(fitting, default=None)


CODES = [
    (weights, bits, spare)
    for weights in ((1,), (1, 1), (3, 1), (0, 1), (2, 1, 1), (1, 5, 1, 1))
    for bits, spare in product((1, 2, 3), (0, 1, 2))
    if len(weights) + spare <= 2**bits
]


def test_every_short_message_comes_back():
    for weights, bits, spare in CODES:
        code = verhoeff_code(weights, bits, spare=spare)
        for message in strings(range(len(weights)), {1: 20, 2: 8, 3: 5, 4: 4}[len(weights)]):
            decoded = None
            with suppress(DecodeError):
                decoded = tuple(code.decode(code.encode(message)))
            assert decoded == message


def test_no_other_digits_are_accepted():
    for weights, bits, spare in CODES:
        code = verhoeff_code(weights, bits, spare=spare)
        for digits in map("".join, strings("01", 9)):
            with suppress(DecodeError):
                assert code.encode(code.decode(digits)) == digits


@given(sources.counts, st.integers(3, 10), st.integers(0, 2), st.randoms(use_true_random=True))
def test_a_long_message_comes_back(counts, bits, spare, random):
    code = verhoeff_code(counts, bits, spare=spare)
    message = random.choices(range(len(counts)), counts, k=random.randrange(300))
    assert code.decode(code.encode(message)) == message
