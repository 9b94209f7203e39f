"""One rulebook under review: its text, its compiled form and its devices."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from lark import Token

from wptreg.compiling import compile_files, rule_files
from wptreg.language.drafts import Line, Outline
from wptreg.language.parser import Node
from wptreg.linting.devices import Devices
from wptreg.linting.findings import Finding, Side
from wptreg.linting.witnesses import NoWitness, Witness
from wptreg.model.clauses import Clause
from wptreg.model.terms import Place, Text
from wptreg.rulefiles import StoredFile, fingerprint

_UNDECIDED = Text(
    "a formula puts this beyond exact reach, so it is neither shown nor ruled out that {what}",
    "数式のため厳密には判定できない。次の点は確認も否定もできていない：{what}",
)


def _undecided(finding: Finding) -> Finding:
    message = Text(*(_UNDECIDED(lang, what=finding.message(lang)) for lang in ("en", "ja")))
    return replace(finding, message=message, help=Text(), undecided=True)


class Review:
    """Raises RuleError if the rules do not load."""

    def __init__(self, stored: Sequence[StoredFile]) -> None:
        files = rule_files(stored)
        self.book = compile_files(files, fingerprint(stored), tolerant=True)
        self.clauses, self.vocabulary = self.book.clauses, self.book.vocabulary
        self.files = {file.name: file for file in files}

    @cached_property
    def outline(self) -> Outline:
        return Outline(list(self.files.values()))

    @cached_property
    def bands(self) -> list[Line]:
        return [line for line in self.outline.declarations if line.word == "band"]

    @cached_property
    def devices(self) -> Devices:
        return Devices(self.book)

    @cached_property
    def in_order(self) -> list[Clause]:
        """Clauses before the copies that `same as` makes of them, so that a fault is laid to the original."""
        return sorted(self.clauses.values(), key=lambda clause: (clause.incorporated, bool(clause.linked("same-as"))))

    def flagged(self, id: str, flag: str) -> bool:
        return self.vocabulary.flagged(self.clauses[id].kind, flag)

    def side(self, clause: Clause | None, place: Place | None = None) -> Side:
        """A place in a clause, by default its name; or, without a clause, a place in the vocabulary."""
        place = place or (clause.place if clause else Place())
        line = self.files[place.file].lines[place.line - 1]
        if clause is None:
            return Side(place, line)
        return Side(place, line, clause.id, Text(*(self.book.citation(clause, lang) for lang in ("en", "ja"))))

    def lines(self, clause: Clause, word: str) -> list[Line]:
        return self.outline.drafts[clause.id].all(word)

    def line_side(self, clause: Clause, word: str) -> Side:
        """The clause's last line of that sort, or else its name."""
        lines = self.lines(clause, word)
        return self.side(clause, place_of(lines[-1]) if lines else None)

    def if_any(self, devices: int, finding: Finding) -> Iterator[Finding]:
        """The finding, with a device that shows it, if the set holds one."""
        found = self.devices.witness(devices)
        if isinstance(found, Witness):
            yield replace(finding, device=found if found.facts or found.on else None)
        elif found is NoWitness.UNDECIDED:
            yield _undecided(finding)

    def if_none(self, devices: int, finding: Finding) -> Iterator[Finding]:
        """The finding, if the set holds no device."""
        found = self.devices.search(devices)
        if not isinstance(found, Witness):
            yield finding if found is NoWitness.IMPOSSIBLE else _undecided(finding)

    def possible(self, devices: int) -> bool:
        return self.devices.search(devices) is not NoWitness.IMPOSSIBLE


def place_of(line: Line, part: Node | Token | None = None) -> Place:
    return line.file.place(line.node if part is None else part)
