"""The two sets of lecture notes: their worked values, and where they must be read with care."""

from collections import Counter
from fractions import Fraction
from itertools import product
from operator import add

from prefixproof import Algebra, Expression, huffman_code, optimal_merge
from prefixproof.model.words import kraft_sum

LETTERS = [Fraction("0.38"), Fraction("0.05"), Fraction("0.57")]


def lengths(weights):
    return [len(word) for word in huffman_code(weights).words.values()]


def test_the_worked_values_are_right():
    assert len(huffman_code(dict.fromkeys("abcd", 1)).encode("abacad")) == 12
    assert len(huffman_code(Counter("abacad")).encode("abacad")) == 11
    assert optimal_merge([10, 20, 30]).cost == 90
    assert sum(Expression(Algebra(add), (10, 20, 30), ((1, 2), (0, 3))).merged) == 110
    assert lengths(LETTERS) == [2, 2, 1]


def test_a_code_for_pairs_beats_the_optimum_for_letters():
    pairs = [first * second for first, second in product(LETTERS, repeat=2)]
    assert huffman_code(LETTERS).cost == Fraction("1.43")
    assert huffman_code(pairs).cost / 2 < Fraction("1.25")


def test_the_notes_call_only_a_perfect_tree_full():
    """Table 3 gives a full tree of height h 2^h leaves. Ours of height 2 can have three."""
    for height in range(1, 6):
        assert lengths([1] * 2**height) == [height] * 2**height
    assert (max(lengths(LETTERS)), kraft_sum(lengths(LETTERS), 2)) == (2, 1)
