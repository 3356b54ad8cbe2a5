"""prefixproof check huffman --min-symbols 1 --python examples/dahuffman_huffman.py:lengths"""

from dahuffman import HuffmanCodec


def lengths(weights: list[int]) -> list[int]:
    """dahuffman adds an end symbol unless it is one of the symbols already, so name symbol 0."""
    table = HuffmanCodec.from_frequencies(dict(enumerate(weights)), eof=0).get_code_table()
    return [table[symbol][0] for symbol in range(len(weights))]


def with_end_symbol(weights: list[int]) -> list[int]:
    """The library's default: the code has one more symbol, of weight 1."""
    table = HuffmanCodec.from_frequencies(dict(enumerate(weights))).get_code_table()
    return [table[symbol][0] for symbol in range(len(weights))]
