"""A builder with a fault: prefixproof check huffman -- python examples/faulty_builder.py

It splits the symbols into halves of nearly equal weight (Fano's method). That gives a valid code,
and on most small inputs an optimal one.
"""

import sys
from itertools import accumulate


def lengths(weights: list[int]) -> list[int]:
    depths = [0] * len(weights)
    groups = [sorted(range(len(weights)), key=weights.__getitem__, reverse=True)]
    for group in groups:
        if len(group) > 1:
            sums = list(accumulate(weights[symbol] for symbol in group))
            _, cut = min((abs(2 * sums[at - 1] - sums[-1]), at) for at in range(1, len(group)))
            groups += [group[:cut], group[cut:]]
            for symbol in group:
                depths[symbol] += 1
    return depths


if __name__ == "__main__":
    for line in sys.stdin:
        weights = [int(word) for word in line.split() if word != "-"]
        print(*lengths(weights) or "-", flush=True)
