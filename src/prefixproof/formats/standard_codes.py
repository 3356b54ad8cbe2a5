"""The fixed codes that standards print, by name."""

from prefixproof.algorithms.canonical import canonical_code
from prefixproof.formats.deflate.alphabet import FIXED_DISTANCE_LENGTHS, FIXED_LITERAL_LENGTHS
from prefixproof.formats.jpeg.standard import STANDARD_TABLES
from prefixproof.formats.profiles import HPACK_LENGTHS
from prefixproof.model.codes import PrefixCode
from prefixproof.model.errors import InputError, quoted

_BY_LENGTHS = {
    "hpack": HPACK_LENGTHS,
    "deflate": FIXED_LITERAL_LENGTHS,
    "deflate-distance": FIXED_DISTANCE_LENGTHS,
}
_JPEG = ("jpeg-dc-luminance", "jpeg-ac-luminance", "jpeg-dc-chrominance", "jpeg-ac-chrominance")
"""In the order of `STANDARD_TABLES`."""
STANDARD_CODES = (*_BY_LENGTHS, *_JPEG)


def standard_code(name: str) -> PrefixCode:
    if name in _BY_LENGTHS:
        return canonical_code(_BY_LENGTHS[name])
    rest = STANDARD_TABLES
    for table in _JPEG:
        counts, rest = rest[1:17], rest[17:]
        symbols, rest = rest[: sum(counts)], rest[sum(counts) :]
        if table == name:
            lengths = [length for length, count in enumerate(counts, 1) for _ in range(count)]
            return canonical_code(lengths, symbols=symbols)
    raise InputError(f"{quoted(name)} has no fixed code; choose from {', '.join(STANDARD_CODES)}")
