"""What makes a tree of source words maximal (van Leeuwen 1978), and a code of it right."""

from collections.abc import Sequence
from itertools import compress
from operator import not_
from typing import NamedTuple

from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.products import PRECISION, SLACK, Products
from prefixproof.model.source_trees import SourceTree, SourceWord


class Exchange(NamedTuple):
    """A leaf that outweighs an inner node. Splitting it instead makes a better tree."""

    leaf: SourceWord
    inner: SourceWord


def no_leaf_outweighs_an_inner_node(tree: SourceTree, counts: Sequence[int]) -> Outcome:
    """The linear certificate of maximality. The witness is an `Exchange`.

    The mean length is the sum of the inner nodes' weights, and no n words weigh more than the n
    heaviest. Every word that is no inner node starts with a leaf, and weighs no more than it.
    """
    products, arity = Products(counts), tree.arity
    floors = products.inner_floors(tree)
    least = min(floors)
    close = []
    for position, factor in enumerate(products.floors):
        if not factor:
            continue
        bar = (least - SLACK << PRECISION) // factor
        for father in compress(range(tree.inner), map(not_, tree.sons[position::arity])):
            if floors[father] < bar:
                continue
            if floors[father] * factor >> PRECISION > least + SLACK:
                return _exchange(tree, father * arity + position, floors.index(least))
            close.append(father * arity + position)
    if not close:
        return True

    tallies = products.inner_tallies(tree)
    leaves = {tallies[branch // arity] + products.unit(branch % arity): branch for branch in close}
    heaviest = products.heaviest(leaves)
    lightest = products.lightest(compress(tallies, map((least + SLACK).__ge__, floors)))
    if products.compare(heaviest, lightest) > 0:
        return _exchange(tree, leaves[heaviest], tallies.index(lightest))
    return True


def _exchange(tree: SourceTree, leaf: int, node: int) -> Broken:
    witness = Exchange(tree.word_at(leaf), tree.word_at(tree.splits[node - 1]))
    return Broken("a leaf outweighs an inner node", witness)


def fills_the_words(tree: SourceTree, bits: int, spare: int) -> Outcome:
    """The leaves and the spare words fit in words of `bits`, and would not after one more split.

    A lone symbol's tree has one leaf however long it grows, and need only fit.
    """
    left = (1 << bits) - spare - tree.leaves
    if left < 0:
        return Broken(f"{tree.leaves:,} source words do not fit", left)
    if 0 < tree.arity - 1 <= left:
        return Broken(f"{tree.leaves:,} source words leave room for another split", left)
    return True
