"""The Python's netlist against the proved decision circuit, output for output."""

from itertools import islice
from random import Random

import pytest

from prefixproof.hardware.decision import decision_circuit
from prefixproof.hardware.netlist import simulate
from prefixproof.hardware.ports import Ports
from prefixproof.model.codes import PrefixCode
from prefixproof.model.words import DIGITS
from proofs.coq.cases import all_lists, generated_codes, on_each, small_codes
from proofs.coq.tools import dotted, dotted_words, spaced

pytestmark = pytest.mark.coq


def small_circuits():
    """Triples of ports, a fan-in and windows: every pattern of the wires, be it digits or not."""
    for radix, words, _ in small_codes():
        ports = Ports(PrefixCode.of(words, radix))
        patterns = range(1 << digit_bits(ports))
        yield ports, None, all_lists(patterns, columns(ports), shortest=columns(ports))


def generated_circuits():
    """Windows that start with a word, the same with one wire flipped, and random ones."""
    random = Random(1972)
    for radix, words, _ in islice(generated_codes(), 400):
        ports, windows = Ports(PrefixCode.of(words, radix)), []
        for word in random.choices(words, k=3):
            noise = [random.getrandbits(digit_bits(ports)) for _ in range(columns(ports))]
            window = [*map(DIGITS.index, word), *noise[len(word) :]]
            windows += [noise, window, flipped := window.copy()]
            flipped[random.randrange(len(word))] ^= 1 << random.randrange(digit_bits(ports))
        yield ports, random.choice([None, 2, 3]), windows


def digit_bits(ports):
    return (ports.code.radix - 1).bit_length()


def columns(ports):
    return max(ports.code.longest, 1)


def shown(ports, netlist, window):
    """The outputs as the extracted program prints them. The first digit is on top of the bus."""
    bus = int("".join(f"{pattern:0{digit_bits(ports)}b}" for pattern in window), 2)
    outputs = simulate(netlist, bus)
    fired = [at for at in range(len(ports.numbers)) if outputs["leaves"] >> at & 1]
    symbol = f"{outputs['symbol']:0{ports.symbol_bits}b}"
    return f"{outputs['valid']},{symbol},{outputs['length']:0{ports.length_bits}b},{dotted(fired)}"


@on_each(small_circuits, generated_circuits)
def test_the_netlist_shows_what_the_proved_circuit_shows(proved, cases):
    rows = list(cases())
    requests = [
        (
            *(ports.code.radix, digit_bits(ports), ports.symbol_bits, ports.length_bits),
            dotted_words(ports.code.spellings),
            spaced(map(dotted, windows)),
        )
        for ports, _, windows in rows
    ]
    for (ports, fan_in, windows), reply in zip(rows, proved.ask("circuit", requests), strict=True):
        netlist = decision_circuit(ports, fan_in).netlist
        assert [shown(ports, netlist, window) for window in windows] == reply.split(), ports.code
