"""Limits on input, far above real use. Past one, the refusal comes before the work."""

from prefixproof.model.errors import InputError, quoted

MAX_SYMBOLS = 1 << 20
MAX_NUMBER_DIGITS = 100_000
"""Decimal digits in a number given as text, once its exponent is written out."""
MAX_WEIGHT_BITS = 1 << 30
"""Bits in all the weights together, when fractions must be brought to one denominator."""
MAX_WORD_LENGTH = 1 << 17
MAX_CODE_DIGITS = 1 << 27
"""Digits in all the words of a code together. It binds only where words are spelled out."""
MAX_TREE_BRANCHES = 1 << 23
"""Inner nodes times radix, in a decoding tree."""
MAX_PACKAGES = 1 << 26
"""Symbols times levels, where a length limit binds."""


def within(limit: int, amount: int, what: str) -> None:
    """Refuse `amount` if it is past `limit`. `what` is a plural, such as "symbols"."""
    if amount > limit:
        found = f"{amount:,}" if amount < 10**18 else quoted(amount)
        raise InputError(f"too many {what}: {found}, and the limit is {limit:,}")
