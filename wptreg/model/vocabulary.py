"""What a rulebook declares before its clauses can speak: standings, sources, kinds, facts and bands."""

from collections.abc import Mapping

from wptreg.model.record import record
from wptreg.model.terms import Expr, Interval, Place, Tag, Text

FACT_SCOPES = ("main", "device", "lab", "input", "run", "form")
NONE = "none"
# The facts through which a table or formula learns where a limit is being read.
AT, DISTANCE = "at", "distance"


@record()
class Label:
    name: str
    text: Text


@record(kw_only=True)
class Entry:
    """Any declared name. A standing, a kind and a detector need nothing more."""

    name: str
    text: Text
    place: Place
    flags: tuple[str, ...] = ()
    labels: tuple[Label, ...] = ()
    tags: tuple[Tag, ...] = ()

    def label(self, name: str = "") -> Text:
        """The short words for the entry itself, or for one of its choices."""
        name = name or self.name
        plain = _COMMON_LABELS.get(name) or Text(name.replace("_", " "))
        return next((label.text for label in self.labels if label.name == name), plain)


_COMMON_LABELS = {"yes": Text("yes", "はい"), "no": Text("no", "いいえ"), NONE: Text("none", "該当なし")}


@record(kw_only=True)
class Source(Entry):
    standing: str
    since: str = ""
    until: str = ""


@record(kw_only=True)
class Quantity(Entry):
    """What a limit measures. Within `default` it is the one meant when none is named."""

    unit: str
    default: Interval | None = None


@record(kw_only=True)
class Fact(Entry):
    """`shape` is choice, text, single, range or list; the last three are measured in the dimension of `unit`."""

    scope: str
    shape: str
    unit: str = ""
    choices: tuple[str, ...] = ()
    valid: Expr | None = None

    @property
    def of_device(self) -> bool:
        return self.scope in ("main", "device")


@record(kw_only=True)
class Derived(Entry):
    """A fact that clauses give. If `ranked`, the first choice that is given wins; if not, at most one may be given."""

    choices: tuple[str, ...]
    ranked: bool


@record(kw_only=True)
class Band(Entry):
    intervals: tuple[Interval, ...]
    clause: str = ""


@record()
class Term:
    """A glossary entry."""

    words: Text
    meaning: Text
    clause: str = ""


@record()
class Vocabulary:
    standings: dict[str, Entry]
    sources: dict[str, Source]
    kinds: dict[str, Entry]
    quantities: dict[str, Quantity]
    detectors: dict[str, Entry]
    facts: Mapping[str, Fact]
    derived: dict[str, Derived]
    bands: dict[str, Band]

    def flagged(self, kind: str, flag: str) -> bool:
        return flag in self.kinds[kind].flags
