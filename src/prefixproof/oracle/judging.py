"""`judge`: match a caller's code with their weights, and give the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from prefixproof.algorithms.optimal import HuffmanCode
from prefixproof.formats.rules import Rules, in_format_order
from prefixproof.model.codes import PrefixCode
from prefixproof.model.errors import InputError, quoted
from prefixproof.model.limits import MAX_WORD_LENGTH, within
from prefixproof.model.numbers import whole_number
from prefixproof.model.symbols import BySymbol, Symbol, columns
from prefixproof.model.weights import Weights
from prefixproof.oracle.verdicts import Verdict, judge_lengths, judge_words


def judge(
    code: PrefixCode | BySymbol,
    weights: BySymbol | Weights | None = None,
    *,
    radix: int | None = None,
    max_length: int | None = None,
    profile: str | None = None,
) -> Verdict:
    """The verdict on a code of ours, or on a mapping or sequence of lengths or of words."""
    if isinstance(code, PrefixCode):
        if radix not in (None, code.radix):
            raise InputError(f"the code has radix {code.radix}, not {quoted(radix)}")
        symbols, values, radix = code.symbols, code.spellings, code.radix
        if isinstance(code, HuffmanCode):
            weights = code.weights if weights is None else weights
            max_length = code.max_length if max_length is None else max_length
            profile = code.profile if profile is None else profile
    else:
        symbols, values = columns(code, "a code")
    rules = Rules.of(radix, max_length, profile)
    named = isinstance(code, Mapping) or isinstance(weights, Mapping)
    given = None if weights is None else Weights.of(weights)
    return judge_table(symbols, values, given, rules, named=named)


def judge_table(
    symbols: Sequence[Symbol],
    values: Sequence[Any],
    weights: Weights | None,
    rules: Rules,
    *,
    named: bool = False,
) -> Verdict:
    """`values` are all words or all lengths. `named` says that 0, 1, 2, ... are real symbols."""
    are_words = any(isinstance(value, str) for value in values)
    check = _word if are_words else _length
    table = dict(zip(symbols, map(check, symbols, values), strict=True))
    notes: list[str] = []
    if weights is not None:
        table, weights, notes = _matched(table, weights, "" if are_words else 0, named)
    if rules.profile:
        table = {symbol: table[symbol] for symbol in in_format_order(tuple(table))}
        weights = weights and weights.on(tuple(table))
        notes += rules.missing_symbol([symbol for symbol, value in table.items() if value])
    column: list[Any] = list(table.values())
    verdict = (judge_words if are_words else judge_lengths)(tuple(table), column, weights, rules)
    return replace(verdict, notes=(*notes, *verdict.notes))


def _word(symbol: Symbol, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"the word of symbol {quoted(symbol)} is no string: {quoted(value)}")
    within(MAX_WORD_LENGTH, len(value), "digits in a word")
    return value


def _length(symbol: Symbol, value: object) -> int:
    if type(value) is not int or value < 0:
        value = whole_number(value, f"the length of symbol {quoted(symbol)}")
    within(MAX_WORD_LENGTH, value, "digits in a word")
    return value


def _matched(
    table: dict[Symbol, object], weights: Weights, no_word: object, named: bool
) -> tuple[dict[Symbol, object], Weights, list[str]]:
    """The code and the weights on the same symbols: by name if possible, else by position."""
    ours, theirs = tuple(table), weights.symbols
    lists = [side == tuple(range(len(side))) for side in (ours, theirs)]
    shared = len(table.keys() & set(theirs))
    if len(ours) != len(theirs) and ((all(lists) and not named) or (any(lists) and not shared)):
        raise InputError(f"the code has {len(ours)} entries but there are {len(theirs)} weights")
    if len(ours) == len(theirs) != shared and any(lists):
        symbols = theirs if lists[0] else ours
        table = dict(zip(symbols, table.values(), strict=True))
        note = "the code and the weights were matched by position"
        return table, replace(weights, symbols=symbols), [note]
    if ours and theirs and not shared:
        examples = f"{quoted(ours[0])} against {quoted(theirs[0])}"
        raise InputError(f"the code and the weights have no symbol in common: {examples}")

    weighed = set(theirs)
    spare = [symbol for symbol, value in table.items() if value and symbol not in weighed]
    notes = [f"symbols without a weight, such as {quoted(s)}, count as weight 0" for s in spare[:1]]
    table = table | {symbol: no_word for symbol in theirs if symbol not in table}
    return table, weights.on(tuple(table)), notes
