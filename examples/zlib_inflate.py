"""prefixproof check inflate --python examples/zlib_inflate.py:inflate"""

import zlib


def inflate(stream: bytes) -> bytes:
    return zlib.decompress(stream, wbits=-15)
