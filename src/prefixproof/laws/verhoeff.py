"""What makes a tree of source words maximal (van Leeuwen 1978), and a code of it right."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress, pairwise
from operator import not_
from typing import NamedTuple

from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.products import PRECISION, SLACK, Products, heaviest_first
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
    # A node has fewer than n inner sons, so its heaviest leaf is among its n heaviest sons.
    for position in heaviest_first(counts)[: tree.inner]:
        if not (factor := products.floors[position]):
            break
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
    """The leaves and the spare words fit in words of `bits`, and would not after one more split."""
    if tree.leaves + spare > 1 << bits:
        return Broken("the source words do not fit", tree.leaves)
    return no_room_to_split(tree, bits, spare)


def no_room_to_split(tree: SourceTree, bits: int, spare: int) -> Outcome:
    """One more split would make too many leaves. A lone symbol's never does, and is excused."""
    left = (1 << bits) - spare - tree.leaves
    return Broken("there is room for another split", left) if 0 < tree.arity - 1 <= left else True


def prefix_free_words(words: Iterable[SourceWord]) -> Outcome:
    """No source word is the start of another. The witness is two that clash."""
    for word, following in pairwise(sorted(words)):
        if following[: len(word)] == word:
            return Broken("a source word is the start of another", (word, following))
    return True


def complete(words: Iterable[SourceWord], arity: int) -> Outcome:
    """Every long message starts with one of these prefix-free words.

    In dictionary order, each word must begin where the one before it leaves off. The witness is
    a string that starts with no word, and that no word starts with.
    """
    uncovered: list[int] = []
    for word in sorted(words):
        expected = (*uncovered, *[0] * (len(word) - len(uncovered)))
        if word != expected:
            differs = next(at for at, position in enumerate(word) if position != expected[at])
            return Broken(
                "a message starts with no word", expected[: max(differs + 1, len(uncovered))]
            )
        uncovered = list(word)
        while uncovered and uncovered[-1] == arity - 1:
            uncovered.pop()
        if not uncovered:
            return True
        uncovered[-1] += 1
    return Broken("a message starts with no word", tuple(uncovered) or (0,))


def numbers_the_source_words(
    tree: SourceTree, bits: int, message: Sequence[int], digits: str
) -> Outcome:
    """The digits are the numbers of the message's source words, and then the code of its tail.

    Digits have at most one such reading, so an encoder and a decoder that both keep this law are
    inverse to each other.
    """
    tables, word_at = tree.tables, cache(tree.in_dictionary_order.word_at)
    read = at = 0
    while at + bits <= len(digits) and (leaf := int(digits[at : at + bits], 2)) < tree.leaves:
        word = word_at(tables.leaf_stems[leaf])
        if tuple(message[read : read + len(word)]) != word:
            return Broken(f"the word at digit {at} is not the next of the message", read)
        read, at = read + len(word), at + bits
    node = 0
    for position in message[read:]:
        if (node := tables.steps[node * tree.arity + position]) < 0:
            return Broken("a whole source word has no code word", read)
    tail = f"{node + 1:b}"[1:] if tree.leaves == 1 << bits else "1" * bits + f"{node:0{bits}b}"
    return True if digits[at:] == (tail if node else "") else Broken("the tail is miswritten", at)
