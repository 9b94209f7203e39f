"""The links that follow from what clauses say, and from what others say about them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from wptreg.model.clauses import Clause, Link, Note
from wptreg.model.vocabulary import NONE, Vocabulary

_Givers = Mapping[tuple[str, ...], list[str]]


def link(clauses: Mapping[str, Clause], vocabulary: Vocabulary) -> dict[str, Clause]:
    givers: dict[tuple[str, ...], list[str]] = defaultdict(list)
    exceptions: dict[str, list[str]] = defaultdict(list)
    conversions: dict[str, list[str]] = defaultdict(list)
    answers: dict[str, list[Note]] = defaultdict(list)
    for clause in clauses.values():
        givers[clause.gives].append(clause.id)
        for base in clause.bases:
            exceptions[base].append(clause.id)
        for limit in clause.conversion.limits if clause.conversion else ():
            conversions[limit].append(clause.id)
        for note in clause.notes:
            for other in note.others:
                answers[other].append(replace(note, others=(clause.id,)))
    linked = {}
    for id, clause in clauses.items():
        used = dict.fromkeys(target for target in _used(clause, vocabulary, givers) if target and target != id)
        linked[id] = replace(
            clause,
            links=(*(Link("uses", target, clause.place) for target in used), *clause.links),
            notes=(*clause.notes, *answers[id]),
            exceptions=tuple(exceptions[id]),
            conversions=tuple(conversions[id]),
        )
    return {id: replace(clause, not_held=_not_held(clause, linked, vocabulary)) for id, clause in linked.items()}


def _used(clause: Clause, vocabulary: Vocabulary, givers: _Givers) -> Iterator[str]:
    for part in (part for expr in clause.expressions() for part in expr.walk()):
        if part.op in ("meets", "applies", "unviolated", "value", "table", "limit"):
            yield part.name
        elif part.op == "within" and part.name:
            yield vocabulary.bands[part.name].clause
        elif part.op == "derived":
            choices = vocabulary.derived[part.name].choices if NONE in part.choices else part.choices
            for choice in choices:
                yield from givers.get((part.name, choice), ())
    yield from (vocabulary.bands[band].clause for change in clause.changes for band in change.bands)
    yield from clause.conversion.limits if clause.conversion else ()
    if clause.gives and (derived := vocabulary.derived[clause.gives[0]]).ranked:
        for earlier in derived.choices[: derived.choices.index(clause.gives[1])]:
            yield from givers.get((derived.name, earlier), ())


def _not_held(clause: Clause, clauses: Mapping[str, Clause], vocabulary: Vocabulary) -> tuple[str, ...]:
    """The missing texts that it needs, itself or through tables and criteria that no answer lists on their own."""
    seen = [clause.id]
    for id in seen:
        for target in clauses[id].linked("needs", "uses"):
            if target not in seen and vocabulary.flagged(clauses[target].kind, "unlisted"):
                seen.append(target)
    return tuple(id for id in seen[1:] if vocabulary.flagged(clauses[id].kind, "missing"))
