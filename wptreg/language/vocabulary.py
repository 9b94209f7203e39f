"""Declarations, turned into the vocabulary."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from lark import Token

from wptreg.errors import nearest, quoted
from wptreg.language import literals
from wptreg.language.drafts import Line, only, wording
from wptreg.language.parser import Node
from wptreg.model.terms import Interval, Tag, Text
from wptreg.model.units import DIMENSION_UNITS, UNITS, describe
from wptreg.model.vocabulary import FACT_SCOPES, NONE, Band, Derived, Entry, Fact, Label, Quantity, Source, Vocabulary

_FLAGS = {
    "standing": ("binding", "default"),
    "detector": ("default",),
    "kind": ("heading", "headline", "unlisted", "folded", "planned", "missing", "omitted"),
}
_EXTRA_LINES = {"source": ("since", "until"), "fact": ("valid",)}
_E = TypeVar("_E")


def known(line: Line, name: Token, what: str, table: Mapping[str, _E]) -> _E:
    if name not in table:
        help = nearest(name, table) or (f"use {', '.join(table)}" if 0 < len(table) <= 12 else "")
        raise line.error(f"unknown {what} {quoted(name)}", help, name)
    return table[name]


def tags(lines: Sequence[Line]) -> tuple[Tag, ...]:
    nodes = (line.node for line in lines if line.word == "tag")
    return tuple(Tag(str(node.children[0]), tuple(map(literals.string, node.children[1:]))) for node in nodes)


def date_of(lines: Sequence[Line], word: str) -> str:
    return literals.day(line.file, line.node.children[0]) if (line := only(lines, word)) else ""


def bands(line: Line, node: Node, vocabulary: Vocabulary, like: str | None, tolerant: bool) -> tuple[Interval, ...]:
    """The intervals of a list that may also name bands. All have the dimension of the unit `like`, or of the first."""
    found: list[Interval] = []
    for item in node.children:
        if not isinstance(item, Token):
            found.append(literals.interval(line.file, item, like, tolerant))
        else:
            found += known(line, item, "band", vocabulary.bands).intervals
            if like is not None and UNITS[found[-1].unit].dimension != UNITS[like].dimension:
                raise line.error(f"the band {quoted(item)} is not {describe(UNITS[like].dimension)}", at=item)
        like = found[0].unit
    # Without repeats, or bands made of bands could double at every step.
    return tuple(dict.fromkeys(found))


def read_vocabulary(declarations: Sequence[Line], tolerant: bool) -> Vocabulary:
    """Everything but the facts' `valid` conditions, which need the vocabulary themselves."""
    facts: dict[str, Fact] = {}
    vocabulary = Vocabulary({}, {}, {}, {}, {}, facts, {}, {})
    tables: dict[str, dict[str, Any]] = {
        "standing": vocabulary.standings,
        "source": vocabulary.sources,
        "kind": vocabulary.kinds,
        "quantity": vocabulary.quantities,
        "detector": vocabulary.detectors,
        "fact": facts,
        "derive": vocabulary.derived,
        "band": vocabulary.bands,
    }
    for word, table in tables.items():
        lines = [line for line in declarations if line.word == word]
        for line in _parts_first(lines) if word == "band" else lines:
            name = line.node.children[word == "fact"]
            first = table.get(name) or (vocabulary.facts.get(name) if word == "derive" else None)
            if first:
                help = f"it is first declared at {first.place.file}:{first.place.line}"
                raise line.error(f"{quoted(name)} is declared twice", help, name)
            if "." in name:
                raise line.error("a declared name cannot hold a dot", at=name)
            table[str(name)] = _entry(line, name, vocabulary, tolerant)
    for line in (line for line in declarations if line.word == "encodes"):
        known(line, line.node.children[0], "source", vocabulary.sources)
    return vocabulary


def _parts_first(bands: list[Line]) -> Iterator[Line]:
    """Each band after those that it is made of, so that the order of the files does not matter."""
    unread = {line.node.children[0] for line in bands}
    while bands:
        waiting = []
        for line in bands:
            name, parts = line.node.children[:2]
            if any(isinstance(part, Token) and part in unread for part in parts.children):
                waiting.append(line)
            else:
                unread.discard(name)
                yield line
        if len(waiting) == len(bands):
            name = waiting[0].node.children[0]
            raise waiting[0].error(f"the band {quoted(name)} is made of bands that lead round in a cycle", at=name)
        bands = waiting


def inner_lines(line: Line) -> list[Line]:
    return line.inner("en", "ja", "label", "tag", *_EXTRA_LINES.get(line.word, ()))


def _entry(line: Line, name: Token, vocabulary: Vocabulary, tolerant: bool) -> Entry:
    inner, parts = inner_lines(line), line.node.children
    choices = _choices(line, parts[2 if line.word == "fact" else 1]) if line.word in ("fact", "derive") else ()
    common: dict[str, Any] = {
        "name": str(name),
        "text": wording(inner),
        "place": line.file.place(name),
        "labels": tuple(_label(label, (name, *choices)) for label in inner if label.word == "label"),
        "tags": tags(inner),
    }
    match line.word:
        case "source":
            standing = known(line, parts[1], "standing", vocabulary.standings).name
            return Source(**common, standing=standing, since=date_of(inner, "since"), until=date_of(inner, "until"))
        case "quantity":
            default = parts[2] and literals.interval(line.file, parts[2], "Hz", tolerant)
            return Quantity(**common, unit=literals.unit(line.file, parts[1]), default=default)
        case "derive":
            if NONE in choices:
                raise line.error(f"`{NONE}` is what a derived fact is when no clause gives it", at=parts[1])
            return Derived(**common, choices=choices, ranked=parts[1].data == "ranking")
        case "band":
            owner = line.scope if "." in line.scope else ""
            return Band(**common, intervals=bands(line, parts[1], vocabulary, None, tolerant), clause=owner)
        case "fact":
            scope = known(line, parts[0], "sort of fact", {s: s for s in FACT_SCOPES}) if parts[0] else "device"
            shape, unit = ("choice", "") if choices else _measure(line, parts[2])
            return Fact(**common, scope=scope, shape=shape, unit=unit, choices=choices)
    allowed = {flag: flag for flag in _FLAGS[line.word]}
    return Entry(**common, flags=tuple(known(line, flag, "flag", allowed) for flag in parts[1].children))


def _label(line: Line, names: Sequence[str]) -> Label:
    name, english, japanese = line.node.children
    name = known(line, name, "name to label", {str(n): str(n) for n in names})
    return Label(name, Text(literals.string(english), literals.string(japanese)))


def _choices(line: Line, node: Node) -> tuple[str, ...]:
    if node.data == "yes_no":
        return ("yes", "no")
    names = node.children[0].children if node.data in ("choice", "ranking") else []
    for index, name in enumerate(names):
        if name in names[:index]:
            raise line.error(f"{quoted(name)} is listed twice", at=name)
    return tuple(map(str, names))


def _measure(line: Line, node: Node) -> tuple[str, str]:
    shape = {"range": "range", "series": "list"}.get(node.data, "single")
    word = (node if shape == "single" else node.children[0]).children[0]
    if word.type == "UNIT":
        return shape, literals.unit(line.file, word)
    if word == "text" and shape == "single":
        return "text", ""
    return shape, known(line, word, "dimension", DIMENSION_UNITS)
