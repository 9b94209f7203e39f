"""The traces over their limit lines, as PNG or SVG."""

import io
import math
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from wptreg.checking.judging import Check, least
from wptreg.checking.measurements import Measurement
from wptreg.checking.wording import SYNTHETIC, VERDICTS, printable
from wptreg.engine.line import LimitLine
from wptreg.errors import InputError, with_help
from wptreg.extras import japanese_font, require
from wptreg.model.terms import Text
from wptreg.scans.trace import Floats
from wptreg.scans.units import spoken

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = ("png", "svg")
# With more traces than this on a panel, they are told apart by detector only.
MOST_NAMED = 6
_COLUMNS = 2000
_COLOURS = ("#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#7f7f7f")
_MARKERS = "^osDv"
_LIMIT = Text("limit, {detector}", "許容値（{detector}）")
_SWEEPS = Text("{detector}, sweeps", "{detector}（掃引）")
_LISTS = Text("{detector}, final readings", "{detector}（最終測定）")
_UNCOVERED = Text("not covered", "未測定")
_EXEMPT = Text("no limit in this band", "許容値のない帯域")
_WORST = Text("least margin: {margin:.2f} dB at {at}", "最小の余裕：{margin:.2f} dB（{at}）")
_AT = Text(" at {metres:g} m", "（距離{metres:g} m）")


def plot_format(path: Path) -> str:
    """Refuses an unknown ending or a missing extra before any work is done."""
    ending = path.suffix.lower().removeprefix(".")
    if ending not in FORMATS:
        raise InputError(with_help(f"{path}: cannot tell the plot's format", "end the name in .png or .svg"))
    require("matplotlib", "plot")
    japanese_font("plot")
    return ending


def draw(check: Check, format: str) -> bytes:
    matplotlib = require("matplotlib", "plot")
    from matplotlib.figure import Figure
    from matplotlib.font_manager import FontProperties, fontManager

    font = str(japanese_font("plot"))
    fontManager.addfont(font)
    # A file's name is never mathematics, and the same check gives the same bytes.
    style = {"font.family": FontProperties(fname=font).get_name(), "text.parse_math": False, "svg.hashsalt": "wptreg"}
    quantities, out = list(check.report.verdicts), io.BytesIO()
    with matplotlib.rc_context({**style, "text.usetex": False}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(11, 4.2 * len(quantities)), layout="constrained")
        for axes, quantity in zip(figure.subplots(len(quantities), squeeze=False)[:, 0], quantities, strict=True):
            _panel(axes, check, quantity)
        if check.report.synthetic:
            figure.suptitle(SYNTHETIC(check.yardstick.situation.lang), color="#b00020")
        figure.savefig(out, format=format, dpi=130, metadata={"Date": None} if format == "svg" else None)
    return out.getvalue()


