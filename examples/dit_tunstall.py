"""prefixproof check verhoeff --python examples/dit_tunstall.py:source_words"""

import dit
from dit.coding import tunstall


def source_words(bits: int, weights: list[int]) -> list[tuple[int, ...]]:
    """dit takes probabilities as floats."""
    total = sum(weights)
    outcomes = [(symbol,) for symbol in range(len(weights))]
    source = dit.Distribution(outcomes, [weight / total for weight in weights])
    return list(tunstall(source, bits).word_to_code)
