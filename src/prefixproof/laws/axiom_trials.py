"""Trying the axioms on a caller's own elements, at a cost that does not grow with their number."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Generic, NamedTuple, TypeVar

from prefixproof.laws.axioms import Axiom
from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.algebra import Algebra, T, chain_of, element_text, parts_of
from prefixproof.model.expressions import Expression

ALL_TUPLES_OF = {2: 64, 3: 16, 4: 8}
"""By an axiom's number of variables: from how many distinct elements every tuple is tried."""
NEIGHBOURHOODS = 1024

_Item = TypeVar("_Item")


class Breach(NamedTuple):
    """Elements for which an axiom is false, and its two sides there."""

    axiom: Axiom
    elements: tuple[object, ...]
    sides: tuple[object, ...]

    def __str__(self) -> str:
        rounded = any(isinstance(part, float) for side in self.sides for part in parts_of(side))
        hint = "; floats round, so compute with Fraction" if rounded else ""
        failure = f"{self.axiom.formula} is false for {assignment(self.elements)}"
        return f"knuth.{self.axiom.name}: {failure}: {sides_text(self.sides)}{hint}"


def sides_text(sides: Sequence[object]) -> str:
    return f"the sides are {' and '.join(map(element_text, sides))}"


def assignment(elements: Sequence[object]) -> str:
    """`a = 1, b = (2, 0)`."""
    return ", ".join(map("{} = {}".format, "abcd", map(element_text, elements)))


@dataclass(frozen=True)
class Trial(Generic[T]):
    """What one run of Huffman's procedure gives us to try the axioms on."""

    algebra: Algebra[T]
    chain: Sequence[T]
    """The caller's distinct elements, ascending."""
    operands: Sequence[T]
    """Every value, in the order in which the procedure took it."""
    suspects: Sequence[T]
    """The operands of the first two steps whose results descend. They break A0, A1 or A3."""

    @staticmethod
    def of(run: Expression[T]) -> "Trial[T]":
        operands = [run.values[node] for step in run.steps for node in step]
        descents = (k for k, (one, later) in enumerate(pairwise(run.merged)) if later < one)
        k = next(descents, len(operands))
        chain = chain_of(run.elements)
        return Trial(run.algebra, chain, [*operands, *run.remaining], operands[2 * k : 2 * k + 4])

    def tuples(self, size: int) -> Iterator[Sequence[T]]:
        yield from product(_spread(self.chain, ALL_TUPLES_OF[size]), repeat=size)
        yield from product(self.suspects, repeat=size)
        for start in _spread(range(len(self.operands) - size + 1), NEIGHBOURHOODS):
            yield self.operands[start : start + size]
            yield self.operands[start : start + size][::-1]


def _spread(items: Sequence[_Item], most: int) -> Sequence[_Item]:
    """All the items if they are few enough, or else so many, evenly from the first to the last."""
    if len(items) <= most:
        return items
    return [items[rank * (len(items) - 1) // (most - 1)] for rank in range(most)]


def obeys(trial: Trial[T], axiom: Axiom) -> Outcome:
    """The axiom holds on every tuple of the trial. The witness is a `Breach`."""
    if axiom.applies_to(trial.algebra):
        for elements in trial.tuples(len(axiom.variables)):
            if isinstance(outcome := axiom.holds(trial.algebra, elements), Broken):
                return Broken(
                    outcome.why, Breach(axiom, tuple(elements), parts_of(outcome.witness))
                )
    return True
