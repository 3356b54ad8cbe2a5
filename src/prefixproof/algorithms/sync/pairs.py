"""The decision: a search over pairs of states, that of a lost decoder and that of the sender."""

from collections import defaultdict

from prefixproof.algorithms.sync.decoder import START, Decoder
from prefixproof.model.words import DIGITS


class Pairs:
    """For each state, the fewest digits that take both it and `START` to `START`, if any do.

    Only the pairs that can arise are visited. Two decoders that read the same digits each hold a
    suffix of them, so one state is a suffix of the other, and a state of depth d is the longer of
    at most d pairs. A pair is kept as one number, with the lower state first.
    """

    def __init__(self, decoder: Decoder) -> None:
        self._decoder, self._count = decoder, len(decoder.names)
        # The number of the pair (START, state) is the state's own.
        sources: defaultdict[int, list[int]] = defaultdict(list)
        waiting = list(range(self._count))
        for pair in waiting:
            for target in self._targets(pair):
                if target >= self._count and target not in sources:
                    waiting.append(target)
                sources[target].append(pair)

        self._distance = {START: 0}
        reached = [START]
        for pair in reached:
            for source in sources.pop(pair, ()):
                if source not in self._distance:
                    self._distance[source] = self._distance[pair] + 1
                    reached.append(source)

    def recovers(self, state: int) -> bool:
        return state in self._distance

    def recovery(self, state: int) -> str:
        """The digits, for a state that recovers."""
        pair, digits = state, []
        for left in reversed(range(self._distance[state])):
            targets = self._targets(pair)
            digit = [self._distance.get(target) for target in targets].index(left)
            pair = targets[digit]
            digits.append(DIGITS[digit])
        return "".join(digits)

    def _targets(self, pair: int) -> list[int]:
        """Where each digit leads."""
        count, (low, high) = self._count, divmod(pair, self._count)
        moved = ((move[low], move[high]) for move in self._decoder.moves)
        return [a * count + b if a < b else b * count + a for a, b in moved]
