"""A scan file's traces, corrected and ready to be held against a limit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from wptreg.checking import coverage
from wptreg.checking.levels import (
    VOLTAGE,
    Adjustment,
    Table,
    base_unit,
    corrected,
    corrected_unit,
    unit_help,
    with_factor,
)
from wptreg.checking.request import Conditions, ScanRequest
from wptreg.checking.yardstick import Lines, Yardstick
from wptreg.engine.situation import one_of
from wptreg.errors import InputError, quoted, with_help
from wptreg.model.terms import Interval, Text
from wptreg.scans.corrections import read_correction
from wptreg.scans.reader import read_scan
from wptreg.scans.trace import Floats, Progress, Trace
from wptreg.scans.units import spoken

MOST_FINALS = 10_000
_LEFT_OUT = Text(
    "The trace {trace} is left out: no limit is judged by its detector ({detector}).",
    "トレース {trace} は、その検波方式（{detector}）では判定できないため除外した。",
)
_UNSTATED = Text("not stated", "記載なし")
_INFERRED = Text(
    "Taken as the {quantity}, since it is a voltage with no antenna factor. If it is not, give --quantity.",
    "アンテナ係数のない電圧のため、{quantity}とみなした。異なる場合は --quantity を指定すること。",
)
_FACTOR_KIND = Text(
    "{file} is taken as the antenna factor that gives {unit}; its file does not state such a unit.",
    "{file} は{unit}を与えるアンテナ係数として扱った。ファイルにその単位の記載はない。",
)
_NEGATIVE = Text(
    "{file} was added as it stands, and lowers every level. If it records a loss as a negative gain, use --gain.",
    "{file} は符号のまま加算され、レベルを下げている。損失を負の利得として記録した表なら --gain で指定すること。",
)
_GAIN_ADDED = Text(
    "{file} is headed as a gain, but was added as a loss. To subtract it, use --gain.",
    "{file} の見出しは利得だが、損失として加算した。減算するには --gain で指定すること。",
)
_OWN_DISTANCE = Text("Taken as measured at the limit's own distance.", "許容値と同じ距離での測定値として扱った。")
_STATED_DISTANCE = Text(
    "By giving the distance, {metres} m, you state that this holds: {rule} [{citation}]",
    "距離{metres} mの指定は、次に該当するとの申告とみなす：{rule} [{citation}]",
)
_NO_SWEEP = Text(
    "Its points are too few or too far apart for a sweep, so it counts only at those frequencies.",
    "測定点が少ないか間隔が広く掃引とはみなせないため、その周波数だけの測定値として扱った。",
)
_COARSE = Text(
    "Its steps are coarse. It is taken as a sweep, but an emission between its points may have been missed.",
    "測定点の間隔が粗い。掃引として扱ったが、測定点の間の発射を見落としているおそれがある。",
)
_OUTSIDE = Text("No point of it lies where the limit is set.", "許容値が定められた範囲に測定点がない。")
_BANDWIDTH = Text(
    "Its resolution bandwidth is {used}, where the receiver's must be {due} from {low} to {high} [{citation}].",
    "分解能帯域幅が{used}である。{low}〜{high}の受信機の帯域幅は{due}と定められている [{citation}]。",
)


@dataclass(frozen=True, eq=False)
class Measurement:
    """The part of one trace that lies in the limit's range, in the limit's unit and at its distance.

    With `closer`, the clause that allows it, the readings were taken nearer and are not converted.
    """

    request: ScanRequest
    trace: str
    quantity: str
    detector: str
    hertz: Floats
    levels: Floats
    lines: Lines
    spans: tuple[coverage.Span, ...]
    closer: str | None
    adjustments: tuple[Adjustment, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def file(self) -> str:
        return str(self.request.path)

    @property
    def conditions(self) -> Conditions:
        return self.request.conditions

    @cached_property
    def listed(self) -> NDArray[np.bool_]:
        """The points that stand alone, outside any sweep."""
        return ~coverage.within(self.hertz, self.spans)

    def part(self, interval: Interval) -> slice:
        return _part(self.hertz, interval)


def _part(hertz: Floats, interval: Interval) -> slice:
    first = np.searchsorted(hertz, float(interval.low), side="left" if interval.low_closed else "right")
    last = np.searchsorted(hertz, float(interval.high), side="right" if interval.high_closed else "left")
    return slice(int(first), int(last))


def measure(yardstick: Yardstick, request: ScanRequest, progress: Progress | None = None) -> list[Measurement]:
    """Every trace of the file that a limit can be judged by; at least one."""
    known, lang = yardstick.book.vocabulary, yardstick.situation.lang
    if request.quantity:
        one_of("quantity", request.quantity, known.quantities)
    paths = [correction.path.resolve() for correction in request.corrections]
    if twice := next((c.path for c in request.corrections if paths.count(c.path.resolve()) > 1), None):
        raise InputError(f"{twice}: the correction is given twice")
    scan = read_scan(
        request.path,
        unit=request.unit,
        detector=request.detector,
        frequency_unit=request.frequency_unit,
        fallbacks=request.fallbacks,
        progress=progress,
    )
    traces = [trace for trace in scan.traces if request.trace in (None, trace.name)]
    if not traces:
        help = f"it holds {', '.join(quoted(trace.name) for trace in scan.traces[:10])}"
        raise InputError(with_help(f"{request.path}: no trace is named {quoted(request.trace)}", help))
    usable = [trace for trace in traces if trace.detector in known.detectors]
    if not usable:
        raise _no_detector(traces, request, yardstick.detectors)
    left_out = [
        _LEFT_OUT(lang, trace=quoted(trace.name), detector=trace.detector or _UNSTATED(lang))
        for trace in traces
        if trace not in usable
    ]
    notes = [note(lang) for note in scan.notes]
    first, *rest = (_measurement(yardstick, request, _cropped(trace, request)) for trace in usable)
    return [replace(first, notes=(*notes, *first.notes), warnings=(*left_out, *first.warnings)), *rest]


def _no_detector(traces: Sequence[Trace], request: ScanRequest, detectors: Sequence[str]) -> InputError:
    if any(trace.detector is None for trace in traces):
        help = f"give it with --detector: {', '.join(detectors)}"
        if all(trace.unit is None for trace in traces):
            help += "; and the unit, which is not stated either, with --unit"
        return InputError(with_help(f"{request.path}: the file does not state its detector", help))
    word = quoted(traces[0].detector_as_written or traces[0].detector)
    help = f"measure again with one of {', '.join(detectors)}"
    return InputError(with_help(f"{request.path}: no limit can be judged by the detector {word}", help))


def _cropped(trace: Trace, request: ScanRequest) -> Trace:
    part = _part(trace.frequencies_hz, request.range) if request.range else slice(None)
    hertz, notes = trace.frequencies_hz[part], trace.notes
    if not len(hertz):
        raise InputError(f"{request.path}: no point lies in the range asked for")
    if len(hertz) < len(trace.levels):
        low, high = spoken(hertz[0]), spoken(hertz[-1])
        notes = (*notes, Text(f"only {low} to {high} is used, as was asked", f"指定により{low}〜{high}だけを用いた"))
    if request.final and len(hertz) > MOST_FINALS:
        raise InputError(f"{request.path}: a final list holds at most {MOST_FINALS} frequencies")
    return replace(
        trace, frequencies_hz=hertz, levels=trace.levels[part], final=trace.final or request.final, notes=notes
    )


def _measurement(yardstick: Yardstick, request: ScanRequest, trace: Trace) -> Measurement:
    known, lang, name = yardstick.book.vocabulary, yardstick.situation.lang, str(request.path)
    assert trace.detector is not None
    wanted = known.quantities[request.quantity].unit if request.quantity else None
    base = base_unit(trace.unit, name)
    tables = with_factor(_tables(yardstick, request, trace), wanted)
    unit = corrected_unit(base, tables, wanted, name)
    if wanted and unit != wanted:
        message = f"{name}: the levels come to {unit}, but the limit on `{request.quantity}` is in {wanted}"
        raise InputError(with_help(message, unit_help(unit, wanted)))
    quantity = request.quantity or _inferred(yardstick, trace, unit, name)
    notes = [note(lang) for note in trace.notes]
    warnings = [caution(lang) for caution in trace.cautions] + _table_warnings(tables, unit, lang)
    if not request.quantity and unit == VOLTAGE:
        warnings.append(_INFERRED(lang, quantity=known.quantities[quantity].text(lang)))
    own = yardstick.lines(quantity)
    low, high = own.reach if own.segments else (np.inf, np.inf)
    swept = []
    if own.segments and not trace.final:
        swept = coverage.spans(trace.frequencies_hz, yardstick.bandwidth(trace.frequencies_hz), (low, high))
        warnings += [] if swept else [_NO_SWEEP(lang)]
        warnings += [_COARSE(lang)] if any(span.coarse for span in swept) else []
    lines, closer = _lines(yardstick, request, quantity, sweep=bool(swept))
    part = slice(np.searchsorted(trace.frequencies_hz, low), np.searchsorted(trace.frequencies_hz, high, side="right"))
    hertz, levels = trace.frequencies_hz[part], trace.levels[part]
    made: list[Adjustment] = []
    if len(hertz):
        levels, made = corrected(hertz, levels, trace.unit or "", tables, unit)
        warnings += _bandwidth_warnings(yardstick, trace.rbw_hz, hertz)
    elif own.segments:
        warnings.append(_OUTSIDE(lang))
    if lines.less:
        less = lines.less(hertz)
        hertz, levels, less = (array[np.isfinite(less)] for array in (hertz, levels - less, less))
        if len(less):
            before, after = f"{float(request.distance or 0):g} m", f"{lines.segments[0].distance_m:g} m"
            least, most = -float(less.max()), -float(less.min())
            made.append(Adjustment("distance", least, most, None, before, after, lines.conversions))
    for clause in (yardstick.book.clauses[id] for id in ([closer] if closer else lines.conversions)):
        metres, citation = f"{float(request.distance or 0):g}", yardstick.book.citation(clause, lang)
        warnings.append(_STATED_DISTANCE(lang, metres=metres, rule=clause.text(lang), citation=citation))
    if request.distance is None and any(segment.distance_m for segment in own.segments):
        notes.append(_OWN_DISTANCE(lang))
    return Measurement(
        *(request, trace.name, quantity, trace.detector, hertz, levels, lines, tuple(swept), closer),
        *(tuple(made), tuple(notes), tuple(warnings)),
    )


def _tables(yardstick: Yardstick, request: ScanRequest, trace: Trace) -> list[Table]:
    """A table's unit of frequency may follow from the range that it has to cover."""
    low, high = float(trace.frequencies_hz[0]), float(trace.frequencies_hz[-1])
    if request.corrections and request.quantity and (lines := yardstick.lines(request.quantity)).segments:
        start, stop = max(low, lines.reach[0]), min(high, lines.reach[1])
        low, high = (start, stop) if start <= stop else (low, high)
    option = "--correction-frequency-unit"
    return [
        Table(
            c, read_correction(c.path, frequency_unit=c.frequency_unit, covering=(low, high), frequency_option=option)
        )
        for c in request.corrections
    ]


