"""Which page holds each clause. Paths are relative to a language's root."""

from dataclasses import dataclass

from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Clause
from wptreg.model.terms import LANGUAGES


@dataclass(frozen=True)
class Section:
    """One page of clauses. Without a `head`, it is the source's own page, and holds those that stand alone."""

    path: str
    source: str
    head: Clause | None
    clauses: tuple[Clause, ...]


def language_root(lang: str) -> str:
    return "" if lang == LANGUAGES[0] else f"{lang}/"


def source_path(source: str) -> str:
    return f"sources/{source}.html"


def profile_path(fact: str, value: str) -> str:
    return f"devices/{fact}/{value}.html"


def sections(book: Compiled) -> list[Section]:
    """Each source's own page, followed by a page for each of its outermost clauses that holds others."""
    held: dict[str, dict[str, list[Clause]]] = {source: {"": []} for source in book.vocabulary.sources}
    for clause in book.clauses.values():
        *_, head = book.lineage(clause)
        held[clause.source].setdefault(head.id if head.children else "", []).append(clause)
    return [
        Section(
            source_path(f"{source}/{id.removeprefix(f'{source}.')}" if id else source),
            source,
            book.clauses[id] if id else None,
            tuple(clauses),
        )
        for source, heads in held.items()
        for id, clauses in heads.items()
    ]
