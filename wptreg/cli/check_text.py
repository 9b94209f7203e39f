"""How a check looks in a terminal."""

from collections.abc import Iterable, Sequence

from wptreg.checking.measurements import Measurement
from wptreg.checking.report import FAIL, INCOMPLETE, PASS, SETTLED, Finding, Report
from wptreg.checking.wording import SYNTHETIC, VERDICTS, conditions_text, range_text
from wptreg.cli import FAILED
from wptreg.cli import INCOMPLETE as INCOMPLETE_STATUS
from wptreg.cli.clause_text import NOTE_TITLES, PROVISIONAL_LIMITS
from wptreg.cli.terminal import heading, say, table
from wptreg.engine.compiled import Compiled
from wptreg.model.terms import Text
from wptreg.model.units import show_frequency

STATUS = {PASS: 0, FAIL: FAILED, INCOMPLETE: INCOMPLETE_STATUS}
COLOURS = {PASS: "green", FAIL: "red", INCOMPLETE: "yellow"}
SHOWN = 8
_SIGNS = {PASS: "✓", FAIL: "✗", INCOMPLETE: "?"}
_NOT_SUPPLIED = Text("Not supplied, so not judged: {quantities}", "測定データがなく判定していない量：{quantities}")
_UNLIMITED = Text(
    "No limit on the {quantity} applies to this device ({derived}), so there is nothing to pass.",
    "この設備（{derived}）に適用される{quantity}の許容値はなく、適合とは判定できない。",
)
_WORST = Text(
    "Least margin: {margin:.2f} dB at {frequency}. {level:.2f} {unit} {detector}, against the {against} limit of "
    "{limit:.2f}, in {file} [{citation}]",
    "最小の余裕：{frequency}で{margin:.2f} dB。{detector} {level:.2f} {unit}、許容値（{against}）{limit:.2f}、"
    "{file} [{citation}]",
)
_FAILURES = Text("Over the limit", "許容値の超過")
_REMEASURE = Text(
    "To measure again, by the limit's own detector and at its distance", "許容値の検波方式と距離で再測定する周波数"
)
_PEAKS = Text("Peaks within {db:g} dB of the limit", "許容値まで{db:g} dB以内のピーク")
_UNCOVERED = Text("Not covered by any sweep", "掃引されていない範囲")
_MISSING = Text("Runs of the test plan that are missing", "試験計画のうち未実施の測定")
_ROWS = Text("{quantity}: the least margin in each band", "{quantity}：帯域ごとの最小の余裕")
_SCANS = Text("Scans, and the corrections made", "測定データと適用した補正")
_CLAUSES = Text("Clauses behind the margins", "余裕の根拠条項")
_UNCORRECTED = Text("no correction made", "補正なし")
_MORE = Text("… and {count} more; --all shows them", "…ほか{count}件（--all で表示）")
_CUT = Text("There are more than can be listed; the worst are given.", "件数が多いため、余裕の小さいものだけを挙げた。")
_TRACES = Text("{count} traces: {files}", "{count}トレース：{files}")
_HEADS = {
    "band": Text("band", "帯域"),
    "at": Text("frequency", "周波数"),
    "level": Text("level", "レベル"),
    "limit": Text("limit", "許容値"),
    "margin": Text("margin", "余裕"),
    "status": Text("result", "判定"),
    "scan": Text("scan", "データ"),
    "clause": Text("ref.", "根拠"),
}


