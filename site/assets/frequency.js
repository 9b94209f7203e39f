// The frequency view: every band, limit and exception that touches a frequency or a range.
"use strict";

const MOST_UNFOLDED = 6;

function touches(interval, { low, high }) {
  const [from, to] = interval.slice(0, 2).map(Rational.parse);
  return intervalHolds(interval, low) || intervalHolds(interval, high) || (low.compare(to) < 0 && from.compare(high) < 0);
}

/** The limit over the part of a stretch that was asked about. */
function levelsOver([interval, , start, end, gap], asked, unit) {
  if (gap) return say(`gap_${gap}`);
  const [low, high] = interval.slice(0, 2).map(Number);
  const ends = [Math.max(low, asked.low.toNumber()), Math.min(high, asked.high.toNumber())];
  return `${[...new Set(ends.map((hertz) => levelText(levelAt({ low, high, start, end }, hertz))))].join(" → ")} ${unit}`;
}

/** One clause, with a row for each of its columns and each stretch of those. */
function frequencyItem(entries, asked) {
  const [{ label, href, cite, unit, when }] = entries;
  const link = href && el("a", { href }, cite);
  const row = (entry, stretch) => el("p", { class: "level" }, el("span", {}, capitalised(entry.label)),
    el("b", {}, levelsOver(stretch, asked, entry.unit)), el("span", { class: "muted small" }, stretch[1]));
  const spans = entries.flatMap((entry) => entry.stretches.map(([, words]) => el("p", { class: "muted small" }, words)));
  const condition = when?.length && el("p", { class: "if" }, capitalised(when.join("; ")));
  if (!unit) return el("li", { class: "named" }, el("div", {}, `${capitalised(label)} `, el("span", { class: "cite" }, link), condition), el("div", {}, spans));
  return el("li", {}, link, condition, entries.map((entry) => entry.stretches.map((stretch) => row(entry, stretch))),
    entries.some((entry) => entry.varies.some((interval) => touches(interval, asked))) && el("p", { class: "note caveat" }, say("varies")));
}

function grouped(entries, keyOf) {
  return [...new Set(entries.map(keyOf))].map((key) => entries.filter((entry) => keyOf(entry) === key));
}

/** A fold for each source. They run from the most binding, and only the first is open unless all are short. */
function sourceFolds(entries, asked) {
  return grouped(entries, (entry) => entry.source).map((own, index) => {
    const items = grouped(own, (entry) => (entry.unit ? entry.href : entry)).map((same) => frequencyItem(same, asked));
    const list = el("ul", { class: "items touching" }, items);
    const summary = own[0].source && el("summary", {}, el("b", {}, own[0].source), " ", badge(own[0].standing), ` ${items.length}`);
    return summary ? el("details", { class: "group", open: !index || entries.length <= MOST_UNFOLDED }, summary, list) : list;
  });
}

function showFrequency() {
  const text = byId("at").value;
  const status = byId("status");
  remember(text ? { at: text } : {});
  refill(byId("found"));
  [status.textContent, status.className] = ["", "muted"];
  if (!text.trim()) return;
  let asked;
  try {
    asked = readRange(text, FREQUENCIES.measure);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    [status.textContent, status.className] = [refusalText(error, text, FREQUENCIES.measure), "error"];
    return;
  }
  const found = FREQUENCIES.entries
    .map((entry) => ({ ...entry, stretches: entry.stretches.filter(([interval]) => touches(interval, asked)) }))
    .filter((entry) => entry.stretches.length);
  status.textContent = found.length ? say("touching", { asked: written(asked, FREQUENCIES.measure) }) : say("nothing_found");
  refill(byId("found"), ["band", "limit", "exception", "other"].map((group) => {
    const entries = found.filter((entry) => entry.group === group);
    return entries.length && el("section", { id: `group-${group}` }, el("h2", {}, say(`group_${group}`)), sourceFolds(entries, asked));
  }));
}

byId("at").value = new URLSearchParams(location.search).get("at") ?? "";
byId("at").placeholder = FREQUENCIES.measure.units.map(([name]) => name).join(", ");
byId("at").addEventListener("input", showFrequency);
byId("lookup").addEventListener("submit", (event) => event.preventDefault());
showFrequency();
