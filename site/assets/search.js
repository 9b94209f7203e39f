// Search by substring, which needs no word breaks and so serves Japanese. It folds text as wptreg/engine/search.py does.
"use strict";

const NUMERALS = "〇一二三四五六七八九";
const PAGE_OF_RESULTS = 40;

function arabic(numeral) {
  let [total, digits] = [0, 0];
  for (const character of numeral) {
    if (NUMERALS.includes(character)) digits = digits * 10 + NUMERALS.indexOf(character);
    else [total, digits] = [total + (digits || 1) * (character === "十" ? 10 : 100), 0];
  }
  return String(total + digits);
}

function folded(text) {
  const plain = text.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  const numbered = plain.replace(/(?<=[第の(])[〇一二三四五六七八九十百]+(?=[条項号の第()]|$)/g, arabic);
  return numbered.replaceAll("μ", "u").replace(/[–〜]/g, "-");
}

const entries = SEARCH.map(([href, title, text, standing, colour, names, translation, around]) => ({
  ...{ href, title, text, translation, standing: [standing, colour] },
  fields: [`${title}\0${names}`, `${text}\0${translation}`, around].map(folded),
}));

/** The entries that hold every word, the best first. */
function search(query) {
  const whole = folded(query);
  const words = query.split(/\s+/).map(folded);
  const ranked = entries.flatMap((entry) => {
    const place = (word) => entry.fields.findIndex((field) => field.includes(word));
    const places = words.map(place);
    if (!whole || places.includes(-1)) return [];
    const names = entry.fields[0].split("\0");
    const exact = names.includes(whole) ? 0 : names.some((name) => name.endsWith(whole)) ? 1 : 2;
    return [[exact * 1e4 + (place(whole) < 0 ? 3 : place(whole)) * 1e3 + places.reduce((a, b) => a + b), entry]];
  });
  return ranked.sort(([a], [b]) => a - b).map(([, entry]) => entry);
}

function highlighted(text, query) {
  const loose = (word) => [...word].map((character) => character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&")).join("\\s?");
  const pattern = new RegExp(`(${query.trim().split(/\s+/).map(loose).join("|")})`, "i");
  return text.split(pattern).map((piece, index) => (index % 2 ? el("mark", {}, piece) : piece));
}

function showResults(most = PAGE_OF_RESULTS) {
  const query = byId("q").value.slice(0, 200);
  const found = search(query);
  const matches = (text) => query.trim().split(/\s+/).some((word) => folded(text).includes(folded(word)));
  byId("status").textContent = found.length ? say("found", { count: found.length }) : query.trim() && say("nothing_found");
  refill(byId("found"), found.slice(0, most).map(({ href, title, text, translation, standing }) =>
    el("li", {}, el("a", { href }, highlighted(capitalised(title), query)), " ", badge(standing), el("p", {}, highlighted(text, query)),
      !matches(text) && matches(translation) && el("p", { class: "muted" }, highlighted(translation, query)))));
  byId("more").hidden = found.length <= most;
  remember(query ? { q: query } : {});
}

byId("q").value = new URLSearchParams(location.search).get("q") ?? "";
byId("q").addEventListener("input", () => showResults());
byId("q").focus();
byId("more").addEventListener("click", () => showResults(byId("found").children.length + 4 * PAGE_OF_RESULTS));
byId("lookup").addEventListener("submit", (event) => event.preventDefault());
showResults();
