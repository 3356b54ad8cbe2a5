"""The forking prover proves what is true, and nothing else."""

import math
from contextlib import suppress
from fractions import Fraction
from itertools import count, product
from operator import add, floordiv, mod, mul, sub, truediv

import pytest
import z3

from proofs.tools.forking import UndecidedError, ascending, prove, term


def test_takes_every_path_once():
    assert prove(lambda *numbers: ascending(*sorted(numbers)), 4) >= math.factorial(4)
    assert prove(lambda a, b: max(a, b) >= a, 2) == 2


@pytest.mark.parametrize(
    "claim",
    [
        lambda a, b: ((a, b) <= (a + 0, 1)) == (a <= a),
        lambda a, b: not a == b + 71,  # noqa: SIM201
        lambda a, b: a != b + 71,
        lambda a, b: bool(a - 71),
        lambda a, b: a not in [b + 71],
        lambda a, b: not 0 < a < Fraction(1, 10**30),
        lambda a, b: term(a + b) > term(a),
    ],
)
def test_finds_the_one_branch_that_fails(claim):
    with pytest.raises(AssertionError, match="false for"):
        prove(claim, 2)


def test_proves_a_formula_and_tells_integers_from_reals():
    assert prove(lambda a, b: z3.And(term(a + b) >= term(a), term(0) <= term(b)), 2) == 1
    assert prove(lambda a: not 0 < a < 1, 1, whole=True) == 2


@pytest.mark.parametrize("operation", [add, sub, mul, truediv, floordiv, mod])
def test_arithmetic_is_pythons(operation):
    for x, y in product([Fraction(-7, 2), Fraction(3)], [Fraction(-2), Fraction(2, 3)]):

        def agrees(a, x=x, y=y):
            return operation(a, y) == operation(x, y) and operation(y, a) == operation(y, x)

        assert prove(agrees, 1, assuming=lambda a, x=x: a == x) == 1


@pytest.mark.parametrize(
    "inexact", [float, int, hash, str, round, math.sqrt, lambda a: a * 0.5, lambda a: 2**a]
)
def test_what_it_cannot_model_is_no_proof_even_if_caught(inexact):
    def claim(a):
        with suppress(Exception):
            inexact(a)
        return True

    with pytest.raises(UndecidedError):
        prove(claim, 1)


def test_a_proof_of_nothing_is_refused():
    with pytest.raises(UndecidedError, match="no numbers meet"):
        prove(lambda a: False, 1, assuming=lambda a: a < 0 < a)
    with pytest.raises(UndecidedError, match="returned nothing"):
        prove(lambda a: None, 1)
    runs = count(1)
    with pytest.raises(UndecidedError, match="two runs"):
        prove(lambda a: a < next(runs) or True, 1)
