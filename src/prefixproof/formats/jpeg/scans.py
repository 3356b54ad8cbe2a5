"""The data of a scan, one restart interval after another."""

from collections.abc import Callable, Generator, Iterator
from typing import TypeAlias

from prefixproof.formats.jpeg.bits import Interval
from prefixproof.formats.jpeg.headers import PROGRESSIVE, Frame, Scan, units
from prefixproof.formats.jpeg.history import History
from prefixproof.formats.jpeg.markers import RESTARTS, next_marker
from prefixproof.formats.jpeg.progressive import Band
from prefixproof.formats.jpeg.sequential import read_first_dc, read_whole_blocks
from prefixproof.formats.jpeg.tables import Code, Tables
from prefixproof.formats.streams.events import Event, Note, Place, StreamError
from prefixproof.formats.streams.source import Source

_Reader: TypeAlias = Callable[[Interval, range], int]
"""Reads a range of coded units, and returns the bit where they stop."""


class Scans:
    """What the scans of a frame share."""

    def __init__(self, source: Source, tables: Tables, history: History) -> None:
        self._source, self._tables, self._history = source, tables, history
        self.restart = 0
        """The coded units between restart markers, or 0 if there are none."""

    def read(self, frame: Frame, scan: Scan, place: Place) -> Iterator[Event]:
        total, size = units(frame, scan), len(scan.unit)
        if frame.process != PROGRESSIVE:
            dc = yield from self._codes([f"DC {member.dc}" for member in scan.unit], place)
            ac = yield from self._codes([f"AC {member.ac}" for member in scan.unit], place)
            both = list(zip(dc, ac, strict=True))
            yield from self._each(
                total, lambda b, span: read_whole_blocks(b, both, size * len(span))
            )
        elif scan.first:
            yield from self._read_band(scan, total, place)
        elif scan.high:  # A refinement of DC is one bare bit for each block.
            yield from self._each(total, lambda _, span: size * len(span))
        else:
            dc = yield from self._codes([f"DC {member.dc}" for member in scan.unit], place)
            yield from self._each(total, lambda b, span: read_first_dc(b, dc, size * len(span)))

    def _read_band(self, scan: Scan, total: int, place: Place) -> Iterator[Event]:
        component, _, number = scan.members[0]
        band = Band(scan, (yield from self._tables.use(f"AC {number}", place)))
        pages = self._history.stretches
        yield from self._each(total, lambda bits, span: band.read(bits, pages(component, span)))
        if band.overrun:
            yield Note("an end-of-band run passes the last block: libjpeg ignores that", place)

    def _codes(self, kinds: list[str], place: Place) -> Generator[Event, None, list[Code]]:
        codes = []
        for kind in kinds:
            codes.append((yield from self._tables.use(kind, place)))
        return codes

    def _each(self, total: int, read: _Reader) -> Iterator[Note]:
        step = self.restart or total
        for number, start in enumerate(range(0, total, step)):
            if number:
                self._expect_restart((number - 1) % len(RESTARTS))
            bits = Interval(self._source)
            if not bits.finish(read(bits, range(start, min(start + step, total)))):
                why = "the padding before a marker is not 0 to 7 ones: libjpeg ignores it"
                yield Note(why, self._source.place())

    def _expect_restart(self, number: int) -> None:
        marker, place = next_marker(self._source)
        if marker != RESTARTS[number]:
            raise StreamError(f"marker ff{marker:02x} stands where RST{number} should", place)
