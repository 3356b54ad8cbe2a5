"""Each erratum of Knuth 1981: the printed form fails, and the corrected one holds."""

from fractions import Fraction
from itertools import product
from math import comb
from operator import add

import pytest

from prefixproof import PATH_LENGTH, Algebra, Expression, exponential
from prefixproof.algorithms.huffman import huffman_lengths
from prefixproof.laws import axioms
from prefixproof.laws.merge_sums import least_second_cost
from prefixproof.model.words import cost
from proofs.algebra.subjects import least_value, run

TWICE = exponential(2)
EXAMPLE = [1, 3, 5, 7, 9]


def test_b1_and_b3_as_scanned_do_not_give_the_theorem():
    scanned, algebra = Algebra(max, max), Algebra(TWICE.merge, max)
    for axiom in (axioms.B1, axioms.B2, axioms.B3):
        tuples = product(range(7), repeat=len(axiom.variables))
        assert all(axiom.holds(scanned, elements) for elements in tuples)
    assert sorted(run(algebra, [0, 1, 1, 2], steps=2).remaining) == [2, 6]
    assert Expression(algebra, (0, 1, 1, 2), ((0, 3), (1, 2))).remaining == (4, 4)
    assert not axioms.B1.holds(algebra, [0, 1, 2, 1])


def test_the_rival_process_must_merge_with_the_first_operation():
    ours = run(TWICE, [1, 1, 1], steps=1).value
    assert least_value(Algebra(add, add), [1, 1, 1], 1) < ours == least_value(TWICE, [1, 1, 1], 1)


def test_operation_1_cannot_be_the_second_operation():
    both = Algebra(PATH_LENGTH.merge, PATH_LENGTH.merge)
    assert not axioms.B_ASSOCIATIVE.holds(both, [(1, 0), (0, 0), (0, 0)])


def test_the_worked_sum_has_wrong_exponents():
    assert 5 * 2**2 + 7 * 2**2 + 1 * 2**1 + 3 * 2**1 + 9 * 2**2 == 92
    assert run(TWICE, EXAMPLE).levels == (3, 3, 2, 2, 2)
    assert TWICE.closed_form(EXAMPLE, (3, 3, 2, 2, 2)) == 116


def test_the_sum_of_subexpressions_as_scanned_is_not_the_cost():
    steps, levels = ((0, 1), (5, 2), (3, 4), (6, 7)), (3, 3, 2, 2, 2)
    printed = Expression(Algebra(add), (1, 3, 5, 1, 9), steps)
    corrected = Expression(Algebra(add), tuple(EXAMPLE), steps)
    assert sum(printed.merged) != cost(EXAMPLE, levels) == sum(corrected.merged)
    assert len(corrected.merged) == len(EXAMPLE) - 1


def with_indices(elements, shift):
    """The paper's two queues, reading s[j + shift] where it prints s[j]."""
    a, s, i, j = dict(enumerate(elements, 1)), {}, 0, 0
    for k in range(len(elements) - 1):
        taken = []
        for _ in range(2):
            if j >= k or (i < len(a) and a[i + 1] <= s[j + shift]):
                taken.append(a[i + 1])
                i += 1
            else:
                taken.append(s[j + shift])
                j += 1
        s[k + 1] = TWICE.merge(*taken)
    return s[len(elements) - 1]


def test_the_queue_of_merged_values_starts_one_later():
    with pytest.raises(KeyError, match="0"):
        with_indices(EXAMPLE, shift=0)
    assert with_indices(EXAMPLE, shift=1) == 116


def test_second_weights_do_matter_among_equal_weights():
    lengths = huffman_lengths([1, 1, 1])
    assert not least_second_cost(lengths, [1, 1, 1], [2, 1, 1])
    assert least_second_cost(lengths, [1, 1, 1], [1, 1, 2])


def test_the_expansion_lacks_a_power_of_epsilon():
    weights, levels, epsilon = [1, 1, 2], [2, 2, 1], Fraction(1, 100)
    value = exponential(1 + epsilon).closed_form(weights, levels)
    first, second = (cost(weights, [comb(level, k) for level in levels]) for k in (1, 2))
    assert value != sum(weights) + first + second * epsilon
    assert value == sum(weights) + first * epsilon + second * epsilon**2
