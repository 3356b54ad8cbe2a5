"""A decoder's gates beside the tree decoder, and the search for a window that tells them apart."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from icontract import ensure

from prefixproof.algorithms.coding import tree_of
from prefixproof.hardware.decision import DecisionCircuit
from prefixproof.hardware.logic import Logic
from prefixproof.hardware.netlist import Net, Netlist, simulate
from prefixproof.hardware.ports import OUTPUTS, Ports, Window, number_on
from prefixproof.hardware.reference import arrivals, found, searched
from prefixproof.hardware.solver import SECONDS, least_input
from prefixproof.laws.circuits import tells_apart

UNKNOWN = "unknown "
"""Beside an output `symbol`, a netlist may have `unknown symbol`: high for each bit that is x."""


@dataclass(frozen=True)
class Difference:
    """A window on which a decoder is wrong, with both answers."""

    window: str
    """The bits on the port, top bit first."""
    word: str
    """The word that starts the window, or "" if none does."""
    due: Mapping[str, int]
    shown: Mapping[str, int | str]
    """A number, or the bits of an output of which some are x."""


@dataclass(frozen=True)
class Proof:
    """The decoder is equivalent, in the outputs named, if there is no difference."""

    difference: Difference | None
    window: Window
    widths: Mapping[str, int]
    """The bits of each output that was compared."""
    notes: Sequence[str]
    """What the verdict leaves out, and what may explain it."""


class Miter:
    """`wrong` is high where a known bit is not the one due, and `unknown` where a due bit is x.

    With `free`, only `valid` is due on a window that starts with no word.
    """

    def __init__(self, netlist: Netlist, ports: Ports, window: Window, *, free: bool) -> None:
        self.netlist, self.ports, self.window, self.free = netlist, ports, window, free
        self.tree, self.logic = tree_of(ports.code), Logic(netlist)
        logic, answer = self.logic, searched(self.logic, self.tree, ports, window)
        valid = answer.valid[0]
        buses = answer._asdict()
        if "leaves" in netlist.outputs:
            buses["leaves"] = arrivals(logic, self.tree, window)

        self.names = [name for name in (*OUTPUTS, "leaves") if name in netlist.outputs]
        wrong, unknown = [], []
        for name in self.names:
            shown = netlist.outputs[name]
            hidden = netlist.outputs.get(UNKNOWN + name, [logic.false] * len(shown))
            width = max(len(shown), len(buses[name]))
            columns = (self._widened(name, bus, width) for bus in (shown, hidden, buses[name]))
            faults = (
                logic.but(logic.xor(bit, due), x) for bit, x, due in zip(*columns, strict=True)
            )
            matters = valid if free and name != "valid" else logic.true
            wrong.append(logic.all([matters, logic.any(faults)]))
            unknown.append(logic.all([matters, logic.any(hidden)]))
        self.wrong, self.unknown = logic.any(wrong), logic.any(unknown)

    def least_window(self, net: Net, seconds: float) -> int | None:
        """The least window that raises a net of `logic`, or None, which is a proof."""
        return least_input(self.logic.gates.netlist({}), net, seconds)

    def proof(self, value: int | None, notes: Iterable[str] = ()) -> Proof:
        """The outcome of a search that ended at this window, or at none."""
        widths = {name: len(self.netlist.outputs[name]) for name in self.names}
        difference = None if value is None else self._replay(value)
        return Proof(difference, self.window, widths, [*_notes(self.ports, widths), *notes])

    @ensure(lambda result: tells_apart(result.due, result.shown), "circuit.counterexample")
    def _replay(self, value: int) -> Difference:
        """Put the solver's window to the gate simulator and to the software decoder."""
        digits, outputs = self.window.digits(value), simulate(self.netlist, value)
        right = found(self.tree, self.ports, digits)
        matter = [name for name in self.names if right["valid"] or not self.free or name == "valid"]
        return Difference(
            self.window.bits(value),
            digits[: right["length"]],
            {name: right[name] for name in matter},
            {name: self._reading(name, outputs) for name in self.names},
        )

    def _signed(self, name: str) -> bool:
        return name == "symbol" and self.ports.signed

    def _widened(self, name: str, bus: Sequence[Net], width: int) -> list[Net]:
        padding = bus[-1:] if self._signed(name) else [self.logic.false]
        return [*bus, *list(padding) * (width - len(bus))]

    def _reading(self, name: str, outputs: Mapping[str, int]) -> int | str:
        width, bus = len(self.netlist.outputs[name]), outputs[name]
        if hidden := outputs.get(UNKNOWN + name):
            bits = ("x" if hidden >> at & 1 else str(bus >> at & 1) for at in range(width))
            return "".join(bits)[::-1]
        return number_on(bus, width, self._signed(name))


def _notes(ports: Ports, widths: Mapping[str, int]) -> Iterator[str]:
    for name, needed in (("symbol", ports.symbol_bits), ("length", ports.length_bits)):
        if widths.get(name, needed) < needed:
            yield f"{name} has width {widths[name]}, and the code needs {needed}"
    if "valid" not in widths and (ports.code.kraft < 1 or ports.code.radix.bit_count() > 1):
        yield "without a valid output, windows that start with no word are free"


def prove_circuit(circuit: DecisionCircuit, seconds: float = SECONDS) -> Proof:
    """Whether on every window the outputs and the leaves are those of the tree decoder."""
    miter = Miter(circuit.netlist, circuit.ports, circuit.ports.window, free=False)
    return miter.proof(miter.least_window(miter.wrong, seconds))
