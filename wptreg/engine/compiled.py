"""A checked rulebook, as the engine holds it and as the cache stores it."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from functools import cached_property, lru_cache
from itertools import accumulate, count
from typing import Any, TypeVar

from wptreg.errors import InputError, nearest, quoted, with_help
from wptreg.logic.decisions import Decisions, pack_nodes, unpack_nodes
from wptreg.logic.sieve import Sieve
from wptreg.logic.variables import Variable
from wptreg.model import clauses as clause_classes
from wptreg.model import terms as term_classes
from wptreg.model import vocabulary as vocabulary_classes
from wptreg.model.clauses import Brief, Clause, Example, brief
from wptreg.model.codec import Codec
from wptreg.model.record import record
from wptreg.model.vocabulary import Fact, Term, Vocabulary

_T = TypeVar("_T")


@record()
class Index:
    """What a query needs to know of all clauses, without reading any."""

    hash: str
    vocabulary: Vocabulary
    decisions: Decisions
    listed: tuple[str, ...]  # the clauses that can be requirements
    standings: dict[str, str]  # for each standing, its clauses as bits over `listed`, in hexadecimal
    limits: dict[str, tuple[str, ...]]  # by quantity
    givers: dict[str, tuple[str, ...]]  # by derived fact
    aliases: dict[str, str]


@record()
class Appendix:
    terms: tuple[Term, ...]
    examples: tuple[Example, ...]


def make_index(hash: str, vocabulary: Vocabulary, clauses: Mapping[str, Clause], decisions: Decisions) -> Index:
    listed = [clause for clause in clauses.values() if not vocabulary.flagged(clause.kind, "unlisted")]
    columns = [(column.quantity, c.id) for c in listed if c.limit for column in c.limit.columns]
    return Index(
        hash,
        vocabulary,
        decisions,
        listed=tuple(clause.id for clause in listed),
        standings={s: hex(sum(1 << i for i, c in enumerate(listed) if c.standing == s)) for s in vocabulary.standings},
        limits={q: tuple(dict.fromkeys(id for of, id in columns if of == q)) for q in vocabulary.quantities},
        givers={d: tuple(c.id for c in clauses.values() if c.gives[:1] == (d,)) for d in vocabulary.derived},
        aliases={clause.called: clause.id for clause in clauses.values() if clause.called},
    )


_MODEL = (cls for module in (term_classes, vocabulary_classes, clause_classes) for cls in vars(module).values())
CODEC = Codec([*(c for c in _MODEL if isinstance(c, type) and is_dataclass(c)), Variable, Decisions, Index, Appendix])


class _Lines:
    """The lines after the first, which lists where each ends; so nothing scans the megabytes that a query skips.

    Those that a query seldom reads are compressed. They start with zlib's `x`, which JSON never does.
    """

    def __init__(self, data: bytes) -> None:
        self._data, self._start = data, data.index(b"\n") + 1
        self._ends: list[int] = [0, *CODEC.load(data[: self._start])]

    @staticmethod
    def join(often: Iterable[object], seldom: Iterable[object]) -> bytes:
        lines = [CODEC.dump(value) + b"\n" for value in often] + [zlib.compress(CODEC.dump(v), 1) for v in seldom]
        return b"".join([CODEC.dump(list(accumulate(map(len, lines)))), b"\n", *lines])

    def read(self, number: int) -> Any:
        line = self._data[self._start + self._ends[number] : self._start + self._ends[number + 1]]
        return CODEC.load(zlib.decompress(line) if line.startswith(b"x") else line)


class _Stored(Mapping[str, _T]):
    """Each entry is decoded when first read, since a query reads few of them."""

    def __init__(self, ids: Iterable[str], lines: _Lines, first: int) -> None:
        self._lines, self._numbers = lines, dict(zip(ids, count(first)))
        self._read: dict[str, _T] = {}

    def __getitem__(self, id: str) -> _T:
        if id not in self._read:
            # If two threads race, both get the same object.
            return self._read.setdefault(id, self._lines.read(self._numbers[id]))
        return self._read[id]

    def get(self, id: str, default: Any = None) -> Any:
        return self._read.get(id) or (self[id] if id in self._numbers else default)

    def __contains__(self, id: object) -> bool:
        return id in self._numbers

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)


class Compiled:
    """Never changed once made. What it works out on demand is the same whichever thread asks first."""

    def __init__(
        self, index: Index, clauses: Mapping[str, Clause], appendix: Appendix | Callable[[], Appendix]
    ) -> None:
        self.index, self.clauses, self._appendix = index, clauses, appendix
        self.vocabulary, self.decisions = index.vocabulary, index.decisions
        self.memo: dict[object, Any] = {}
        self._queried = False

    @classmethod
    def from_bytes(cls, data: bytes) -> "Compiled":
        lines = _Lines(data)
        index: Index = lines.read(0)
        ids, names = index.decisions.applies, lines.read(2)
        facts = _Stored[Fact](names, lines, 3)
        decisions = replace(index.decisions, nodes=unpack_nodes(lines.read(1)))
        index = replace(index, decisions=decisions, vocabulary=replace(index.vocabulary, facts=facts))
        briefs, appendix = 3 + len(names), 3 + len(names) + len(ids)
        book = cls(index, _Stored(ids, lines, appendix + 1), lambda: lines.read(appendix))
        book.briefs = _Stored(ids, lines, briefs)
        book.stored = data
        return book

    @cached_property
    def stored(self) -> bytes:
        """The plain data that `from_bytes` reads."""
        facts, decisions = self.vocabulary.facts, replace(self.decisions, nodes=())
        head = replace(self.index, decisions=decisions, vocabulary=replace(self.vocabulary, facts={}))
        often = (head, pack_nodes(self.decisions.nodes), list(facts), *facts.values(), *self.briefs.values())
        return _Lines.join(often, (self.appendix, *self.clauses.values()))

    def __reduce__(self) -> tuple[object, tuple[bytes]]:
        return _unpacked, (self._packed,)

    @cached_property
    def _packed(self) -> bytes:
        return zlib.compress(self.stored, 1)

    @cached_property
    def appendix(self) -> Appendix:
        return self._appendix() if callable(self._appendix) else self._appendix

    @cached_property
    def briefs(self) -> Mapping[str, Brief]:
        return {id: brief(clause) for id, clause in self.clauses.items()}

    @cached_property
    def standing_bits(self) -> dict[str, int]:
        return {name: int(bits, 16) for name, bits in self.index.standings.items()}

    def sift(self, cells: Sequence[int | None]) -> tuple[int, int]:
        """As `Sieve.sift`. Making the sieve takes longer than one query does without it, so the first goes without."""
        if not self._queried:
            self._queried = True
            return (1 << len(self.index.listed)) - 1, 0
        return self.sieve.sift(cells)

    @cached_property
    def sieve(self) -> Sieve:
        return Sieve(self.decisions, [self.decisions.applies[id] for id in self.index.listed])

    @cached_property
    def readers(self) -> dict[str, list[tuple[int, Variable]]]:
        """The variables that read each fact. The date's are under ""."""
        found: dict[str, list[tuple[int, Variable]]] = {name: [] for name in ("", *self.vocabulary.facts)}
        for position, variable in enumerate(self.decisions.variables):
            for fact in variable.term.facts or ("",):
                found[fact].append((position, variable))
        return found

    @cached_property
    def nothing_given(self) -> list[int | None]:
        """Each variable's cell before any fact is known."""
        return [variable.absent if variable.presumed else None for variable in self.decisions.variables]

    def clause(self, name: str) -> Clause:
        """The clause with this id or short name, or the only one whose id ends with it."""
        id = self.index.aliases.get(name, name)
        found = [id] if id in self.clauses else [full for full in self.clauses if full.endswith(f".{name}")]
        if len(found) > 1:
            listed = ", ".join(found[:8]) + (", …" if len(found) > 8 else "")
            raise InputError(with_help(f"{quoted(name)} could mean {len(found)} clauses", f"use one of {listed}"))
        if not found:
            help = nearest(str(name)[:200], [*self.clauses, *self.index.aliases])
            raise InputError(with_help(f"unknown clause {quoted(name)}", help or "`wptreg search` finds ids"))
        return self.clauses[found[0]]

    def lineage(self, clause: Clause) -> Iterator[Clause]:
        """The clause, then each that holds it, outwards."""
        yield clause
        if clause.parent:
            yield from self.lineage(self.clauses[clause.parent])

    def with_used(self, ids: Iterable[str]) -> list[str]:
        """These clauses, then all that they use, directly or through others."""
        reached = list(ids)
        for id in reached:
            reached += [target for target in self.clauses[id].linked("uses") if target not in reached]
        return reached

    def citation(self, clause: Clause | Brief, lang: str) -> str:
        return f"{self.vocabulary.sources[clause.source].label()(lang)} {clause.pinpoint(lang)}".strip()


@lru_cache(maxsize=4)
def _unpacked(packed: bytes) -> Compiled:
    """A process pool sends the rulebook again with every task. A worker reads it once."""
    return Compiled.from_bytes(zlib.decompress(packed))