def _panel(axes: "Axes", check: Check, quantity: str) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    report, known, lang = check.report, check.yardstick.book.vocabulary, check.yardstick.situation.lang
    mine = [measurement for measurement in report.measurements if measurement.quantity == quantity]
    legend: dict[str, Any] = {}
    drawn = {_outline(line): line for m in mine for line in m.lines.by_detector.values()}
    for (xs, ys), line in drawn.items():
        dashes = ("-", "--", ":")[list(dict.fromkeys(d.detector for d in drawn.values())).index(line.detector) % 3]
        label = _LIMIT(lang, detector=known.detectors[line.detector].text(lang))
        (legend[label],) = axes.plot(xs, ys, color="#b00020", linestyle=dashes, linewidth=1.6, zorder=3)
    # The gaps are mostly too narrow to see, and a spike in one would seem to cross the line.
    exempt = {(s.low_hz, s.high_hz) for line in drawn.values() for s in line.segments if s.gap == "exempt"}
    for low, high in sorted(band for band in exempt if math.isfinite(band[1])):
        legend[_EXEMPT(lang)] = axes.axvspan(low, high, color="#f5e6a8", linewidth=3, zorder=1)
    _traces(axes, check, mine, legend)
    for gap in (gap for gap in report.uncovered if gap.quantity == quantity and math.isfinite(gap.high_hz)):
        legend[_UNCOVERED(lang)] = axes.axvspan(gap.low_hz, gap.high_hz, color="#e4e4e4", zorder=0)
    found = (c.highest(c.own & c.standing) for c in check.comparisons if c.measurement.quantity == quantity)
    if worst := least(found):
        label = _WORST(lang, margin=worst.margin_db, at=spoken(float(f"{worst.frequency_hz:.6g}")))
        (legend[label],) = axes.plot(worst.frequency_hz, worst.level, "ko", fillstyle="none", markersize=12, zorder=5)
    distances = {segment.distance_m for m in mine for segment in m.lines.segments if segment.distance_m}
    title = known.quantities[quantity].text(lang) + (_AT(lang, metres=distances.pop()) if len(distances) == 1 else "")
    standing = known.standings[report.standing].text(lang)
    axes.set_title(
        f"{title[:1].upper()}{title[1:]} · {standing} · {VERDICTS[report.verdicts[quantity]](lang)}", loc="left"
    )
    axes.set(xscale="log", ylabel=known.quantities[quantity].unit, xmargin=0.01)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda hertz, _: spoken(hertz)))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.tick_params(labelsize=9)
    axes.grid(which="both", color="#ececec", linewidth=0.6)
    axes.set_axisbelow(True)
    if legend:
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.08)}
        axes.legend(legend.values(), legend.keys(), ncols=3, frameon=False, fontsize=9, **place)


def _traces(axes: "Axes", check: Check, measurements: Sequence[Measurement], legend: dict[str, Any]) -> None:
    known, lang = check.yardstick.book.vocabulary, check.yardstick.situation.lang
    named = len(measurements) <= MOST_NAMED
    for index, measurement in enumerate(measurements):
        rank = check.yardstick.detectors.index(measurement.detector)
        colour = _COLOURS[(index if named else rank) % len(_COLOURS)]
        detector = known.detectors[measurement.detector].text(lang)
        # matplotlib hides a label that starts with an underscore, so the detector comes first.
        name = f"{detector}: {printable(measurement.request.path.name, 40)}"
        name += f" ({printable(measurement.trace, 20)})" if name in legend else ""
        hertz, levels, alone = measurement.hertz, measurement.levels, measurement.listed
        if alone.any():
            (legend[name if named else _LISTS(lang, detector=detector)],) = axes.plot(
                hertz[alone], levels[alone], _MARKERS[rank % len(_MARKERS)], color=colour, markersize=4, zorder=4
            )
        for span in measurement.spans:
            part = slice(np.searchsorted(hertz, span.low), np.searchsorted(hertz, span.high, side="right"))
            (legend[name if named else _SWEEPS(lang, detector=detector)],) = axes.plot(
                *_thinned(hertz[part], levels[part]), color=colour, linewidth=0.8, alpha=1 if named else 0.5
            )


def _outline(line: LimitLine) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Its corners, broken where no limit is set."""
    points: list[tuple[float, float]] = []
    for segment in line.segments:
        high = segment.high_hz if math.isfinite(segment.high_hz) else 10 * segment.low_hz
        if segment.start is None or segment.end is None or (points and points[-1][0] != segment.low_hz):
            points.append((segment.low_hz, math.nan))
        if segment.start is not None and segment.end is not None:
            points += [(segment.low_hz, segment.start), (high, segment.end)]
    return tuple(x for x, _ in points), tuple(y for _, y in points)


def _thinned(hertz: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest level in each column of pixels, so that no peak is lost."""
    if len(hertz) <= 2 * _COLUMNS:
        return hertz, levels
    starts = np.unique(np.searchsorted(hertz, np.geomspace(hertz[0], hertz[-1], _COLUMNS, endpoint=False)))
    extremes = np.column_stack([np.minimum.reduceat(levels, starts), np.maximum.reduceat(levels, starts)])
    return np.repeat(hertz[starts], 2), extremes.ravel()
