"""prefixproof check decode --valid-only --python examples/bitarray_decode.py:decode"""

from bitarray import bitarray
from bitarray.util import canonical_decode


def decode(lengths: list[int], digits: str) -> list[int]:
    counts = [0, *map(lengths.count, range(1, max(lengths, default=0) + 1))]
    ranked = sorted((length, symbol) for symbol, length in enumerate(lengths) if length)
    return list(canonical_decode(bitarray(digits), counts, [symbol for _, symbol in ranked]))
