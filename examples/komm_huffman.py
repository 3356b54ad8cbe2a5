"""prefixproof check huffman --python examples/komm_huffman.py:lengths"""

import komm


def lengths(weights: list[int]) -> list[int]:
    """komm takes probabilities as floats. If all weights are 0, every code is optimal."""
    total = sum(weights)
    pmf = [weight / total if total else 1 / len(weights) for weight in weights]
    return [len(word) for word in komm.HuffmanCode(pmf).codewords]