class _Page:
    """Numbers each set of clauses as it is first cited."""

    def __init__(self, book: Compiled, lang: str, unfold: bool) -> None:
        self.book, self.lang, self.unfold = book, lang, unfold
        self.cited: dict[tuple[str, ...], int] = {}

    def mark(self, clauses: tuple[str, ...]) -> str:
        return f"[{self.cited.setdefault(clauses, len(self.cited) + 1)}]"

    def citation(self, clauses: Iterable[str]) -> str:
        return "; ".join(self.book.citation(self.book.clauses[id], self.lang) for id in clauses)

    def quantity(self, name: str) -> str:
        return self.book.vocabulary.quantities[name].text(self.lang)

    def detector(self, name: str) -> str:
        return self.book.vocabulary.detectors[name].text(self.lang)

    def heads(self, *names: str) -> list[str]:
        return [_HEADS[name](self.lang) for name in names]

    def lines(self, title: str, lines: Sequence[str]) -> None:
        if lines:
            heading(title)
            for line in lines if self.unfold else lines[: 3 * SHOWN]:
                say(line, 2, "• ")
            self.more(len(lines) - 3 * SHOWN)

    def more(self, count: int) -> None:
        if count > 0 and not self.unfold:
            say(_MORE(self.lang, count=count), 2, style="dim")

    def origin(self, finding: Finding) -> str:
        source = finding.measurement
        name = conditions_text(self.book.vocabulary, source.conditions, self.lang)
        name = ", ".join(filter(None, (name, source.request.path.name if self.unfold or not name else "")))
        return f"{name} ({VERDICTS[SETTLED](self.lang)})" if finding.status == SETTLED else name

    def findings(self, title: str, findings: Sequence[Finding], cut: bool) -> None:
        if not findings:
            return
        heading(title)
        rows = [
            [*_figures(finding), self.mark(finding.clauses), self.origin(finding)]
            for finding in (findings if self.unfold else findings[:SHOWN])
        ]
        table([self.heads("at", "level", "limit", "margin", "clause", "scan"), *rows])
        self.more(len(findings) - SHOWN)
        if cut:
            say(_CUT(self.lang), 2, style="dim")


def _figures(finding: Finding | None) -> list[str]:
    if finding is None:
        return ["-"] * 4
    return [
        show_frequency(finding.frequency_hz, 6),
        f"{finding.level:6.2f} {finding.measurement.detector}",
        f"{finding.limit:6.2f} {finding.limit_detector}",
        f"{finding.margin_db:6.2f}",
    ]


def say_verdict(book: Compiled, report: Report, lang: str) -> None:
    page, known = _Page(book, lang, False), book.vocabulary
    if report.synthetic:
        say(SYNTHETIC(lang), colour="yellow")
    parts = ", ".join(f"{page.quantity(name)}: {VERDICTS[word](lang)}" for name, word in report.verdicts.items())
    standing = known.standings[report.standing].text(lang)
    say(f"{parts} ({standing})", 0, f"{VERDICTS[report.verdict](lang).upper()}  ", COLOURS[report.verdict])
    if worst := report.worst:
        words = {name: getattr(worst, name) for name in ("level", "limit", "unit")}
        words |= {"detector": page.detector(worst.measurement.detector), "against": page.detector(worst.limit_detector)}
        words |= {"frequency": show_frequency(worst.frequency_hz, 7), "file": worst.measurement.request.path.name}
        say(_WORST(lang, margin=worst.margin_db, citation=page.citation(worst.clauses), **words))
    entries = ((known.derived[name], value or "none") for name, value in report.derived.items())
    derived = ", ".join(f"{entry.label()(lang)}: {entry.label(value)(lang)}" for entry, value in entries)
    for name in report.unlimited:
        say(_UNLIMITED(lang, quantity=page.quantity(name), derived=derived), colour="yellow")
    if report.not_supplied:
        say(_NOT_SUPPLIED(lang, quantities=", ".join(map(page.quantity, report.not_supplied))), colour="yellow")
    if report.provisional:
        say(PROVISIONAL_LIMITS(lang, facts=", ".join(report.provisional)), colour="yellow")
    warned: dict[str, list[Measurement]] = {text: [] for text in (*report.caveats, *report.warnings)}
    for measurement in report.measurements:
        for text in measurement.warnings:
            warned.setdefault(text, []).append(measurement)
    for text, measurements in warned.items():
        about = f"{_files(measurements, lang, False)}: " if measurements else ""
        say(NOTE_TITLES["caveat"](lang) + about + text, colour="yellow")


