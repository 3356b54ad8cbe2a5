"""How the paper accounts for operations (1), (2) and (3): as (4), on polynomials."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from prefixproof import CRITICAL_PATHS, PATH_LENGTH, TWO_WEIGHTS, exponential
from proofs.algebra.subjects import run

BASE = 1000
"""Far above every coefficient here, so that a polynomial can be read off a number's digits."""


def at_base(coefficients):
    return sum(c * BASE**power for power, c in enumerate(coefficients))


def test_1_and_3_multiply_by_1_plus_a_power_of_epsilon():
    for algebra, power in ((PATH_LENGTH, 1), (TWO_WEIGHTS, 2)):
        width = algebra.carrier.width
        for a, b in product(product((0, 1, 7), repeat=width), repeat=2):
            polynomial = exponential(1 + BASE**power).merge(at_base(a), at_base(b))
            assert at_base(algebra.merge(a, b)) == polynomial % BASE**width


def test_2_keeps_the_degree_and_the_leading_coefficient():
    for a, b in product(product(range(4), range(1, 4)), repeat=2):
        degree, leading = CRITICAL_PATHS.merge(a, b)
        polynomial = exponential(BASE).merge(a[1] * BASE ** a[0], b[1] * BASE ** b[0])
        assert polynomial // BASE**degree == leading


@given(st.lists(st.integers(0, 6), min_size=1, max_size=10))
def test_a_base_just_above_1_gives_a_tree_with_the_same_levels_as_1(weights):
    nearly_one = run(exponential("1.000001"), weights)
    assert nearly_one.levels == run(PATH_LENGTH, [(weight, 0) for weight in weights]).levels
