"""Words that the terminal, the plot and the form share."""

from wptreg.checking.request import Conditions
from wptreg.errors import one_line
from wptreg.model.terms import Text
from wptreg.model.units import show_frequency
from wptreg.model.vocabulary import Vocabulary

VERDICTS = {
    "pass": Text("pass", "適合"),
    "fail": Text("fail", "不適合"),
    "incomplete": Text("incomplete", "判定未了"),
    "settled": Text("settled", "再測定済"),
}
SYNTHETIC = Text("Synthetic data, not a measurement", "合成データ（実測値ではない）")


def printable(text: str, most: int) -> str:
    """A name from a user's file, on one line and cut short if it is long."""
    text = one_line(text)
    return text if len(text) <= most else f"{text[: most - 1]}…"


def conditions_text(vocabulary: Vocabulary, conditions: Conditions, lang: str) -> str:
    facts = vocabulary.facts
    return ", ".join(facts[name].label(value)(lang) if name in facts else value for name, value in conditions)


def range_text(low: float, high: float) -> str:
    return f"{show_frequency(low, 7)}–{show_frequency(high, 7)}"
