"""The rulebook as the browser's evaluator takes it: the logic once, and the wording for each language."""

from typing import Any

from wptreg.engine.compiled import Compiled
from wptreg.logic.variables import DATE, Variable
from wptreg.model.clauses import Clause
from wptreg.model.terms import LANGUAGES, Expr
from wptreg.model.units import UNITS, describe, units_of
from wptreg.model.vocabulary import Fact
from wptreg.website.formulas import exact, formula
from wptreg.website.lines import line_diagrams, node_data
from wptreg.website.statements import ABOUT_CLAUSES, Statements, worded
from wptreg.website.view import View


def logic_data(parts: Statements) -> dict[str, Any]:
    book = parts.book
    known, decisions, listed = book.vocabulary, book.decisions, set(book.index.listed)
    grounds = set(book.with_used(id for givers in book.index.givers.values() for id in givers))
    return {
        "standings": {name: list(entry.flags) for name, entry in known.standings.items()},
        "kinds": {name: list(entry.flags) for name, entry in known.kinds.items()},
        "facts": {name: _fact(book, fact) for name, fact in known.facts.items()},
        "derived": {
            name: {"choices": fact.choices, "ranked": fact.ranked, "givers": book.index.givers[name]}
            | {"roots": list(decisions.derived[name].items())}
            for name, fact in known.derived.items()
        },
        "variables": [_variable(book, variable) for variable in decisions.variables],
        "nodes": [None, None, *(node_data(*node) for node in decisions.nodes[2:])],
        "statements": [_statement(expr, root) for expr, root in zip(parts.exprs, parts.roots, strict=True)],
        "clauses": {id: _clause(parts, clause, id in listed, id in grounds) for id, clause in book.clauses.items()},
        "lines": line_diagrams(book),
    }


def measure_data(unit: str) -> dict[str, Any]:
    """What it takes to read a typed quantity in the dimension of `unit`, and to write it back."""
    dimension = UNITS[unit].dimension
    return {
        "unit": unit,
        "units": [[name, exact(UNITS[name].factor)] for name in units_of(dimension) if name or not unit],
        "signed": bool(dimension.level or dimension.degree or dimension.celsius),
        "dimension": "a percentage" if unit == "%" else describe(dimension),
    }


def _fact(book: Compiled, fact: Fact) -> dict[str, Any]:
    """Only facts about the device can be given, so of the others the name is enough."""
    if not fact.of_device:
        return {"scope": fact.scope}
    found: dict[str, Any] = {"scope": fact.scope, "device": True, "shape": fact.shape}
    found["valid"] = [formula(book.clauses, part) for part in _validity(fact)]
    if fact.shape == "choice":
        found["choices"] = [[choice, *(fact.label(choice)(lang) for lang in LANGUAGES)] for choice in fact.choices]
    elif fact.shape != "text":
        found |= measure_data(fact.unit)
    return found


def _validity(fact: Fact) -> tuple[Expr, ...]:
    return fact.valid.conjuncts() if fact.valid else ()


def _variable(book: Compiled, variable: Variable) -> dict[str, Any]:
    term = variable.term
    found: dict[str, Any] = {"facts": term.facts, "absent": variable.absent if variable.presumed else None}
    if term == DATE or any(book.vocabulary.facts[name].of_device for name in term.facts):
        found["term"] = formula(book.clauses, term)
        found |= {"choices": variable.choices, "edges": list(map(exact, variable.edges)), "ranged": variable.ranged}
    return found


def _statement(expr: Expr, root: int) -> dict[str, Any]:
    found: dict[str, Any] = {"root": root, "facts": expr.facts}
    inner = expr
    while inner.op in ("not", "presumed"):
        inner = inner.args[0]
    if inner.op in ABOUT_CLAUSES:
        found["clause"] = inner.name
    elif inner.op == "derived":
        found["derived"] = inner.name
    return found


def _clause(parts: Statements, clause: Clause, listed: bool, grounding: bool) -> dict[str, Any]:
    book, id = parts.book, clause.id
    optional = {
        "listed": listed,
        "when": parts.when[id],
        "parts": parts.require[id],
        "checks": clause.require and clause.require.facts,
        "gives": clause.gives,
        "since": clause.since,
        "until": clause.until,
        "changes": bool(clause.changes),
        "exemptions": [other for other in clause.exceptions if book.clauses[other].exempts],
        # Followed only from the clauses that give a derived fact, which reach nothing but tests and each other.
        "uses": clause.linked("uses") if grounding else (),
    }
    found = {"kind": clause.kind, "standing": clause.standing, "applies": book.decisions.applies[id]}
    if clause.require:
        found["require"] = book.decisions.require[id]
    return found | {key: value for key, value in optional.items() if value}


def wording_data(view: View) -> dict[str, Any]:
    edition, lang = view.edition, view.lang
    book, known = edition.book, edition.book.vocabulary
    pages = {section.path: number for number, section in enumerate(edition.sections)}
    return {
        "hash": book.index.hash[:12],
        "pages": list(pages),
        "standings": {name: [view.standing(name), view.colour(name)] for name in known.standings},
        "kinds": {name: entry.text(lang) or name for name, entry in known.kinds.items()},
        "quantities": {name: [entry.text(lang) or name, entry.unit] for name, entry in known.quantities.items()},
        "detectors": {name: entry.text(lang) or name for name, entry in known.detectors.items()},
        "facts": {name: _fact_wording(view, fact) for name, fact in known.facts.items()},
        "derived": {
            name: {"label": fact.label()(lang), "choices": {c: fact.label(c)(lang) for c in (*fact.choices, "none")}}
            for name, fact in known.derived.items()
        },
        "profiles": {f"{p.fact.name} {p.value}": p.path for p in edition.profiles},
        "statements": [worded(book, expr, lang) for expr in edition.statements.exprs],
        "clauses": {
            id: [
                pages[edition.section_of[id].path],
                view.cite(clause),
                clause.text(lang),
                [[note.kind, note.text(lang), note.others] for note in clause.notes],
                clause.not_held,
            ]
            for id, clause in book.clauses.items()
        },
    }


def _fact_wording(view: View, fact: Fact) -> dict[str, Any]:
    lang = view.lang
    if not fact.of_device:
        return {"label": fact.label()(lang)}
    return {
        "label": fact.label()(lang),
        "question": fact.text(lang),
        "choices": {choice: fact.label(choice)(lang) for choice in fact.choices},
        "valid": ["".join(text for text, _ in worded(view.edition.book, part, lang)) for part in _validity(fact)],
    }