def _table_warnings(tables: Sequence[Table], unit: str, lang: str) -> list[str]:
    found = []
    for table in tables:
        file, correction = table.request.path, table.correction
        lowering = not table.is_factor and bool((correction.values_db < 0).all())
        found += [f"{file}: {note(lang)}" for note in correction.notes]
        if lowering and not table.request.gain:
            found.append(_NEGATIVE(lang, file=file))
        elif table.headed_as_gain and not (table.request.gain or table.is_factor):
            found.append(_GAIN_ADDED(lang, file=file))
        if table.is_factor and correction.unit in (None, "dB"):
            found.append(_FACTOR_KIND(lang, file=file, unit=unit))
    return found


def _inferred(yardstick: Yardstick, trace: Trace, unit: str, name: str) -> str:
    alike = [quantity.name for quantity in yardstick.book.vocabulary.quantities.values() if quantity.unit == unit]
    fitting = [quantity for quantity in alike if quantity in yardstick.limited] or alike[:1]
    if len(fitting) != 1:
        message = f"{name}: levels in {unit} could be {' or '.join(fitting) or 'of no quantity that the rules know'}"
        raise InputError(with_help(message, "name the quantity with --quantity"))
    lines = yardstick.lines(fitting[0])
    # An antenna's output is a voltage too, and gives itself away by running far past the conducted range.
    if unit == VOLTAGE and lines.segments and trace.frequencies_hz[-1] > 2 * lines.reach[1]:
        message = f"{name}: a voltage up to {spoken(trace.frequencies_hz[-1])} may be `{fitting[0]}` or from an antenna"
        raise InputError(with_help(message, "name it with --quantity; a field needs its antenna factor too"))
    return fitting[0]


