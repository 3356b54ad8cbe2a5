"""What an audit means by the least number of bits."""

from collections.abc import Sequence

from prefixproof.laws.optimality import SEARCHABLE, cheapest_lengths
from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.words import cost


def no_dearer(best: int | None, spent: int | None) -> Outcome:
    """The least cost is at most that of the valid table at hand. An invalid one has neither."""
    if (best or 0) > (spent or 0):
        return Broken("the table costs less than the least cost", (best, spent))
    return True


def least_cost(bits: int, counts: Sequence[int], limit: int | None, reserved: int) -> Outcome:
    """`bits` is the cost of the cheapest code within the limit that leaves `reserved` words free.

    The witness is the lengths of that code.
    """
    lengths = cheapest_lengths([*counts, *[0] * reserved], 2, limit)[: len(counts)]
    least = cost(counts, lengths)
    return True if bits == least else Broken(f"the least cost is {least}, not {bits}", lengths)


def least_cost_if_small(
    bits: int, counts: Sequence[int], limit: int | None, reserved: int
) -> Outcome:
    """`least_cost`, on inputs small enough for a contract to search."""
    return len(counts) > SEARCHABLE or least_cost(bits, counts, limit, reserved)
