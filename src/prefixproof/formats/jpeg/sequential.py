"""Counting the words of sequential scans (T.81, F.2.2), and of progressive DC scans (G.1.2.1).

Each function reads `count` blocks of one restart interval, and returns the bit where it stopped.
"""

from collections.abc import Sequence
from itertools import cycle, islice

from prefixproof.formats.jpeg.bits import Interval
from prefixproof.formats.jpeg.tables import ENDS, UNDEFINED, Code


def read_whole_blocks(bits: Interval, unit: Sequence[tuple[Code, Code]], count: int) -> int:
    """`unit` has the DC and the AC table for each block of a coded unit."""
    windows, at, safe = bits.load(0)
    for dc, ac in islice(cycle(unit), count):
        if at > safe:
            windows, at, safe = bits.load(at)
        entry = dc.lookup[windows[at]]
        if not (width := dc.widths[entry]):
            raise bits.fault(dc.why_not(entry), at)
        dc.counts[entry] += 1
        at += width

        lookup, counts, widths, steps = ac.lookup, ac.counts, ac.widths, ac.steps
        index = 1
        while index < 64:
            entry = lookup[windows[at]]
            counts[entry] += 1
            at += widths[entry]
            index += steps[entry]
        if index != 64 and not ENDS < index < UNDEFINED:
            raise bits.fault(ac.why_not(entry), at - widths[entry])
    return at


def read_first_dc(bits: Interval, unit: Sequence[Code], count: int) -> int:
    windows, at, safe = bits.load(0)
    for dc in islice(cycle(unit), count):
        if at > safe:
            windows, at, safe = bits.load(at)
        entry = dc.lookup[windows[at]]
        if not (width := dc.widths[entry]):
            raise bits.fault(dc.why_not(entry), at)
        dc.counts[entry] += 1
        at += width
    return at
