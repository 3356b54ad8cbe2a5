"""The task, and the flags that declare a subject's domain."""

from dataclasses import dataclass
from typing import Annotated

from typer import Argument, Option

from prefixproof.cli.inputs import MaxLength, ProfileName, Radix
from prefixproof.formats.rules import Rules
from prefixproof.model.errors import InputError
from prefixproof.model.numbers import parse_number
from prefixproof.oracle.domain import Domain
from prefixproof.oracle.tasks import TASKS

TaskName = Annotated[str, Argument(metavar="TASK", help=f"One of {', '.join(TASKS)}.")]
PythonName = Annotated[
    str | None,
    Option(
        metavar="MODULE:FUNCTION", help="A Python function. MODULE may be a path to a .py file."
    ),
]


@dataclass(frozen=True, kw_only=True)
class DomainFlags:
    max_symbols: Annotated[int, Option(metavar="N", help="The most symbols.")] = Domain.max_symbols
    min_symbols: Annotated[int, Option(metavar="N", help="The fewest.")] = Domain.min_symbols
    total_bits: Annotated[int, Option(metavar="B", help="Weights sum to less than 2^B.")] = (
        Domain.total_bits
    )
    min_weight: Annotated[int, Option(metavar="W", help="The least weight.")] = Domain.min_weight
    max_bits: Annotated[int, Option(metavar="B", help="The longest Verhoeff word.")] = (
        Domain.max_bits
    )
    radix: Radix = None
    max_length: MaxLength = None
    profile: ProfileName = None
    allow_excess: Annotated[
        str,
        Option(metavar="PERCENT", help="Let a heuristic builder cost this much over the least."),
    ] = "0"
    valid_only: Annotated[bool, Option("--valid-only", help="Send a decoder no invalid input.")] = (
        False
    )

    @property
    def domain(self) -> Domain:
        try:
            excess = parse_number(self.allow_excess.removesuffix("%"))
        except InputError as error:
            raise InputError(f"--allow-excess: {error}") from None
        return Domain(
            max_symbols=self.max_symbols,
            min_symbols=self.min_symbols,
            total_bits=self.total_bits,
            min_weight=self.min_weight,
            max_bits=self.max_bits,
            rules=Rules.of(self.radix, self.max_length, self.profile),
            allow_excess=excess,
            valid_only=self.valid_only,
        )
