"""One draft, turned into a clause."""

from collections.abc import Iterator
from textwrap import dedent

from lark import Token

from wptreg.errors import quoted
from wptreg.language import literals, tables
from wptreg.language.drafts import Draft, Line, body, only, wording
from wptreg.language.parser import Node, RuleFile
from wptreg.language.references import References
from wptreg.language.vocabulary import date_of, known, tags
from wptreg.model.clauses import Clause, FormRow, Link, Note, Value

_NOT_IN_CLAUSES = ("label", "valid", "given", "on", "expect")
# A line of the first sort means nothing without one of the second.
_GOES_WITH = {
    "cells": ("column", "key"),
    "stricter": ("column",),
    "gaps": ("column",),
    "result": ("key",),
    "across": ("key",),
    "called": ("value", "key"),
}


def read_clause(names: References, draft: Draft, parent: Clause | None) -> Clause:
    """The clause with its own links. Those that follow from its logic are added when all clauses are known."""
    _check_lines(draft)
    vocabulary, head, lines = names.vocabulary, draft.head, draft.lines
    source = vocabulary.sources[draft.source]
    above = parent or source
    kind = known(head, head.node.children[0], "kind of clause", vocabulary.kinds)
    bases = _bases(names, draft)
    base_units = {column.unit for id in bases for column in tables.columns(names, names.outline.drafts[id])}
    require, convert, called = (only(lines, word) for word in ("require", "convert", "called"))
    return Clause(
        id=draft.id,
        kind=kind.name,
        source=source.name,
        standing=source.standing,
        pinpoint=draft.pinpoint,
        text=wording(lines),
        rule=_rule_text(head),
        place=head.file.place(head.node.children[1]),
        parent=parent.id if parent else "",
        children=tuple(child.id for child in draft.children),
        incorporated=draft.incorporated,
        when=(*(parent.when if parent else ()), *map(names.condition, (*draft.context, *draft.all("when")))),
        since=max(above.since, date_of(lines, "since")),
        until=min(filter(None, (above.until, date_of(lines, "until"))), default=""),
        require=names.condition(require) if require else None,
        gives=_gives(names, draft),
        links=tuple(_links(names, draft)),
        notes=tuple(_note(names, line) for line in draft.all("note")),
        values=_values(names, draft),
        called=str(called.node.children[0]) if called else "",
        limit=tables.limit_table(names, draft),
        table=names.lookup(draft.id),
        bases=bases,
        changes=tables.changes(names, draft, base_units),
        exempts=bool(draft.all("exempt")),
        conversion=tables.conversion(names, convert) if convert else None,
        measures=tuple(known(*at, "quantity", vocabulary.quantities).name for at in _listed(draft, "measures")),
        repeat=tuple(_run_fact(names, *at) for at in _listed(draft, "repeat")),
        form_rows=tuple(_form_row(names, line) for line in draft.all("row")),
        tags=tags(lines),
    )


def _check_lines(draft: Draft) -> None:
    words = {line.word for line in draft.lines}
    for line in draft.lines:
        if line.word in _NOT_IN_CLAUSES:
            raise line.error("this line does not belong in a clause")
        if line.word in _GOES_WITH and words.isdisjoint(_GOES_WITH[line.word]):
            raise line.error(f"this line needs a {' or '.join(map(quoted, _GOES_WITH[line.word]))} line in its clause")
        if line.word == "key" and "column" in words:
            raise line.error("a clause holds either a limit or a look-up table, not both")


def _listed(draft: Draft, word: str) -> Iterator[tuple[Line, Token]]:
    return ((line, name) for line in draft.all(word) for name in line.node.children[0].children)


def _rule_text(head: Line) -> str:
    """The clause as written, without the clauses and examples inside it."""
    nested = (node for node in body(head.node) if node.data in ("clause", "where", "example"))
    skipped = {number for node in nested for number in _block(head.file, node)}
    own = (head.file.lines[number] for number in _block(head.file, head.node) if number not in skipped)
    return dedent("\n".join(line for line in own if line.strip() and not line.lstrip().startswith("#")))


def _block(file: RuleFile, node: Node) -> range:
    """The indexes of the node's first line and of those indented under it."""
    end = node.meta.line
    while end < len(file.lines) and file.lines[end][: node.meta.column].lstrip()[:1] in ("", "#"):
        end += 1
    return range(node.meta.line - 1, end)


def _bases(names: References, draft: Draft) -> tuple[str, ...]:
    line, found = draft.bases, []
    if line is None:
        acting = draft.all("change") + draft.all("exempt")
        # An unlisted clause may state a change once, for several exceptions to take over.
        if acting and not names.vocabulary.flagged(draft.head.node.children[0], "unlisted"):
            raise acting[0].error("this changes nothing, since the clause names no base", "write `to BASE` in its head")
        return ()
    sources = names.vocabulary.sources
    for name in line.node.children:
        id = tables.limit_id(names, line, name) if draft.all("change") else names.outline.find(line, name)
        if id == draft.id:
            raise line.error("a clause cannot be an exception to itself", at=name)
        standing = sources[names.outline.drafts[id].source].standing
        if standing != sources[draft.source].standing:
            help = "standings are never merged; build a new limit on it, or use `differs from`"
            raise line.error(f"{quoted(name)} has another standing, {standing}", help, name)
        found.append(id)
    return tuple(dict.fromkeys(found))


def _gives(names: References, draft: Draft) -> tuple[str, ...]:
    line = only(draft.lines, "gives")
    if line is None:
        return ()
    derived = known(line, line.node.children[0], "derived fact", names.vocabulary.derived)
    return derived.name, known(line, line.node.children[1], derived.name, {c: c for c in derived.choices})


def _links(names: References, draft: Draft) -> Iterator[Link]:
    written = [(word, *at) for word in ("needs", "implements", "overrides") for at in _listed(draft, word)]
    if draft.bases:
        written += [("overrides", draft.bases, name) for name in draft.bases.node.children]
    for line in draft.all("note"):
        if line.node.children[0] == "differs":
            written += [("differs-from", line, name) for name in line.node.children[1].children]
    for type, line, name in written:
        yield Link(type, names.outline.find(line, name), line.file.place(name))
    if draft.same_as:
        target, line = draft.same_as
        yield Link("same-as", target, line.file.place(line.node.children[0]))


def _note(names: References, line: Line) -> Note:
    kind = line.node.children[0]
    text = wording(line.inner("en", "ja"))
    if not text("en"):
        raise line.error("this note says nothing", "indent `en` and `ja` lines under it", kind)
    others = line.node.children[1].children if kind == "differs" else ()
    return Note(str(kind), text, tuple(names.outline.find(line, name) for name in others))


def _values(names: References, draft: Draft) -> tuple[Value, ...]:
    values: dict[str, Value] = {}
    results = {str(line.node.children[0] or "") for line in draft.all("result")}
    for line in draft.all("value"):
        value, _ = names.value(line)
        if value.name in values or value.name in results or "." in value.name:
            raise line.error("each value of a clause needs a name of its own, without a dot")
        values[value.name] = value
    return tuple(values.values())


def _run_fact(names: References, line: Line, name: Token) -> str:
    facts = {fact.name: fact.name for fact in names.vocabulary.facts.values() if fact.scope == "run" and fact.choices}
    return known(line, name, "run fact", facts)


def _form_row(names: References, line: Line) -> FormRow:
    number, quantity, span = line.node.children
    return FormRow(
        literals.string(number),
        known(line, quantity, "quantity", names.vocabulary.quantities).name,
        literals.interval(line.file, span, "Hz", names.tolerant),
        line.file.place(span),
    )
