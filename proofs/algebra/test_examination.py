"""The solver behind `axioms` against plain evaluation, on operations that nobody chose."""

import math
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prefixproof import Algebra, Numbers
from prefixproof.laws import axioms
from prefixproof.oracle.axioms.attempts import replay, solve
from prefixproof.oracle.axioms.carriers import Numeric
from prefixproof.oracle.axioms.purity import obstacle
from prefixproof.oracle.axioms.questions import Question

GRID = (0, Fraction(1, 2), 1, 2, Fraction(7, 3), 5)
FORMS = (
    *("({} + {})", "max({}, {})", "min({}, {})", "abs({} - {})", "({} * 2 + {} // 2)"),
    *("({} % 3 + {})", "(math.ceil({}) + {})", "({} / Fraction(3) + {})", "({} + (a == {}))"),
    *("({} if (a, 1) <= (b, 0) else {})", "({} or {})"),
)

formulas = st.recursive(
    st.sampled_from(["a", "b", "a", "b", "1"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=4,
)


@pytest.mark.slow
@settings(max_examples=120)
@given(formulas, st.sampled_from([axioms.A0, axioms.A1, axioms.A3]), st.booleans())
def test_the_solver_agrees_with_evaluation(formula, axiom, whole):
    algebra = Algebra(eval(f"lambda a, b: {formula}", {"math": math, "Fraction": Fraction}))
    carrier = Numeric(Numbers(whole=whole))
    question = Question(axiom, algebra, carrier, obstacle(algebra.merge))
    assert question.obstacle is None
    attempt = solve(question, carrier)
    if attempt.suspect:
        assert replay(question, attempt.suspect)
        assert not axiom.holds(algebra, attempt.suspect)
    elif attempt.gap is None:
        tuples = product(filter(carrier.has, GRID), repeat=question.size)
        assert all(axiom.holds(algebra, elements) for elements in tuples)
    else:
        assert attempt.gap == "the solver gave up"
