"""The rulebook as one page sees it: in its language, with links relative to it. Templates know it as `v`."""

from collections.abc import Mapping, Sized
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, urlencode

from markupsafe import Markup

from wptreg.engine.answer import chosen_standings
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Text, tagged
from wptreg.website.addresses import Section
from wptreg.website.edition import Edition
from wptreg.website.statements import Words, worded

_COLOURS = 5
_LINK = Markup('<a href="{}">{}</a>')


@dataclass(frozen=True)
class View:
    edition: Edition
    lang: str
    path: str

    @cached_property
    def root(self) -> str:
        """The way up to this language's root."""
        return "../" * self.path.count("/")

    def say(self, key: str, /, **fields: object) -> str:
        return self.edition.words["pages"][key](self.lang, **fields)

    def count(self, clauses: Sized) -> str:
        return self.say("one_clause" if len(clauses) == 1 else "clause_count", count=len(clauses))

    def href(self, id: str) -> str:
        path = self.edition.section_of[id].path
        return f"{'' if path == self.path else self.root + quote(path)}#{quote(id)}"

    def ask(self, facts: Mapping[str, str], standings: tuple[str, ...] = ()) -> str:
        unusual = () if standings == chosen_standings(self.edition.book, None) else standings
        return f"{self.root}ask.html?{urlencode({**facts, 'standing': unusual}, doseq=True)}"

    def cite(self, clause: Clause) -> str:
        return self.edition.book.citation(clause, self.lang)

    def link(self, id: str) -> Markup:
        """The clause's citation, which leads to it."""
        return _LINK.format(self.href(id), self.cite(self.edition.book.clauses[id]))

    def official(self, source: str) -> str:
        """The address of the official text, if the rules give one that is a web page."""
        url = self.tag(source, "url")
        return url if url.lower().startswith(("https://", "http://")) else ""

    def tag(self, source: str, name: str) -> str:
        return next(iter(tagged(self.edition.book.vocabulary.sources[source].tags, name) or ()), "")

    def colour(self, standing: str) -> str:
        """A standing's CSS class."""
        return f"s{min(list(self.edition.book.vocabulary.standings).index(standing), _COLOURS - 1)}"

    def text(self, named: Text, otherwise: str) -> str:
        return named(self.lang) or otherwise

    def standing(self, name: str) -> str:
        return self.edition.book.vocabulary.standings[name].text(self.lang) or name

    def source(self, name: str) -> str:
        return self.edition.book.vocabulary.sources[name].label()(self.lang)

    def title(self, section: Section) -> str:
        """A heading's own words; but a sentence is no title, so other clauses go by their citation."""
        head = section.head
        if head is None:
            return self.source(section.source)
        heading = self.edition.book.vocabulary.flagged(head.kind, "heading")
        return (heading and head.text(self.lang)) or f"{self.cite(head)} [{head.id.rpartition('.')[2]}]"

    def plain(self, expr: Expr) -> Markup:
        return self._linked(worded(self.edition.book, expr, self.lang))

    def statement(self, number: int) -> Markup:
        book, key = self.edition.book, ("statement", number, self.lang)
        if key not in book.memo:
            book.memo[key] = worded(book, self.edition.statements.exprs[number], self.lang)
        return self._linked(book.memo[key])

    def _linked(self, words: Words) -> Markup:
        return Markup().join(_LINK.format(self.href(id), text) if id else text for text, id in words)
