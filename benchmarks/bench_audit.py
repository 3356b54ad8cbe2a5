"""The audit's rate, in megabytes of the audited file a second, and how it scales."""

import gzip
import io
import random
import tracemalloc
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial

from PIL import Image

from benchmarks.harness import Row, best_times, seconds
from prefixproof.oracle.audit import audit


def text(size: int) -> bytes:
    """Made-up words with the frequencies of Zipf's law."""
    rng = random.Random(0)
    letters = partial(rng.choices, b"etaoinshrdlcumwfgypbvk", range(22, 0, -1))
    words = [bytes(letters(k=rng.randint(2, 9))) for _ in range(5000)]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    return b" ".join(rng.choices(words, weights, k=size // 4))[:size]


def picture(rows: int, kind: str, **options: object) -> bytes:
    """Smooth noise, 1,024 pixels wide, which compresses about as a photograph does."""
    coarse = Image.frombytes("RGB", (256, rows // 4), random.Random(0).randbytes(192 * rows))
    file = io.BytesIO()
    coarse.resize((1024, rows)).save(file, kind, **options)
    return file.getvalue()


def archive(entries: int) -> bytes:
    file, data = io.BytesIO(), text(2000 * entries)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as writer:
        for index in range(entries):
            writer.writestr(str(index), data[2000 * index : 2000 * (index + 1)])
    return file.getvalue()


def huffman_only(data: bytes) -> bytes:
    packer = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
    return packer.compress(data) + packer.flush()


def run(file: bytes) -> None:
    report = audit(io.BytesIO(file), lambda _: None)
    assert report.verdict in ("optimal", "suboptimal"), report


def peak_memory(file: bytes) -> int:
    tracemalloc.start()
    run(file)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def scaling(work: str, make: Callable[[int], bytes]) -> Iterator[Row]:
    small, large = make(1), make(10)
    short, long = best_times(partial(run, small), partial(run, large), rounds=3)
    result = f"{long / short:.1f}× the time ({seconds(short)} and {seconds(long)})"
    yield Row(f"audit, 10× the {work}", result, "at most 13×", long < 13 * short)
    low, high = peak_memory(small), peak_memory(large)
    result = f"{high / low:.1f}× the memory ({low / 1e6:.1f} MB and {high / 1e6:.1f} MB)"
    yield Row(f"audit, 10× the {work}", result, "at most 2×", high < 2 * low)


def rows() -> Iterator[Row]:
    prose = text(2_000_000)
    files = {
        "gzip of text": gzip.compress(prose),
        "zlib of text, Huffman only": huffman_only(prose),
        "zip of 500 entries of 2 kB": archive(500),
        "PNG": picture(256, "PNG"),
        "baseline JPEG": picture(1024, "JPEG", quality=90),
        "progressive JPEG": picture(1024, "JPEG", quality=90, progressive=True),
    }
    for work, file in files.items():
        (taken,) = best_times(partial(run, file), rounds=3)
        size = len(file) / 1e6
        yield Row(f"audit, {work}", f"{size / taken:.2f} MB/s ({size:.2f} MB in {seconds(taken)})")
    yield from scaling("gzip", lambda scale: gzip.compress(prose[: 200_000 * scale]))
    progressive = partial(picture, kind="JPEG", quality=90, progressive=True)
    yield from scaling("progressive JPEG", lambda scale: progressive(128 * scale))
