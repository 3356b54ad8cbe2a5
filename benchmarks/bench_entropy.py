"""How `prefixproof entropy` scales with the size of its files, and with their number."""

import random
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import Row, run_command, scaling, seconds


def write_files(folder: Path, files: int, size: int) -> list[Path]:
    """Each file has 90 symbols with weights of its own."""
    folder.mkdir()
    for number in range(files):
        rng = random.Random(number)
        piece = bytes(rng.choices(range(32, 122), [rng.random() ** 4 for _ in range(90)], k=1000))
        (folder / str(number)).write_bytes(piece * (size // 1000))
    return sorted(folder.iterdir())


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        root = Path(name)
        small, large = (write_files(root / f"{mb} MB", 3, mb * 10**6) for mb in (2, 20))
        yield scaling("entropy, 6 MB to 60 MB", ["entropy", *small], ["entropy", *large])
        few, many = (write_files(root / f"{files} files", files, 1000) for files in (300, 3000))
        yield scaling("entropy, 300 to 3,000 files", ["entropy", *few], ["entropy", *many])
        taken, _ = run_command("entropy", *few[:3], "--svg", root / "rates.svg")
        yield Row("entropy --svg, three sources of 90 symbols, up to 16 bits", seconds(taken))
