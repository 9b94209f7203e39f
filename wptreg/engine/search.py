"""Finding clauses by words in either language, by id or by pinpoint."""

import re
from unicodedata import normalize

from wptreg.engine.compiled import Compiled
from wptreg.errors import InputError
from wptreg.model.clauses import Clause
from wptreg.model.terms import LANGUAGES

_DIGITS = "〇一二三四五六七八九"
_NUMERAL = re.compile(f"(?<=[第の(])[{_DIGITS}十百]+(?=[条項号の第()]|$)")


def _arabic(match: re.Match[str]) -> str:
    total = digits = 0
    for character in match.group():
        if character in _DIGITS:
            digits = digits * 10 + _DIGITS.index(character)
        else:
            total, digits = total + (digits or 1) * (10 if character == "十" else 100), 0
    return str(total + digits)


def folded(text: str) -> str:
    """Text as it is compared: without case, width or spaces, and with 第四十五条 as 第45条."""
    plain = "".join(normalize("NFKC", text).casefold().split())
    return _NUMERAL.sub(_arabic, plain).replace("μ", "u").replace("–", "-").replace("〜", "-")


def _fields(book: Compiled, clause: Clause) -> list[str]:
    """From the most telling to the least."""
    source, parent = book.vocabulary.sources[clause.source], book.clauses.get(clause.parent)
    terms = (term.words for term in book.appendix.terms if term.clause == clause.id)
    around = [*(note.text for note in clause.notes), source.text, *([parent.text] if parent else []), *terms]
    groups = (
        [clause.id, clause.called, *(book.citation(clause, lang) for lang in LANGUAGES)],
        [clause.text.en, clause.text.ja],
        [*(text(lang) for text in around for lang in LANGUAGES), clause.rule],
    )
    return ["\0".join(map(folded, group)) for group in groups]


def search(book: Compiled, query: str) -> list[Clause]:
    """The clauses that hold every word, the best first."""
    words, whole = [folded(word) for word in query.split()], folded(query)
    if not whole:
        raise InputError("give something to search for")
    ranked = []
    for clause in book.clauses.values():
        fields = _fields(book, clause)
        places = [next((rank for rank, field in enumerate(fields) if word in field), None) for word in words]
        if None not in places:
            together = next((rank for rank, field in enumerate(fields) if whole in field), len(fields))
            exact = any(name.endswith(whole) for name in fields[0].split("\0"))
            ranked.append(((not exact, together, sum(filter(None, places))), clause))
    return [clause for _, clause in sorted(ranked, key=lambda pair: pair[0])]
