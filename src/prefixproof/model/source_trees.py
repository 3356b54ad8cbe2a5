"""The tree of a variable-to-fixed code, whose leaves are source words (van Leeuwen 1978)."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from operator import not_
from typing import NamedTuple, TypeAlias

from prefixproof.model.errors import InputError
from prefixproof.model.limits import within

MAX_WORD_BITS = 22
MAX_BRANCHES = 2 << MAX_WORD_BITS
"""Inner nodes times symbols. A tree whose leaves fit in words of `MAX_WORD_BITS` has no more."""

SourceWord: TypeAlias = tuple[int, ...]
"""The positions of the symbols on a path from the root."""


class Tables(NamedTuple):
    """A tree as flat arrays of C ints, which callers must not change.

    Inner nodes and leaves are each numbered from 0 in the dictionary order of their words, so the
    tables depend on the tree alone. A leaf's number is its code word. With k symbols, branch
    `node * k + position` leads from that inner node by that symbol.
    """

    steps: "array[int]"
    """By branch, where it leads: to an inner node (above 0), or to the leaf `~step` (below 0)."""
    inner_stems: "array[int]"
    """By inner node, the branch that leads to it. The root has −1."""
    leaf_stems: "array[int]"
    """By leaf, the branch that leads to it."""
    shape: str
    """All nodes in dictionary order: `1` for an inner node and `0` for a leaf."""


@dataclass(frozen=True, eq=False)
class SourceTree:
    """A tree in which every inner node has a branch for each of `arity` symbols.

    It is given by how it grew: the root is inner node 0, and inner node i + 1 was made by splitting
    the leaf on branch `splits[i]`. Trees are equal when they have the same source words.
    """

    arity: int
    splits: Sequence[int] = field(repr=False)
    sons: "array[int]" = field(init=False, repr=False)
    """By branch, the inner node that it leads to, or 0 for a leaf."""

    def __post_init__(self) -> None:
        arity = self.arity
        if arity < 1:
            raise InputError("a tree needs at least one symbol")
        within(MAX_BRANCHES, self.inner * arity, "branches in the tree")
        sons = _zeros(self.inner * arity)
        for node, branch in enumerate(self.splits, 1):
            if not 0 <= branch < node * arity or sons[branch]:
                raise InputError(f"split {node} is on branch {branch}, which has no leaf")
            sons[branch] = node
        object.__setattr__(self, "sons", sons)

    @staticmethod
    def of_shape(arity: int, shape: str) -> "SourceTree":
        """The tree with this `Tables.shape`."""
        if not shape.startswith("1") or shape.strip("01"):
            raise InputError("a tree is written in 0s and 1s, and starts with the root's 1")
        nodes = shape.count("1") * arity + 1
        if len(shape) != nodes:
            raise InputError(
                f"the tree lists {len(shape):,} nodes, but its inner nodes, "
                f"with a branch for each of {arity:,} symbols, make {nodes:,}"
            )
        within(MAX_BRANCHES, nodes - 1, "branches in the tree")
        splits, waiting = array("i"), array("i", reversed(range(arity)))
        for at, kind in enumerate(shape[1:], 1):
            if not waiting:
                raise InputError(f"the tree is complete after {at:,} of its {nodes:,} nodes")
            branch = waiting.pop()
            if kind == "1":
                splits.append(branch)
                waiting.extend(reversed(range(len(splits) * arity, (len(splits) + 1) * arity)))
        return SourceTree(arity, splits)

    @staticmethod
    def of_words(arity: int, words: Iterable[SourceWord]) -> "SourceTree":
        """The tree of source words that are known to be prefix-free and complete.

        In dictionary order, a word enters a new inner node for each 0 at its end.
        """
        entered = (len(list(takewhile(not_, reversed(word)))) for word in sorted(words))
        return SourceTree.of_shape(arity, "".join("1" * nodes + "0" for nodes in entered))

    @property
    def inner(self) -> int:
        """The paper's n."""
        return len(self.splits) + 1

    @property
    def leaves(self) -> int:
        """The paper's N."""
        return self.inner * (self.arity - 1) + 1

    @cached_property
    def tables(self) -> Tables:
        return _numbered(self)

    def depths(self) -> "array[int]":
        """The length of each inner node's word."""
        depths = array("i", [0])
        for branch in self.splits:
            depths.append(depths[branch // self.arity] + 1)
        return depths

    @cached_property
    def height(self) -> int:
        """The length of the longest source word."""
        return max(self.depths()) + 1

    def word_at(self, branch: int) -> SourceWord:
        """The word that ends with this branch of `sons`. Branch −1 is the root's."""
        word = []
        while branch >= 0:
            node, position = divmod(branch, self.arity)
            word.append(position)
            branch = self.splits[node - 1] if node else -1
        return tuple(reversed(word))

    @cached_property
    def in_dictionary_order(self) -> "SourceTree":
        """The same tree, with its inner nodes numbered as in `tables`."""
        return SourceTree(self.arity, self.tables.inner_stems[1:])

    def words(self) -> Iterator[SourceWord]:
        """The source words in dictionary order, one at a time: together they can be enormous."""
        path: list[int] = []
        for entered in self.tables.shape[:-1].split("0"):
            path += [0] * len(entered)
            yield tuple(path)
            while path and path[-1] == self.arity - 1:
                path.pop()
            if path:
                path[-1] += 1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SourceTree) and self.tables.shape == other.tables.shape

    def __hash__(self) -> int:
        return hash(self.tables.shape)


def _zeros(count: int) -> "array[int]":
    return array("i", [0]) * count


def _numbered(tree: SourceTree) -> Tables:
    """Count the inner nodes of each subtree; then each node's numbers follow from its father's."""
    arity, sons = tree.arity, tree.sons
    sizes = array("i", [1]) * tree.inner
    for node, branch in zip(range(tree.inner - 1, 0, -1), reversed(tree.splits), strict=True):
        sizes[branch // arity] += sizes[node]

    steps, inner_stems, leaf_stems = _zeros(len(sons)), _zeros(tree.inner), _zeros(tree.leaves)
    inner_stems[0] = -1
    shape = bytearray(b"0") * (len(sons) + 1)
    numbers, first_leaves = _zeros(tree.inner), _zeros(tree.inner)
    for start, number, leaf in zip(range(0, len(sons), arity), numbers, first_leaves, strict=True):
        shape[number + leaf] = ord("1")
        following = number + 1
        for branch, son in enumerate(sons[start : start + arity], number * arity):
            if son:
                steps[branch] = numbers[son] = following
                inner_stems[following], first_leaves[son] = branch, leaf
                following += sizes[son]
                leaf += sizes[son] * (arity - 1)
            else:
                steps[branch], leaf_stems[leaf] = ~leaf, branch
            leaf += 1
    return Tables(steps, inner_stems, leaf_stems, shape.decode())
