"""prefixproof check hpack --python examples/pypi_hpack.py:decode"""

from hpack.huffman_table import decode_huffman


def decode(coded: bytes) -> bytes:
    return decode_huffman(coded)
