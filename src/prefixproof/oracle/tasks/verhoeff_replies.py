"""The verdict on a reply in the task `verhoeff`. The task adds the rows of evidence."""

import re
from collections.abc import Sequence
from typing import cast

from prefixproof.algorithms.verhoeff.mean_length import mean_length
from prefixproof.algorithms.verhoeff.runs import tree_by_runs
from prefixproof.formats.text import abridged, counted
from prefixproof.laws.outcome import Broken
from prefixproof.laws.verhoeff import complete, prefix_free_words
from prefixproof.model.errors import quoted
from prefixproof.model.source_trees import SourceTree, SourceWord
from prefixproof.oracle.domain import Domain
from prefixproof.oracle.protocol import (
    NOTHING,
    garbled,
)
from prefixproof.oracle.task import Fault, Right
from prefixproof.oracle.tasks.verhoeff_cases import Case
from prefixproof.oracle.verhoeff_verdicts import not_maximal, unused_room

_WORD = re.compile(r"[0-9]{1,9}+(?:\.[0-9]{1,9}+)*+")


def spelled(word: Sequence[int]) -> str:
    return ".".join(map(str, map(int, word))) or NOTHING


def judge_refusal(case: Case) -> Right | Fault:
    bits, weights = case
    if len(weights) > 1 << bits:
        return Right()
    if len(weights) - weights.count(0) < 2:
        return Right(["fewer than two symbols of positive weight are refused"])
    if len(weights) == 1 << bits:
        return Right(["one word is kept spare"])
    hint = "; if weights of 0 are outside your domain, say --min-weight 1" if 0 in weights else ""
    return Fault("refused", "verhoeff.size", f"a code exists, but the subject refused{hint}")


def judge_dictionary(case: Case, reply: str, domain: Domain) -> Right | Fault:
    """The verdict on source words. The optimum is over the symbols that they use or must use."""
    bits, weights = case
    texts = [] if reply == NOTHING else reply.split(None, 1 << bits)
    if stray := next(
        (t for t in texts[: 1 << bits] if t != NOTHING and not _WORD.fullmatch(t)), ""
    ):
        return garbled(f"{quoted(stray)} is no source word, such as 0.1.0", ())
    room = f"{counted(1 << bits, 'word')} of {counted(bits, 'bit')}"
    if len(weights) - weights.count(0) > 1 << bits:
        why = f"the symbols cannot fit in the {room}, and yet there is an answer"
        return Fault("accepted", "verhoeff.size", why)
    if len(texts) > 1 << bits:
        return Fault("invalid", "verhoeff.size", f"there are more source words than the {room}")
    if NOTHING in texts or not texts:
        return _incomplete("the dictionary, or a word of it, is empty", "empty")

    words = [tuple(map(int, text.split("."))) for text in texts]
    alphabet = sorted(set().union(*words) | {at for at, weight in enumerate(weights) if weight})
    if alphabet[-1] >= len(weights):
        return _incomplete(f"there is no symbol {alphabet[-1]}: they are numbered from 0", "symbol")
    if isinstance(clash := prefix_free_words(words), Broken):
        word, longer = (abridged(spelled(w), 120) for w in cast(list[SourceWord], clash.witness))
        why = f"{word} is there twice" if word == longer else f"{longer} starts with {word}"
        return _incomplete(f"the source words are not prefix-free: {why}", "clash")
    if len(alphabet) < len(weights):
        rank = {symbol: position for position, symbol in enumerate(alphabet)}
        words = [tuple(map(rank.__getitem__, word)) for word in words]

    def spell(word: SourceWord) -> str:
        return abridged(spelled([alphabet[position] for position in word]), 120)

    if isinstance(gap := complete(words, len(alphabet)), Broken):
        start = spell(cast(SourceWord, gap.witness))
        return _incomplete(f"a message that starts with {start} cannot be encoded", "gap")
    dropped = len(alphabet) < len(weights)
    notes = [f"a symbol of weight 0 is in {'no' if dropped else 'the'} source words"] * (
        0 in weights
    )
    if len(alphabet) == 1:
        return Right([*notes, "a lone symbol gets one source word"])
    tree, counts = SourceTree.of_words(len(alphabet), words), [weights[at] for at in alphabet]
    flaws = unused_room(tree, bits, spare=1) or not_maximal(tree, counts, spell)
    if flaws and not (flaws[0].claim == "verhoeff.maximality" and _tolerated(tree, counts, domain)):
        return Fault("suboptimal", flaws[0].claim, flaws[0].why)
    notes += ["some codes are not maximal, but within the allowed excess"] * len(flaws)
    return Right([*notes, *_spare_convention(tree, bits)])


def _incomplete(why: str, variant: str) -> Fault:
    return Fault("invalid", "verhoeff.complete", why, variant=variant)


def _spare_convention(tree: SourceTree, bits: int) -> list[str]:
    """Most sizes fit both conventions, and show neither."""
    seen = {0: "no word is kept spare", tree.arity - 1: "one word is kept spare"}
    unused = (1 << bits) - tree.leaves
    return [seen[unused]] if unused in seen else []


def _tolerated(tree: SourceTree, counts: Sequence[int], domain: Domain) -> bool:
    """Whether the rate, bits over mean length, is within the allowed excess over the least."""
    if not domain.allow_excess:
        return False
    best = tree_by_runs(counts, tree.inner)
    return domain.tolerates(mean_length(best, counts), mean_length(tree, counts))
