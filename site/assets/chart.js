// Limit lines over log frequency, drawn to the width that there is.
//
// A chart has a `title`, a `unit`, `exceptions` by id ({href, cite, text}) and `series` ({label, colour, segments}).
// A segment has `low` and `high` in Hz, `clauses`, and levels `start` and `end`, or else null and a `gap`.
"use strict";

const DASHES = ["", "8 5", "2 4", "12 4 2 4", "4 4", "16 5"];
const MARK_ROW = 20;
// The gaps in which there may well be a limit.
const OPEN_GAPS = ["unknown", "not-held"];

function hertzText(hertz, digits = 4) {
  const [factor, unit] = [[1e9, "GHz"], [1e6, "MHz"], [1e3, "kHz"]].find(([size]) => hertz >= size) ?? [1, "Hz"];
  return `${Number((hertz / factor).toPrecision(digits))} ${unit}`;
}

const levelText = (level) => String(Number(level.toFixed(2)));

function levelAt({ low, high, start, end }, hertz) {
  return start === end ? start : start + ((end - start) * Math.log(hertz / low)) / Math.log(high / low);
}

/** Colour tells standings apart, and dashes the lines within one. Less binding lines are broad and pale, so equal lines both show. */
function strokeOf({ series }, index) {
  const { colour } = series[index];
  const dashes = DASHES[series.slice(0, index).filter((other) => other.colour === colour).length % DASHES.length];
  return { class: `line ${colour}${colour === series[0].colour ? "" : " under"}`, "stroke-dasharray": dashes };
}

function drawChart(holder, chart) {
  const segments = chart.series.flatMap((series) => series.segments);
  const levels = segments.flatMap(({ start, end }) => [start, end]).filter((level) => level !== null);
  if (!levels.length) return holder.remove();
  const marked = Object.keys(chart.exceptions);
  const plot = el("div", { class: "plot" });
  const sample = (index) =>
    svg("svg", { width: 34, height: 10, "aria-hidden": "true" }, svg("path", { ...strokeOf(chart, index), d: "M0 5H34" }));
  const readings = chart.series.map(() => el("b"));
  refill(holder, plot,
    el("ul", { class: "legend" }, chart.series.map((series, index) => el("li", {}, sample(index), el("span", {}, series.label), readings[index]))),
    marked.length && el("details", { class: "marks" }, el("summary", {}, `${say("exceptions")} (${marked.length})`),
      el("ol", {}, Object.values(chart.exceptions).map(({ href, cite, text }) => el("li", {}, `${text} `, el("a", { href }, cite))))));
  let drawn = 0;
  const redraw = () => {
    if (plot.clientWidth && plot.clientWidth !== drawn) refill(plot, chartPicture(chart, levels, (drawn = plot.clientWidth), readings));
  };
  redraw();
  plot.addEventListener("unfolded", redraw);
  // On the next frame, since drawing changes the size that is being observed.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(plot);
}

function chartScales(chart, levels, width, top) {
  const segments = chart.series.flatMap((series) => series.segments);
  const edges = segments.flatMap(({ low, high }) => [low, high]).filter((edge) => edge > 0);
  // A line with no end runs a decade past its last edge.
  const first = Math.min(...edges, 1e12) / (segments.some(({ low }) => !low) ? 10 : 1.08);
  const last = Math.max(...edges, first * 1.1) * (segments.some(({ high }) => high === null) ? 10 : 1.08);
  const [least, most] = [Math.min(...levels), Math.max(...levels)];
  const step = [5, 10, 20, 50].find((size) => (most - least) / size <= 7) ?? 100;
  const [floor, ceiling] = [Math.floor(least / step - 0.3) * step, Math.ceil(most / step + 0.3) * step];
  const box = { left: 36, right: width - 10, top, bottom: top + Math.min(250, Math.max(180, width * 0.45)) };
  const share = (hertz) => Math.min(1, Math.max(0, Math.log((hertz ?? last) / first) / Math.log(last / first)));
  return {
    ...box, first, last, floor, ceiling, step,
    x: (hertz) => Number((box.left + share(hertz) * (box.right - box.left)).toFixed(1)),
    y: (level) => Number((box.bottom - ((level - floor) / (ceiling - floor)) * (box.bottom - top)).toFixed(1)),
    hertzAt: (x) => first * (last / first) ** ((x - box.left) / (box.right - box.left)),
  };
}

