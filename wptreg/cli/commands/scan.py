from pathlib import Path

import click

from wptreg.checking.wording import range_text
from wptreg.cli.options import Common, common, print_json
from wptreg.cli.scan_progress import ReadingProgress
from wptreg.cli.terminal import heading, padded, say
from wptreg.errors import InputError
from wptreg.model.terms import Text
from wptreg.model.units import show_frequency
from wptreg.scans.corrections import read_correction
from wptreg.scans.reader import read_scan
from wptreg.scans.roles import NoLevelsError
from wptreg.scans.trace import Scan, Trace

_TRACE = Text("Trace {number}", "トレース{number}")
_SWEEP = Text("{count:,}, {range}", "{count:,}点、{range}")
_LIST = Text("{count:,}, {range}, a final list", "{count:,}点、{range}、最終測定の一覧")
_UNSTATED = Text("not stated; give it with {flag}", "記載なし（{flag} で指定）")
_AT = Text("{level} at {frequency}", "{level}（{frequency}）")
_NOTE = Text("Note: ", "備考：")
_NO_LEVELS = Text(
    "it holds no levels; it can serve as a table of corrections", "レベルの列がない。補正値の表として使える"
)
_FACTORS = ("dB", "dB/m", "dBS/m")
_TITLES = (
    Text("points", "測定点"),
    Text("unit", "単位"),
    Text("detector", "検波"),
    Text("highest", "最大値"),
    Text("bandwidth", "帯域幅"),
)


@click.command("scan")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--unit", metavar="U", help="The unit of level, if the file does not state it.")
@click.option("--detector", help="The detector, if the file does not state it; or the one to pick.")
@click.option("--frequency-unit", metavar="U", help="Hz, kHz, MHz or GHz, if the file does not state it.")
@common
def command(options: Common, file: Path, unit: str | None, detector: str | None, frequency_unit: str | None) -> None:
    """Say what a scan file or a table of corrections holds.

    FILE is text or xlsx, of at most 1 GiB.
    """
    lang = options.lang
    with ReadingProgress([file], lang) as progress:
        try:
            scan = read_scan(file, unit=unit, detector=detector, frequency_unit=frequency_unit, progress=progress.of(0))
        except NoLevelsError as error:
            scan = _corrections(file, unit, frequency_unit, error)
    if options.as_json:
        print_json(scan.summary(lang))
        return
    say(str(file), style="bold")
    for note in scan.notes:
        say(note(lang), 2, _NOTE(lang), "yellow")
    for number, trace in enumerate(scan.traces, 1):
        heading(_TRACE(lang, number=number) + (f": {trace.name}" if trace.name else ""))
        for title, text in zip(_TITLES, _described(trace, lang), strict=True):
            if text:
                say(text, 2, padded(title(lang), 11))
        for note in (*trace.cautions, *trace.notes):
            say(note(lang), 2, _NOTE(lang), "yellow")


def _corrections(file: Path, unit: str | None, frequency_unit: str | None, refusal: NoLevelsError) -> Scan:
    try:
        table = read_correction(file, unit=unit, frequency_unit=frequency_unit)
    except InputError:
        raise refusal from None
    trace = Trace(table.frequencies_hz, table.values_db, table.unit, name=table.name, notes=table.notes)
    return Scan(file, (trace,), (_NO_LEVELS,))


def _described(trace: Trace, lang: str) -> tuple[str, ...]:
    hertz, top, written = trace.frequencies_hz, int(trace.levels.argmax()), trace.detector_as_written
    detector = trace.detector or ("" if trace.unit in _FACTORS else _UNSTATED(lang, flag="--detector"))
    level = f"{trace.levels[top]:.2f} {trace.unit or ''}".strip()
    return (
        (_LIST if trace.final else _SWEEP)(lang, count=len(hertz), range=range_text(hertz[0], hertz[-1])),
        trace.unit or _UNSTATED(lang, flag="--unit"),
        f"{detector} ({written})" if written and written.lower() != detector else detector,
        _AT(lang, level=level, frequency=show_frequency(hertz[top], 7)),
        show_frequency(trace.rbw_hz, 7) if trace.rbw_hz else "",
    )
