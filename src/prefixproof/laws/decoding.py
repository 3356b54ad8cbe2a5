"""What the decoders of DEFLATE and HPACK must give."""

from collections.abc import Sequence
from typing import TypeAlias

from prefixproof.laws.codes import spells
from prefixproof.laws.outcome import Broken, Outcome
from prefixproof.model.codes import PrefixCode

Piece: TypeAlias = bytes | tuple[int, int]
"""Literal bytes, or the length and the distance of a copy."""


def expands_to(pieces: Sequence[Piece], output: bytes) -> Outcome:
    """Literals stand as they are, and each copied byte equals the one `distance` before it."""
    at = 0
    for index, piece in enumerate(pieces):
        if isinstance(piece, bytes):
            length, source = len(piece), piece
        else:
            length, distance = piece
            if distance > at:
                return Broken(f"the copy at byte {at} starts before the output", index)
            source = output[at - distance : at - distance + length]
        if output[at : at + length] != source:
            return Broken(f"the {length} bytes from byte {at} are not those of their piece", index)
        at += length
    return True if at == len(output) else Broken(f"the output is not {at} bytes long", at)


def spells_with_padding(code: PrefixCode, octets: bytes, bits: str) -> Outcome:
    """The bits are the words of the octets, and then at most seven ones."""
    end = sum(map(code.lengths.__getitem__, octets))
    padding = bits[end:]
    if len(padding) > 7 or "0" in padding:
        return Broken(f"what follows bit {end} is not padding", padding)
    return spells(code, octets, bits[:end])
