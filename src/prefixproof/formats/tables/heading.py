"""What stands around a table's rows: a title and a header above, comments, and notes below.

To leave out a row would be a misreading, so a line goes only if it is plainly no damaged row.
"""

import re
from collections import Counter
from itertools import compress, count
from typing import NamedTuple

from prefixproof.formats.tables.cells import BLANKS, Row, splitter
from prefixproof.formats.tables.dialect import GAPS
from prefixproof.formats.tables.lines import MAX_HEADING, Lines
from prefixproof.formats.tables.names import is_name, rank
from prefixproof.formats.tables.quoting import unquoted
from prefixproof.formats.tables.reading import Reading, is_missing
from prefixproof.model.errors import InputError, quoted

_GLANCE = 1 << 14
_COMMENT = re.compile(r"[ \t]*+(?:#++|//)")
_WORD = re.compile(r"[^\W\d_]{2,}")
_CAPTION = re.compile(r"(Table|Figure|Fig\.|Example|Exercise|Source|Notes?|Name|dtype)\b[ :]")


class Layout(NamedTuple):
    """What a row of this table looks like."""

    reading: Reading
    delimiter: str
    width: int
    """The commonest number of cells with something in them."""

    @staticmethod
    def of(lines: Lines, delimiter: str, reading: Reading) -> "Layout":
        rows = (splitter(delimiter)(text[:_GLANCE]) for text in reversed(lines.texts[:MAX_HEADING]))
        widths = Counter(_filled(row) for row in rows if reading.has_value(row))
        return Layout(reading, delimiter, max(widths, key=widths.__getitem__, default=0))

    def row(self, text: str) -> Row:
        """The cells of a line's start, which is enough to tell what kind of line it is."""
        return splitter(self.delimiter)(text[:_GLANCE])

    def fits(self, text: str) -> bool:
        row = self.row(text)
        return _filled(row) == self.width and self.reading.has_value(row)


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def without_comments(lines: Lines, layout: Layout) -> Lines:
    """`# counts` is a comment, and `#,5` and `#tag,5` are rows. A commented header is kept."""
    wanted, texts = [True] * len(lines.texts), list(lines.texts)
    for position in compress(count(), map(_COMMENT.match, texts)):
        text, rest = texts[position], _COMMENT.sub("", texts[position], 1).lstrip()
        if position < MAX_HEADING and _names(rest, layout, both=True) and _same_width(rest, layout):
            texts[position] = rest
        else:
            wanted[position] = _is_row(text, lines.numbers[position], layout)
    return (
        lines if all(wanted) and texts == lines.texts else Lines(lines.numbers, texts).only(wanted)
    )


def _same_width(text: str, layout: Layout) -> bool:
    return _filled(layout.row(text)) == layout.width and layout.row(text)[0] != ""


def _is_row(text: str, number: int, layout: Layout) -> bool:
    first, *others = layout.row(text)
    dialect, blanks = layout.reading.dialect, layout.delimiter in BLANKS
    if not others:
        return is_missing(text)
    if len(first.split()) == 1 and not blanks:
        return layout.reading.has_value(others) or not first.strip("#/ ") or len(others) < 2
    if len(first.split()) == 1 and not layout.reading.is_value(others[0]):
        return False
    if len(first.split()) == 1 and layout.fits(text):
        return True
    if len(first.split()) > 1 and not layout.fits(text):
        return False
    if dialect.first_line and dialect.last_line:
        return True
    raise InputError(
        f"line {number}: {quoted(text)} may be a comment or a row; "
        "delete it, or give --lines FIRST:LAST to have it read as a row"
    )


def split_heading(lines: Lines, layout: Layout) -> tuple[Row | None, Lines]:
    """The header, if there is one, and the lines below it or below the title."""
    reading, dialect = layout.reading, layout.reading.dialect
    top = lines.texts[:MAX_HEADING]
    filled = [at for at, text in enumerate(top) if reading.has_value(layout.row(text))]
    header = None if dialect.header is False else _header_position(top, filled, layout)
    start = 0
    if header is not None:
        start = header
    elif filled and not dialect.first_line:
        while start < len(top) - 1 and _is_title(lines, start, layout):
            start += 1
        if dialect.header is None and _unknown_header(lines.part(start, start + 50), layout):
            header = start
    if dialect.header and header is None:
        header = start = (
            max(start - 1, 0) if start and _same_width(top[start - 1], layout) else start
        )
    if start:
        span = f"line {lines.numbers[0]}" + (f" to {lines.numbers[start - 1]}" if start > 1 else "")
        reading.notes.append(f"{span}: left out as a title: {quoted(top[0])}")
    if header is None:
        return None, lines.part(start)
    return _header_cells(top[header], layout), lines.part(header + 1)


def _header_cells(text: str, layout: Layout) -> Row:
    row = layout.row(text)
    if layout.delimiter in BLANKS and len(row) > layout.width:
        row = splitter(GAPS)(text[:_GLANCE])  # `symbol  code length`
    elif layout.delimiter == GAPS and len(text[:_GLANCE].split()) == layout.width:
        row = tuple(text.split())
    return tuple(map(unquoted, row))