function chartAxes({ x, y, left, right, top, bottom, first, last, floor, ceiling, step }) {
  const parts = [];
  const perDecade = (right - left) / Math.log10(last / first);
  const labelled = perDecade > 200 ? [1, 2, 5] : perDecade > 120 ? [1, 3] : [1];
  for (let power = Math.floor(Math.log10(first)); 10 ** power <= last; power++) {
    for (let digit = 1; digit < 10; digit++) {
      const hertz = digit * 10 ** power;
      if (hertz < first || hertz > last) continue;
      parts.push(svg("path", { class: digit === 1 ? "grid" : "grid minor", d: `M${x(hertz)} ${top}V${bottom}` }));
      if (labelled.includes(digit) && (perDecade > 55 || power % 2 === 0)) {
        const anchor = x(hertz) > right - 20 ? "end" : "middle";
        parts.push(svg("text", { x: x(hertz) + (anchor === "end" ? 8 : 0), y: bottom + 16, "text-anchor": anchor }, hertzText(hertz)));
      }
    }
  }
  for (let level = floor; level <= ceiling; level += step) {
    parts.push(svg("path", { class: "grid", d: `M${left} ${y(level)}H${right}` }));
    parts.push(svg("text", { x: left - 6, y: y(level) + 4, "text-anchor": "end" }, String(level)));
  }
  return parts;
}

/** Each exception shades its bands, and has a numbered link above them, in a row for its standing. */
function chartMarks(chart, rows, { x, top, bottom }) {
  const numbered = rows.map(() => []);
  return Object.entries(chart.exceptions).map(([id, { href, cite, text }], index) => {
    const { colour, segments } = chart.series.find((series) => series.segments.some((s) => s.clauses.includes(id)));
    const row = rows.indexOf(colour);
    const spans = [];
    for (const { low, high } of segments.filter((segment) => segment.clauses.includes(id))) {
      if (spans.at(-1)?.[1] === x(low)) spans.at(-1)[1] = x(high);
      else spans.push([x(low), x(high)]);
    }
    const parts = spans.map(([from, to]) => {
      const [middle, level] = [(from + to) / 2, row * MARK_ROW + 10];
      const room = numbered[row].every((other) => Math.abs(other - middle) > 16);
      if (room) numbered[row].push(middle);
      return [
        svg("rect", { x: from, y: top, width: Math.max(to - from, 1.5), height: bottom - top }),
        room && [svg("circle", { cx: middle, cy: level, r: 8 }), svg("text", { x: middle, y: level + 3.5 }, String(index + 1))],
      ];
    });
    return svg("a", { href, class: `mark ${colour}`, "aria-label": `${cite}: ${text}` }, svg("title", {}, `${cite}: ${text}`), parts);
  });
}

function chartLine({ segments }, stroke, { x, y, top, bottom }) {
  let reached = null;
  const steps = segments.map(({ low, high, start, end }) => {
    const joins = reached === low;
    reached = start === null ? null : high;
    return start === null ? "" : `${joins ? "L" : "M"}${x(low)} ${y(start)}L${x(high)} ${y(end)}`;
  });
  const unknown = segments.filter(({ gap }) => OPEN_GAPS.includes(gap)).map(({ low, high, gap }) => [
    svg("rect", { class: "unknown", x: x(low), y: top, width: x(high) - x(low), height: bottom - top }),
    x(high) - x(low) > 70 && svg("text", { x: (x(low) + x(high)) / 2, y: top + 16, "text-anchor": "middle" }, say(`gap_${gap}`)),
  ]);
  return [unknown, svg("path", { ...stroke, d: steps.join("") })];
}

function chartPicture(chart, levels, width, readings) {
  const marking = chart.series.filter((series) => series.segments.some((s) => s.clauses.some((id) => id in chart.exceptions)));
  const rows = [...new Set(marking.map((series) => series.colour))];
  const scales = chartScales(chart, levels, width, rows.length * MARK_ROW + 8);
  const height = scales.bottom + 24;
  const cursor = svg("path", { class: "cursor" });
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": `${chart.title} (${chart.unit})` },
    chartAxes(scales), chartMarks(chart, rows, scales),
    chart.series.map((series, index) => chartLine(series, strokeOf(chart, index), scales)).reverse(), cursor);
  const read = (event) => {
    const at = event.clientX - picture.getBoundingClientRect().left;
    const inside = event.type === "pointermove" && at >= scales.left && at <= scales.right;
    const hertz = Number(scales.hertzAt(at).toPrecision(3));
    cursor.setAttribute("d", inside ? `M${at} ${scales.top}V${scales.bottom}` : "");
    chart.series.forEach(({ segments }, index) => {
      const found = inside && segments.find(({ low, high }) => low < hertz && hertz < (high ?? Infinity));
      const level = found && (found.start === null ? say(`gap_${found.gap}`) : levelText(levelAt(found, hertz)));
      readings[index].textContent = found ? `${hertzText(hertz)}: ${level}` : "";
    });
  };
  picture.addEventListener("pointermove", read);
  picture.addEventListener("pointerleave", read);
  return picture;
}

const chartData = document.querySelectorAll(".chart > script");
for (const data of chartData) drawChart(data.parentElement, JSON.parse(data.textContent));
// The charts have pushed the clause that the address names down the page.
if (chartData.length) addEventListener("load", () => document.querySelector(":target")?.scrollIntoView());
