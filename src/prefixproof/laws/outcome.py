"""What a law answers: `True`, or the witness against it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True)
class Broken:
    """A failed law. It is false, so that a contract can test it, and it carries the evidence."""

    why: str
    witness: object = None

    def __bool__(self) -> Literal[False]:
        return False


Outcome: TypeAlias = Literal[True] | Broken
