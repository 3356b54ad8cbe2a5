"""The stored-table decoder (Wells 1972, Figure 2a), one clock cycle at a time.

The store is synchronous. It takes the address in SAR on a rising edge, and after that edge SBR
holds the word read, so a cycle is one read. The handshake is described in `docs/hardware.md`.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from icontract import ensure

from prefixproof.hardware.ports import Ports, Window, bits_for, number_on
from prefixproof.laws.circuits import Conversion, converts_word_by_word
from prefixproof.model.errors import DecodeError
from prefixproof.model.trees import ROOT, CodeTree, Node

RECHARGE_DIGITS = 8
"""How many digits the shift register holds."""
NOWHERE = ROOT
"""The root is no node's child, so in a field its address says that no word goes on."""


@dataclass(frozen=True)
class StoredTable:
    """A word of the store is flag 1 over p addresses, digit 0's lowest, or flag 0 over a symbol."""

    ports: Ports
    tree: CodeTree

    @cached_property
    def address_bits(self) -> int:
        return bits_for(len(self.tree.nodes) - 1)

    @cached_property
    def flag_bit(self) -> int:
        return max(self.tree.code.radix * self.address_bits, self.ports.symbol_bits)

    @property
    def word_bits(self) -> int:
        return self.flag_bit + 1

    @cached_property
    def register(self) -> Window:
        """The shape of the shift register."""
        return Window.of(RECHARGE_DIGITS, self.tree.code.radix)

    @cached_property
    def image(self) -> tuple[int, ...]:
        """The content of the store, by address."""
        return tuple(map(self._word, self.tree.nodes))

    def _word(self, node: Node) -> int:
        if isinstance(node, int):
            return _low(self.ports.numbers[node], self.ports.symbol_bits)
        fields = (NOWHERE if child is None else child for child in node)
        packed = sum(field << digit * self.address_bits for digit, field in enumerate(fields))
        return 1 << self.flag_bit | packed


class Registers(NamedTuple):
    """The state between two edges. The defaults are the state after a reset."""

    sbr: int = 0
    loaded: bool = False
    """Whether the store has been read since the reset."""
    shift: int = 0
    held: int = 0
    """How many digits of the shift register are still to be used."""
    length: int = 0
    error: bool = False


class Inputs(NamedTuple):
    in_digits: int = 0
    in_count: int = 0
    in_valid: bool = False
    out_ready: bool = True


class Cycle(NamedTuple):
    """The outputs during a cycle, the read that ends it, and the state after that."""

    in_ready: bool
    out_valid: bool
    symbol: int
    length: int
    error: bool
    idle: bool
    sar: int | None
    """The address that is read, if any is."""
    after: Registers


def clock(table: StoredTable, now: Registers, inputs: Inputs) -> Cycle:
    """One cycle. Of the code, this knows only what it reads from the store."""
    register, ports = table.register, table.ports
    flag = bool(now.sbr >> table.flag_bit)
    digit = now.shift >> register.width - register.digit_bits
    field = _low(now.sbr >> digit * table.address_bits, table.address_bits)
    child = field if digit < register.radix else NOWHERE

    out_valid = now.loaded and not flag
    restart = not now.loaded or (out_valid and inputs.out_ready)
    step = now.loaded and flag and now.held > 0 and not now.error
    in_ready = not now.error and (now.held == 0 or (now.held == 1 and step))
    sar = ROOT if restart else child if step and child != NOWHERE else None

    shift, held, length = now.shift, now.held, 0 if restart else now.length
    if step:
        shift, held = _low(shift << register.digit_bits, register.width), held - 1
        length = _low(length + 1, ports.length_bits)
    if inputs.in_valid and in_ready:
        shift, held = inputs.in_digits, inputs.in_count
    sbr = now.sbr if sar is None else table.image[sar]
    after = Registers(sbr, True, shift, held, length, now.error or (step and child == NOWHERE))

    symbol = number_on(_low(now.sbr, ports.symbol_bits), ports.symbol_bits, ports.signed)
    idle = now.held == 0 and now.length == 0 and not now.error
    return Cycle(in_ready, out_valid, symbol, now.length, now.error, idle, sar, after)


def _low(value: int, bits: int) -> int:
    return value & (1 << bits) - 1


def recharges(table: StoredTable, digits: str) -> list[Inputs]:
    """A message, cut into loads of the shift register."""
    loads = (digits[at : at + RECHARGE_DIGITS] for at in range(0, len(digits), RECHARGE_DIGITS))
    return [Inputs(table.register.value(load), len(load), in_valid=True) for load in loads]


@ensure(
    lambda table, digits, result: converts_word_by_word(
        table.tree.code.spellings, table.ports.numbers, digits, result
    ),
    "circuit.stored-table",
)
def convert(table: StoredTable, digits: str) -> list[Conversion]:
    """Clock a message through from a reset, with neither side of the handshake ever waiting."""
    waiting, state = recharges(table, digits)[::-1], Registers()
    conversions: list[Conversion] = []
    reads = cycles = 0
    while True:
        cycle = clock(table, state, waiting[-1] if waiting else Inputs())
        if cycle.out_valid:
            conversions.append(Conversion(cycle.symbol, cycle.length, reads, cycles))
            reads = cycles = 0
        if cycle.idle and not waiting:
            return conversions
        if cycle.error or (cycle.after == state and not waiting):
            at = sum(conversion.length for conversion in conversions)
            raise DecodeError(f"no whole word of the code starts at digit {at}")
        if cycle.in_ready and waiting:
            waiting.pop()
        state, reads, cycles = cycle.after, reads + (cycle.sar is not None), cycles + 1
