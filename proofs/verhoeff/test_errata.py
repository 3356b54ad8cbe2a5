"""Van Leeuwen's (1978) statements as the scan prints them, failing."""

from fractions import Fraction
from math import prod

from prefixproof import verhoeff_code
from prefixproof.algorithms.verhoeff.definition import tree_by_definition
from prefixproof.algorithms.verhoeff.queues import Records, max_queue, split, tree_by_queues
from prefixproof.laws.verhoeff_search import maximal_trees, mean_word_length, word_weight

ONE_TREE, TWO_TREE = frozenset({(0,), (1,)}), frozenset({(0, 0), (0, 1), (1,)})


def one_tree(*probabilities):
    records = Records(list(map(Fraction, probabilities)))
    split(records, 0)
    return records


def test_a_split_adds_the_leafs_weight_only_without_the_division_by_n():
    before, after = (mean_word_length(leaves, (3, 1)) for leaves in (ONE_TREE, TWO_TREE))
    assert after == before + word_weight((0,), (3, 1))
    assert after / 3 != before / 2 + word_weight((0,), (3, 1))


def test_with_exponents_the_weights_do_not_sum_to_1():
    def printed(word):
        return prod(Fraction(1, 2) ** place for place in range(1, len(word) + 1))

    assert sum(map(printed, TWO_TREE)) == Fraction(3, 4)
    assert sum(word_weight(word, (1, 1)) for word in TWO_TREE) == 1


def test_algorithm_3_1_runs_past_n_equal_to_1():
    def printed(n, patience=100):
        records, count = one_tree("3/4", "1/4"), 1
        for _ in range(patience):
            split(records, max_queue(records).popleft())
            count += 1
            if count == n:
                return count
        return None

    assert [printed(n) for n in (1, 2, 3)] == [None, 2, 3]
    assert tree_by_queues((3, 1), 1).inner == 1


def test_equation_1_2_leaves_a_word_unused():
    assert [verhoeff_code([1, 1], 2, spare=spare).mean_length for spare in (1, 0)] == [1.5, 2]


def test_maximal_trees_differ_in_shape():
    lengths = {tuple(sorted(map(len, leaves))) for leaves in maximal_trees((2, 1, 1), 3)}
    assert lengths == {(1, 1, 2, 2, 3, 3, 3), (1, 2, 2, 2, 2, 2, 2)}


def test_the_queues_do_not_give_v_n():
    assert tree_by_queues((2, 1, 1), 3) != tree_by_definition((2, 1, 1), 3)


def test_a_new_rear_follows_a_son_of_the_earlier_split():
    records = one_tree("3/4", "1/4")
    split(records, max_queue(records).popleft())
    v, w, (before, _) = 1, Fraction(3, 4), records.queues[1]
    assert records.weight[before] == v * Fraction(1, 4) != w * Fraction(1, 4)


def test_exact_weights_take_quadratic_space():
    def bits(inner):
        records = one_tree("0.999999", "0.000001")
        for _ in range(inner - 1):
            split(records, max_queue(records).popleft())
        return sum(weight.denominator.bit_length() for weight in records.weight)

    assert bits(200) > 90 * bits(20)
