"""What the readers of compressed files share: bytes with positions, bits, and what they report."""
