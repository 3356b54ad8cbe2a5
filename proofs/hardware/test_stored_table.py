"""The stored-table decoder against the tree decoder, on whole messages."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prefixproof.algorithms.coding import decode, encode, tree_of
from prefixproof.hardware.ports import Ports
from prefixproof.hardware.stored_table import Inputs, Registers, StoredTable, clock, convert
from prefixproof.model.errors import DecodeError
from tests.hardware.codes import all_codes, codes


def or_refusal(function, *arguments):
    try:
        return function(*arguments)
    except DecodeError:
        return None


@pytest.mark.parametrize(("radix", "depth", "most"), [(2, 2, 9), (3, 1, 5), (2, 3, 3)])
def test_small_tables_convert_every_string_as_the_tree_decoder_does(radix, depth, most):
    strings = ["".join(s) for n in range(most + 1) for s in product("012"[:radix], repeat=n)]
    for code in all_codes(radix, depth):
        table = StoredTable(Ports(code), tree_of(code))
        for digits in strings:
            due = or_refusal(decode, table.tree, digits)
            if due is not None:
                due = [(s, n, 1 + n, 1 + n) for s in due for n in [code.lengths[s]]]
            assert or_refusal(convert, table, digits) == due


@settings(max_examples=60)
@given(codes(), st.randoms(use_true_random=True))
def test_waiting_on_either_side_loses_nothing(code, chance):
    table = StoredTable(Ports(code), tree_of(code))
    message = chance.choices(list(code.words), k=12)
    rest, state, delivered, reads = encode(code, message), Registers(), [], 0
    digits = len(rest)
    for _ in range(20 * digits + 100):
        load = rest[: chance.randrange(9)]
        inputs = Inputs(table.register.value(load), len(load), *chance.choices([True, False], k=2))
        cycle = clock(table, state, inputs)
        if cycle.in_ready and inputs.in_valid:
            rest = rest[len(load) :]
        if cycle.out_valid and inputs.out_ready:
            delivered.append((cycle.symbol, cycle.length))
        state, reads = cycle.after, reads + (cycle.sar is not None)
    positions = map(code.symbols.index, message)
    assert delivered == [(table.ports.numbers[at], code.lengths[at]) for at in positions]
    assert reads == len(message) + digits + 1  # The root is read for the word that comes next.
    assert cycle.idle
