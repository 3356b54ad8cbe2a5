"""Exact weights."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any, Self

from prefixproof.model.errors import InputError, quoted
from prefixproof.model.limits import MAX_WEIGHT_BITS, within
from prefixproof.model.numbers import Exact, exact, number_text, simplest
from prefixproof.model.symbols import BySymbol, Symbol, check_symbols, columns


@dataclass(frozen=True)
class Weights:
    """Distinct symbols with non-negative weights: symbol i weighs `counts[i] / scale`.

    Scaling changes no comparison, so the algorithms work on the integer counts alone.
    """

    symbols: tuple[Symbol, ...]
    counts: tuple[int, ...]
    scale: int = 1

    def __post_init__(self) -> None:
        check_symbols(self.symbols, len(self.counts), "weights")
        if self.scale < 1:
            raise InputError("the scale of weights must be positive")
        if min(self.counts, default=0) < 0:
            symbol, count = next(p for p in zip(self.symbols, self.counts, strict=True) if p[1] < 0)
            weight = number_text(self.unscaled(count))[:40]
            raise InputError(f"the weight of symbol {quoted(symbol)} is negative: {weight}")

    @classmethod
    def of(cls, table: "BySymbol | Weights") -> "Weights":
        """Weights from a caller's mapping or sequence."""
        return table if isinstance(table, Weights) else cls.named(*columns(table, "weights"))

    @classmethod
    def named(cls, symbols: Sequence[Symbol], values: Sequence[Any]) -> Self:
        """Weights from parallel lists. A value is any number, or the text of one."""
        if set(map(type, values)) <= {int}:
            return cls(tuple(symbols), tuple(values))
        check_symbols(symbols, len(values), "weights")
        weights = list(map(_weight, symbols, values))
        scale = 1
        for denominator in {weight.denominator for weight in weights}:
            scale = lcm(scale, denominator)
            size = scale.bit_length() * len(weights)
            within(MAX_WEIGHT_BITS, size, "bits in the weights over their common denominator")
        counts = (weight.numerator * (scale // weight.denominator) for weight in weights)
        return cls(tuple(symbols), tuple(counts), scale)

    def __len__(self) -> int:
        return len(self.symbols)

    @property
    def values(self) -> tuple[Exact, ...]:
        """The weights as they were given."""
        return self.counts if self.scale == 1 else tuple(map(self.unscaled, self.counts))

    @property
    def total(self) -> Exact:
        return self.unscaled(sum(self.counts))

    def on(self, symbols: Sequence[Symbol]) -> "Weights":
        """The weights of these symbols, in their order. One that has none here weighs 0."""
        if tuple(symbols) == self.symbols:
            return self
        count_of = dict(zip(self.symbols, self.counts, strict=True))
        return Weights(tuple(symbols), tuple(count_of.get(s, 0) for s in symbols), self.scale)

    def unscaled(self, amount: int) -> Exact:
        """An amount reckoned in counts, such as a cost, in the caller's own units."""
        return simplest(Fraction(amount, self.scale))


def _weight(symbol: Symbol, value: object) -> Exact:
    try:
        return exact(value)
    except InputError as error:
        raise InputError(f"the weight of symbol {quoted(symbol)}: {error}") from None
