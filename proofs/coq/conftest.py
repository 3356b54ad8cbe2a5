"""Builds the Coq development and its extracted subject, for the tests that need them."""

import fcntl
import subprocess

import pytest

from proofs.coq.tools import BUILD, FOLDER, Proved


def make(target):
    """Bring a target of the Makefile up to date. Test processes take turns."""
    BUILD.mkdir(parents=True, exist_ok=True)
    with (BUILD / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        done = subprocess.run(
            ["make", "-C", FOLDER, target], capture_output=True, text=True, check=False
        )
    if done.returncode:  # Not an assertion: a broken build must not count as a caught fault.
        raise RuntimeError(f"`make {target}` failed:\n{done.stdout}{done.stderr}")


@pytest.fixture(scope="session")
def compiled(tool):
    """The folder of the checked proofs."""
    tool("coqc"), tool("make")
    make("proofs")
    return BUILD


@pytest.fixture(scope="session")
def proved(tool):
    """The functions that the theorems are about, as a program."""
    tool("coqc"), tool("ocamlopt"), tool("make")
    make("subject")
    return Proved(BUILD / "subject")
