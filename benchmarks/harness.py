"""Timing beside a peer. A benchmark is a module `bench_TOPIC.py` whose `rows()` yields `Row`s."""

import gc
import time
from collections.abc import Callable
from typing import NamedTuple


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
