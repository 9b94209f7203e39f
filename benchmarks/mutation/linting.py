"""Lint, run on a mutant that got past the examples."""

from contextlib import nullcontext
from functools import lru_cache

from benchmarks.mutation.mutants import Mutant
from benchmarks.mutation.original import Original, edited
from wptreg.compiling import rule_files
from wptreg.engine.compiled import Compiled
from wptreg.linting.checks import CHECKS, findings
from wptreg.linting.devices import Devices
from wptreg.linting.review import Review


class _Focused(Review):
    """A review of a rulebook that is compiled already, which looks only at the clauses `ids`."""

    def __init__(self, original: Original, book: Compiled, ids: frozenset[str]) -> None:
        self.book, self.clauses, self.vocabulary = book, book.clauses, book.vocabulary
        self.files, self.outline = {file.name: file for file in rule_files(original.files)}, original.outline
        self.in_order = [clause for clause in self.in_order if clause.id in ids]


class Linter:
    def __init__(self, original: Original) -> None:
        self._original, self._devices = original, Devices(original.book)
        self._faults_before = lru_cache(maxsize=4)(lambda ids: self._faults(original.book, ids))

    def objects(self, mutant: Mutant) -> bool:
        """Whether lint finds a fault that it does not find without the mutant."""
        original, touched = self._original, set(self._original.touched(mutant))
        # A sentence may take its figures from the clauses that it refers to, holds, or stands in.
        near = frozenset(original.above(touched)) | {
            clause.id
            for clause in original.book.clauses.values()
            if not touched.isdisjoint((clause.parent, *clause.children, *clause.depends_on))
        }
        book = original.mutated(mutant, original.book)
        with nullcontext() if mutant.dropped else edited(mutant):
            found = self._faults(book, near)
        return bool(found and found - self._faults_before(near))

    def _faults(self, book: Compiled, ids: frozenset[str]) -> set[tuple[str, str, int]]:
        review = _Focused(self._original, book, ids)
        if book.decisions is self._original.book.decisions:
            review.devices = self._devices
        found = findings(review, [name for name in CHECKS if name != "examples"])
        return {(fault.check, fault.place.file, fault.place.line) for fault in found if not fault.undecided}
