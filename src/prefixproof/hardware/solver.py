"""The one question that z3 is asked: on which input is this net high?"""

from collections.abc import Iterator

import z3

from prefixproof.hardware.netlist import Kind, Net, Netlist
from prefixproof.model.errors import InputError

SECONDS = 600
"""How long a question may take, unless the caller says otherwise."""
_LONGEST_TIMEOUT = 2**32 - 1


def least_input(netlist: Netlist, net: Net, seconds: float = SECONDS) -> int | None:
    """The least value of the input that raises a net. None is a proof that no value does."""
    solver = z3.SolverFor("QF_FD")
    solver.set(timeout=max(round(min(seconds * 1000, _LONGEST_TIMEOUT)), 1))
    cone = _cone(netlist, net)
    solver.from_string("\n".join([*_definitions(netlist, cone), f"(assert n{net})"]))
    if not _satisfiable(solver):
        return None
    value, model = 0, solver.model()
    for bit in (bit for bit in reversed(cone) if bit < netlist.width):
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


def _cone(netlist: Netlist, net: Net) -> list[Net]:
    """The net and all that it depends on, in order."""
    needed = {net}
    for later in range(net, netlist.width - 1, -1):
        if later in needed:
            needed.update(netlist.gates[later - netlist.width].inputs)
    return sorted(needed)


def _definitions(netlist: Netlist, cone: list[Net]) -> Iterator[str]:
    """The gates in SMT-LIB, which z3 reads far faster than it takes calls from Python."""
    for net in cone:
        yield f"(declare-const n{net} Bool)"
        if net >= netlist.width:
            kind, inputs, _ = netlist.gates[net - netlist.width]
            neutral = {Kind.AND: " true", Kind.OR: " false", Kind.NOT: ""}[kind]
            operands = "".join(f" n{source}" for source in inputs) or neutral
            yield f"(assert (= n{net} ({kind.value}{operands})))"
