"""An executable specification of prefix codes, and a test oracle built on it.

The names below are the whole public API. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from prefixproof.algorithms.optimal import HuffmanCode as HuffmanCode
    from prefixproof.algorithms.optimal import huffman_code as huffman_code
    from prefixproof.algorithms.optimal import optimal_merge as optimal_merge
    from prefixproof.model.errors import DecodeError as DecodeError
    from prefixproof.model.errors import InputError as InputError
    from prefixproof.oracle.checking import CheckFailed as CheckFailed
    from prefixproof.oracle.checking import check as check
    from prefixproof.oracle.judging import judge as judge

_HOMES = {
    "algorithms.optimal": ("HuffmanCode", "huffman_code", "optimal_merge"),
    "algorithms.verhoeff": ("verhoeff_code",),
    "formats.container": ("compress", "decompress"),
    "model.errors": ("DecodeError", "InputError"),
    "oracle.checking": ("CheckFailed", "check"),
    "oracle.judging": ("judge",),
}
__all__ = [name for names in _HOMES.values() for name in names]


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
