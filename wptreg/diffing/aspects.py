"""A clause or a declared name, taken apart into aspects that can be compared and put into words."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from decimal import Decimal
from functools import partial

from wptreg.diffing import meaning
from wptreg.diffing.results import Difference
from wptreg.engine.compiled import Compiled
from wptreg.engine.wording import bracketed, edge, phrase
from wptreg.model.clauses import Cell, Clause, Column, LimitTable, LookupTable, Row
from wptreg.model.terms import Expr, Interval, Tag, Text
from wptreg.model.units import show
from wptreg.model.vocabulary import Band, Derived, Entry, Fact, Quantity, Source

# Words are made only for the few parts that differ.
_Words = Text | str | Callable[[str], str]
# An aspect, the meaning of one part of it, and that part in words.
Part = tuple[str, Hashable, _Words]


def differences(old: Iterable[Part], new: Iterable[Part], only: Collection[str] = ()) -> tuple[Difference, ...]:
    aspects: dict[str, tuple[dict[Hashable, _Words], dict[Hashable, _Words]]] = defaultdict(lambda: ({}, {}))
    for side, parts in enumerate((old, new)):
        for aspect, key, words in parts:
            aspects[aspect][side][key] = words
    return tuple(
        Difference(aspect, _beyond(before, after), _beyond(after, before))
        for aspect, (before, after) in aspects.items()
        if before.keys() != after.keys() and (aspect in only or not only)
    )


def _beyond(mine: dict[Hashable, _Words], theirs: dict[Hashable, _Words]) -> tuple[Text, ...]:
    left = (words for key, words in mine.items() if key not in theirs)
    return tuple(Text(words, words) if isinstance(words, str) else Text(words("en"), words("ja")) for words in left)


def _plain(aspect: str, *words: str) -> Iterator[Part]:
    return ((aspect, word, word) for word in words if word)


def _worded(aspect: str, text: Text) -> Iterator[Part]:
    """Each language on its own, so that a change in one is seen by a reader of the other."""
    return (part for words in (text.en, text.ja) for part in _plain(aspect, words))


def _formula(book: Compiled, aspect: str, expr: Expr, lead: str = "", key: Hashable = None) -> Part:
    return aspect, (key, meaning.of_expr(expr)), lambda lang: lead + phrase(book, expr, lang)


def _tags(tags: Iterable[Tag]) -> Iterator[Part]:
    return _plain("tags", *(" ".join([tag.name, *(f'"{word}"' for word in tag.words)]) for tag in tags))


def of_clause(book: Compiled, clause: Clause) -> Iterator[Part]:
    """Its conditions and dates include those that it inherits, and a band counts as its intervals."""
    yield from _plain("kind", clause.kind)
    yield from _plain("standing", clause.standing)
    yield from (_formula(book, "when", part) for expr in clause.when for part in expr.conjuncts())
    yield from (_formula(book, "require", part) for part in (clause.require.conjuncts() if clause.require else ()))
    yield from _plain("from", clause.since)
    yield from _plain("until", clause.until)
    yield from _plain("gives", " ".join(clause.gives))
    yield from (_formula(book, "values", v.expr, f"{v.name} = ".lstrip(), v.name) for v in clause.values)
    yield from _limit(book, clause.limit) if clause.limit else ()
    yield from _table(book, clause.table) if clause.table else ()
    yield from _actions(book, clause)
    for row in clause.form_rows:
        words = f"{row.number} {row.quantity} {bracketed(row.interval)}"
        yield "rows", (row.number, row.quantity, meaning.of_interval(row.interval)), words
    yield from _plain("measures", *clause.measures)
    yield from _plain("repeat", ", ".join(clause.repeat))
    yield from _plain("called", clause.called)
    yield from _plain("links", *(f"{link.type} {link.target}" for link in clause.links if link.type != "uses"))
    yield from _worded("text", clause.text)
    yield from _worded("pinpoint", clause.pinpoint)
    for note in clause.notes:
        # A disagreement shows on both clauses, but belongs to the one that it is written on.
        if set(note.others) <= set(clause.linked("differs-from")):
            yield from _plain("notes", *(f"{note.kind}: {words}" for words in (note.text.en, note.text.ja) if words))
    yield from _tags(clause.tags)


def _column(column: Column) -> str:
    distance = f" at {show(column.distance, 'm')}" if column.distance else ""
    return f"{column.quantity}{distance}, {column.detector}" + ", alternative" * column.alternative


def _cell(book: Compiled, lead: str, cell: Cell, lang: str) -> str:
    start = phrase(book, cell.start, lang)
    return lead + (f"{start} to {phrase(book, cell.end, lang)} {cell.scale}" if cell.end else start)


def _cells(book: Compiled, rows: Iterable[Row], unit: str, heads: list[tuple[Hashable, str]]) -> Iterator[Part]:
    for row in rows:
        key = row.key
        where = bracketed(key) if isinstance(key, Interval) else edge(key, unit) if isinstance(key, Decimal) else key
        for (column, name), cell in zip(heads, row.cells, strict=True):
            if cell:
                lead = f"{where} {name}".rstrip() + ": "
                yield "rows", (meaning.of_key(key), column, meaning.of_cell(cell)), partial(_cell, book, lead, cell)


def _limit(book: Compiled, table: LimitTable) -> Iterator[Part]:
    yield from _plain("columns", *map(_column, table.columns))
    heads: list[tuple[Hashable, str]] = []
    for column in table.columns:
        # A column that only moves to another distance keeps its rows.
        alike = [c for c in table.columns if (c.quantity, c.detector) == (column.quantity, column.detector)]
        name = _column(column) if len(table.columns) > 1 else ""
        heads.append(((column.quantity, column.detector, column.distance if len(alike) > 1 else None), name))
    yield from _cells(book, table.rows, "Hz", heads)
    yield from _plain("edges", "edges stricter" * table.stricter)
    yield from (("gaps", meaning.of_interval(gap), bracketed(gap)) for gap in table.gaps)


def _table(book: Compiled, table: LookupTable) -> Iterator[Part]:
    yield from _plain("columns", f"key {table.key}, {table.between}", table.across and f"across {table.across}")
    heads: list[tuple[Hashable, str]] = []
    for position, result in enumerate(table.results):
        # The first result of a name whose condition holds is the one read, so their order counts.
        key = result.name, sum(other.name == result.name for other in table.results[:position])
        lead = f"result {result.name}".rstrip()
        yield _formula(book, "columns", result.when, f"{lead}: ", key) if result.when else ("columns", key, lead)
        heads.append((key, f"({phrase(book, result.when, 'en')})" if result.when else result.name))
    stops: list[tuple[Hashable, str]] = [(stop, show(stop, table.across_unit)) for stop in table.stops]
    yield from _cells(book, table.rows, table.key_unit, stops or heads)


def _actions(book: Compiled, clause: Clause) -> Iterator[Part]:
    for change in clause.changes:
        amount = "" if change.amount is None else f" {show(change.amount, 'dB' if change.action == 'relax' else '')}"
        named = f" ({', '.join(change.bands)})" if change.bands else ""
        for interval in change.intervals:
            key = change.action, change.amount, meaning.of_interval(interval)
            yield "exception", key, f"{bracketed(interval)}{named}: {change.action}{amount}"
    yield from _plain("exception", "exempt" * clause.exempts, *(f"to {base}" for base in clause.bases))
    if conversion := clause.conversion:
        span = conversion.distances
        distances = show(span.low, "m") if span.low == span.high else bracketed(span)
        lead = f"{', '.join(conversion.limits)} from {distances} less "
        reach = frozenset(conversion.limits), meaning.of_interval(span)
        yield _formula(book, "conversion", conversion.less, lead, reach)


def of_entry(book: Compiled, entry: Entry) -> Iterator[Part]:
    if isinstance(entry, Fact):
        yield from _plain("type", f"{entry.scope} fact, {entry.shape} {entry.unit}".rstrip())
        yield from _plain("choices", *entry.choices)
        yield from (_formula(book, "valid", part) for part in (entry.valid.conjuncts() if entry.valid else ()))
    elif isinstance(entry, Derived):
        yield from _plain("choices", *([f"first of {', '.join(entry.choices)}"] if entry.ranked else entry.choices))
    elif isinstance(entry, Band):
        yield from (("intervals", meaning.of_interval(interval), bracketed(interval)) for interval in entry.intervals)
    elif isinstance(entry, Source):
        yield from (*_plain("standing", entry.standing), *_plain("from", entry.since), *_plain("until", entry.until))
    elif isinstance(entry, Quantity):
        yield from _plain("type", entry.unit, f"default {bracketed(entry.default)}" if entry.default else "")
    yield from _plain("flags", *entry.flags)
    yield from _worded("text", entry.text)
    yield from _plain("labels", *(f'{label.name} "{label.text.en}" "{label.text.ja}"' for label in entry.labels))
    yield from _tags(entry.tags)
