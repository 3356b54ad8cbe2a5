"""prefixproof check inflate --python examples/isal_inflate.py:inflate"""

from isal import isal_zlib


def inflate(stream: bytes) -> bytes:
    return isal_zlib.decompress(stream, wbits=-15)
