"""Expressions: the ways of applying ∘ so that each element is used exactly once."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Generic, TypeAlias

from prefixproof.model.algebra import Algebra, T, element_text
from prefixproof.model.errors import InputError, quoted

Step: TypeAlias = tuple[int, int]
"""The two operands of one ∘. With n elements, numbered from 0, step k makes node n + k."""


@dataclass(frozen=True)
class Expression(Generic[T]):
    """A tree over the elements; after fewer than n − 1 steps, several trees joined by •."""

    algebra: Algebra[T] = field(repr=False)
    elements: tuple[T, ...]
    steps: tuple[Step, ...]

    def __post_init__(self) -> None:
        if not self.elements:
            raise InputError("an expression needs at least one element")
        free = set(range(len(self.elements)))
        for node, step in enumerate(self.steps, len(self.elements)):
            if len(step) != 2 or step[0] == step[1] or not free.issuperset(step):
                raise InputError(f"the step {quoted(step)} does not name two unused nodes")
            free.difference_update(step)
            free.add(node)

    @cached_property
    def values(self) -> tuple[T, ...]:
        """The value of every node: the elements, and then the result of each step."""
        values = list(self.elements)
        for left, right in self.steps:
            values.append(self.algebra.merge(values[left], values[right]))
        return tuple(values)

    @property
    def merged(self) -> tuple[T, ...]:
        """The values of the subexpressions, in the order in which they were made."""
        return self.values[len(self.elements) :]

    @property
    def remaining(self) -> tuple[T, ...]:
        """The values that no step has used."""
        return tuple(self.values[root] for root in self._roots())

    @cached_property
    def value(self) -> T:
        """The value of the whole: of the one tree, or of all the trees under •."""
        first, *others = self.remaining
        if not others:
            return first
        if self.algebra.combine is None:
            raise InputError(f"{len(others) + 1} values remain, and the algebra has no •")
        return reduce(self.algebra.combine, others, first)

    @cached_property
    def levels(self) -> tuple[int, ...]:
        """For each element, how many times ∘ is applied above it."""
        count = len(self.elements)
        levels = [0] * (count + len(self.steps))
        for node, (left, right) in reversed(list(enumerate(self.steps, count))):
            levels[left] = levels[right] = levels[node] + 1
        return tuple(levels[:count])

    def __str__(self) -> str:
        return " • ".join("".join(self._tokens(root)) for root in self._roots())

    def _roots(self) -> list[int]:
        used = {node for step in self.steps for node in step}
        return [node for node in range(len(self.elements) + len(self.steps)) if node not in used]

    def _tokens(self, root: int) -> Iterator[str]:
        stack: list[int | str] = [root]
        while stack:
            top = stack.pop()
            if isinstance(top, str):
                yield top
            elif top < len(self.elements):
                yield element_text(self.elements[top])
            else:
                left, right = self.steps[top - len(self.elements)]
                stack += [")", right, " ∘ ", left, "("]
