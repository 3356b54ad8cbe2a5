"""The axioms as contracts: no result is handed out for an operation that is seen to break one."""

from typing import Any

from icontract import ViolationError, require

from prefixproof.laws import axioms
from prefixproof.laws.axiom_trials import Breach, Trial, obeys
from prefixproof.laws.outcome import Broken
from prefixproof.model.algebra import T
from prefixproof.model.errors import InputError


class AxiomError(InputError, ViolationError):
    """The caller's operation breaks an axiom. It is a violated contract, but not our bug."""

    def __init__(self, breach: Breach) -> None:
        super().__init__(breach)
        self.axiom = breach.axiom.name
        self.witness = breach.elements
        """The values of the axiom's variables a, b, c and d, as many as it has."""


def _stops(axiom: axioms.Axiom) -> dict[str, Any]:
    """The options of a contract on the caller: it raises our own error, also under `python -O`."""

    def error(trial: Trial[T]) -> InputError:
        outcome = obeys(trial, axiom)
        if isinstance(outcome, Broken) and isinstance(outcome.witness, Breach):
            return AxiomError(outcome.witness)
        return InputError(f"knuth.{axiom.name} failed once and held once: the operation has state")

    return {"error": error, "enabled": True}


@require(lambda trial: obeys(trial, axioms.B3), "knuth.B3", **_stops(axioms.B3))
@require(lambda trial: obeys(trial, axioms.B2), "knuth.B2", **_stops(axioms.B2))
@require(lambda trial: obeys(trial, axioms.B1), "knuth.B1", **_stops(axioms.B1))
@require(
    lambda trial: obeys(trial, axioms.B_ASSOCIATIVE),
    "knuth.B-associative",
    **_stops(axioms.B_ASSOCIATIVE),
)
@require(
    lambda trial: obeys(trial, axioms.B_COMMUTATIVE),
    "knuth.B-commutative",
    **_stops(axioms.B_COMMUTATIVE),
)
@require(lambda trial: obeys(trial, axioms.A4), "knuth.A4", **_stops(axioms.A4))
@require(lambda trial: obeys(trial, axioms.A3), "knuth.A3", **_stops(axioms.A3))
@require(lambda trial: obeys(trial, axioms.A2), "knuth.A2", **_stops(axioms.A2))
@require(lambda trial: obeys(trial, axioms.A1), "knuth.A1", **_stops(axioms.A1))
@require(lambda trial: obeys(trial, axioms.A0), "knuth.A0", **_stops(axioms.A0))
def admit(trial: Trial[T]) -> None:
    """Return only if every axiom survives the trial. The contracts run from the bottom up."""
