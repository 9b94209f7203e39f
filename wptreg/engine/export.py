"""The rulebook as plain data, for other programs."""

from typing import Any

from wptreg.engine.compiled import Compiled
from wptreg.engine.wording import bracketed, edge, phrase
from wptreg.model.clauses import Cell, Clause, Row
from wptreg.model.terms import LANGUAGES, Expr, Interval, Text, tagged
from wptreg.model.units import show
from wptreg.model.vocabulary import Entry
from wptreg.version import __version__

FORMAT = 1


def _both(text: Text) -> dict[str, str]:
    return {"en": text.en, "ja": text.ja}


def _words(book: Compiled, expr: Expr) -> dict[str, str]:
    return {lang: phrase(book, expr, lang) for lang in LANGUAGES}


def _cell(book: Compiled, cell: Cell | None) -> str | None:
    if cell is None:
        return None
    start = phrase(book, cell.start, "en")
    return f"{start} to {phrase(book, cell.end, 'en')} {cell.scale}" if cell.end else start


def _row(book: Compiled, row: Row, unit: str) -> dict[str, Any]:
    key = row.key
    written = bracketed(key) if isinstance(key, Interval) else key if isinstance(key, str) else edge(key, unit)
    return {"key": written, "cells": [_cell(book, cell) for cell in row.cells]}


def _tables(book: Compiled, clause: Clause) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if limit := clause.limit:
        found["limit"] = {
            "columns": [
                {"quantity": c.quantity, "detector": c.detector, "unit": c.unit, "alternative": c.alternative}
                | {"distance_m": None if c.distance is None else float(c.distance)}
                for c in limit.columns
            ],
            "rows": [_row(book, row, "Hz") for row in limit.rows],
            "stricter_at_edges": limit.stricter,
        }
    if table := clause.table:
        found["table"] = {
            "key": table.key,
            "between": table.between,
            "across": table.across or None,
            "stops": [show(stop, table.across_unit) for stop in table.stops],
            "results": [
                {"name": r.name, "unit": r.unit, "when": r.when and _words(book, r.when)} for r in table.results
            ],
            "rows": [_row(book, row, table.key_unit) for row in table.rows],
        }
    if clause.changes:
        found["changes"] = [
            {"action": c.action, "bands": list(map(bracketed, c.intervals))}
            | {"amount": None if c.amount is None else float(c.amount)}
            for c in clause.changes
        ]
    if clause.form_rows:
        found["form_rows"] = [
            {"number": row.number, "quantity": row.quantity, "band": bracketed(row.interval)}
            for row in clause.form_rows
        ]
    return found


def clause_data(book: Compiled, clause: Clause) -> dict[str, Any]:
    return {
        "id": clause.id,
        "kind": clause.kind,
        "source": clause.source,
        "pinpoint": clause.pinpoint("ja"),
        "citation": {lang: book.citation(clause, lang) for lang in LANGUAGES},
        "standing": clause.standing,
        "text": _both(clause.text),
        "rule": clause.rule,
        "depends_on": list(clause.depends_on),
        "links": [{"type": t, "id": id} for t, id in dict.fromkeys((link.type, link.target) for link in clause.links)],
        "parent": clause.parent or None,
        "from": clause.since or None,
        "until": clause.until or None,
        "when": [_words(book, part) for expr in clause.when for part in expr.conjuncts()],
        "require": clause.require and _words(book, clause.require),
        "checks": list(clause.require.facts) if clause.require else [],
        "values": [{"name": v.name, "unit": v.unit, "formula": _words(book, v.expr)} for v in clause.values],
        "exceptions": list(clause.exceptions),
        "notes": [{"kind": n.kind, "text": _both(n.text), "others": list(n.others)} for n in clause.notes],
        "not_held": list(clause.not_held),
        **_tables(book, clause),
    }


def _entry(entry: Entry, **more: Any) -> dict[str, Any]:
    return {"id": entry.name, "text": _both(entry.text), **more}


def export(book: Compiled) -> dict[str, Any]:
    known = book.vocabulary
    return {
        "format": FORMAT,
        "version": __version__,
        "hash": book.index.hash,
        "standings": [_entry(entry, binding="binding" in entry.flags) for entry in known.standings.values()],
        "sources": [
            _entry(s, standing=s.standing, **{t: next(iter(tagged(s.tags, t) or ()), None) for t in ("url", "dated")})
            for s in known.sources.values()
        ],
        "kinds": [_entry(kind, flags=list(kind.flags)) for kind in known.kinds.values()],
        "quantities": [_entry(quantity, unit=quantity.unit) for quantity in known.quantities.values()],
        "detectors": [_entry(detector) for detector in known.detectors.values()],
        "facts": [
            _entry(fact, scope=fact.scope, shape=fact.shape, unit=fact.unit, choices=list(fact.choices))
            for fact in known.facts.values()
        ],
        "derived": [_entry(fact, choices=list(fact.choices)) for fact in known.derived.values()],
        "bands": [_entry(band, intervals=list(map(bracketed, band.intervals))) for band in known.bands.values()],
        "terms": [
            {"term": _both(term.words), "meaning": _both(term.meaning), "clause": term.clause or None}
            for term in book.appendix.terms
        ],
        "clauses": [clause_data(book, clause) for clause in book.clauses.values()],
    }


def clause_summary(book: Compiled, clause: Clause, lang: str) -> dict[str, Any]:
    """Enough to list a clause, in one language."""
    return {
        "id": clause.id,
        "kind": clause.kind,
        "text": clause.text(lang),
        "source": clause.source,
        "pinpoint": clause.pinpoint("ja"),
        "citation": book.citation(clause, lang),
        "standing": clause.standing,
    }
