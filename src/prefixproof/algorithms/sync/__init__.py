"""Whether a decoder that has lost its place finds it again (Wells 1972)."""