def say_report(book: Compiled, report: Report, lang: str, unfold: bool) -> None:
    page, known = _Page(book, lang, unfold), book.vocabulary
    say_verdict(book, report, lang)
    page.findings(_FAILURES(lang), report.failures, "failures" in report.cut)
    page.findings(_REMEASURE(lang), report.remeasure, "remeasure" in report.cut)
    gaps = [
        f"{range_text(gap.low_hz, gap.high_hz)}: {page.quantity(gap.quantity)}, "
        + ", ".join(filter(None, (*map(page.detector, gap.detectors), conditions_text(known, gap.conditions, lang))))
        for gap in report.uncovered
    ]
    page.lines(_UNCOVERED(lang), gaps)
    runs = [
        f"{', '.join(map(page.quantity, run.quantities))}: {conditions_text(known, run.conditions, lang)}"
        for run in report.missing_runs
    ]
    page.lines(_MISSING(lang), runs)
    for quantity in report.verdicts:
        _say_quantity(page, report, quantity)
    _say_scans(page, report.measurements)
    if page.cited:
        heading(_CLAUSES(lang))
    for clauses in page.cited:
        say(page.citation(clauses), 2, f"{page.mark(clauses)} ", style="dim")


def _say_quantity(page: _Page, report: Report, quantity: str) -> None:
    lang, rows = page.lang, []
    for row in (row for row in report.rows if row.quantity == quantity):
        figures = _figures(row.finding)
        figures[2] = figures[2] if row.finding else f"     - {row.detector}"
        mark = page.mark((row.finding or row.segment).clauses)
        band = range_text(row.segment.low_hz, row.segment.high_hz)
        low, _, high = band.partition("–")
        band = f"{low.split()[0]}–{high}" if low.split()[-1] == high.split()[-1] else band
        rows.append([band, *figures, f"{_SIGNS[row.verdict]} {mark}"])
    if rows:
        name = f"{page.quantity(quantity)} ({page.book.vocabulary.quantities[quantity].unit})"
        heading(_ROWS(lang, quantity=name[:1].upper() + name[1:]))
        table([page.heads("band", "at", "level", "limit", "margin", "status"), *rows])
    for margin in (margin for margin in report.margins if margin.quantity == quantity):
        title = _PEAKS(lang, db=margin.db) + (f" [{page.citation([margin.clause])}]" if margin.clause else "")
        peaks = [peak for peak in report.peaks if peak.measurement.quantity == quantity]
        page.findings(title, peaks, "peaks" in report.cut)


def _files(measurements: Sequence[Measurement], lang: str, unfold: bool) -> str:
    names = list(dict.fromkeys(measurement.request.path.name for measurement in measurements))
    if unfold or len(names) <= 3:
        return ", ".join(names)
    return _TRACES(lang, count=len(measurements), files=f"{names[0]}, …")


def _say_scans(page: _Page, measurements: Sequence[Measurement]) -> None:
    """Scans that were treated alike share an entry."""
    lang = page.lang
    alike: dict[tuple[str, ...], list[Measurement]] = {}
    for measurement in measurements:
        made = [
            made.text(lang) + (f" [{page.citation(made.clauses)}]" if made.clauses else "")
            for made in measurement.adjustments
        ]
        kind = f"{page.quantity(measurement.quantity)}, {page.detector(measurement.detector)}"
        alike.setdefault((kind, *(made or [_UNCORRECTED(lang)]), *measurement.notes), []).append(measurement)
    heading(_SCANS(lang))
    for (kind, *lines), group in alike.items():
        say(f"{_files(group, lang, page.unfold)} ({kind})", 2, "• ")
        for line in lines:
            say(line, 6)
