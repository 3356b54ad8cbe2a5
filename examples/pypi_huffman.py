"""prefixproof check huffman --min-symbols 1 --python examples/pypi_huffman.py:lengths"""

import huffman


def lengths(weights: list[int]) -> list[int]:
    words = huffman.codebook(enumerate(weights))
    return [len(words[symbol]) for symbol in range(len(weights))]
