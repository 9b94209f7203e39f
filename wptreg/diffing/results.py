"""What a comparison finds. The first side is called old and the second new, also between standings."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from wptreg.linting.witnesses import Witness
from wptreg.model.terms import Interval, Text

# In place of a route or category: that side's facts have no choice that describes the device.
UNDESCRIBED = "undescribed"
NOT_HELD = "not-held"


@dataclass(frozen=True)
class Case:
    """A class of devices. `sample` is one that the engine has confirmed on both sides.

    It is None where a formula is beyond exact reach and no device was found; the class may then be empty. For a given
    device, `hangs_on` names the facts not given that decide whether it is in the class.
    """

    sample: Witness | None
    hangs_on: tuple[str, ...] = ()


@dataclass(frozen=True)
class Difference:
    """One aspect, such as `text`, `require` or `rows`, with the parts of it that only one side has."""

    aspect: str
    old: tuple[Text, ...]
    new: tuple[Text, ...]


@dataclass(frozen=True)
class Amendment:
    """A clause, or a name of the vocabulary, that is `added`, `removed` or `changed`."""

    id: str
    kind: str
    change: str
    differences: tuple[Difference, ...] = ()


@dataclass(frozen=True)
class Split:
    """Devices that meet one clause of a pair and violate the other."""

    old: str
    new: str
    case: Case


@dataclass(frozen=True)
class Pair:
    """Two clauses of different standings that disagree.

    `paired_by` is `differs-from`, `same-as` or `fact`, and `notes` holds what the rules say of the disagreement.
    For a given device, `verdicts` holds its verdict under each.
    """

    old: str
    new: str
    paired_by: str
    notes: tuple[Text, ...]
    differences: tuple[Difference, ...]
    splits: tuple[Split, ...]
    verdicts: tuple[str, ...] = ()


@dataclass(frozen=True)
class RouteChange:
    """Devices for which a derived `fact`, such as the route or the category, goes from one value to another."""

    fact: str
    old: str
    new: str
    case: Case


@dataclass(frozen=True)
class Stretch:
    """The levels that one line takes over a move's range, and the clauses that set them."""

    lowest: float
    highest: float
    distance_m: float | None
    clauses: tuple[str, ...]


@dataclass(frozen=True)
class Shift:
    """New less old, in dB. Every shift in the range lies between `least` and `greatest`, which is the larger in size.

    It is greatest `at` that frequency, or just below (`side` -1) or above (1) it, where the levels are `old` and `new`.
    """

    least: float
    greatest: float
    at: Decimal
    side: int
    old: float
    new: float


@dataclass(frozen=True)
class Move:
    """`kind` is `stricter`, `looser` or `crosses`, with a `shift`; or `appears`, `vanishes` or `distance`.

    It is `not-held` where one side's levels stand in a text that the rulebook lacks, so that nothing can be said.
    """

    kind: str
    interval: Interval
    old: Stretch | None
    new: Stretch | None
    shift: Shift | None = None


@dataclass(frozen=True)
class LineChange:
    """How one limit line differs for one class of devices.

    `moves` are ranges. `edges` are single frequencies, and hold in place of any range around them. `distance` is None
    for each limit's own; at another, only what does not follow from the moves at their own is given.
    """

    quantity: str
    detector: str
    unit: str
    standings: tuple[str, str]
    distance: Decimal | None
    old_limits: tuple[str, ...]
    new_limits: tuple[str, ...]
    moves: tuple[Move, ...]
    edges: tuple[Move, ...]
    case: Case


@dataclass(frozen=True)
class Effect:
    """A requirement that a given device meets differently. Each side is whether it applies, and its verdict."""

    id: str
    old: tuple[str, str]
    new: tuple[str, str]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """`between` is `rules`, `dates` or `standings`. A day of None is every day, and a standing of None every standing.

    Between standings, `clauses` holds those that have no counterpart, and `agreeing` the pairs that do not disagree.
    `impact` lists what rests on the changed clauses: directly, at one remove, and so on. `cautions` says what the
    comparison could not decide.
    """

    between: str
    days: tuple[date | None, date | None]
    standings: tuple[str | None, str | None]
    device: Mapping[str, str] | None = None
    vocabulary: tuple[Amendment, ...] = ()
    clauses: tuple[Amendment, ...] = ()
    pairs: tuple[Pair, ...] = ()
    agreeing: tuple[tuple[str, str], ...] = ()
    routes: tuple[RouteChange, ...] = ()
    lines: tuple[LineChange, ...] = ()
    effects: tuple[Effect, ...] = ()
    impact: tuple[tuple[str, ...], ...] = ()
    provisional: tuple[str, ...] = ()
    cautions: tuple[Text, ...] = ()

    @property
    def differs(self) -> bool:
        return any((self.vocabulary, self.clauses, self.pairs, self.routes, self.lines, self.effects))
