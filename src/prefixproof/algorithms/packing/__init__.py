"""Coding whole blocks of bytes: the loops, and the contracted operations that prepare for them."""
