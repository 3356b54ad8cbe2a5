"""The tree decoder's answer to a window: as a formula for the solver, and by running it.

Both come from the table that the software searches. Neither looks at the words, from which the
decision circuit is built.
"""

from typing import NamedTuple

from prefixproof.algorithms.coding import search
from prefixproof.hardware.logic import Logic
from prefixproof.hardware.netlist import Net
from prefixproof.hardware.ports import NO_DIGIT, Ports, Window
from prefixproof.model.trees import ROOT, CodeTree


class Answer(NamedTuple):
    """The buses of a decoder, lowest bit first. All are 0 where no word starts the window."""

    valid: list[Net]
    symbol: list[Net]
    length: list[Net]


def searched(logic: Logic, tree: CodeTree, ports: Ports, window: Window) -> Answer:
    """The search, unrolled: a leaf gives its answer, and a node that of the child selected."""
    widths = (1, ports.symbol_bits, ports.length_bits)
    depths = {ROOT: 0}
    for address, node in enumerate(tree.nodes):
        if isinstance(node, tuple):
            depths.update((child, depths[address] + 1) for child in node if child is not None)

    answers: dict[int, Answer] = {}
    for address, node in reversed(list(enumerate(tree.nodes))):
        if isinstance(node, int):
            numbers = (1, ports.numbers[node], depths[address])
            answers[address] = Answer(*map(logic.constant, numbers, widths))
            continue
        answer = Answer(*([logic.false] * width for width in widths))
        for digit, child in enumerate(node):
            if child is not None:
                taken = logic.shows(window.place(depths[address]), digit)
                for bus, below in zip(answer, answers.pop(child), strict=True):
                    bus[:] = map(logic.choose, [taken] * len(bus), below, bus)
        answers[address] = answer
    return answers[ROOT]


def arrivals(logic: Logic, tree: CodeTree, window: Window) -> list[Net]:
    """For each symbol, whether the search ends at its leaf."""
    ends, reached = [logic.false] * len(tree.code.symbols), {ROOT: (logic.true, 0)}
    for address, node in enumerate(tree.nodes):
        here, depth = reached.pop(address)
        if isinstance(node, int):
            ends[node] = here
            continue
        for digit, child in enumerate(node):
            if child is not None:
                taken = logic.shows(window.place(depth), digit)
                reached[child] = logic.all([here, taken]), depth + 1
    return ends


def found(tree: CodeTree, ports: Ports, digits: str) -> dict[str, int]:
    """What the software finds at the start of these digits, under the name of each output."""
    match = search(tree, digits.partition(NO_DIGIT)[0])
    if match is None:
        return {"symbol": 0, "length": 0, "valid": 0, "leaves": 0}
    symbol = ports.numbers[match.position]
    return {"symbol": symbol, "length": match.length, "valid": 1, "leaves": 1 << match.position}
