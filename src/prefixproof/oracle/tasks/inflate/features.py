"""A stream in words: what sets it apart from the plainest stream, and what is in each block."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import TypeGuard

from prefixproof.formats.deflate import alphabet
from prefixproof.formats.deflate.alphabet import END_OF_BLOCK, FIRST_LENGTH, REPEATS
from prefixproof.formats.deflate.writer import (
    Block,
    Copy,
    Dynamic,
    Fixed,
    Header,
    Reserved,
    Stored,
    Token,
)
from prefixproof.formats.text import abridged, counted
from prefixproof.oracle.task import Rows
from prefixproof.oracle.tasks.decoding.features import MANY, WIDTH, of_code, worded
from prefixproof.oracle.tasks.inflate.streams import (
    CODE_LENGTH,
    DISTANCE,
    LITERAL,
    Stream,
    meaning,
    run_length,
    span,
    tables,
)


def features(stream: Stream) -> list[str]:
    """Those of the tables come first."""
    blocks = list(dict.fromkeys(stream.blocks))
    found = [dispute.partition(", which")[0] for dispute in meaning(stream).disputes]
    for block in blocks:
        if isinstance(block, Dynamic):
            found += _of_header(block.header)
    for block in blocks:
        found += _of_data(block)
    if len(stream.blocks) > 3:
        found.append(counted(len(stream.blocks), "block"))
    elif len(stream.blocks) > 1:
        found.append(" after ".join(f"a {_kind(block)} block" for block in stream.blocks[::-1]))
    if stream.padding == "1":
        found.append("ones in the unused bits of the last byte")
    return list(dict.fromkeys(found))


def _kind(block: Block) -> str:
    return type(block).__name__.lower()


def _of_header(header: Header) -> Iterator[str]:
    literals, distances = header.literal_lengths, header.distance_lengths
    if not any(distances):
        yield "an empty distance code"
    elif sum(map(bool, distances)) == 1:
        yield "a distance code of one word"
    if sum(map(bool, literals)) == 1:
        yield "no word but the end of the block"
    yield from of_code(literals, f"{LITERAL} words", ordinary=3)
    yield from of_code(distances, f"{DISTANCE} words", ordinary=2)
    yield from _of_runs(header)
    if max(header.code_lengths) > 4:
        yield f"{CODE_LENGTH} words of {max(header.code_lengths)} bits"
    for name, lengths, least in ((LITERAL, literals, FIRST_LENGTH), (DISTANCE, distances, 2)):
        if len(lengths) > least and not lengths[-1]:
            yield f"{len(lengths)} {name} lengths, the last of them zero"
        elif len(lengths) - least >= 28:
            yield f"{len(lengths)} {name} lengths"
    last = alphabet.CODE_LENGTH_ORDER[header.sent - 1]
    if not 5 < header.sent < 19 or not header.code_lengths[last]:
        yield f"{header.sent} {CODE_LENGTH} lengths"


def _of_runs(header: Header) -> Iterator[str]:
    boundary, before = len(header.literal_lengths), 0
    for run, end in zip(header.runs, accumulate(map(run_length, header.runs)), strict=True):
        if run.symbol in REPEATS:
            count, name = run_length(run), f"repeat code {run.symbol}"
            repeats_previous = run.symbol == alphabet.REPEAT_PREVIOUS
            if end - count < boundary + repeats_previous and end > boundary:
                yield f"{name} crossing from the {LITERAL} lengths into the {DISTANCE} lengths"
            elif repeats_previous and before in REPEATS:
                yield f"{name} straight after repeat code {before}"
            elif end == boundary + len(header.distance_lengths):
                yield f"{name} for the last {count} lengths"
            else:
                yield f"{name} for {count} lengths"
        before = run.symbol


def _of_data(block: Block) -> Iterator[str]:
    if isinstance(block, Stored):
        if not 0 < len(block.data) <= MANY:
            yield f"a stored block of {counted(len(block.data), 'byte')}"
        if block.padding == "1":
            yield "ones in the unused bits before a stored length"
    elif not isinstance(block, Reserved):
        copies = [token for token in block.tokens if is_legal_copy(token)]
        if copies:
            yield _of_copy(max(copies, key=lambda copy: span(copy)[::-1]), block)
        if len(block.tokens) > MANY or not block.tokens:
            yield f"a {_kind(block)} block of {counted(len(block.tokens), 'symbol')}"


def is_legal_copy(token: Token) -> TypeGuard[Copy]:
    return (
        isinstance(token, Copy)
        and token.length_symbol < alphabet.LITERAL_SYMBOLS
        and token.distance_symbol < alphabet.DISTANCE_SYMBOLS
    )


def _of_copy(copy: Copy, block: Fixed | Dynamic) -> str:
    length, distance = span(copy)
    literals, distances = tables(block)
    bits = literals[copy.length_symbol] + distances[copy.distance_symbol]
    bits += alphabet.LENGTH_EXTRA_BITS[copy.length_symbol - FIRST_LENGTH]
    bits += alphabet.DISTANCE_EXTRA_BITS[copy.distance_symbol]
    text = f"{'an overlapping' if length > distance else 'a'} copy of {length} bytes"
    return f"{text} from {distance:,} back" + (f" that takes {bits} bits" if bits > 24 else "")


def listing(stream: Stream) -> Rows:
    """The first blocks, field by field. A code is `symbol:length` for each of its words."""
    rows = []
    for number, block in enumerate(stream.blocks[:4], 1):
        rows.append((f"block {number}", _kind(block)))
        body = block.body if isinstance(block, Reserved) else block
        if isinstance(body, Dynamic):
            header = body.header
            rows += [
                ("  lengths code", _table(header.code_lengths, header.sent)),
                ("  runs", _runs(header)),
                ("  literal code", _table(header.literal_lengths, len(header.literal_lengths))),
                ("  distance code", _table(header.distance_lengths, len(header.distance_lengths))),
            ]
        if isinstance(body, Stored):
            rows.append(("  data", body.data.hex() or "none"))
        else:
            end = [END_OF_BLOCK] * bool(tables(body)[0][END_OF_BLOCK])
            rows.append(("  data", " ".join(map(_token, [*body.tokens, *end]))))
    if len(stream.blocks) > 4:
        rows.append(("then", counted(len(stream.blocks) - 4, "more block")))
    if stream.cut:
        rows.append(("missing", f"the last {counted(stream.cut, 'byte')}"))
    return [(name, abridged(text, WIDTH)) for name, text in rows]


def _table(lengths: Sequence[int], sent: int) -> str:
    return f"{worded(lengths)}  ({counted(sent, 'length')} sent)"


def _runs(header: Header) -> str:
    texts = []
    for run, group in groupby(header.runs):
        times = len(list(group))
        text = f"{run.symbol}({run_length(run)})" if run.symbol in REPEATS else str(run.symbol)
        texts += [text] * times if times < 3 else [f"{text}×{times}"]
    return " ".join(texts)


def _token(token: Token) -> str:
    if isinstance(token, str):
        return f"bits({token})"
    if isinstance(token, Copy):
        if is_legal_copy(token):
            return "copy({} from {} back)".format(*span(token))
        return f"{token.length_symbol} distance({token.distance_symbol})"
    return "end" if token == END_OF_BLOCK else str(token)
