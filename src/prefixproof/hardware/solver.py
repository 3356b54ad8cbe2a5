"""The one question that z3 is asked: on which input is this net high?"""

from collections.abc import Iterator

import z3

from prefixproof.hardware.cases import cases, inputs
from prefixproof.hardware.netlist import Kind, Net, Netlist
from prefixproof.model.errors import InputError

SECONDS = 600
"""How long a question may take, unless the caller says otherwise."""
_LONGEST_TIMEOUT = 2**32 - 1


def least_input(netlist: Netlist, net: Net, seconds: float = SECONDS) -> int | None:
    """The least value of the input that raises a net. None is a proof that no value does."""
    for fixed, case in cases(netlist, net):
        if (value := _least_in_case(case, seconds)) is not None:
            return fixed | value
    return None


def _least_in_case(case: Netlist, seconds: float) -> int | None:
    solver = z3.SolverFor("QF_FD")
    solver.set(timeout=max(round(min(seconds * 1000, _LONGEST_TIMEOUT)), 1))
    solver.from_string("\n".join(_formula(case)))
    if not _satisfiable(solver):
        return None
    value, model = 0, solver.model()
    for bit in inputs(case):
        high = z3.Bool(f"n{bit}")
        if not z3.is_false(model.eval(high)):
            if not _satisfiable(solver, z3.Not(high)):
                value |= 1 << bit
                continue
            model = solver.model()
        solver.add(z3.Not(high))
    return value


def _satisfiable(solver: z3.Solver, *assumptions: z3.BoolRef) -> bool:
    answer = solver.check(*assumptions)
    if answer == z3.unknown:
        raise InputError(
            f"the solver gave up ({solver.reason_unknown()}), so there is no verdict; "
            "allow it more time with --timeout"
        )
    return bool(answer == z3.sat)


def _formula(case: Netlist) -> Iterator[str]:
    """That the last gate is high, in SMT-LIB: z3 reads it far faster than it takes Python calls."""
    yield from (f"(declare-const n{bit} Bool)" for bit in inputs(case))
    for net, (kind, sources, _) in enumerate(case.gates, case.width):
        neutral = {Kind.AND: " true", Kind.OR: " false", Kind.NOT: ""}[kind]
        operands = "".join(f" n{source}" for source in sources) or neutral
        yield f"(declare-const n{net} Bool) (assert (= n{net} ({kind.value}{operands})))"
    yield f"(assert n{net})"
