"""The verdict on one Verhoeff code. It judges the weights of the words, never the choice of ties."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from typing import Literal, cast

from prefixproof.algorithms.verhoeff.code import VerhoeffCode, check_source, verhoeff_code
from prefixproof.formats.text import abridged, counted, label
from prefixproof.formats.verhoeff_file import SavedShape
from prefixproof.formats.verhoeff_listing import Spelling
from prefixproof.laws.outcome import Broken
from prefixproof.laws.verhoeff import Exchange, fills_the_words, no_leaf_outweighs_an_inner_node
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.source_trees import SourceTree, SourceWord
from prefixproof.model.weights import Weights
from prefixproof.oracle.judging import _matched
from prefixproof.oracle.verdicts import Flaw

_RATIO_DIGITS = 1000


@dataclass(frozen=True)
class VerhoeffVerdict:
    findings: Sequence[Flaw]
    notes: Sequence[str] = ()
    code: VerhoeffCode | None = None
    """The code that was judged, with the weights that it was judged for. None if it is invalid."""
    best: VerhoeffCode | None = None

    @property
    def verdict(self) -> Literal["optimal", "suboptimal", "invalid"]:
        return "invalid" if self.code is None else "suboptimal" if self.findings else "optimal"


def judge_saved(saved: SavedShape, given: Weights | None) -> VerhoeffVerdict:
    """The verdict on the saved tree, for the given weights or else its own."""
    weights, notes = saved.weights, list[str]()
    if given is not None:
        check_source(given.counts)
        _, weights, notes = _matched(dict.fromkeys(weights.symbols, True), given, False, False)
    arity = len(saved.weights)
    for symbol, count in zip(weights.symbols[arity:], weights.counts[arity:], strict=True):
        if count:
            why = f"symbol {quoted(symbol)} has a positive weight but is in no source word"
            return VerhoeffVerdict([Flaw("invalid", "verhoeff.complete", why)], notes)
    weights = replace(weights, symbols=weights.symbols[:arity], counts=weights.counts[:arity])
    try:
        tree = SourceTree.of_shape(arity, saved.shape)
    except InputError as error:
        return VerhoeffVerdict([Flaw("invalid", "verhoeff.complete", str(error))], notes)
    try:
        code = VerhoeffCode(weights, saved.bits, saved.spare, tree)
    except InputError as error:
        return VerhoeffVerdict([Flaw("invalid", "verhoeff.size", str(error))], notes)

    if arity == 1:
        return VerhoeffVerdict(
            [], [*notes, "a lone symbol: a run of any length passes"], code, code
        )
    spelling = Spelling(list(map(label, weights.symbols)))
    flaws = unused_room(tree, code.bits, code.spare)
    flaws += not_maximal(tree, weights.counts, lambda word: f"[{spelling.word(word)}]")
    best = verhoeff_code(weights, code.bits, spare=code.spare) if flaws else code
    return VerhoeffVerdict(flaws, notes, code, best)


def unused_room(tree: SourceTree, bits: int, spare: int) -> list[Flaw]:
    """The flaw of a tree that fits, and would fit after one more split too."""
    if fills_the_words(tree, bits, spare):
        return []
    why = (
        f"the dictionary is valid but leaves room unused: it has {tree.leaves:,} source words, and "
        f"{tree.leaves + tree.arity - 1:,} would fit in {counted(bits, 'bit')} with {spare:,} spare"
    )
    return [Flaw("suboptimal", "verhoeff.size", why)]


def not_maximal(
    tree: SourceTree, counts: Sequence[int], spell: Callable[[SourceWord], str]
) -> list[Flaw]:
    """The flaw of a tree that is not the best of its size."""
    outcome = no_leaf_outweighs_an_inner_node(tree, counts)
    if not isinstance(outcome, Broken):
        return []
    exchange = cast(Exchange, outcome.witness)
    leaf, inner = (abridged(spell(word), 120) for word in exchange)
    why = (
        f"the dictionary is valid but not maximal: {leaf} stays a source word while {inner} "
        f"is split, though it is {_how_much_likelier(exchange, counts)}"
    )
    return [Flaw("suboptimal", "verhoeff.maximality", why)]


def _how_much_likelier(exchange: Exchange, counts: Sequence[int]) -> str:
    """The rounded ratio, so that a near tie can be told from a gross fault."""
    context = Context(prec=_RATIO_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
    total = context.create_decimal(sum(counts))

    def weight(word: SourceWord) -> Decimal:
        product = Decimal(1)
        for position, times in Counter(word).items():
            factor = context.power(context.divide(counts[position], total), times)
            product = context.multiply(product, factor)
        return product

    leaf, inner = map(weight, exchange)
    if not inner:
        return "likelier"
    ratio = context.divide(leaf, inner)
    excess = context.subtract(ratio, 1)
    if excess <= 0 or excess.adjusted() < 20 - _RATIO_DIGITS:
        return "very slightly likelier"
    return (
        f"1 + {excess:.1e} times as likely"
        if excess.adjusted() < -2
        else f"{ratio:.3g} times as likely"
    )
