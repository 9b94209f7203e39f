"""How a comparison looks in a terminal."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from wptreg.cli import diff_words as words
from wptreg.cli.clause_text import NOTE_TITLES, VERDICTS
from wptreg.cli.move_text import edges_text, largest_first, move_text
from wptreg.cli.terminal import heading, say
from wptreg.diffing.results import UNDESCRIBED, Amendment, Case, Comparison, Difference, LineChange, Pair
from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text
from wptreg.model.units import show

_T = TypeVar("_T")
_SHOWN, _MOVES = 8, 5
_MARKS = {"changed": ("~ ", "yellow"), "added": ("+ ", "green"), "removed": ("- ", "red")}


@dataclass(frozen=True)
class Report:
    old: Compiled
    new: Compiled
    found: Comparison
    lang: str
    unfold: bool

    def say(self, folders: Sequence[str], file: str | None) -> None:
        lang = self.lang
        self._title(folders, file)
        for caution in self.found.cautions:
            say(NOTE_TITLES["caveat"](lang) + caution(lang), colour="yellow")
        if not self.found.differs:
            heading((words.SAME if self.found.device is None else words.SAME_FOR_DEVICE)(lang))
        elif (
            self.found.between != "standings"
            and not self.found.cautions
            and not (self.found.routes and self.found.lines)
        ):
            say()
            unchanged = ((words.NO_ROUTES, self.found.routes), (words.NO_LINES, self.found.lines))
            say(" ".join(text(lang) for text, changes in unchanged if not changes))
        self._routes()
        for line in self._section(words.LINES(lang), self.found.lines):
            self._line(line)
        for pair in self._section(words.PAIRS(lang), self.found.pairs):
            self._pair(pair)
        if self.found.between == "standings":
            self._unpaired()
        else:
            self._clauses()
            self._effects()
        for entry in self._section(words.VOCABULARY(lang), self.found.vocabulary):
            say(
                f"{entry.kind} {entry.id}{words.COLON(lang)}{words.CHANGES[entry.change](lang)}",
                2,
                *_MARKS[entry.change],
            )
            self._differences(entry.differences)
        self._impact()
        if self.found.provisional:
            say()
            say(words.PROVISIONAL(lang, facts=", ".join(self.found.provisional)), colour="yellow")

    def _title(self, folders: Sequence[str], file: str | None) -> None:
        lang, standings = self.lang, [self._standing(name) for name in self.found.standings if name]
        sides = {"rules": folders, "dates": map(str, self.found.days), "standings": standings}[self.found.between]
        say(" → ".join(sides), style="bold")
        if self.found.between != "dates" and self.found.days[0]:
            say(words.ON(lang, day=self.found.days[0]), style="dim")
        if self.found.between != "standings" and standings:
            say(words.ONLY_STANDING(lang, standing=standings[0]), style="dim")
        if self.found.device is not None:
            facts = ", ".join(f"{name} {value}" for name, value in self.found.device.items())
            say(words.FOR_DEVICE(lang, device=words.COLON(lang).join(filter(None, [file, facts]))))

    def _standing(self, name: str) -> str:
        return (self.old.vocabulary.standings | self.new.vocabulary.standings)[name].text(self.lang) or name

    def _whole(self, items: Sequence[object], shown: int) -> bool:
        return self.unfold or len(items) <= shown + 1

    def _folded(self, items: Sequence[_T], indent: int = 2, shown: int = _SHOWN) -> Iterator[_T]:
        """The first few, and after them a line that counts the rest."""
        whole = self._whole(items, shown)
        yield from items if whole else items[:shown]
        if not whole:
            say((words.MORE if shown else words.FOLDED)(self.lang, count=len(items) - shown), indent, style="dim")

    def _section(self, title: str, items: Sequence[_T], count: int = 0, shown: int = _SHOWN) -> Iterator[_T]:
        if items:
            heading(words.COUNTED(self.lang, title=title, count=count or len(items)))
        return self._folded(items, shown=shown)

    def _clause(self, id: str, old: bool = False) -> tuple[Compiled, Clause]:
        book = self.old if old or id not in self.new.clauses else self.new
        return book, book.clauses[id]

    def _citation(self, id: str, old: bool = False) -> str:
        book, clause = self._clause(id, old)
        return book.citation(clause, self.lang)

    def _cited(self, id: str) -> str:
        return f"{id} [{self._citation(id)}]"

    def _case(self, case: Case, lead: str = "") -> None:
        lang, given = self.lang, self.found.device
        if case.hangs_on:
            say(lead + words.HANGS_ON(lang, facts=", ".join(case.hangs_on)), 4, colour="yellow")
            lead = ""
        if case.sample is None:
            say(lead + words.NO_SAMPLE(lang), 4, colour="yellow")
            return
        facts = [f"{name} {value}" for name, value in case.sample.facts.items() if name not in (given or ())]
        facts += [words.SAMPLE_ON(lang, day=case.sample.on)] if case.sample.on else []
        if facts:
            say(lead + words.SAMPLE(lang, facts=", ".join(facts)), 4, style="dim")

    def _routes(self) -> None:
        lang = self.lang
        for route in self._section(words.ROUTES(lang), self.found.routes, shown=len(self.found.routes)):
            known = [book.vocabulary.derived.get(route.fact) for book in (self.old, self.new)]
            facts = [fact for fact in known if fact]
            old, new = (
                (words.UNDESCRIBED if value == UNDESCRIBED else fact.label(value))(lang)
                for fact, value in ((facts[0], route.old), (facts[-1], route.new))
            )
            say(f"{facts[-1].label()(lang)}{words.COLON(lang)}{old} → {new}", 2, "• ")
            self._case(route.case)

    def _line(self, line: LineChange) -> None:
        lang, known = self.lang, (self.new if line.new_limits else self.old).vocabulary
        entries = known.quantities[line.quantity], known.detectors[line.detector]
        about = [entry.text(lang) or entry.name for entry in entries]
        about += [words.AT(lang, distance=show(line.distance, "m"))] if line.distance else []
        about += [line.unit] + ([] if self.found.between == "standings" else [self._standing(line.standings[0])])
        say(words.COMMA(lang).join(about), 2, "• ", style="bold")
        absent = (words.NO_LEVEL if line.distance else words.NO_LIMIT)(lang)
        sides = (
            "; ".join(self._citation(id, old) for id in limits) or absent
            for old, limits in ((True, line.old_limits), (False, line.new_limits))
        )
        say(" → ".join(dict.fromkeys(sides)), 4)
        self._case(line.case)
        largest = line.moves if self._whole(line.moves, _MOVES) else largest_first(line.moves)[:_MOVES]
        for move in self._folded(sorted(line.moves, key=lambda move: move not in largest), 6, _MOVES):
            say(move_text(move, lang, absent), 4, "· ")
        few = self.unfold or len(line.edges) <= 2
        for text in [move_text(move, lang, absent) for move in line.edges] if few else [edges_text(line.edges, lang)]:
            say(text, 4, "· ", style="dim")

    def _differences(self, differences: Sequence[Difference]) -> None:
        for difference in differences:
            say(words.ASPECTS[difference.aspect](self.lang), 4, style="dim")
            for change, texts in (("removed", difference.old), ("added", difference.new)):
                for text in self._folded(texts, 8):
                    say(text(self.lang), 6, *_MARKS[change])

    def _pair(self, pair: Pair) -> None:
        lang = self.lang
        say(words.AGAINST(lang, old=self._citation(pair.old), new=self._citation(pair.new)), 2, "• ", style="bold")
        if self.unfold:
            say(words.AGAINST(lang, old=pair.old, new=pair.new), 4, style="dim")
        for note in (words.BY_FACT,) if pair.paired_by == "fact" else pair.notes:
            say(note(lang), 4)
        self._differences(
            [each for each in pair.differences if self.unfold or pair.verdicts or pair.splits or not pair.notes]
        )
        if pair.verdicts and "unchecked" not in pair.verdicts:
            say(words.THIS_DEVICE(lang, old=VERDICTS[pair.verdicts[0]](lang), new=VERDICTS[pair.verdicts[1]](lang)), 4)
            return
        for split in pair.splits:
            lead = f"{VERDICTS[split.old](lang)} → {VERDICTS[split.new](lang)}{words.COMMA(lang)}"
            self._case(Case(split.case.sample), lead)

    def _unpaired(self) -> None:
        lang = self.lang
        for change, standing in zip(("removed", "added"), self.found.standings, strict=True):
            alone = [clause for clause in self.found.clauses if clause.change == change]
            if alone:
                title = words.ALONE(lang, standing=self._standing(standing or ""))
                heading(words.COUNTED(lang, title=title, count=len(alone)))
            if self.unfold:
                for clause in alone:
                    say(self._cited(clause.id), 2, "• ")
            elif alone:
                kinds, counts = self.new.vocabulary.kinds, Counter(clause.kind for clause in alone)
                listed = (f"{kinds[kind].text(lang) or kind} {counts[kind]}" for kind in kinds if kind in counts)
                say(words.COMMA(lang).join(listed), 2, style="dim")
        for old, new in self._section(words.AGREEING(lang), self.found.agreeing, shown=0):
            say(f"{old} = {new}", 2, "• ")

    def _clauses(self) -> None:
        lang = self.lang
        for change, title in words.CLAUSES.items():
            clauses = [clause for clause in self.found.clauses if clause.change == change]
            name = (
                words.IN_FORCE(lang, day=self.found.days[change == "added"])
                if self.found.between == "dates"
                else title(lang)
            )
            for first, *others in self._section(name, self._grouped(clauses), len(clauses), shown=3 * _SHOWN):
                inside = words.INSIDE(lang, count=len(others)) if others and change != "changed" else ""
                say(self._cited(first.id) + inside, 2, *_MARKS[change])
                if change != "changed":
                    say(self._clause(first.id, change == "removed")[1].text(lang), 4, style="dim")
                elif others:
                    ids = ", ".join(other.id for other in others[:3]) + ", …" * (len(others) > 3)
                    say(words.ALIKE(lang, count=len(others), ids=ids), 4)
                self._differences(first.differences)

    def _grouped(self, clauses: Sequence[Amendment]) -> list[list[Amendment]]:
        """Clauses that change alike go together, and a clause added or removed takes those inside it along."""
        groups: dict[object, list[Amendment]] = defaultdict(list)
        tops: dict[str, str] = {}
        for clause in clauses:
            tops[clause.id] = tops.get(self._clause(clause.id)[1].parent, clause.id)
            groups[clause.id if self.unfold else clause.differences or tops[clause.id]].append(clause)
        return list(groups.values())

    def _effects(self) -> None:
        lang, told = self.lang, {clause.id for clause in self.found.clauses if clause.change != "changed"}
        # What a maker must act on comes first: a verdict that changes, then what now applies.
        effects = sorted(
            (effect for effect in self.found.effects if effect.id not in told or "violated" in effect.new),
            key=lambda e: ("violated" not in e.new + e.old, e.new[0] != "yes", e.new[0] == "maybe"),
        )
        for effect in self._section(words.EFFECTS(lang), effects):
            old, new = (self._state(*side) for side in (effect.old, effect.new))
            say(f"{self._cited(effect.id)}{words.COLON(lang)}{old} → {new}", 2, "• ")

    def _state(self, applies: str, verdict: str) -> str:
        said: list[Text] = [words.APPLIES[applies], *([] if verdict == "unchecked" else [VERDICTS[verdict]])]
        return words.COMMA(self.lang).join(text(self.lang) for text in said)

    def _impact(self) -> None:
        lang = self.lang
        reached = [(steps, id) for steps, layer in enumerate(self.found.impact, 1) for id in layer]
        for steps, id in self._section(
            words.IMPACT(lang), reached, shown=0 if self.found.between == "standings" else _SHOWN
        ):
            how = words.DIRECTLY(lang) if steps == 1 else words.STEPS(lang, steps=steps)
            say(f"{self._cited(id)}{words.COMMA(lang)}{how}", 2, "• ")
