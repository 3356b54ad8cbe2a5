"""The decision circuit as Verilog: a wire for each gate of the netlist, and nothing else."""

from collections.abc import Iterator

from prefixproof.hardware.decision import DecisionCircuit
from prefixproof.hardware.netlist import Kind
from prefixproof.hardware.ports import OUTPUTS
from prefixproof.hardware.verilog import text


def decision_module(circuit: DecisionCircuit, name: str = "decoder") -> str:
    ports = circuit.ports
    about = (
        f"A decision circuit (Wells 1972, Figure 2b). {text.described(ports)} The first digit "
        "is in the top bits of window. If no word starts there, valid, symbol and length are 0."
    )
    declared = [
        f"input  wire {text.bus(ports.window.width)} window",
        *text.answer_ports(ports, "wire"),
        "output wire valid",
    ]
    return text.module(name, about, declared, _body(circuit))


def _body(circuit: DecisionCircuit) -> Iterator[str]:
    netlist, code = circuit.netlist, circuit.ports.code
    names = [f"window[{bit}]" for bit in range(netlist.width)]
    leaves = zip(netlist.outputs["leaves"], code.symbols, code.spellings, strict=True)
    symbol_at = {net: symbol for net, symbol, word in leaves if word}
    headings = _headings(circuit)
    for net, (kind, inputs, name) in enumerate(netlist.gates, netlist.width):
        if net in headings:
            yield from ("", f"// {headings[net]}")
        if not inputs:
            names.append("1'b1" if kind is Kind.AND else "1'b0")
            continue
        operands = (" & " if kind is Kind.AND else " | ").join(names[each] for each in inputs)
        lines = text.statement(f"wire {name} = {'~' * (kind is Kind.NOT)}{operands};")
        if net in symbol_at:
            lines[-1] += f"  // the word of {text.remark(symbol_at[net])}"
        names.append(name)
        yield from lines
    yield ""
    for output in OUTPUTS:
        bits = ", ".join(names[net] for net in reversed(netlist.outputs[output]))
        yield from text.statement(f"assign {output} = {{{bits}}};")


def _headings(circuit: DecisionCircuit) -> dict[int, str]:
    """The first gate of each column, and of the OR clusters."""
    last = {circuit.lines[line][0]: net for net, (_, line) in circuit.nodes.items()}
    starts = [circuit.netlist.width, *(net + 1 for net in last.values())]
    titles = [f"Digit {column}: its decoder, and the branches that it selects." for column in last]
    return dict(
        zip(starts, [*titles, "For each bit, an OR of the leaves that set it."], strict=True)
    )
