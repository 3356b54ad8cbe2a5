"""The test of Sardinas and Patterson (1953), with a witness."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

from icontract import ensure

from prefixproof.laws.decodability import decides_decodability
from prefixproof.model.limits import within
from prefixproof.model.words import first_clash

MAX_DECODABILITY_STEPS = 1 << 21
"""Comparisons of a dangling suffix with a word. Each 64 digits of the word count as one more."""


class Ambiguity(NamedTuple):
    """A string of digits with two readings, each a tuple of positions of words."""

    digits: str
    first: tuple[int, ...]
    second: tuple[int, ...]


@ensure(lambda words, result: decides_decodability(words, result), "code.unique-decodability")
def ambiguity(words: Sequence[str]) -> Ambiguity | None:
    """A string with two readings, or None if the words are uniquely decodable.

    An empty string is no word. A word used twice is its own witness; any other witness is a
    shortest one.
    """
    position: dict[str, int] = {}
    for at, word in enumerate(words):
        if word and position.setdefault(word, at) != at:
            return Ambiguity(word, (position[word],), (at,))
    if not first_clash(words) or not first_clash([word[::-1] for word in words]):
        return None
    played = _Race(sorted(position)).to_a_tie()
    if played is None:
        return None
    spelled, readings = [0, 0], (list[int](), list[int]())
    for word in played:
        behind = spelled[1] < spelled[0]
        spelled[behind] += len(word)
        readings[behind].append(position[word])
    digits = "".join(words[at] for at in readings[0])
    return Ambiguity(digits, tuple(readings[0]), tuple(readings[1]))


class _Race:
    """Two readings of one string, which start with different words. The one behind moves.

    All that matters of the past is the dangling suffix: the digits by which one is ahead. Each
    is a suffix of a word, so there are finitely many. They are visited in order of the digits
    spelled so far, and the readings tie when the suffix is empty.
    """

    def __init__(self, ordered: list[str]) -> None:
        self._ordered, self._words = ordered, set(ordered)
        self._lengths = sorted(set(map(len, ordered)))
        self._steps = 0

    def to_a_tie(self) -> list[str] | None:
        """The words in the order of play."""
        waiting: list[tuple[int, str, str, str]] = []
        for word in self._ordered:
            for longer in self._extensions(word):
                heappush(waiting, (len(longer), longer[len(word) :], "", word))
        reached_by: dict[str, tuple[str, str]] = {}
        while waiting:
            spelled, suffix, before, word = heappop(waiting)
            if suffix in reached_by:
                continue
            reached_by[suffix] = before, word
            if not suffix:
                return _play(reached_by)
            for word in self._prefixes(suffix):
                heappush(waiting, (spelled, suffix[len(word) :], suffix, word))
            for word in self._extensions(suffix):
                lead = word[len(suffix) :]
                heappush(waiting, (spelled + len(lead), lead, suffix, word))
        return None

    def _prefixes(self, suffix: str) -> Iterator[str]:
        for length in self._lengths[: bisect_right(self._lengths, len(suffix))]:
            self._step(suffix)
            if suffix[:length] in self._words:
                yield suffix[:length]

    def _extensions(self, suffix: str) -> Iterator[str]:
        at = bisect_right(self._ordered, suffix)
        while at < len(self._ordered) and self._ordered[at].startswith(suffix):
            self._step(self._ordered[at])
            yield self._ordered[at]
            at += 1

    def _step(self, digits: str) -> None:
        self._steps += 1 + len(digits) // 64
        within(MAX_DECODABILITY_STEPS, self._steps, "steps to decide unique decodability")


def _play(reached_by: dict[str, tuple[str, str]]) -> list[str]:
    """Follow the moves back from the tie to the opening pair of words."""
    played, suffix = [], ""
    while True:
        before, word = reached_by[suffix]
        if not before:
            return [word, word + suffix, *reversed(played)]
        played.append(word)
        suffix = before
