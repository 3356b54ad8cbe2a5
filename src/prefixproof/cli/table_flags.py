"""The flags that settle what a user's table leaves open."""

from dataclasses import dataclass
from typing import Annotated

from typer import Option

from prefixproof.formats.tables import Dialect


@dataclass(frozen=True, kw_only=True)
class TableFlags:
    encoding: Annotated[str | None, Option(metavar="NAME", help="A table's text encoding.")] = None

    @property
    def dialect(self) -> Dialect:
        return Dialect(self.encoding)
