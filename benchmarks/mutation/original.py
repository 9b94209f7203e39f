"""The rulebook as written, and a quick way from it to each mutant's rulebook."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

from benchmarks.mutation.mutants import Mutant, head
from wptreg.compiling import compile_rules, rule_files
from wptreg.engine.compiled import Appendix, Compiled, make_index
from wptreg.engine.examples import failures
from wptreg.errors import RuleError
from wptreg.language.clauses import read_clause
from wptreg.language.drafts import Outline
from wptreg.language.parser import Node, RuleFile, parse
from wptreg.language.references import References
from wptreg.language.vocabulary import read_vocabulary
from wptreg.logic.conditions import compile_decisions
from wptreg.logic.decisions import Decisions
from wptreg.model.clauses import Clause, Expectation
from wptreg.model.vocabulary import Vocabulary
from wptreg.rulefiles import StoredFile

_INHERITED = ("when", "where", "since", "until")
_LINKED = ("links", "notes", "exceptions", "conversions", "not_held")


def decide(clauses: dict[str, Clause], vocabulary: Vocabulary) -> Decisions:
    return compile_decisions(clauses, vocabulary, lambda _, why: RuleError(why))


class Original:
    """A mutant costs milliseconds. One line is parsed again, only the clauses that hold it are compiled again, and
    conditions are decided only for the part of the rulebook around them.
    """

    def __init__(self, files: Sequence[StoredFile]) -> None:
        self.files, self.book = files, compile_rules(files)
        self.outline = Outline(rule_files(files))
        self._holders: dict[int, list[str]] = defaultdict(list)
        for draft in self.outline.drafts.values():
            for line in (*draft.context, *draft.lines):
                reached = draft.family() if line.word in _INHERITED else [draft]
                self._holders[id(line.node)] += [member.id for member in reached]
        clauses = self.book.clauses.values()
        self._rests_on = {c.id: (*c.linked("uses"), *c.exceptions, *c.conversions) for c in clauses}
        self._reads = {c.id: (*self._rests_on[c.id], *c.linked("overrides")) for c in clauses}
        self._carries: dict[str, list[str]] = {clause.id: [] for clause in clauses}
        for above, below in self._rests_on.items():
            for other in below:
                self._carries[other].append(above)
        self._names = {clause.id: clause.names() for clause in clauses}
        for clause in clauses:
            gaps = (line.node.children[0] for line in self.outline.drafts[clause.id].all("gaps"))
            self._names[clause.id].update(*map(_bands_named, gaps))
        tests = (test for clause in clauses for test in (*clause.when, clause.require) if test)
        self._read_by_conditions = self.below(p.name for t in tests for p in t.walk() if p.op in ("value", "table"))
        self.around = lru_cache(maxsize=4)(self._around)

    def below(self, ids: Iterable[str]) -> set[str]:
        """These clauses, and all that their logic rests on."""
        return _reached(ids, self._rests_on)

    def above(self, ids: Iterable[str]) -> set[str]:
        """These clauses, and all whose logic rests on them."""
        return _reached(ids, self._carries)

    def _around(self, touched: tuple[str, ...]) -> Compiled:
        """A rulebook of all that these clauses can change, with what that rests on and the examples about it."""
        book, above = self.book, self.above(touched)
        subjects = above | {name for name, givers in book.index.givers.items() if above.intersection(givers)}
        examples = [
            replace(example, expectations=kept)
            for example in book.appendix.examples
            if (kept := tuple(expected for expected in example.expectations if subject(expected) in subjects))
        ]
        arguments = (p for x in examples for e in x.expectations if e.expr for p in e.expr.walk())
        named = [part.name for part in arguments if part.op in ("value", "table")]
        givers = [id for ids in book.index.givers.values() for id in ids]
        needed = _reached([*above, *named, *givers], self._reads)
        clauses = {id: clause for id, clause in book.clauses.items() if id in needed}
        index = make_index("", book.vocabulary, clauses, decide(clauses, book.vocabulary))
        part = Compiled(index, clauses, Appendix((), tuple(examples)))
        if failure := next(failures(part), None):
            # It would pass for the catch of every mutant here.
            raise RuntimeError(f"“{failure.example.title}” fails on the part around {touched[0]}: {failure.message}")
        return part

    def touched(self, mutant: Mutant) -> tuple[str, ...]:
        """The clauses whose own logic the mutant can change, each after its parent."""
        if mutant.dropped:
            return mutant.dropped[1:]
        if mutant.line.word != "band":
            return tuple(dict.fromkeys(self._holders[id(mutant.line.node)]))
        bands = {str(mutant.line.node.children[0])}
        for line in (line for line in self.outline.declarations if line.word == "band"):
            if bands & _bands_named(line.node.children[1]):
                bands.add(str(line.node.children[0]))
        return tuple(id for id, names in self._names.items() if names & bands)

    def mutated(self, mutant: Mutant, book: Compiled) -> Compiled:
        """The whole rulebook, or a part from `around`, with the mutant in it. Raises RuleError if it does not load."""
        clauses, vocabulary, touched = dict(book.clauses), book.vocabulary, self.touched(mutant)
        if mutant.dropped:
            exception, base = (clauses[id] for id in mutant.dropped)
            clauses[exception.id] = replace(exception, bases=tuple(id for id in exception.bases if id != base.id))
            clauses[base.id] = replace(base, exceptions=tuple(id for id in base.exceptions if id != exception.id))
            redecide = exception.exempts
        else:
            with edited(mutant):
                if mutant.line.word == "band":
                    vocabulary = replace(vocabulary, bands=read_vocabulary(self.outline.declarations, False).bands)
                names = References(self.outline, vocabulary, tolerant=False)
                for id in touched:
                    old = clauses[id]
                    parent = clauses.get(old.parent) or self.book.clauses.get(old.parent)
                    new = read_clause(names, self.outline.drafts[id], parent)
                    clauses[id] = replace(new, **{field: getattr(old, field) for field in _LINKED})
            redecide = any(self._moves_decisions(clauses[id]) for id in touched)
        decisions = decide(clauses, vocabulary) if redecide else book.decisions
        return Compiled(replace(book.index, vocabulary=vocabulary, decisions=decisions), clauses, book.appendix)

    def _moves_decisions(self, new: Clause) -> bool:
        old = self.book.clauses[new.id]
        fields = ("when", "require", "since", "until", *(["values", "table"] * (new.id in self._read_by_conditions)))
        return any(getattr(old, field) != getattr(new, field) for field in fields)

    def mutated_files(self, mutant: Mutant) -> list[StoredFile]:
        """The slow way, for an edit of the text."""
        name, data = mutant.line.file.name, mutant.file_text.encode()
        return [replace(file, data=data) if file.name == name else file for file in self.files]


def subject(expected: Expectation) -> str:
    """The clause or derived fact that an expectation is about."""
    return expected.expr.name if expected.expr else expected.name


def _bands_named(intervals: Node) -> set[str]:
    return {str(item) for item in intervals.children if isinstance(item, str)}


def _reached(ids: Iterable[str], steps: Mapping[str, Sequence[str]]) -> set[str]:
    seen = set(ids)
    queue = list(seen)
    for id in queue:
        fresh = set(steps[id]) - seen
        seen |= fresh
        queue += fresh
    return seen


@contextmanager
def edited(mutant: Mutant) -> Iterator[None]:
    """Swaps the mutated line into the parse tree. It is parsed alone, at its own line and column."""
    node = mutant.line.node
    padding = "\n" * (node.meta.line - 1 or 1) + " " * (node.meta.column - 1 or 1)
    # Past the cache, which would otherwise fill with single lines and forget the files.
    holder = parse.__wrapped__(RuleFile(mutant.line.file.name, f"any clause{padding}{mutant.line_text}")).children[0]
    kept = node.children
    node.children = [*head(holder.children[-1]), *kept[len(head(node)) :]]
    try:
        yield
    finally:
        node.children = kept
