"""prefixproof check inflate --python examples/zlib_ng_inflate.py:inflate"""

from zlib_ng import zlib_ng


def inflate(stream: bytes) -> bytes:
    return zlib_ng.decompress(stream, wbits=-15)
