from collections.abc import Sequence
from pathlib import Path

import click

from wptreg.cli.clause_text import NOTE_TITLES, PROVISIONAL_LIMITS
from wptreg.cli.options import Common, common, device_argument, on_option, print_json, set_option
from wptreg.cli.terminal import padded, say
from wptreg.engine.compiled import Compiled
from wptreg.engine.readings import Reading, missing_facts
from wptreg.engine.situation import Situation
from wptreg.inputs.device import read_device
from wptreg.model.terms import Text
from wptreg.model.units import show_frequency
from wptreg.rulebook import Rulebook

_NO_LIMIT = Text("no limit", "許容値なし")
_GAPS = {
    "distance": Text("no conversion", "換算不可"),
    "not-held": Text("not held", "未保有"),
    "unknown": Text("unknown", "未確定"),
}
_AT = Text("at {metres:g} m", "距離{metres:g} m")


@click.command("limit")
@device_argument
@set_option
@click.option("--at", "frequencies", metavar="F", multiple=True, required=True, help="A frequency; repeat for more.")
@click.option("--quantity", help="mains, magnetic, electric…  [default: the radiated one at that frequency]")
@click.option("--detector", help="qp, av or peak.  [default: qp]")
@click.option("--distance", metavar="D", help="The measuring distance.  [default: the limit's own]")
@click.option("--standing", help="[default: enacted]")
@on_option
@common
def command(
    options: Common, device: Path | None, settings: tuple[str, ...], frequencies: tuple[str, ...], **query: str | None
) -> None:
    """Give a device's emission limit at some frequencies."""
    book, lang, facts = options.book, options.lang, read_device(device, settings)
    readings = Rulebook(book).limit_at(facts, frequencies, lang=lang, **query)
    if options.as_json:
        print_json([reading.to_dict() for reading in readings])
    elif not all(reading.missing for reading in readings):
        _say_readings(book, readings, lang)
    if missing := [fact for reading in readings for fact in reading.missing]:
        raise missing_facts(Situation(book, facts, query["on"], lang), missing)


def _say_readings(book: Compiled, readings: Sequence[Reading], lang: str) -> None:
    known = book.vocabulary
    say(known.standings[readings[0].standing].text(lang), style="bold")
    for reading in readings:
        level = _GAPS.get(reading.gap or "", _NO_LIMIT)(lang)
        if reading.limit is not None:
            level = f"{round(reading.limit, 2) + 0:.2f} {reading.unit}"
        about = [known.quantities[reading.quantity].text(lang), known.detectors[reading.detector].text(lang)]
        about += [_AT(lang, metres=reading.distance_m)] if reading.distance_m and reading.limit is not None else []
        say(f"{padded(level, 14)} {', '.join(about)}", mark=padded(show_frequency(reading.frequency_hz), 12) + " ")
        if reading.reason and not reading.missing:
            say(reading.reason, 13)
        if reading.clauses and not reading.missing:
            say("; ".join(book.citation(book.clauses[id], lang) for id in reading.clauses), 13, style="dim")
    for caveat in dict.fromkeys(caveat for reading in readings for caveat in reading.caveats):
        say(NOTE_TITLES["caveat"](lang) + caveat, colour="yellow")
    if readings[0].provisional:
        say(PROVISIONAL_LIMITS(lang, facts=", ".join(readings[0].provisional)), colour="yellow")
