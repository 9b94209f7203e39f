"""Lint, run on a mutant that got past the examples."""

from contextlib import nullcontext
from functools import lru_cache, partial

from benchmarks.mutation.mutants import Mutant
from benchmarks.mutation.original import Original, edited
from wptreg.compiling import rule_files
from wptreg.engine.compiled import Compiled
from wptreg.linting.checks import CHECKS, findings
from wptreg.linting.devices import Devices
from wptreg.linting.review import Review

# These set a clause against others that it does not refer to, so they must see the whole rulebook.
_ACROSS = ("forms", "limits", "methods")
_NEARBY = tuple(name for name in CHECKS if name not in (*_ACROSS, "examples"))


class _Focused(Review):
    """A review of a rulebook that is compiled already, which looks only at the clauses `ids`."""

    def __init__(self, original: Original, book: Compiled, devices: Devices, ids: frozenset[str]) -> None:
        self.book, self.clauses, self.vocabulary, self.devices = book, book.clauses, book.vocabulary, devices
        self.files, self.outline = {file.name: file for file in rule_files(original.files)}, original.outline
        self.in_order = [clause for clause in self.in_order if clause.id in ids]


class Linter:
    def __init__(self, original: Original) -> None:
        self._original, self._devices = original, Devices(original.book)
        self._faults_before = lru_cache(maxsize=8)(partial(self._faults, original.book, self._devices))

    def objects(self, mutant: Mutant) -> bool:
        """Whether lint finds a fault that it does not find without the mutant."""
        original, touched = self._original, set(self._original.touched(mutant))
        clauses, above = original.book.clauses, original.above(touched)
        # A sentence may take its figures from the clauses that it refers to, holds, or stands in.
        near = above | {c.id for c in clauses.values() if touched & {c.parent, *c.children, *c.depends_on}}
        book = original.mutated(mutant, original.book)
        same_devices = book.decisions is original.book.decisions
        devices = self._devices if same_devices else Devices(book)
        rounds = [(_NEARBY, frozenset(near))]
        if not same_devices or any(clauses[id].limit or clauses[id].form_rows for id in above):
            rounds.append((_ACROSS, frozenset(clauses)))
        for checks, ids in rounds:
            with nullcontext() if mutant.dropped else edited(mutant):
                found = self._faults(book, devices, checks, ids)
            if found and found - self._faults_before(checks, ids):
                return True
        return False

    def _faults(
        self, book: Compiled, devices: Devices, checks: tuple[str, ...], ids: frozenset[str]
    ) -> set[tuple[str, str, int]]:
        found = findings(_Focused(self._original, book, devices, ids), checks)
        return {(fault.check, fault.place.file, fault.place.line) for fault in found if not fault.undecided}
