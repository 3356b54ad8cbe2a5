"""prefixproof check verhoeff --python examples/komm_tunstall.py:source_words"""

import komm


def source_words(bits: int, weights: list[int]) -> list[tuple[int, ...]]:
    """komm takes probabilities as floats."""
    total = sum(weights)
    return list(komm.TunstallCode([weight / total for weight in weights], bits).sourcewords)
