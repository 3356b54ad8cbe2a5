"""Weights, codes and trees: immutable values that cannot be built invalid."""
