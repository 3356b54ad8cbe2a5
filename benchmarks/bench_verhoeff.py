"""Exact Verhoeff codes beside komm's, which are in floats, and how the commands scale."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import komm

from benchmarks.harness import Row, best_times, run_command, scaling, seconds, versus
from prefixproof import verhoeff_code

WEIGHTS = (50, 30, 15, 5)
SPARE_FOR_A_TENTH = 2**19 - 2**19 // 10
"""Words of 19 bits with so many spare make a tree a tenth as large as with none."""


def building(saved: Path, spare: int) -> tuple[object, ...]:
    weights = ",".join(map(str, WEIGHTS))
    return "build", "--weights", weights, "--verhoeff", 19, "--spare", spare, "-o", saved


def rows() -> Iterator[Row]:
    ours = partial(verhoeff_code, WEIGHTS)
    theirs = partial(komm.TunstallCode, [weight / 100 for weight in WEIGHTS], 16)
    yield versus("Verhoeff code, 16 bits, exact", lambda: ours(16), "komm", theirs, 4)
    spelled = "The same, with every source word spelled out as komm has them"
    yield versus(spelled, lambda: list(ours(16).source_words()), "komm", theirs, 1, rounds=3)

    small, large = best_times(lambda: ours(16), lambda: ours(20))
    result = f"{large / small:.1f}× the time of 16 bits ({seconds(large)})"
    yield Row("Verhoeff code, 20 bits", result, "at most 25×", large <= 25 * small)

    with TemporaryDirectory() as folder:
        tenth, whole = Path(folder, "tenth.json"), Path(folder, "whole.json")
        taken, peak = run_command("build", "--weights", "999999,1", "--verhoeff", 16, "-o", whole)
        result, met = f"{seconds(taken)}, {peak >> 20} MiB", taken < 10 and peak < 10**9
        yield Row("Weights 999999,1 at 16 bits: build, print and save", result, "10 s, 1 GB", met)

        work = "`build --verhoeff`, ten times the source words"
        yield scaling(work, building(tenth, SPARE_FOR_A_TENTH), building(whole, 0))
        yield scaling("`judge`, the same Verhoeff codes", ("judge", tenth), ("judge", whole))
