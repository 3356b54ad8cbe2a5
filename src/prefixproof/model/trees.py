"""The tree of a prefix code, stored as a table (Wells 1972), and trees of merges."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from prefixproof.model.codes import PrefixCode
from prefixproof.model.limits import MAX_TREE_BRANCHES, within
from prefixproof.model.numbers import Exact
from prefixproof.model.words import DIGITS

ROOT = 0

Branches: TypeAlias = tuple[int | None, ...]
"""An inner node: for each digit the address of a child, or None where no word goes on."""
Node: TypeAlias = Branches | int
"""An inner node, or a leaf: the position of its symbol."""


@dataclass(frozen=True)
class CodeTree:
    """The nodes of a code's tree by address. The root is inner, and children follow parents."""

    code: PrefixCode
    nodes: tuple[Node, ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        radix = self.code.radix
        inner: dict[int, list[int | None]] = {ROOT: [None] * radix}
        leaves: dict[int, int] = {}
        for position, word in enumerate(self.code.spellings):
            address = ROOT
            for depth, digit in enumerate(map(DIGITS.index, word), 1):
                branches = inner[address]
                address = branches[digit] = branches[digit] or len(inner) + len(leaves)
                if depth == len(word):
                    leaves[address] = position
                elif address not in inner:
                    inner[address] = [None] * radix
                    within(MAX_TREE_BRANCHES, len(inner) * radix, "branches in the code's tree")
        addresses = range(len(inner) + len(leaves))
        nodes = (leaves[at] if at in leaves else tuple(inner.pop(at)) for at in addresses)
        object.__setattr__(self, "nodes", tuple(nodes))


class Merge(NamedTuple):
    """One inner node. With n leaves, numbered from 0, merge k makes the node numbered n + k."""

    parts: tuple[int, ...]
    weight: Exact
