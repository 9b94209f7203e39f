"""JSON Schemas for the device file, the answer and the export."""

from collections.abc import Callable
from typing import Any

from wptreg.engine.export import FORMAT
from wptreg.engine.questions import question
from wptreg.model.clauses import LINK_TYPES
from wptreg.model.vocabulary import FACT_SCOPES, Fact, Vocabulary

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string"}
_FLAG: Schema = {"type": "boolean"}
_NUMBER: Schema = {"type": "number"}


def _record(optional: Schema | None = None, **required: Schema) -> Schema:
    """Later releases may add keys, so others are allowed."""
    return {"type": "object", "properties": required | (optional or {}), "required": list(required)}


def _list(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _or_null(schema: Schema) -> Schema:
    return {"anyOf": [schema, {"type": "null"}]}


def _enum(*words: str | None) -> Schema:
    return {"enum": list(words)}


_TEXTS = _list(_TEXT)
_BOTH = _record(en=_TEXT, ja=_TEXT)
_FACTS: Schema = {"type": "object", "additionalProperties": _TEXT}
_DATE: Schema = {"type": "string", "format": "date"}
_NOTE_KIND = _enum("reading", "slip", "caveat", "differs")


def _fact(fact: Fact, lang: str) -> Schema:
    schema: Schema = {"title": fact.label()(lang), "description": fact.text(lang)}
    if fact.choices:
        # YAML reads a bare yes or no as a boolean.
        return schema | {"enum": [*fact.choices, *([True, False] if fact.choices == ("yes", "no") else []), None]}
    if units := question(fact, lang).units:
        schema |= {
            "description": f"{fact.text(lang)} ({', '.join(units)})",
            "pattern": r"[0-9０-９]\s*[^-0-9０-９\s.,]",
        }
    return schema | {"type": ["string", "null", *["number"] * (not fact.unit), *["array"] * (fact.shape == "list")]}


def _device(vocabulary: Vocabulary, lang: str) -> Schema:
    facts = {name: _fact(fact, lang) for name, fact in vocabulary.facts.items()}
    return {"type": "object", "properties": {"$schema": _TEXT, **facts}, "additionalProperties": False}


def _answer(vocabulary: Vocabulary, lang: str) -> Schema:
    def derived(name: str, *more: str) -> Schema:
        return _enum(*(vocabulary.derived[name].choices if name in vocabulary.derived else ()), *more, None)

    standing = _enum(*vocabulary.standings)
    questions = _list(_record(fact=_TEXT, text=_TEXT, choices=_TEXTS, units=_TEXTS))
    requirement = _record(
        id=_TEXT,
        kind=_enum(*vocabulary.kinds),
        text=_TEXT,
        source=_enum(*vocabulary.sources),
        pinpoint=_TEXT,
        citation=_TEXT,
        standing=standing,
        applies=_enum("yes", "maybe"),
        verdict=_enum("met", "violated", "unchecked"),
        checks=_TEXTS,
        depends_on=_TEXTS,
        notes=_list(_record(kind=_NOTE_KIND, text=_TEXT, others=_TEXTS)),
        not_held=_TEXTS,
    )
    return _record(
        route=derived("route", "undetermined"),
        category=derived("category"),
        derived=_record(None, **{name: derived(name, "undetermined") for name in vocabulary.derived}),
        provisional=_list(_record(fact=_TEXT, clauses=_TEXTS)),
        missed=_list(_record(fact=_TEXT, value=_TEXT, id=_TEXT, text=_TEXT, citation=_TEXT, facts=_FACTS)),
        facts=_FACTS,
        date=_DATE,
        standings=_list(standing),
        rulebook=_record(version=_TEXT, hash={"type": "string", "pattern": "^[0-9a-f]{64}$"}),
        requirements=_list(requirement),
        questions=questions,
        lab_questions=questions,
    )


def _clause() -> Schema:
    rows = _list(_record(key=_TEXT, cells=_list(_or_null(_TEXT))))
    column = _record(quantity=_TEXT, detector=_TEXT, unit=_TEXT, alternative=_FLAG, distance_m=_or_null(_NUMBER))
    results = _list(_record(name=_TEXT, unit=_TEXT, when=_or_null(_BOTH)))
    tables = {
        "limit": _record(columns=_list(column), rows=rows, stricter_at_edges=_FLAG),
        "table": _record(key=_TEXT, between=_TEXT, across=_or_null(_TEXT), stops=_TEXTS, results=results, rows=rows),
        "changes": _list(_record(action=_enum("set", "relax", "exempt"), bands=_TEXTS, amount=_or_null(_NUMBER))),
        "form_rows": _list(_record(number=_TEXT, quantity=_TEXT, band=_TEXT)),
    }
    return _record(
        tables,
        **dict.fromkeys(("id", "kind", "source", "pinpoint", "standing", "rule"), _TEXT),
        **dict.fromkeys(("depends_on", "checks", "exceptions", "not_held"), _TEXTS),
        **dict.fromkeys(("from", "until"), _or_null(_DATE)),
        citation=_BOTH,
        text=_BOTH,
        links=_list(_record(type=_enum(*LINK_TYPES), id=_TEXT)),
        parent=_or_null(_TEXT),
        when=_list(_BOTH),
        require=_or_null(_BOTH),
        values=_list(_record(name=_TEXT, unit=_TEXT, formula=_BOTH)),
        notes=_list(_record(kind=_NOTE_KIND, text=_BOTH, others=_TEXTS)),
    )


def _export(vocabulary: Vocabulary, lang: str) -> Schema:
    def entries(**more: Schema) -> Schema:
        return _list(_record(None, id=_TEXT, text=_BOTH, **more))

    return _record(
        format={"const": FORMAT},
        version=_TEXT,
        hash=_TEXT,
        standings=entries(binding=_FLAG),
        sources=entries(standing=_TEXT, url=_or_null(_TEXT), dated=_or_null(_TEXT)),
        kinds=entries(flags=_TEXTS),
        quantities=entries(unit=_TEXT),
        detectors=entries(),
        facts=entries(scope=_enum(*FACT_SCOPES), shape=_TEXT, unit=_TEXT, choices=_TEXTS),
        derived=entries(choices=_TEXTS),
        bands=entries(intervals=_TEXTS),
        terms=_list(_record(term=_BOTH, meaning=_BOTH, clause=_or_null(_TEXT))),
        clauses=_list(_clause()),
    )


SCHEMAS: dict[str, Callable[[Vocabulary, str], Schema]] = {"device": _device, "answer": _answer, "export": _export}


def schema(name: str, vocabulary: Vocabulary, lang: str = "en") -> Schema:
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": f"wptreg {name}"}
    return head | SCHEMAS[name](vocabulary, lang)
