"""What lint reports."""

from dataclasses import dataclass
from typing import Any

from wptreg.linting.witnesses import Witness
from wptreg.model.terms import Place, Text


@dataclass(frozen=True)
class Side:
    """A place in the rules, with the whole `line` that it lies on, and the clause that it belongs to."""

    place: Place
    line: str
    clause: str = ""
    citation: Text = Text()  # noqa: RUF009 (it is frozen)

    def to_dict(self, lang: str) -> dict[str, Any]:
        cited = {"clause": self.clause or None, "citation": self.citation(lang) or None}
        return {**vars(self.place), "text": self.line, **cited}


@dataclass(frozen=True)
class Finding:
    """A fault; or, if `undecided`, a question that a formula put beyond exact reach.

    The first of its `sides` is where it is reported. `at` is a frequency, or another table key, that shows it.
    """

    check: str
    message: Text
    sides: tuple[Side, ...]
    help: Text = Text()  # noqa: RUF009
    device: Witness | None = None
    at: str = ""
    undecided: bool = False

    @property
    def place(self) -> Place:
        return self.sides[0].place

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "check": self.check,
            "message": self.message(lang),
            "file": self.place.file,
            "line": self.place.line,
            "column": self.place.column,
            "places": [side.to_dict(lang) for side in self.sides],
            "device": self.device and self.device.to_dict(),
            "at": self.at or None,
            "help": self.help(lang) or None,
        }


@dataclass(frozen=True)
class Fault:
    """One sort of finding. Its wordings may hold `{name}` blanks."""

    check: str
    message: Text
    help: Text = Text()  # noqa: RUF009

    def __call__(self, *sides: Side, at: str = "", **words: object) -> Finding:
        message, help = (Text(t("en", at=at, **words), t("ja", at=at, **words)) for t in (self.message, self.help))
        return Finding(self.check, message, sides, help, at=at)
