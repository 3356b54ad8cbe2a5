"""What an audit must get right: the verdict, the counts, and the least number of bits."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from prefixproof.laws.optimality import SEARCHABLE, cheapest_lengths
from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.words import cost


def right_verdict(*, passed: bool, legal: bool) -> Outcome:
    """A file passes exactly if it is legal."""
    if passed != legal:
        return Broken("a legal file is refused" if legal else "an illegal file passes")
    return True


def same_counts(
    reported: Sequence[tuple[str, Mapping[int, int]]],
    coded: Sequence[tuple[str, Mapping[int, int]]],
) -> Outcome:
    """Table by table, the kind and the counts reported are those that the file codes."""
    for number, (ours, true) in enumerate(zip_longest(reported, coded), 1):
        if ours != true:
            return Broken(f"table {number} is miscounted", (ours, true))
    return True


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
