"""The rules that real formats set for their code tables, as data. See `spec/formats.md`."""

from dataclasses import dataclass
from enum import Enum

from prefixproof.model.errors import InputError, quoted


class Stance(Enum):
    """What a format says of a kind of table."""

    REQUIRED = "required"
    ALLOWED = "allowed"
    DISPUTED = "disputed"
    """Its document and its reference decoder differ, so either behaviour passes, with a note."""
    REFUSED = "refused"


class Lone(Enum):
    """What a format does with a table of one word."""

    ONE_BIT = "length 1"
    ANY_LENGTH = "any length"
    NO_BITS = "no bits"
    DISPUTED = "disputed"
    REFUSED = "refused"


class Order(Enum):
    """How a format assigns words to lengths."""

    SHORT_FIRST = "short first, by symbol"
    AS_LISTED = "short first, as listed"
    LONG_FIRST = "long first, by symbol"


@dataclass(frozen=True)
class Profile:
    name: str
    decoder: str
    """The reference decoder."""
    alphabet: int
    longest: int
    incomplete: Stance
    lone: Lone
    order: Order = Order.SHORT_FIRST
    fewest: int = 1
    """The fewest words in a table."""
    gaps: bool = True
    """Whether a symbol of the alphabet may be without a word."""
    disputed_alphabet: int = 0
    """A larger alphabet that only one of the document and the decoder takes."""
    disputed_longest: int = 0
    """Likewise, a longer word."""
    end_symbol: int | None = None
    """A symbol without which the decoder refuses a table."""
    fixed: tuple[int, ...] | None = None
    """The lengths of the only table there is."""


# RFC 7541, Appendix B: the 256 octets, then the end symbol. The words are the canonical ones.
# fmt: off
HPACK_LENGTHS = (
    13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28,
    28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 28,
     6, 10, 10, 12, 13,  6,  8, 11, 10, 10,  8, 11,  8,  6,  6,  6,
     5,  5,  5,  6,  6,  6,  6,  6,  6,  6,  7,  8, 15,  6, 12, 10,
    13,  6,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,  7,
     7,  7,  7,  7,  7,  7,  7,  7,  8,  7,  8, 13, 19, 13, 14,  6,
    15,  5,  6,  5,  6,  5,  6,  6,  6,  5,  7,  7,  6,  6,  6,  5,
     6,  7,  6,  5,  5,  6,  7,  7,  7,  7,  7, 15, 11, 14, 13, 28,
    20, 22, 20, 20, 22, 22, 22, 23, 22, 23, 23, 23, 23, 23, 24, 23,
    24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23, 23, 24,
    22, 21, 20, 22, 22, 23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23,
    21, 21, 22, 21, 23, 22, 23, 23, 20, 22, 22, 22, 23, 22, 22, 23,
    26, 26, 20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25,
    19, 21, 26, 27, 27, 26, 27, 24, 21, 21, 26, 26, 28, 27, 27, 27,
    20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23,
    26, 27, 26, 26, 27, 27, 27, 27, 27, 28, 27, 27, 27, 27, 27, 26,
    30,
)
# fmt: on

PROFILES = {
    profile.name: profile
    for profile in (
        Profile("deflate", "zlib", 286, 15, Stance.DISPUTED, Lone.ONE_BIT, end_symbol=256),
        Profile(
            "deflate-distance",
            "zlib",
            30,
            15,
            Stance.DISPUTED,
            Lone.ONE_BIT,
            fewest=0,
            disputed_alphabet=32,
        ),
        Profile("deflate-code-lengths", "zlib", 19, 7, Stance.DISPUTED, Lone.DISPUTED),
        Profile("jpeg", "libjpeg", 256, 16, Stance.REQUIRED, Lone.ANY_LENGTH, Order.AS_LISTED, 0),
        Profile("hpack", "nghttp2", 257, 30, Stance.REFUSED, Lone.REFUSED, fixed=HPACK_LENGTHS),
        Profile("brotli", "brotli", 704, 15, Stance.REFUSED, Lone.NO_BITS),
        Profile(
            "zstd",
            "libzstd",
            256,
            11,
            Stance.REFUSED,
            Lone.REFUSED,
            Order.LONG_FIRST,
            fewest=2,
            disputed_longest=12,
        ),
        Profile("bzip2", "bzip2", 258, 20, Stance.ALLOWED, Lone.REFUSED, fewest=3, gaps=False),
    )
}


def profile_named(name: str) -> Profile:
    if name not in PROFILES:
        raise InputError(f"there is no profile {quoted(name)}; choose from {', '.join(PROFILES)}")
    return PROFILES[name]
