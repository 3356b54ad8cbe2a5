"""Theorem 2.2 of van Leeuwen (1978): maximal trees differ only in how they break ties."""

from collections.abc import Sequence
from functools import cmp_to_key

from icontract import SLOW, ensure

from prefixproof.laws.verhoeff import no_leaf_outweighs_an_inner_node
from prefixproof.laws.verhoeff_search import preserves_weights_if_small
from prefixproof.model.errors import InputError
from prefixproof.model.products import Products
from prefixproof.model.source_trees import SourceTree


@ensure(
    lambda tree, other, counts, result: preserves_weights_if_small(result, tree, other, counts),
    "verhoeff.uniqueness",
    enabled=SLOW,
)
def correspondence(tree: SourceTree, other: SourceTree, counts: Sequence[int]) -> list[int]:
    """For each node of one maximal n-tree, a node of the other of the same kind and weight.

    The roots correspond; any other node is given by the branch to it, which `word_at` spells.

    Both trees have the n heaviest words as inner nodes, so those pair off by rank. The t-th sons
    of such twins weigh the same, so a leaf goes to the matching son of its father's twin. If that
    son is inner it is taken, and the leaf moves on to the place that the son's twin leaves free.
    """
    arity = len(counts)
    if not (tree.arity == other.arity == arity and tree.inner == other.inner and any(counts)):
        raise InputError("a correspondence needs two trees of one size, for the same weights")
    if not all(no_leaf_outweighs_an_inner_node(each, counts) for each in (tree, other)):
        raise InputError("a correspondence needs two maximal trees")
    twin = dict(zip(_ranked(tree, counts), _ranked(other, counts), strict=True))
    twin_of_other = {theirs: ours for ours, theirs in twin.items()}

    def across(branch: int) -> int:
        return twin[branch // arity] * arity + branch % arity

    image = []
    for branch, son in enumerate(tree.sons):
        place = other.splits[twin[son] - 1] if son else across(branch)
        while not son and other.sons[place]:
            place = across(tree.splits[twin_of_other[other.sons[place]] - 1])
        image.append(place)
    return image


def _ranked(tree: SourceTree, counts: Sequence[int]) -> list[int]:
    """The inner nodes from the heaviest down. The root is first, even on a tie."""
    compare = Products(counts).compare_inner(tree)
    return sorted(range(tree.inner), key=cmp_to_key(compare), reverse=True)
