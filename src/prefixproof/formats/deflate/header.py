"""The header of a dynamic block: the code-length code, and the two codes written in it."""

from collections.abc import Generator, Iterator, Sequence

from prefixproof.formats.deflate.alphabet import (
    CODE_LENGTH_ORDER,
    END_OF_BLOCK,
    FIRST_LENGTH,
    REPEAT_PREVIOUS,
    REPEATS,
)
from prefixproof.formats.deflate.bits import NO_WORD, Bits, lookup_table
from prefixproof.formats.rules import Objection, Rules
from prefixproof.formats.streams.events import Event, Place, StreamError, Table

CODE_LENGTH, LITERAL, DISTANCE = "code-length", "literal/length", "distance"

_RULES = {
    CODE_LENGTH: Rules.of(profile="deflate-code-lengths"),
    LITERAL: Rules.of(profile="deflate"),
    DISTANCE: Rules.of(profile="deflate-distance"),
}


def read_header(bits: Bits, place: Place) -> Generator[Event, None, tuple[Table, Table]]:
    """Report the code-length code of the block at `place`, and return its two other tables."""
    literals, distances, given = bits.take(5) + FIRST_LENGTH, bits.take(5) + 1, bits.take(4) + 4
    lengths = [0] * len(CODE_LENGTH_ORDER)
    for symbol in CODE_LENGTH_ORDER[:given]:
        lengths[symbol] = bits.take(3)
    code = _table(CODE_LENGTH, place, lengths)
    yield from _refuse_invalid(code)
    lengths = _read_lengths(bits, code, literals + distances)
    yield code
    tables = _table(LITERAL, place, lengths[:literals]), _table(DISTANCE, place, lengths[literals:])
    for table in tables:
        yield from _refuse_invalid(table)
    return tables


def _table(kind: str, place: Place, lengths: Sequence[int]) -> Table:
    objections = _RULES[kind].objections(lengths)
    if kind == LITERAL and not lengths[END_OF_BLOCK]:
        objections.append(Objection("format.profile", "the end-of-block symbol has no word"))
    symbols = range(len(lengths))
    return Table(kind, place, _RULES[kind], symbols, lengths, [0] * len(lengths), objections)


def _refuse_invalid(table: Table) -> Iterator[Event]:
    if table.breach:
        yield table
        raise StreamError(f"the {table.kind} code is invalid: {table.breach}", table.place)


def _read_lengths(bits: Bits, code: Table, wanted: int) -> list[int]:
    """The lengths of both codes as one list, since a repeat may run from one into the other."""
    lookup = lookup_table(code.lengths)
    mask = len(lookup) - 1
    lengths: list[int] = []
    while len(lengths) < wanted:
        symbol = lookup[bits.peek() & mask]
        if symbol == NO_WORD:
            raise bits.fault("the bits start no word of the code-length code", 1)
        code.counts[symbol] += 1
        if symbol in REPEATS:
            lengths += _read_run(bits, symbol, code.lengths[symbol], lengths, wanted)
        else:
            lengths.append(symbol)
            bits.at += code.lengths[symbol]
    bits.check()
    return lengths


def _read_run(bits: Bits, symbol: int, word: int, before: list[int], wanted: int) -> list[int]:
    """The lengths that a repeat stands for. Its word, of `word` bits, is at the cursor."""
    least, extra = REPEATS[symbol]
    run = least + (bits.peek() >> word & ((1 << extra) - 1))
    if symbol == REPEAT_PREVIOUS and not before:
        raise bits.fault("the first length is a repeat of the one before", word)
    if len(before) + run > wanted:
        why = f"a repeat of {run} lengths overruns the {wanted} that the header declares"
        raise bits.fault(why, word + extra)
    bits.at += word + extra
    return [before[-1] if symbol == REPEAT_PREVIOUS else 0] * run
