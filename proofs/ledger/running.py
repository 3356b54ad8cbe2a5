"""Running checks: on the shipped package, where they must pass, and on faulty copies of it."""

import json
import os
import shutil
import signal
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs.ledger.entries import PACKAGE, ROOT, Claim, Fault

PLANTED_SECONDS = 600

# Ends a faulty copy's `__init__.py`, so that no other claim's contract takes the credit.
_ONLY_ONE_CLAIM = """
def _keep_only(claim):
    import icontract

    def selective(decorator):
        def contract(condition, description=None, *arguments, **options):
            if description != claim:
                options["enabled"] = False
            return decorator(condition, description, *arguments, **options)

        return contract

    for name in ("require", "ensure", "invariant"):
        setattr(icontract, name, selective(getattr(icontract, name)))


_keep_only({claim!r})
"""

Endings = dict[str, set[str]]
"""For each check, how its tests ended: passed, skipped, refuted (an assertion), or crashed."""


def run_evidence(checks: Sequence[str], *, everything: bool, jobs: int) -> tuple[bool, Endings]:
    """Run the checks; with `everything`, also each test that `make test` leaves out."""
    markers = ["slow", "coq"] if everything else []
    arguments = ([] if everything else _files(checks)) + (["-n", str(jobs)] if jobs > 1 else [])
    with TemporaryDirectory() as folder:
        plan = {"checks": checks, "markers": markers, "planted": False}
        status, endings = _pytest(Path(folder), plan, arguments)
    return status == 0, endings


def escapes(claim: Claim, faults: Sequence[Fault]) -> Iterator[str]:
    """Each fault that no check of the claim catches, and each check that catches no fault."""
    proven: set[str] = set()
    for fault in faults:
        endings = run_planted(fault, claim.tests, proven)
        catchers = {check for check, ended in endings.items() if "refuted" in ended}
        if not catchers:
            seen = sorted(set().union(*endings.values())) or "no test ended"
            yield f"the planted fault '{fault.what}' was not caught by an assertion ({seen})"
        proven |= catchers
    yield from (f"{check} caught no planted fault" for check in claim.tests if check not in proven)


def run_planted(fault: Fault, checks: Sequence[str], proven: set[str]) -> Endings:
    """Run checks on a faulty copy. Those `proven` able to fail run only if the others pass."""
    with TemporaryDirectory() as folder:
        copy = shutil.copytree(PACKAGE, Path(folder) / "prefixproof")
        _rewrite(copy / fault.file, lambda source: source.replace(fault.old, fault.new))
        only = _ONLY_ONE_CLAIM.format(claim=fault.claim)
        _rewrite(copy / "__init__.py", lambda source: source + only)
        plan = {"checks": checks, "markers": [], "planted": True, "proven": sorted(proven)}
        return _pytest(Path(folder), plan, [*_files(checks), "--tb=no"])[1]


def _rewrite(path: Path, change) -> None:
    path.write_text(change(path.read_text(encoding="utf-8")), encoding="utf-8")
    for stale in (path.parent / "__pycache__").glob(f"{path.stem}.*"):
        stale.unlink()


def _files(checks: Sequence[str]) -> list[str]:
    return sorted({check.partition("::")[0] for check in checks})


def _pytest(folder: Path, plan: dict, arguments: list[str]) -> tuple[int, Endings]:
    """Run pytest with `folder` first on the import path."""
    record = folder / "record"
    record.touch()
    (folder / "plan").write_text(json.dumps(plan | {"record": str(record)}), encoding="utf-8")
    environment = {"PREFIXPROOF_PLAN": str(folder / "plan"), "PYTHONPATH": str(folder)}
    command = [sys.executable, "-m", "pytest", "-q", "-p", "proofs.ledger.recorder"]
    command += ["-p", "no:cacheprovider", f"--basetemp={folder / 'tests'}", *arguments]
    quiet = subprocess.DEVNULL if plan["planted"] else None
    with subprocess.Popen(
        command, cwd=ROOT, env=os.environ | environment, stdout=quiet, stderr=quiet, process_group=0
    ) as process:
        try:
            with suppress(subprocess.TimeoutExpired):
                process.wait(PLANTED_SECONDS if plan["planted"] else None)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    endings = defaultdict(set)
    for check, ending in map(json.loads, record.read_text(encoding="utf-8").splitlines()):
        endings[check].add(ending)
    return process.returncode, endings
