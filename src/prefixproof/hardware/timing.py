"""Wells's estimates of the time that one conversion takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from prefixproof.model.codes import PrefixCode
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.numbers import Exact, simplest
from prefixproof.model.symbols import Symbol
from prefixproof.model.weights import Weights


@dataclass(frozen=True)
class Delays:
    """In nanoseconds. The defaults are the figures of the paper."""

    gate: Exact = 10
    shift: Exact = 10
    store: Exact = 100

    def __post_init__(self) -> None:
        if min(self.gate, self.shift, self.store) < 0:
            raise InputError("a delay must not be negative")

    def decision_circuit(self, length: Exact) -> Exact:
        """2τ + L(τ + σ): a decoder and an OR, and for each digit an AND and a shift."""
        return 2 * self.gate + length * (self.gate + self.shift)

    def stored_table(self, length: Exact) -> Exact:
        """(1 + L)τ: the root is read, and then a node for each digit."""
        return (1 + length) * self.store


def mean_length(code: PrefixCode, weights: Weights | None = None) -> Exact:
    """Under the weights. Without any, a word is as likely as it is in random digits."""
    if weights is None:
        return _mean_in_random_digits(code)
    counts = _by_symbol(code, weights)
    if not counts:
        raise InputError("the weights are all 0, so there is no mean length")
    for symbol in counts:
        if symbol not in code.words:
            raise InputError(f"symbol {quoted(symbol)} has a weight, but no word in the code")
    spent = sum(count * len(code.words[symbol]) for symbol, count in counts.items())
    return simplest(Fraction(spent, sum(counts.values())))


def _by_symbol(code: PrefixCode, weights: Weights) -> Mapping[Symbol, int]:
    """The weights above 0. A bare list, whose symbols are 0, 1, 2, ..., goes by position."""
    bare = weights.symbols == tuple(range(len(code.symbols)))
    symbols = (
        code.symbols if bare and set(code.symbols) != set(weights.symbols) else weights.symbols
    )
    return {symbol: count for symbol, count in zip(symbols, weights.counts, strict=True) if count}


def _mean_in_random_digits(code: PrefixCode) -> Exact:
    spent = total = depth = 0
    for length in sorted(filter(None, code.lengths)):
        scale, depth = code.radix ** (length - depth), length
        spent, total = spent * scale + length, total * scale + 1
    return simplest(Fraction(spent, total or 1))
