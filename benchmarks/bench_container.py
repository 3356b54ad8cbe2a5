"""`compress` and `decompress` beside zlib and dahuffman, and how the commands scale."""

import os
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from dahuffman import HuffmanCodec

from benchmarks.bench_audit import huffman_only, text
from benchmarks.harness import Row, best_times, run_command, scaling, seconds, versus
from prefixproof import compress, decompress

ZLIB = "zlib, Huffman only"


def with_numba(data: bytes) -> Iterator[Row]:
    ours, theirs = compress(data), huffman_only(data)
    assert decompress(ours) == data
    deflate, inflate = partial(huffman_only, data), partial(zlib.decompress, theirs)
    yield versus("compress, 32 MB of text", partial(compress, data), ZLIB, deflate, 3)
    yield versus("decompress, the same", partial(decompress, ours), ZLIB, inflate, 1.5)
    yield versus("compress --gzip", partial(compress, data, gzip=True), ZLIB, deflate, 1, rounds=3)
    part = data[:8_000_000]
    packed = compress(part, verhoeff=16)
    works = partial(compress, part, verhoeff=16), partial(decompress, packed)
    there, back = best_times(*works, rounds=2)
    yield Row("compress --verhoeff 16, and back", f"{8 / there:.0f} MB/s and {8 / back:.0f} MB/s")


def without_numba(data: bytes) -> Iterator[Row]:
    codec = HuffmanCodec.from_data(data)
    ours, theirs = compress(data), codec.encode(data)
    works = {
        "compress": (partial(compress, data), lambda: HuffmanCodec.from_data(data).encode(data)),
        "decompress": (partial(decompress, ours), partial(codec.decode, theirs)),
    }
    for name, (our_work, their_work) in works.items():
        yield versus(f"{name} without numba, 1 MB", our_work, "dahuffman", their_work, 1, rounds=3)


def commands(data: bytes, folder: Path) -> Iterator[Row]:
    def arguments(command: str, name: str) -> tuple[object, ...]:
        return command, folder / f"{name}.{command}", "-o", "-"

    for name, content in {"tiny": data[:10_000], "small": data, "large": data * 10}.items():
        (folder / f"{name}.compress").write_bytes(content)
        (folder / f"{name}.decompress").write_bytes(compress(content))
    for command in ("compress", "decompress"):
        taken = min(run_command(*arguments(command, "tiny"))[0] for _ in range(3))
        yield Row(f"{command}, 10 kB, from start to finish", seconds(taken))
        small, large = arguments(command, "small"), arguments(command, "large")
        yield scaling(f"{command}, from 32 MB to 320 MB", small, large)


def rows() -> Iterator[Row]:
    data = text(1_000_000) * 32
    with patch.dict(os.environ, PREFIXPROOF_FAST="1"):
        yield from with_numba(data)
    with patch.dict(os.environ, PREFIXPROOF_FAST="0"):
        yield from without_numba(data[:1_000_000])
    with TemporaryDirectory() as folder:
        yield from commands(data, Path(folder))