def _names(text: str, layout: Layout, *, both: bool = False) -> bool:
    """Whether a line names columns. One that has a value as well must name `both` of ours."""
    row, reading = _header_cells(text[:2000], layout), layout.reading
    if layout.delimiter in BLANKS and not 1 <= len(row) <= max(layout.width, 2):
        return False
    if layout.width > 1 and not any(row[1:]):
        return False
    if both or reading.has_value(row):
        found = [{c for c in row if rank(c, k) is not None} for k in ("symbol", reading.kind)]
        return all(found) and len(found[0] | found[1]) > 1
    return any(map(is_name, row)) or any(name in row for name in reading.dialect.columns.values())


def _header_position(top: list[str], filled: list[int], layout: Layout) -> int | None:
    """The last line above the rows that names columns. One title may look like a row."""
    if layout.reading.dialect.first_line:
        return 0 if _names(top[0], layout) else None
    rows = [at for at in filled if layout.fits(top[at])]
    first = rows[0] if rows else len(top) - 1
    if _WORD.search(top[first], 0, _GLANCE):
        second = rows[1] if len(rows) > 1 else len(top)
        for at in range(first + 1, second):
            if _names(top[at], layout, both=True):
                return at
    named = (at for at in reversed(range(first + 1)) if _names(top[at], layout))
    found = next(named, None)
    if found is not None and found + 1 < first and _heads(top[first - 1], layout):
        return None  # It is a title such as `Letter counts`, over a header of other names.
    return found


def _heads(text: str, layout: Layout) -> bool:
    row = layout.row(text)
    return _same_width(text, layout) and all(_WORD.search(c) and not is_missing(c) for c in row)


def _is_prose(text: str) -> bool:
    words = _WORD.findall(text[:400])
    named = len(words) > 1 and any(map(is_name, words))
    return len(words) > 2 or named or bool(_CAPTION.match(text)) or text.rstrip().endswith(":")


def _is_title(lines: Lines, position: int, layout: Layout) -> bool:
    text, row = lines.texts[position], layout.row(lines.texts[position])
    if layout.reading.has_value(row):
        named = _CAPTION.match(text) or any(map(is_name, _WORD.findall(text[:400])))
        return bool(named) and _filled(row) != layout.width and _is_prose(text)
    following = lines.texts[position + 1]
    if layout.width > 1 and _same_width(text, layout) and layout.fits(following):
        return False  # It is a header, or a damaged row.
    apart = lines.blank_after(position) or not layout.reading.has_value(layout.row(following))
    worded = _WORD.search(text) and not is_missing(text)
    return _is_prose(text) or bool(worded and (apart or is_name(text)) and _filled(row) == 1)


def _unknown_header(lines: Lines, layout: Layout) -> bool:
    """Whether the first line is a header of names that we do not know. In doubt, refuse it."""
    first, *rows = map(layout.row, lines.texts)
    reading, text, number = layout.reading, lines.texts[0], lines.numbers[0]
    if not rows:
        return False
    short = all(len(c.strip()) <= 1 or reading.is_value(c) for row in rows for c in row[:2])
    if not reading.has_value(first):
        cells = list(map(unquoted, first))
        if not all(re.match(r"[^\W\d]|$", cell) and not is_missing(cell) for cell in cells[1:]):
            return False
        if len(first) > 1 and not any(cells[1:]):
            return False
        weak = rank(cells[0], "symbol", weak=True), rank(cells[-1], reading.kind, weak=True)
        if None not in weak or (len(first) > 1 and short and _heads(text, layout)):
            return True
    elif not (len(first) > 1 and _may_be_caption(lines, layout, short=short)):
        return False
    raise InputError(
        f"line {number}: {quoted(text)} may be a header or a row; give --header or --no-header"
    )


def _may_be_caption(lines: Lines, layout: Layout, *, short: bool) -> bool:
    """`symbol,2024` and `Table 1` have the form of rows."""
    name = unquoted(layout.row(lines.texts[0])[0])
    if rank(name, "symbol") is not None and (short or name.lower() == "symbol"):
        return True
    apart = lines.blank_after(0) and not lines.blank_after(1) and name.istitle() and len(name) > 2
    return layout.delimiter in BLANKS and bool(apart or (short and _CAPTION.match(lines.texts[0])))


def without_footnotes(lines: Lines, layout: Layout) -> Lines:
    """Leave out the closing lines of prose, if a blank line or a caption starts them."""
    stop = end = len(lines.texts)
    if layout.reading.dialect.last_line:
        return lines
    for position in reversed(range(max(end - 20, 1), end)):
        text, row = lines.texts[position], layout.row(lines.texts[position])
        captioned = _CAPTION.match(text)
        if layout.fits(text) or not _is_prose(text):
            break
        if layout.reading.has_value(row) and not captioned:
            break
        if captioned or (lines.blank_after(position - 1) and not _same_width(text, layout)):
            stop = position
    if stop < end:
        what = f"left out as a footnote: {quoted(lines.texts[stop])}"
        layout.reading.notes.append(f"line {lines.numbers[stop]}: {what}")
    return lines.part(0, stop)
