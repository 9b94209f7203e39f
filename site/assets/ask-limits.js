// The Ask page's limit charts: one for each quantity and distance, with a line for each standing and detector.
"use strict";

function stretchText([low, high, lowClosed, highClosed]) {
  const [from, to] = [low, high].map((edge) => hertzText(Number(edge), 12));
  if (low === high) return from;
  return `${from} ${lowClosed ? "≤" : "<"} f${high === "Infinity" ? "" : ` ${highClosed ? "≤" : "<"} ${to}`}`;
}

function levelsText({ start, end, gap }) {
  return gap ? say(`gap_${gap}`) : distinct([start, end].map(levelText)).join(" → ");
}

/** While a conclusion is still `undetermined`, a quantity with nothing to draw is left out. */
function limitFigures(situation, standings, undetermined) {
  const lines = LOGIC.lines.filter((line) => standings.includes(line.standing)).map((line) => ({ ...line, ...resolveLine(situation, line) }));
  return Object.keys(WORDING.quantities).flatMap((quantity) => {
    const own = lines.filter((line) => line.quantity === quantity);
    const known = own.flatMap((line) => line.segments).filter((segment) => segment.start !== null);
    const figures = distinct(known.map((segment) => segment.distance)).map((distance) => {
      const here = (segment) => OPEN_GAPS.includes(segment.gap) || segment.distance === distance;
      const parts = own.map((line) => ({ ...line, segments: line.segments.filter(here) }));
      return limitFigure(quantity, distance, parts.filter((line) => line.segments.some((segment) => segment.start !== null)));
    });
    if (!figures.length) return undetermined ? [] : openParts(quantity, own);
    const caveats = distinct(own.flatMap((line) => line.caveats)).flatMap((id) => notesOf(id, ["caveat"]));
    return [...openParts(quantity, own), ...figures, ...caveats];
  });
}

/** What each standing leaves open. It goes above the charts, lest the lines that are drawn be taken for all there are. */
function openParts(quantity, lines) {
  const name = capitalised(WORDING.quantities[quantity][0]);
  return distinct(lines.map((line) => line.standing)).flatMap((standing) => {
    const own = lines.filter((line) => line.standing === standing);
    const segments = own.flatMap((line) => line.segments);
    const missing = distinct(segments.flatMap((segment) => segment.missing ?? []));
    const unheld = distinct(segments.filter(({ gap }) => gap === "not-held").flatMap(({ clauses }) => clauses)).filter((id) => kindIs(id, "missing"));
    const remarks = [
      ...distinct(own.map((line) => line.conflict)),
      missing.length && say("line_unknown", { facts: factLabels(missing) }),
      unheld.length && [say("line_not_held"), unheld.map((id) => [" ", mention(id)])],
    ];
    return remarks.filter(Boolean).map((words) =>
      el("p", { class: "note open" }, badge(WORDING.standings[standing]), " ", el("b", {}, name), " — ", words));
  });
}

function limitFigure(quantity, distance, lines) {
  const [name, unit] = WORDING.quantities[quantity];
  const title = distance ? say("at_distance", { quantity: name, distance: `${distance} m` }) : name;
  const shaping = distinct(lines.flatMap((line) => line.segments).flatMap((segment) => (segment.missing ? [] : segment.clauses)));
  const holder = el("div", { class: "chart" });
  const chart = {
    title,
    unit,
    exceptions: Object.fromEntries(shaping.filter((id) => LOGIC.clauses[id].changes).map((id) => [id, clauseOf(id)])),
    series: lines.map(({ standing, detector, segments }) => ({
      label: `${WORDING.standings[standing][0]}: ${WORDING.detectors[detector]}`,
      colour: WORDING.standings[standing][1],
      segments: segments.map(({ interval: [low, high], start, end, clauses, gap, missing }) => (
        { low: Number(low), high: high === "Infinity" ? null : Number(high), start, end, gap, clauses: missing ? [] : clauses })),
    })),
  };
  const csv = el("a", { class: "csv", href: `data:text/csv;charset=utf-8,${encodeURIComponent(limitCsv(lines, unit))}`, download: `${quantity}.csv` }, say("csv"));
  const tables = lines.map((line) =>
    fold(`table ${quantity} ${distance} ${line.standing} ${line.detector}`, {},
      [`${say("figures")} `, badge(WORDING.standings[line.standing]), ` ${WORDING.detectors[line.detector]}`], () => limitTable(line, unit)));
  const figure = el("figure", { class: "limit", "data-quantity": quantity },
    el("figcaption", {}, `${title} `, el("span", { class: "muted" }, `(${unit})`), csv), holder, el("div", { class: "figures" }, tables));
  // Once it is in the page and has a width, but before the next paint.
  queueMicrotask(() => drawChart(holder, chart));
  return figure;
}

function limitTable({ segments }, unit) {
  const row = (segment) => {
    const id = (!segment.missing && segment.clauses.findLast((one) => LOGIC.clauses[one].changes)) || segment.clauses[0];
    const link = el("a", { href: clauseOf(id).href, title: clauseOf(id).cite }, say(LOGIC.clauses[id].changes ? "exception" : "table"));
    return el("tr", {}, el("td", {}, stretchText(segment.interval)), el("td", { class: "number" }, levelsText(segment)), el("td", {}, link));
  };
  const head = el("tr", {}, el("th", {}, say("frequency_column")), el("th", { class: "number" }, unit), el("th", {}, say("basis")));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, segments.map(row)));
}

/** Every cell is a number or a name of the rule language, so none needs quoting. */
function limitCsv(lines, unit) {
  const head = "standing,quantity,detector,distance_m,low_hz,low_included,high_hz,high_included,level_at_low,level_at_high,unit,clauses,gap,missing_facts";
  const rows = lines.flatMap(({ standing, quantity, detector, segments }) =>
    segments.map(({ interval: [low, high, lowClosed, highClosed], start, end, distance, clauses, gap, missing }) => [
      ...[standing, quantity, detector, distance, Number(low), lowClosed, high === "Infinity" ? "" : Number(high), highClosed],
      ...[start, end].map((level) => level && Number(level.toFixed(4))),
      ...[unit, clauses.join(" "), gap, missing?.join(" ")],
    ].join(",")));
  return `\ufeff${[head, ...rows].join("\n")}\n`;
}
