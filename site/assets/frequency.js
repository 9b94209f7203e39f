// The frequency view: every band, limit and exception that touches a frequency or a range.
"use strict";

function touches(interval, { low, high }) {
  const [from, to] = interval.slice(0, 2).map(Rational.parse);
  return intervalHolds(interval, low) || intervalHolds(interval, high) || (low.compare(to) < 0 && from.compare(high) < 0);
}

/** The limit over the part of a stretch that was asked about. */
function levelsOver([interval, , start, end], asked, unit) {
  if (start === null) return say("no_limit");
  const [low, high] = interval.slice(0, 2).map(Number);
  const ends = [Math.max(low, asked.low.toNumber()), Math.min(high, asked.high.toNumber())];
  return `${[...new Set(ends.map((hertz) => levelText(levelAt({ low, high, start, end }, hertz))))].join(" → ")} ${unit}`;
}

function frequencyItem(entry, asked) {
  const { label, stretches, href, cite, standing, unit, when, varies } = entry;
  return el("li", {},
    el("div", {}, `${capitalised(label)} `, href && [el("span", { class: "cite" }, el("a", { href }, cite)), " ", badge(standing)],
      when?.length && el("p", { class: "if" }, `${say("applies_when")}: ${when.join("; ")}`),
      varies && el("p", { class: "if" }, say("varies"))),
    el("div", {}, stretches.map((stretch) =>
      el("p", {}, unit && el("b", {}, levelsOver(stretch, asked, unit)), el("span", { class: "muted small" }, stretch[1])))));
}

function showFrequency() {
  const text = byId("at").value;
  const status = byId("status");
  remember(text ? { at: text } : {});
  refill(byId("found"));
  status.textContent = status.className = "";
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
  status.textContent = `${written(asked, FREQUENCIES.measure)} · ${found.length ? say("found", { count: found.length }) : say("nothing_found")}`;
  refill(byId("found"), ["band", "limit", "exception", "other"].map((group) => {
    const items = found.filter((entry) => entry.group === group).map((entry) => frequencyItem(entry, asked));
    return items.length && el("section", { id: `group-${group}` }, el("h2", {}, say(`group_${group}`)), el("ul", { class: "items touching" }, items));
  }));
}

byId("at").value = new URLSearchParams(location.search).get("at") ?? "";
byId("at").placeholder = FREQUENCIES.measure.units.map(([name]) => name).join(", ");
byId("at").addEventListener("input", showFrequency);
byId("lookup").addEventListener("submit", (event) => event.preventDefault());
showFrequency();
