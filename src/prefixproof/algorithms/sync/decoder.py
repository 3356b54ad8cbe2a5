"""The decoder of a complete code, as a machine that takes one digit at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from prefixproof.model.codes import PrefixCode
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.limits import within
from prefixproof.model.words import DIGITS

MAX_SYNC_LENGTH = 2000
MAX_PAIR_STEPS = 1 << 22
"""The depths of all inner nodes together, times the radix. It bounds the search over pairs."""
_GAPS_NAMED = 5

START = 0
"""The state between words."""


@dataclass(frozen=True)
class Decoder:
    """State i has read `names[i]` of a word, and digit d takes it to state `moves[d][i]`.

    The states are the inner nodes of the code's tree, level by level and from left to right.
    """

    names: tuple[str, ...]
    moves: tuple[tuple[int, ...], ...]

    def after(self, state: int, digits: str) -> int:
        for digit in digits:
            state = self.moves[DIGITS.index(digit)][state]
        return state


def decoder_of(code: PrefixCode) -> Decoder:
    """The decoder of a complete code. Any other code does not say what follows a damaged word."""
    within(MAX_SYNC_LENGTH, code.longest, "digits in a word of a code to synchronise")
    if code.kraft < 1:
        raise InputError(_why_incomplete(code))
    words, names, steps = set(code.spellings), [""], 0
    moves: list[list[int]] = [[] for _ in range(code.radix)]
    for name in names:
        steps += len(name) * code.radix
        within(MAX_PAIR_STEPS, steps, "moves between pairs of decoder states")
        for digit, targets in zip(DIGITS, moves, strict=False):
            if name + digit in words:
                targets.append(START)
            else:
                targets.append(len(names))
                names.append(name + digit)
    return Decoder(tuple(names), tuple(map(tuple, moves)))


def _why_incomplete(code: PrefixCode) -> str:
    if not code.words:
        return "the code has no words"
    gaps = [quoted(gap) for gap in islice(_gaps(code), _GAPS_NAMED + 1)]
    named = ", ".join(gaps[:_GAPS_NAMED] + ["…"] * (len(gaps) > _GAPS_NAMED))
    return (
        f"the code is incomplete, so it does not say what a decoder does on reading {named}; "
        "if yours starts afresh there, add each as a word"
    )


def _gaps(code: PrefixCode) -> Iterator[str]:
    """The branches of the tree that lead to no word, from left to right."""
    waiting, words = [""], iter(sorted(code.words.values()))
    word = next(words)
    while waiting:
        node = waiting.pop()
        if node == word:
            word = next(words, "")
        elif word.startswith(node):
            waiting += [node + digit for digit in reversed(DIGITS[: code.radix])]
        else:
            yield node
