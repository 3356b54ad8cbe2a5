"""The verdict on a decoder. An input is valid, invalid, or one on which decoders may differ."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeVar

from prefixproof.formats.text import abridged, counted, plain
from prefixproof.model.errors import InputError, quoted
from prefixproof.oracle.domain import Domain
from prefixproof.oracle.protocol import NOTHING, garbled, is_refusal, unfit
from prefixproof.oracle.task import Case, Fault, Right, Rows, Task

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Items = TypeVar("Items", bytes, tuple[Any, ...])

WIDTH = 200
"""The most characters in a row of evidence."""


class Answer(NamedTuple):
    """What counts as right for one case."""

    reply: str | None
    """None if the input is invalid, and must be refused."""
    claim: str
    flaw: str = ""
    """What makes it invalid."""
    leeway: Sequence[str] = ()
    """What makes a refusal as right as the reply."""


class DecoderTask(Task[Case]):
    """A task in which each input has at most one right reply other than a refusal."""

    noun: ClassVar[str]
    """What an input is called."""
    item: ClassVar[str]
    """What a reply is a list of."""

    @abstractmethod
    def answer(self, case: Case) -> Answer: ...

    @abstractmethod
    def items(self, reply: str) -> Sequence[object]:
        """The list that a reply spells. `InputError` if it spells none."""

    @abstractmethod
    def features(self, case: Case) -> list[str]:
        """What is special about a case, most telling first. Shrinking removes what it can."""

    @abstractmethod
    def random_case(self, random: Random) -> Case: ...

    @abstractmethod
    def candidates(self, case: Case) -> Iterator[Case]:
        """Changed cases inside the domain, boldest first. Not all of them need be simpler."""

    @abstractmethod
    def size(self, case: Case) -> tuple[int, ...]:
        """Natural numbers, compared in order, that are less for a simpler case."""

    def strategy(self) -> "SearchStrategy[Case]":
        from hypothesis.strategies import integers

        return integers(0, 1 << 64).map(Random).map(self.random_case)

    def smaller(self, case: Case) -> Iterator[Case]:
        size, flaw, seen = self.size(case), self.answer(case).flaw, set()
        for other in self.candidates(case):
            if other not in seen and self.size(other) < size and self.answer(other).flaw == flaw:
                seen.add(other)
                yield other

    def expectation(self, case: Case) -> Mapping[str, object]:
        answer = self.answer(case)
        if answer.reply is None:
            return {"result": "invalid", "why": answer.flaw}
        if answer.leeway:
            return {"result": "either", "reply": answer.reply, "why": "; ".join(answer.leeway)}
        return {"result": "valid", "reply": answer.reply}

    def judge(self, case: Case, reply: str) -> Right | Fault:
        answer = self.answer(case)
        if reply != answer.reply and is_refusal(reply):
            if answer.reply is None:
                return Right()
            if answer.leeway:  # With several reasons, nothing shows which one was meant.
                return Right([f"refuses {why}" for why in answer.leeway if len(answer.leeway) == 1])
            why = f"it refuses a valid {self.noun}{self._with_features(case)}"
            return Fault("refused", answer.claim, why, self.evidence(case, reply, answer))
        try:
            given = self.items(reply)
        except InputError as error:
            return garbled(f"the reply is unreadable: {error}", self.evidence(case, reply, answer))
        if answer.reply is None:
            why = f"it accepts an invalid {self.noun}: {answer.flaw}"
            rows = self.evidence(case, reply, answer)
            return Fault("accepted", answer.claim, why, rows, variant=answer.flaw)
        if given == (right := self.items(answer.reply)):
            return Right([f"accepts {why}" for why in answer.leeway])
        why = f"its reply is wrong for a {self.noun}{self._with_features(case)}"
        rows = [*self.evidence(case, reply, answer), ("differs", self.difference(given, right))]
        return Fault("wrong", answer.claim, why, rows)

    def evidence(self, case: Case, reply: str, answer: Answer) -> Rows:
        right = "an error" if answer.reply is None else abridged(answer.reply, WIDTH)
        return [
            *self.describe(case),
            ("yours", plain(abridged(reply, WIDTH)) or "an empty line"),
            ("right", f"{right}, or an error" if answer.reply and answer.leeway else right),
        ]

    def difference(self, given: Sequence[object], right: Sequence[object]) -> str:
        pairs = enumerate(zip(given, right, strict=False))
        at = next((at for at, (one, other) in pairs if one != other), None)
        if at is None:
            return f"in length: {counted(len(given), self.item)} instead of {len(right):,}"
        return f"first in {self.item} {at}"

    def summary(self, case: Case) -> Rows:
        """A row for `describe`, which explains a crash or a time-out too."""
        flaw, features = self.answer(case).flaw, self.features(case)
        if flaw:
            return [("flaw", flaw)]
        return [("features", "; ".join(features))] if features else []

    def _with_features(self, case: Case) -> str:
        features = self.features(case)
        more = ", among other features" if len(features) > 3 else ""
        return f" with {' and '.join(features[:3])}{more}" if features else ""


class BytesTask(DecoderTask[Case]):
    """A decoder of one format, from bytes to bytes. The format alone fixes its domain."""

    item = "byte"
    profile: ClassVar[str]
    """The one `--profile` that says nothing new, and so may be given."""

    def __init__(self, domain: Domain) -> None:
        super().__init__(domain)
        stated = domain.rules.profile is not None and domain.rules.profile.name == self.profile
        refuse_flags(self.name, domain, honoured=["profile"] if stated else [])

    @abstractmethod
    def coded(self, case: Case) -> bytes: ...

    def request(self, case: Case) -> str:
        return hexadecimal(self.coded(case))

    def arguments(self, request: str) -> tuple[bytes]:
        return (self.items(request),)

    def reply(self, result: object) -> str:
        if isinstance(result, bytes | bytearray | memoryview):
            return hexadecimal(bytes(result))
        return unfit(result)

    def items(self, reply: str) -> bytes:
        try:
            return b"" if reply.strip() == NOTHING else bytes.fromhex(reply)
        except ValueError:
            raise InputError(f"{quoted(reply)} is not bytes in hexadecimal") from None


def hexadecimal(data: bytes) -> str:
    return data.hex() or NOTHING


def refuse_flags(task: str, domain: Domain, honoured: Sequence[str]) -> None:
    """Refuse each flag that departs from its default and that the task does not honour."""
    given, default = (vars(one) | vars(one.rules) for one in (domain, Domain()))
    for name in given:
        if name not in ("rules", *honoured) and given[name] != default[name]:
            raise InputError(f"--{name.replace('_', '-')} makes no sense for the task {task}")


def shortened(items: Items) -> Iterator[Items]:
    """The list without a stretch: all of it, a half, a quarter, and so on.

    Where the stretches are many, only those near the two ends go, so that a round stays short.
    """
    width = len(items)
    while width:
        starts = range(0, len(items), width)
        for start in starts if len(starts) <= 32 else (*starts[:4], *starts[-4:]):
            yield items[:start] + items[start + width :]
        width //= 2
