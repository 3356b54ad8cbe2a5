"""Huffman algebras (Knuth 1981): an ordered set with an operation ∘, and perhaps a second, •."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from itertools import groupby, pairwise
from math import ceil
from typing import Any, Generic, Protocol, Self, TypeAlias, TypeVar

from prefixproof.model.errors import InputError, quoted
from prefixproof.model.limits import within
from prefixproof.model.numbers import Exact, exact, number_text, whole_number

MAX_WIDTH = 16


class Ordered(Protocol):
    """A member of a linearly ordered set. Python orders tuples lexicographically, as Knuth does."""

    def __lt__(self, other: Self, /) -> bool: ...
    def __le__(self, other: Self, /) -> bool: ...


T = TypeVar("T", bound=Ordered)
Operation: TypeAlias = Callable[[T, T], T]


@dataclass(frozen=True)
class Numbers:
    """The reals, or the `whole` numbers, from `least` to `most`: alone, or in tuples of `width`."""

    width: int = 1
    _: KW_ONLY
    whole: bool = False
    least: Exact = 0
    most: Exact | None = None

    def __post_init__(self) -> None:
        within(MAX_WIDTH, whole_number(self.width, "the width", least=1), "numbers in a tuple")
        object.__setattr__(self, "least", exact(self.least))
        object.__setattr__(self, "most", None if self.most is None else exact(self.most))
        if not self.admits(ceil(self.least) if self.whole else self.least):
            raise InputError(f"there is no element among {self}")

    def __str__(self) -> str:
        least, kind = number_text(self.least), "integers" if self.whole else "reals"
        span = f"≥ {least}" if self.most is None else f"from {least} to {number_text(self.most)}"
        names = {1: "the", 2: "pairs of", 3: "triples of", 4: "quadruples of"}
        return f"{names.get(self.width, f'{self.width}-tuples of')} {kind} {span}"

    def admits(self, number: Any) -> bool:  # noqa: ANN401
        """Whether a number can be an element, or a part of one."""
        in_range = self.least <= number and (self.most is None or number <= self.most)
        return bool(in_range and (not self.whole or number == number // 1))

    def packed(self, parts: Sequence[object]) -> object:
        """The element that has these `width` numbers."""
        return parts[0] if self.width == 1 else tuple(parts)

    def element(self, value: object) -> object:
        """A caller's value, made exact. What a tuple leaves out is 0: as a pair, 3 is (3, 0)."""
        given = list(map(exact, value if isinstance(value, tuple | list) else [value]))
        parts = given + [0] * (self.width - len(given))
        if not 0 < len(given) <= self.width or not all(map(self.admits, parts)):
            raise InputError(f"{element_text(value)} is not among {self}")
        return self.packed(parts)


@dataclass(frozen=True)
class Algebra(Generic[T]):
    """An operation ∘ that is meant to obey A0 to A4, and perhaps a • for B1 to B3."""

    merge: Operation[T]
    """a∘b: the value of a node whose children have the values a and b."""
    combine: Operation[T] | None = None
    """a•b: the value of two trees side by side."""
    _: KW_ONLY
    carrier: Numbers | Sequence[T] | None = None
    """The ordered set, where it is known: numbers, or every element of a finite set."""
    closed_form: Callable[[Sequence[T], Sequence[int]], T] | None = None
    """The value of any expression, from its elements and their levels."""

    def __post_init__(self) -> None:
        for operation in (self.merge, self.merge if self.combine is None else self.combine):
            if not callable(operation):
                raise InputError(f"an operation must be a function, not {quoted(operation)}")
        if not isinstance(self.carrier, Numbers | Sequence | None):
            raise InputError(f"a carrier must be Numbers or a sequence, not {quoted(self.carrier)}")

    def elements(self, values: Iterable[object]) -> tuple[T, ...]:
        """A caller's values as elements. A float is the decimal that `repr` prints."""
        elements: list[Any] = []
        for position, value in enumerate(values):
            try:
                elements.append(self._element(value))
            except InputError as error:
                raise InputError(f"element {position}: {error}") from None
        return tuple(elements)

    def _element(self, value: object) -> object:
        if isinstance(self.carrier, Numbers):
            return self.carrier.element(value)
        if self.carrier is not None:
            if value not in self.carrier:
                raise InputError(f"{element_text(value)} is not in the algebra's carrier")
            return self.carrier[self.carrier.index(value)]
        if type(value) is tuple:
            return tuple(exact(part) if isinstance(part, float) else part for part in value)
        return exact(value) if isinstance(value, float) else value


def chain_of(elements: Iterable[T]) -> list[T]:
    """The distinct elements in ascending order. It refuses those with no place in one order."""
    try:
        chain = [element for element, _ in groupby(sorted(elements))]
        for low, high in pairwise(chain):
            if not (low < high and low <= high) or high <= low:
                raise InputError(f"{element_text(low)} and {element_text(high)} are not ordered")
    except InputError:
        raise
    except Exception as error:  # The caller's own classes compare, and may raise anything.
        raise InputError(f"the elements cannot be ordered: {error}") from None
    return chain


def parts_of(value: object) -> tuple[Any, ...]:
    """The components of a tuple. Anything else is its own only part."""
    return value if isinstance(value, tuple) else (value,)


def element_text(value: object) -> str:
    """An element as people write it: `3/2`, `(1, 0)`."""
    if isinstance(value, tuple):
        return f"({', '.join(map(_part_text, value))})"
    return _part_text(value)


def _part_text(value: object) -> str:
    return number_text(value) if type(value) is int or type(value) is Fraction else quoted(value)
