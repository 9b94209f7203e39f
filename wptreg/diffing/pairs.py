"""Between two standings: which clauses speak of one matter, and where they disagree."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from wptreg.diffing import aspects, meaning
from wptreg.diffing.devices import Devices
from wptreg.diffing.merging import NEW, OLD
from wptreg.diffing.results import Pair, Split
from wptreg.engine.situation import Situation, verdict
from wptreg.logic.diagram import YES
from wptreg.model.clauses import Clause

# Two texts differ in their words, conditions and links as a matter of course, and limits are compared as lines.
_COMPARED = {"differs-from": ("require",), "fact": ("require",), "same-as": ("require", "values", "columns", "rows")}


def paired(devices: Devices, old: Mapping[str, Clause], new: Mapping[str, Clause]) -> list[Pair]:
    """The pairs that the rules link, and then those that test the same facts. Some of them agree."""
    linked: dict[tuple[str, str], str] = {}
    for type in ("differs-from", "same-as"):
        ends = [(id, other) for id, clause in old.items() for other in clause.linked(type) if other in new]
        ends += [(other, id) for id, clause in new.items() for other in clause.linked(type) if other in old]
        linked |= {pair: type for pair in ends if pair not in linked}
    alike = {pair: "fact" for pair in _testing_alike(devices, old, new) if pair not in linked}
    pairs = [_pair(devices, old[a], new[b], how) for (a, b), how in (linked | alike).items()]
    # Texts repeat themselves, so a shared fact is reported once for each two requirements.
    kept, seen = [], set()
    for pair in pairs:
        tests = meaning.of_expr(old[pair.old].require), meaning.of_expr(new[pair.new].require)
        if pair.paired_by != "fact" or not pair.splits or tests not in seen:
            kept.append(pair)
        seen.add(tests)
    order = {id: position for position, id in enumerate(old)}
    return sorted(kept, key=lambda pair: (pair.paired_by == "fact", order[pair.old]))


def disagree(pair: Pair) -> bool:
    return bool(pair.notes or pair.splits or (pair.differences and pair.paired_by == "same-as"))


def _testing_alike(devices: Devices, old: Mapping[str, Clause], new: Mapping[str, Clause]) -> Iterator[tuple[str, str]]:
    """Requirements that can apply to one device, and test the same facts.

    One may test more facts of the device. A lab fact, such as a height, serves many purposes, so it pairs only
    clauses of one kind.
    """
    book = devices.sides[OLD].book
    listed, of_device = set(book.index.listed), {name for name, f in book.vocabulary.facts.items() if f.of_device}
    first, second = (
        {id: set(c.require.facts) for id, c in clauses.items() if id in listed and c.require and c.require.facts}
        for clauses in (old, new)
    )
    for a, mine in first.items():
        for b, theirs in second.items():
            nested = (mine <= theirs or theirs <= mine) and mine | theirs <= of_device
            if (nested or (mine == theirs and old[a].kind == new[b].kind)) and devices.exist(
                _both_apply(devices, a, b)
            ):
                yield a, b


def _both_apply(devices: Devices, old: str, new: str) -> int:
    return devices.diagram.all([devices.applies(OLD, old), devices.applies(NEW, new)])


def _pair(devices: Devices, old: Clause, new: Clause, how: str) -> Pair:
    book = devices.sides[OLD].book
    notes = tuple(dict.fromkeys(note.text for note in new.notes if old.id in note.others))
    found = aspects.differences(aspects.of_clause(book, old), aspects.of_clause(book, new), _COMPARED[how])
    if not (old.require and new.require):
        return Pair(old.id, new.id, how, notes, found, ())
    met = devices.meets(OLD, old.id), devices.meets(NEW, new.id)
    verdicts = () if devices.given is None else tuple(map(verdict, met))
    return Pair(old.id, new.id, how, notes, found, tuple(_splits(devices, old.id, new.id, met)), verdicts)


def _splits(devices: Devices, old: str, new: str, met: tuple[int, int]) -> Iterator[Split]:
    diagram = devices.diagram
    for side, verdicts in ((OLD, ("met", "violated")), (NEW, ("violated", "met"))):
        node = diagram.all([_both_apply(devices, old, new), met[side], diagram.negation(met[1 - side])])
        if case := devices.case(node, partial(_confirms, (old, new), verdicts)):
            yield Split(*verdicts, case)


def _confirms(ids: Sequence[str], verdicts: Sequence[str], situations: Sequence[Situation | None]) -> bool:
    sides = zip(situations, ids, verdicts, strict=True)
    return all(s is not None and s.applies(id) == YES and verdict(s.met(id)) == word for s, id, word in sides)
