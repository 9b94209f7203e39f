"""The clauses and declared names that are added, removed or changed, and what rests on them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from wptreg.diffing import aspects
from wptreg.diffing.results import Amendment
from wptreg.diffing.sides import Side
from wptreg.engine.compiled import Compiled
from wptreg.graph.dependencies import build_graph, impact
from wptreg.model.terms import Place
from wptreg.model.vocabulary import Entry

_T = TypeVar("_T")


def _amended(
    old: Compiled,
    new: Compiled,
    before: Mapping[str, _T],
    after: Mapping[str, _T],
    kind: Callable[[_T], str],
    parts: Callable[[Compiled, _T], Iterable[aspects.Part]],
) -> Iterator[Amendment]:
    for id, item in after.items():
        if id not in before:
            yield Amendment(id, kind(item), "added")
        elif old is not new and (found := aspects.differences(parts(old, before[id]), parts(new, item))):
            yield Amendment(id, kind(item), "changed", found)
    yield from (Amendment(id, kind(item), "removed") for id, item in before.items() if id not in after)


def amended_clauses(old: Side, new: Side) -> tuple[Amendment, ...]:
    return tuple(_amended(old.book, new.book, old.clauses(), new.clauses(), lambda c: c.kind, aspects.of_clause))


def _declared(book: Compiled) -> dict[str, Mapping[str, Entry]]:
    known = book.vocabulary
    terms = {
        term.words.ja: Entry(name=term.words.ja, text=term.meaning, place=Place(), flags=(term.words.en,))
        for term in book.appendix.terms
    }
    return {
        "standing": known.standings,
        "source": known.sources,
        "kind": known.kinds,
        "quantity": known.quantities,
        "detector": known.detectors,
        "fact": known.facts,
        "derive": known.derived,
        "band": known.bands,
        "term": terms,
    }


def amended_vocabulary(old: Compiled, new: Compiled) -> tuple[Amendment, ...]:
    before, after = _declared(old), _declared(new)

    def of_kind(kind: str) -> Iterator[Amendment]:
        return _amended(old, new, before[kind], after[kind], lambda _: kind, aspects.of_entry)

    return tuple(amendment for kind in before for amendment in of_kind(kind))


def reached(old: Compiled, new: Compiled, changed: Collection[str]) -> tuple[tuple[str, ...], ...]:
    """What rests on these clauses in either rulebook, each at the fewest steps that it takes."""
    steps: dict[str, int] = {}
    for book in dict.fromkeys((new, old)):
        if starts := [id for id in changed if id in book.clauses]:
            for number, layer in enumerate(impact(build_graph(book.clauses), book.clauses, starts)):
                steps |= {id: min(number, steps.get(id, number)) for id in layer}
    layers = range(max(steps.values(), default=-1) + 1)
    return tuple(tuple(id for id, step in steps.items() if step == number) for number in layers)
