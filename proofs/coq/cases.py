"""Inputs on which the Python and the extracted functions are compared. The seeds are fixed."""

from itertools import product
from random import Random

from prefixproof.model.words import DIGITS


def all_lists(values, longest, shortest=0):
    """Every list of these values, in every order."""
    return [row for size in range(shortest, longest + 1) for row in product(values, repeat=size)]


def random_weights(random, size):
    """Narrow ranges and powers of two make ties; wide ones pass the size of a machine word."""
    bits = random.choice([1, 2, 3, 8, 31, 100])
    draw = random.choice(
        [
            lambda: random.getrandbits(bits),
            lambda: 1 << random.randint(0, bits),
            lambda: (1 << bits) + random.randint(-1, 1),
        ]
    )
    return tuple(draw() for _ in range(size))


def all_codes(radix, depth):
    """Every prefix code with words of up to `depth` digits, complete or not, in dictionary order."""
    below = [(), ("",)] + (all_codes(radix, depth - 1)[1:] if depth > 1 else [])
    return [
        tuple(digit + word for digit, words in zip(DIGITS, branches, strict=False) for word in words)
        for branches in product(below, repeat=radix)
    ]


def random_codes(count):
    """Pairs of a radix and a code of up to 60 words in any order. About half are incomplete."""
    random = Random(1972)
    for _ in range(count):
        radix = random.choice([2, 2, 3, 4, 5, 8, random.randint(2, 36), 36])
        words = list(DIGITS[:radix])
        for _ in range(random.randint(0, (60 - radix) // (radix - 1))):
            stem = words.pop(random.choice([-1, random.randrange(len(words))]))
            words += [stem + digit for digit in DIGITS[:radix]]
        yield radix, random.sample(words, random.choice([len(words), random.randint(1, len(words))]))


def small_codes():
    """Pairs of a radix and a code: all 676 binary ones to depth 3, and 729 ternary to depth 2."""
    codes = [(2, words) for words in all_codes(2, 3)] + [(3, words) for words in all_codes(3, 2)]
    assert len(set(codes)) == 676 + 729
    return codes
