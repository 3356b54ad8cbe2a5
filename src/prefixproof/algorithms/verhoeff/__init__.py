"""Verhoeff's variable-to-fixed code, better known as Tunstall's (van Leeuwen 1978)."""

from prefixproof.algorithms.verhoeff.code import VerhoeffCode, verhoeff_code

__all__ = ["VerhoeffCode", "verhoeff_code"]
