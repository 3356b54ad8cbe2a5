"""prefixproof check inflate --valid-only --python examples/libdeflate_inflate.py:inflate

Without --valid-only it fails: libdeflate accepts some invalid streams, by design.
"""

import deflate


def inflate(stream: bytes) -> bytearray:
    return deflate.deflate_decompress(stream, 128 * 1024)  # No output is as long.
