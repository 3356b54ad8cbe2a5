"""The inputs that a subject's owner declares it to handle. No case lies outside them."""

from dataclasses import dataclass, field
from fractions import Fraction

from prefixproof.formats.rules import Rules
from prefixproof.model.errors import InputError
from prefixproof.model.limits import within
from prefixproof.model.numbers import Exact, whole_number

MAX_CASE_SYMBOLS = 1 << 17
MAX_TOTAL_BITS = 1 << 13


@dataclass(frozen=True)
class Domain:
    max_symbols: int = 300
    min_symbols: int = 0
    total_bits: int = 31
    """Weights sum to less than 2 to this power."""
    min_weight: int = 0
    max_bits: int = 8
    """The longest Verhoeff word."""
    rules: Rules = field(default_factory=Rules)
    allow_excess: Exact = 0
    """How far, in percent, a heuristic builder's cost may be over the least."""
    valid_only: bool = False
    """Whether a decoder is spared the inputs that it would have to refuse."""

    def __post_init__(self) -> None:
        whole_number(self.min_symbols, "--min-symbols")
        whole_number(self.max_symbols, "--max-symbols", least=max(self.min_symbols, 1))
        whole_number(self.total_bits, "--total-bits", least=1)
        whole_number(self.min_weight, "--min-weight")
        whole_number(self.max_bits, "--max-bits", least=1)
        within(MAX_CASE_SYMBOLS, self.max_symbols, "symbols for --max-symbols")
        within(MAX_TOTAL_BITS, self.total_bits, "bits for --total-bits")
        if self.allow_excess < 0:
            raise InputError("--allow-excess must not be negative")

    @property
    def max_total(self) -> int:
        return (1 << self.total_bits) - 1

    def tolerates(self, spent: Exact, least: Exact) -> bool:
        """Whether a cost is within the allowed excess over the least."""
        return spent <= least * (1 + Fraction(self.allow_excess, 100))
