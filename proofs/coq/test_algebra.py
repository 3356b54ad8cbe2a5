"""Huffman's procedure for any algebra against the proved two-queue method, tree for tree."""

from random import Random

import pytest

from prefixproof.algorithms.algebra import by_priority_queue, by_two_queues, huffman_expression
from prefixproof.model.expressions import Expression
from prefixproof.model.operations import HEIGHT, PATH_LENGTH, SEVEN, exponential
from proofs.coq.cases import all_lists, on_each, random_weights
from proofs.coq.tools import bracketed, dotted, spaced

pytestmark = pytest.mark.coq

TABLE = "table " + spaced(dotted(SEVEN.merge(a, b) for b in range(7)) for a in range(7))
ALGEBRAS = {"path-length": PATH_LENGTH, "twice-sum": exponential(2), "height": HEIGHT, TABLE: SEVEN}
"""By the name that the extracted program knows."""


def small_runs():
    """Triples of an algebra, elements and steps: up to 4 of 4 elements, stopped at every step."""
    pairs = [(0, 0), (1, 0), (1, 1), (2, 0)]
    return [
        (name, elements, steps)
        for name in ALGEBRAS
        for elements in all_lists(pairs if name == "path-length" else range(4), 4, shortest=1)
        for steps in range(len(elements))
    ]


def generated_runs():
    """2,000 with 7 to 40 elements. Half run to the end."""
    random = Random(1981)
    for name in [*ALGEBRAS] * 500:
        size = random.randint(7, 40)
        elements = random_weights(random, size)
        if name == "path-length":
            elements = tuple(zip(elements, random_weights(random, size), strict=True))
        if name == TABLE:
            elements = tuple(element % 7 for element in elements)
        yield name, elements, random.choice([size - 1, random.randrange(size)])


def text(element):
    return dotted(element if isinstance(element, tuple) else [element])


def described(expression):
    """The trees by position, the levels, and the value. Trees of a table are joined by max."""
    trees = bracketed(len(expression.elements), expression.steps)
    value = expression.value if expression.algebra.combine else max(expression.remaining)
    return trees, spaced(expression.levels), text(value)


def proved_runs(proved, rows):
    requests = [(name, steps, spaced(map(text, elements))) for name, elements, steps in rows]
    for (name, elements, steps), reply in zip(rows, proved.ask("forest", requests), strict=True):
        trees, levels, value = reply.split(" ; ")
        yield ALGEBRAS[name], elements, steps, (sorted(trees.split()), levels, value)


def sampled_runs():
    """The public function also tries the axioms, which takes far longer than the procedure."""
    return small_runs()[::5] + list(generated_runs())[:100]


def test_the_public_procedure_builds_the_proved_forest(proved):
    for algebra, elements, steps, forest in proved_runs(proved, sampled_runs()):
        stop = steps if steps < len(elements) - 1 else None
        assert described(huffman_expression(algebra, elements, steps=stop)) == forest, elements


@on_each(small_runs, generated_runs)
def test_both_methods_build_the_proved_forest(proved, cases):
    for algebra, elements, steps, forest in proved_runs(proved, list(cases())):
        for method in (by_two_queues, by_priority_queue):
            taken = tuple(method(algebra.merge, elements))[:steps]
            assert described(Expression(algebra, elements, taken)) == forest, elements