def _lines(yardstick: Yardstick, request: ScanRequest, quantity: str, sweep: bool) -> tuple[Lines, str | None]:
    try:
        return yardstick.lines(quantity, request.distance), None
    except InputError as error:
        own, clause = yardstick.lines(quantity), yardstick.closer(quantity)
        nearer = all(0 < (request.distance or 0) < (segment.distance_m or 0) for segment in own.segments)
        if clause and nearer and not sweep:
            return own, clause.id
        lang = yardstick.situation.lang
        help = f"{clause.text(lang)} [{yardstick.book.citation(clause, lang)}]" if clause and nearer else ""
        raise InputError(with_help(f"{request.path}: {error}", help)) from None


def _bandwidth_warnings(yardstick: Yardstick, used: float | None, hertz: Floats) -> list[str]:
    book, lang = yardstick.book, yardstick.situation.lang
    # An analyser states its bandwidth at 3 dB and offers few; 10 kHz for 9 kHz deserves no warning.
    return [
        _BANDWIDTH(
            lang,
            **{"used": spoken(used), "due": spoken(due), "low": spoken(low), "high": spoken(high)},
            citation=book.citation(book.clauses[id], lang),
        )
        for low, high, due, id in yardstick.bandwidths
        if used and hertz[0] < high and hertz[-1] > low and not 0.8 < used / due < 1.25
    ]
