"""Where Wells's account of the decoders does not hold as printed. See spec/errata.md."""

from dataclasses import replace
from fractions import Fraction

from prefixproof.algorithms.coding import tree_of
from prefixproof.hardware.decision import decision_circuit
from prefixproof.hardware.netlist import simulate
from prefixproof.hardware.ports import Ports
from prefixproof.hardware.timing import Delays
from prefixproof.model.codes import PrefixCode


def test_the_mean_time_of_the_decision_circuit_is_not_160_ns():
    assert Delays(gate=10, shift=10).decision_circuit(6) == 140 != 160


def test_the_other_three_times_hold():
    delays = Delays(gate=10, shift=10, store=100)
    times = delays.decision_circuit(24), delays.stored_table(6), delays.stored_table(24)
    assert times == (500, 700, 2500)


def test_a_node_has_no_field_for_the_digit_p():
    code = PrefixCode.of(["0", "1", "20", "21", "22"], 3)
    inner = [node for node in tree_of(code).nodes if isinstance(node, tuple)]
    assert [len(node) for node in inner] == [3, 3]
    assert not decision_circuit(Ports(code)).respond(0b11_00).valid


def test_the_size_of_the_store_is_that_of_a_complete_code():
    def printed(code):
        return len(code.words) + Fraction(len(code.words) - 1, code.radix - 1)

    complete, gapped = PrefixCode.of(["0", "10", "11"]), PrefixCode.of(["0", "10", "110"])
    assert len(tree_of(complete).nodes) == printed(complete)
    assert (len(tree_of(gapped).nodes), printed(gapped)) == (6, 5)


def test_columns_past_the_word_have_no_high_gate():
    circuit = decision_circuit(Ports(PrefixCode.of(["0", "10", "11"])))
    second = tuple(net for net, (_, line) in circuit.nodes.items() if circuit.lines[line][0] == 1)
    probed = replace(circuit.netlist, outputs={"column": second})
    assert [simulate(probed, window)["column"].bit_count() for window in range(4)] == [0, 0, 1, 1]
