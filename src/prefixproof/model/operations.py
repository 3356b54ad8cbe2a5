"""The operations of Knuth 1981, each with its • and the closed form of its value.

| Algebra | In the paper | Huffman's procedure finds the least |
|---|---|---|
| `PATH_LENGTH` | (1) | Σ weight · level |
| `CRITICAL_PATHS` | (2) | max(time + level), and then the weight of the inputs that reach it |
| `TWO_WEIGHTS` | (3) | Σ weight · level, and then Σ second weight · level |
| `exponential(x)` | (4) | Σ weight · x^level |
| `HEIGHT` | the first part of (2) | max(time + level) |
"""

from collections.abc import Sequence
from operator import add
from typing import TypeAlias

from prefixproof.model.algebra import Algebra, Numbers
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.numbers import Exact, exact
from prefixproof.model.words import cost

__all__ = ["CRITICAL_PATHS", "HEIGHT", "PATH_LENGTH", "SEVEN", "TWO_WEIGHTS", "exponential"]

Pair: TypeAlias = tuple[Exact, Exact]
Quadruple: TypeAlias = tuple[Exact, Exact, Exact, Exact]


def _merge_costs(a: Pair, b: Pair) -> Pair:
    """(1), on (weight, cost so far): a merge costs the weight that goes through it."""
    return a[0] + b[0], a[0] + b[0] + a[1] + b[1]


def _add_pairs(a: Pair, b: Pair) -> Pair:
    return a[0] + b[0], a[1] + b[1]


def _total_cost(elements: Sequence[Pair], levels: Sequence[int]) -> Pair:
    weights, costs = zip(*elements, strict=True)
    return sum(weights), cost(weights, levels) + sum(costs)


PATH_LENGTH = Algebra(_merge_costs, _add_pairs, carrier=Numbers(2), closed_form=_total_cost)


def _latest(a: Pair, b: Pair) -> Pair:
    """On (time, weight): the later time, and the weight of all that is as late."""
    return max(a[0], b[0]), a[1] * (a[0] >= b[0]) + b[1] * (b[0] >= a[0])


def _merge_latest(a: Pair, b: Pair) -> Pair:
    """(2): a merge takes one unit of time."""
    time, weight = _latest(a, b)
    return time + 1, weight


def _critical(elements: Sequence[Pair], levels: Sequence[int]) -> Pair:
    ends = [(time + level, weight) for (time, weight), level in zip(elements, levels, strict=True)]
    last = max(end for end, _ in ends)
    return last, sum(weight for end, weight in ends if end == last)


CRITICAL_PATHS = Algebra(_merge_latest, _latest, carrier=Numbers(2), closed_form=_critical)


def _merge_both_costs(a: Quadruple, b: Quadruple) -> Quadruple:
    """(3), on (weight, second weight, cost so far, second cost so far)."""
    first, second = a[0] + b[0], a[1] + b[1]
    return first, second, first + a[2] + b[2], second + a[3] + b[3]


def _add_quadruples(a: Quadruple, b: Quadruple) -> Quadruple:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]


def _both_costs(elements: Sequence[Quadruple], levels: Sequence[int]) -> Quadruple:
    first, first_cost = _total_cost([element[0::2] for element in elements], levels)
    second, second_cost = _total_cost([element[1::2] for element in elements], levels)
    return first, second, first_cost, second_cost


TWO_WEIGHTS = Algebra(
    _merge_both_costs, _add_quadruples, carrier=Numbers(4), closed_form=_both_costs
)


def exponential(base: object) -> Algebra[Exact]:
    """(4): a∘b = base · (a + b). Below a base of 1, A0 and A4 fail."""
    x = exact(base)
    if x < 1:
        raise InputError(f"the base of an exponential cost must be at least 1, not {quoted(base)}")
    return scaled_sum(x)


def scaled_sum(x: Exact) -> Algebra[Exact]:
    """`exponential`, for a base that is known to be good."""

    def closed_form(weights: Sequence[Exact], levels: Sequence[int]) -> Exact:
        return sum(weight * x**level for weight, level in zip(weights, levels, strict=True))

    return Algebra(lambda a, b: x * (a + b), add, carrier=Numbers(), closed_form=closed_form)


def _gate(a: Exact, b: Exact) -> Exact:
    """A gate answers one unit of time after its later input."""
    return max(a, b) + 1


def _last_arrival(times: Sequence[Exact], levels: Sequence[int]) -> Exact:
    return max(time + level for time, level in zip(times, levels, strict=True))


HEIGHT = Algebra(_gate, max, carrier=Numbers(), closed_form=_last_arrival)


_ROWS = ("2235566", "2235666", "3345666", "5556666", "5666666", "6666666", "6666666")

SEVEN = Algebra[int](lambda a, b: int(_ROWS[a][b]), carrier=range(7))
"""A Huffman algebra in which the exchange law fails."""
