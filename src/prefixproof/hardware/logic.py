"""Formulas as gates. Constants are folded, and a gate that exists already is not made again."""

from collections.abc import Iterable, Sequence

from prefixproof.hardware.netlist import Builder, Kind, Net, Netlist


class Logic:
    """New gates after those of a netlist, whose own gates and nets stay exactly as they are."""

    def __init__(self, start: Netlist) -> None:
        self.gates = Builder(start.width)
        for gate in start.gates:
            self.gates.add(gate.kind, gate.inputs)
        self.false, self.true = self.gates.add(Kind.OR, ()), self.gates.add(Kind.AND, ())
        self._inverse = {self.false: self.true, self.true: self.false}
        self._made: dict[tuple[Net, ...], Net] = {}

    def constant(self, number: int, width: int) -> list[Net]:
        """The low bits of a number, lowest first."""
        return [self.true if number >> bit & 1 else self.false for bit in range(width)]

    def invert(self, net: Net) -> Net:
        if net not in self._inverse:
            inverse = self.gates.add(Kind.NOT, [net])
            self._inverse |= {net: inverse, inverse: net}
        return self._inverse[net]

    def all(self, nets: Iterable[Net]) -> Net:
        return self._gate(Kind.AND, nets, self.true, self.false)

    def any(self, nets: Iterable[Net]) -> Net:
        return self._gate(Kind.OR, nets, self.false, self.true)

    def but(self, net: Net, other: Net) -> Net:
        """The one and not the other."""
        return net if net == self.false else self.all([net, self.invert(other)])

    def choose(self, select: Net, high: Net, low: Net) -> Net:
        if high == low:
            return high
        return self.any([self.all([select, high]), self.but(low, select)])

    def xor(self, left: Net, right: Net) -> Net:
        return self.choose(left, self.invert(right), right)

    def shows(self, nets: Sequence[Net], number: int) -> Net:
        """Whether a bus, lowest bit first, carries the low bits of a number."""
        return self.all(
            net if number >> at & 1 else self.invert(net) for at, net in enumerate(nets)
        )

    def _gate(self, kind: Kind, nets: Iterable[Net], neutral: Net, decisive: Net) -> Net:
        inputs = set(nets) - {neutral}
        if decisive in inputs or not inputs.isdisjoint(map(self._inverse.get, inputs)):
            return decisive
        if len(inputs) < 2:
            return inputs.pop() if inputs else neutral
        key = (neutral, *sorted(inputs))
        if key not in self._made:
            self._made[key] = self.gates.add(kind, key[1:])
        return self._made[key]
