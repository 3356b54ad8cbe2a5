"""The proofs compile, prove the statements of Spec.v, and assume nothing."""

import re

import pytest

from proofs.coq.tools import FOLDER, assumptions, coqc
from proofs.ledger.entries import read_claims

pytestmark = pytest.mark.coq

SPEC = (FOLDER / "theories" / "Spec.v").read_text(encoding="utf-8")
STATEMENTS = re.findall(r"^Definition ([A-Z]\w*) : Prop", SPEC, re.MULTILINE)
EXAMPLES = [name for name in STATEMENTS if name.endswith("_example")]
THEOREMS = [name for name in STATEMENTS if name not in EXAMPLES]


def proofs_of(module, statements):
    return {f"{module}.{name.lower()}": f"Spec.{name}" for name in statements}


def test_the_ledger_cites_only_theorems_without_assumptions(compiled, tmp_path):
    cited = {row.theorem for claim in read_claims() for row in claim.evidence if row.theorem}
    statements = [name for name in THEOREMS if name.lower() in cited]
    assert cited, "the ledger cites no theorem"
    assert cited == {name.lower() for name in statements}
    assert assumptions(compiled, proofs_of("Theorems", statements), tmp_path) == {}


def test_every_statement_and_example_is_proved(compiled, tmp_path):
    assert "Huffman_optimal" in THEOREMS
    assert "Huffman_example" in EXAMPLES
    proofs = proofs_of("Theorems", THEOREMS) | proofs_of("Examples", EXAMPLES)
    assert assumptions(compiled, proofs, tmp_path) == {}


CANARY = """
Lemma gap : 0 = 1. Admitted.
Axiom wish : 0 = 1.
Unset Guard Checking.
Fixpoint loop (n : nat) : 0 = 1 := loop n.
Set Guard Checking.

Theorem honest : 1 = 1. Proof. reflexivity. Qed.
Theorem admitted : 1 = 0. Proof. symmetry. exact gap. Qed.
Theorem assumed : 1 = 0. Proof. symmetry. exact wish. Qed.
Theorem circular : 1 = 0. Proof. symmetry. exact (loop 0). Qed.
"""


@pytest.fixture(scope="module")
def canary(tool, tmp_path_factory):
    """A library with one true theorem and three false ones."""
    tool("coqc")
    library = tmp_path_factory.mktemp("canary")
    (library / "Canary.v").write_text(CANARY, encoding="utf-8")
    coqc(library, library / "Canary.v")
    return library


def test_the_check_finds_what_a_theorem_assumes(canary, tmp_path):
    causes = {"Canary.admitted": "gap", "Canary.assumed": "wish", "Canary.circular": "loop"}
    found = assumptions(canary, dict.fromkeys(causes, "1 = 0") | {"Canary.honest": "1 = 1"}, tmp_path)
    assert found.keys() == causes.keys()
    assert all(cause in found[name] for name, cause in causes.items())


@pytest.mark.parametrize(
    ("name", "complaint"), [("Canary.honest", "expected to have type"), ("Canary.absent", "found")]
)
def test_the_check_refuses_another_statement_and_an_unknown_name(canary, tmp_path, name, complaint):
    with pytest.raises(AssertionError, match=complaint.replace(" ", r"\s+")):
        assumptions(canary, {name: "2 = 2"}, tmp_path)
