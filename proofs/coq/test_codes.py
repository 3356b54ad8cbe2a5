"""The Python's coder, Kraft sum and canonical words against the proved ones."""

from fractions import Fraction
from random import Random

import pytest

from prefixproof.algorithms import coding
from prefixproof.algorithms.canonical import canonical_code
from prefixproof.model.codes import PrefixCode
from prefixproof.model.errors import DecodeError, InputError
from prefixproof.model.words import kraft_sum
from proofs.coq.cases import all_lists, generated_codes, on_each, small_codes
from proofs.coq.tools import dotted, dotted_digits, dotted_words, spaced

pytestmark = pytest.mark.coq


def decoded(tree, digits):
    try:
        return dotted(coding.decode(tree, digits))
    except DecodeError:
        return "error no message has these digits"


@on_each(small_codes, generated_codes)
def test_the_search_reads_the_proved_first_word(proved, cases):
    rows = list(cases())
    requests = [(radix, dotted_words(words), dotted_words(texts)) for radix, words, texts in rows]
    for (radix, words, texts), reply in zip(rows, proved.ask("read", requests), strict=True):
        tree = coding.tree_of(PrefixCode.of(words, radix))
        assert spaced(dotted(coding.search(tree, text) or ()) for text in texts) == reply, words


@on_each(small_codes, generated_codes)
def test_decoding_accepts_and_refuses_as_the_proved_decoder(proved, cases):
    requests, ours = [], []
    for radix, words, texts in cases():
        tree, code = coding.tree_of(PrefixCode.of(words, radix)), dotted_words(words)
        requests += [(radix, code, dotted_digits(text)) for text in texts]
        ours += [decoded(tree, text) for text in texts]
    for request, our, reply in zip(requests, ours, proved.ask("decode", requests), strict=True):
        assert our == reply, request


@on_each(small_codes, generated_codes)
def test_encoding_writes_the_proved_digits(proved, cases):
    random, rows = Random(1952), []
    for radix, words, _ in cases():
        message = [*range(len(words))] * 2
        rows.append((PrefixCode.of(words, radix), random.sample(message, len(message))))
    requests = [(dotted_words(code.spellings), dotted(message)) for code, message in rows]
    for (code, message), reply in zip(rows, proved.ask("encode", requests), strict=True):
        assert dotted_digits(coding.encode(code, message)) == reply, (code, message)


def small_lengths():
    return [(radix, lengths) for radix in (2, 3) for lengths in all_lists(range(1, 5), 5)]


def generated_lengths():
    """The lengths of each code, and the same with one more word, which may not fit."""
    for radix, words, _ in generated_codes():
        lengths = [*map(len, words)]
        yield from [(radix, lengths), (radix, [*lengths, lengths[0]])]


@on_each(small_lengths, generated_lengths)
def test_the_kraft_sum_is_the_proved_one(proved, cases):
    rows = list(cases())
    replies = proved.ask("kraft", [(radix, spaced(lengths)) for radix, lengths in rows])
    for (radix, lengths), reply in zip(rows, replies, strict=True):
        assert kraft_sum(lengths, radix) == Fraction(reply), (radix, lengths)


def spelled(lengths, radix):
    try:
        return dotted_words(canonical_code(lengths, radix).spellings)
    except InputError:
        return None


@on_each(small_lengths, generated_lengths)
def test_lengths_that_fit_get_the_proved_canonical_words(proved, cases):
    rows = list(cases())
    requests = [(radix, spaced(lengths)) for radix, lengths in rows]
    replies = zip(proved.ask("kraft", requests), proved.ask("spell", requests), strict=True)
    for (radix, lengths), (total, words) in zip(rows, replies, strict=True):
        assert spelled(lengths, radix) == (words if Fraction(total) <= 1 else None), lengths
