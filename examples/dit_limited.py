"""prefixproof check limited --min-weight 1 --python examples/dit_limited.py:lengths"""

from dit import Distribution
from dit.coding import length_limited_huffman


def lengths(limit: int, weights: list[int]) -> list[int]:
    symbols, total = list(range(len(weights))), sum(weights)
    source = Distribution(symbols, [weight / total for weight in weights], trim=False)
    words = length_limited_huffman(source, limit).codebook
    return [len(words[outcome]) for outcome in source.outcomes]
