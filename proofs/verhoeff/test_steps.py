"""Theorem 3.3: the steps are counted, not timed."""

import sys
from fractions import Fraction
from itertools import product

import pytest

from prefixproof import verhoeff_code
from prefixproof.algorithms.verhoeff import queues
from proofs.tools.forking import body

pytestmark = pytest.mark.slow


def test_the_queues_count_every_product_and_comparison(monkeypatch):
    operations = []

    class Counted(Fraction):
        def __mul__(self, other):
            operations.append("product")
            return Counted(super().__mul__(other))

        def _richcmp(self, other, operation):
            operations.append("comparison")
            return super()._richcmp(other, operation)

    for step in (queues.split, queues.max_queue):  # Their contracts compare too.
        monkeypatch.setattr(queues, step.__name__, body(step))
    for arity, inner in product(range(1, 7), range(1, 41)):
        operations.clear()
        total = arity * (arity + 1) // 2
        records = queues.grow([Counted(arity - t, total) for t in range(arity)], inner)
        assert operations.count("product") == arity * inner
        assert operations.count("comparison") == (arity - 1) * (inner - 1)
        assert records.steps == len(operations)


def lines_run(work):
    """How many lines of Python the work runs."""
    lines, before = 0, sys.gettrace()

    def trace(frame, event, argument):
        nonlocal lines
        lines += event == "line"
        return trace

    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(before)
    return lines


@pytest.mark.parametrize(
    "weights",
    [(999_999, 1), (50, 30, 15, 5), (1, 1), (2, 1, 1), (2**200, 1), range(1, 41)],
    ids=["deep", "plain", "equal", "tied", "near ties", "wide"],
)
def test_the_fast_path_runs_a_bounded_number_of_lines_for_each_leaf(weights):
    for bits in (8, 10, 12):
        assert lines_run(lambda bits=bits: verhoeff_code(weights, bits).tree.tables) < 150 << bits
