"""The small pieces that vocabulary and clauses are both made of."""

from collections.abc import Iterator
from decimal import Decimal

from wptreg.model.record import record

LANGUAGES = ("en", "ja")


@record()
class Text:
    """One wording in English and Japanese. Calling it picks a language, and fills any `{name}` given."""

    en: str = ""
    ja: str = ""

    def __call__(self, lang: str, /, **words: object) -> str:
        text = (self.ja or self.en) if lang == "ja" else (self.en or self.ja)
        return text.format(**words) if words else text


@record()
class Place:
    """A stretch of one line in a rule file. Lines and columns count from 1."""

    file: str = ""
    line: int = 0
    column: int = 0
    width: int = 0


@record()
class Interval:
    """Base-unit numbers between two edges. `unit` is the one that the edges were written in."""

    low: Decimal
    high: Decimal
    low_closed: bool = True
    high_closed: bool = True
    unit: str = "Hz"

    def holds(self, number: Decimal, side: int = 0) -> bool:
        """Whether it holds `number` itself, or what lies just below (-1) or just above (1) it."""
        above = number > self.low or (number == self.low and (side > 0 or (side == 0 and self.low_closed)))
        below = number < self.high or (number == self.high and (side < 0 or (side == 0 and self.high_closed)))
        return above and below

    @property
    def empty(self) -> bool:
        return self.low > self.high or (self.low == self.high and not (self.low_closed and self.high_closed))


@record()
class Expr:
    """A checked condition or formula. What the other fields hold depends on `op`:

    number                      `number`, in base units, and the `unit` as written
    fact                        the fact `name`
    choice                      `name`, one choice of a fact, as an argument
    value, table, limit         clause `name`, its value or column `member`, and `bind` nodes in `args`
    bind                        fact `name` takes the value of `args[0]`
    + - * / ^ neg if            `args`
    call                        function `name` of `args`
    and or not presumed         `args`
    < <= > >= =                 two `args`
    within                      `args[0]` lies in one of `intervals`; `name` is their band, if they have one
    is, derived                 the fact or derived fact `name` is one of `choices`
    meets, applies, unviolated  clause `name`

    `facts` names every fact that it reads, through formulas, tables and `meets` as well.
    """

    op: str
    args: tuple["Expr", ...] = ()
    name: str = ""
    member: str = ""
    number: Decimal | None = None
    unit: str = ""
    intervals: tuple[Interval, ...] = ()
    choices: tuple[str, ...] = ()
    facts: tuple[str, ...] = ()

    def walk(self) -> Iterator["Expr"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def conjuncts(self) -> tuple["Expr", ...]:
        return tuple(part for arg in self.args for part in arg.conjuncts()) if self.op == "and" else (self,)


@record()
class Tag:
    name: str
    words: tuple[str, ...] = ()


def tagged(tags: tuple[Tag, ...], name: str) -> tuple[str, ...] | None:
    """The words of the first tag of that name."""
    return next((tag.words for tag in tags if tag.name == name), None)
