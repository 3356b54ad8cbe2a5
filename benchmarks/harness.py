"""Timing beside a peer. A benchmark is a module `bench_TOPIC.py` whose `rows()` yields `Row`s."""

import gc
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import NamedTuple

from prefixproof.cli.main import application

# A child's peak memory starts at its parent's, so a small process stands between us and it.
_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Row(NamedTuple):
    """A measured figure, and whether it meets its target if it has one."""

    work: str
    result: str
    target: str = ""
    met: bool = True


def best_times(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """The least processor time of each work, in seconds. They run in turn, in this process."""
    best = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            gc.collect()
            start = time.process_time()
            work()
            best[index] = min(best[index], time.process_time() - start)
    return best


def seconds(taken: float) -> str:
    return f"{taken:.2f} s" if taken >= 1 else f"{taken * 1000:.3g} ms"


def versus(
    work: str,
    ours: Callable[[], object],
    peer: str,
    theirs: Callable[[], object],
    at_least: float,
    rounds: int = 5,
) -> Row:
    """How many times as fast as the peer we are."""
    our_time, their_time = best_times(ours, theirs, rounds=rounds)
    ratio = their_time / our_time
    result = f"{ratio:.1f}× {peer} ({seconds(our_time)} against {seconds(their_time)})"
    return Row(work, result, f"{at_least:g}×", ratio >= at_least)


def run_command(*arguments: object) -> tuple[float, int]:
    """The processor seconds and the peak bytes of one run of `prefixproof`, which must exit 0."""
    command = [sys.executable, "-m", "prefixproof", *map(str, arguments)]
    used = subprocess.check_output([sys.executable, "-S", "-c", _MEASURE, *command]).split()
    return float(used[0]), int(used[1]) * 1024


def _run_here(*arguments: object) -> None:
    words = list(map(str, arguments))
    with Path(os.devnull).open("w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
        status = application(words[0])(words, standalone_mode=False)
    assert not status, words


def scaling(work: str, small: Sequence[object], large: Sequence[object]) -> Row:
    """What a command takes when its input grows tenfold.

    The time is taken in this process, since start-up would flatter the ratio.
    """
    (_, little), (_, much) = run_command(*small), run_command(*large)
    before, after = best_times(partial(_run_here, *small), partial(_run_here, *large), rounds=2)
    slower, larger = after / before, much / little
    result = f"{slower:.1f}× the time ({seconds(after)}), "
    result += f"{larger:.1f}× the memory ({much >> 20} MiB)"
    return Row(work, result, "15×, 10×", slower <= 15 and larger <= 10)
