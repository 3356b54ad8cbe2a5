"""Inputs on which the Python and the extracted functions are compared. The seeds are fixed."""

from itertools import product
from random import Random

import pytest

from prefixproof.model.words import DIGITS


def on_each(*sources):
    """Run a test once for each function that makes cases, which it receives as `cases`."""
    return pytest.mark.parametrize("cases", sources)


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
    """Every prefix code with words of up to `depth` digits, complete or not, in sorted order."""
    below = [(), ("",)] + (all_codes(radix, depth - 1)[1:] if depth > 1 else [])
    return [
        tuple(DIGITS[digit] + word for digit, words in enumerate(branches) for word in words)
        for branches in product(below, repeat=radix)
    ]


def small_codes():
    """Triples of a radix, a code and strings: every string one digit longer than a word can be.

    The codes are all 676 binary ones to depth 3, and all 729 ternary ones to depth 2.
    """
    codes = [
        (radix, words, list(map("".join, all_lists(DIGITS[:radix], depth + 1))))
        for radix, depth in [(2, 3), (3, 2)]
        for words in all_codes(radix, depth)
    ]
    assert len({words for radix, words, _ in codes if radix == 2}) == 676
    assert len({words for radix, words, _ in codes if radix == 3}) == 729
    return codes


def generated_codes():
    """The same for 1,000 codes of up to 60 words in any order. About half are incomplete."""
    random = Random(1972)
    for _ in range(1000):
        radix = random.choice([2, 2, 3, 4, 5, 8, random.randint(2, 36), 36])
        full = list(DIGITS[:radix])
        for _ in range(random.randint(0, (60 - radix) // (radix - 1))):
            stem = full.pop(random.choice([-1, random.randrange(len(full))]))
            full += [stem + digit for digit in DIGITS[:radix]]
        words = random.sample(full, random.choice([len(full), random.randint(1, len(full))]))
        # Messages of the code; messages with words that it lacks; and messages cut short.
        whole = ["".join(random.choices(pool, k=5)) for pool in (words, words, full, full)]
        yield radix, tuple(words), whole + [text[: random.randrange(len(text))] for text in whole]
