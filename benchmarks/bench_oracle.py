"""The default run of each task, with prefixproof itself as the subject."""

import sys
import time
from collections.abc import Iterator

from benchmarks.harness import Row, seconds
from prefixproof import check
from prefixproof.oracle.tasks import TASKS


def rows() -> Iterator[Row]:
    for task in TASKS:
        start = time.perf_counter()
        cases = check(task, [sys.executable, "-m", "prefixproof", "serve", task]).cases
        taken = time.perf_counter() - start
        result = f"{cases / taken:,.0f} cases a second ({cases:,} in {seconds(taken)} by the clock)"
        yield Row(f"`check {task}`", result)
