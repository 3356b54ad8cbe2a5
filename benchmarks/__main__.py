"""`python -m benchmarks [TOPIC...]` prints the figures, and fails if a target is missed."""

import sys
from compileall import compile_dir
from importlib import import_module
from pathlib import Path

import icontract

import prefixproof


def main(topics: list[str]) -> int:
    if icontract.SLOW:
        sys.exit("unset ICONTRACT_SLOW: the benchmarks measure the default contracts")
    compile_dir(prefixproof.__path__[0], quiet=1)  # As an install from a wheel does.
    everything = sorted(path.stem for path in Path(__file__).parent.glob("bench_*.py"))
    missed = 0
    print("| Work | Result | Target |\n|---|---|---|")
    for name in [f"bench_{topic}" for topic in topics] or everything:
        for row in import_module(f"benchmarks.{name}").rows():
            target = row.target if row.met else f"{row.target}: MISSED"
            print(f"| {row.work} | {row.result} | {target} |", flush=True)
            missed += not row.met
    return 1 if missed else 0


sys.exit(main(sys.argv[1:]))
