"""prefixproof check huffman --python examples/bitarray_huffman.py:lengths"""

from bitarray.util import huffman_code


def lengths(weights: list[int]) -> list[int]:
    words = huffman_code(dict(enumerate(weights)))
    return [len(words[symbol]) for symbol in range(len(weights))]
