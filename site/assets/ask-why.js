// A clause as the Ask page shows it, and why it applies, down to the facts.
"use strict";

const SIGNS = { yes: "✓", no: "✗", maybe: "?", met: "✓", violated: "✗", unchecked: "?" };
// The folds that the reader has opened or shut, which stay so while the answer changes.
const folds = new Map();

function clauseOf(id) {
  const [page, cite, text, notes, notHeld] = WORDING.clauses[id];
  return { href: `${encodeURI(WORDING.pages[page])}#${encodeURIComponent(id)}`, cite, text, notes, notHeld };
}

const citeLink = (id) => el("span", { class: "cite" }, el("a", { href: clauseOf(id).href }, clauseOf(id).cite));
const mention = (id) => [`${clauseOf(id).text} `, citeLink(id)];
const factLabels = (names) => names.map((name) => WORDING.facts[name].label).join(", ");
const sign = (word, label) => el("span", { class: `sign ${word}`, role: "img", title: label, "aria-label": label }, SIGNS[word]);

/** A fold whose content is made when it is first opened. */
function fold(key, attributes, summary, content, open = false) {
  const details = el("details", { ...attributes, open: folds.get(key) ?? open }, el("summary", {}, summary));
  const fill = () => details.open && details.children.length === 1 && filled(details, {}, [content()]);
  details.addEventListener("toggle", fill);
  details.firstChild.addEventListener("click", () => folds.set(key, !details.open));
  fill();
  return details;
}

function factsText(situation, names) {
  const shown = (name) => {
    const value = situation.facts.get(name);
    if (value === undefined) return say("not_given");
    return LOGIC.facts[name].shape === "choice" ? WORDING.facts[name].choices[value] : written(value, LOGIC.facts[name]);
  };
  return names.map((name) => `${WORDING.facts[name].label}: ${shown(name)}`).join(" · ");
}

function notesOf(id, kinds) {
  return clauseOf(id).notes.filter(([kind]) => kinds.includes(kind)).map(([kind, text, others]) =>
    el("p", { class: `note ${kind}` }, el("b", {}, say(`note_${kind}`)), ` ${text} `, others.map((other) => [citeLink(other), " "])));
}

function notHeldBy(id) {
  return clauseOf(id).notHeld.map((other) => el("p", { class: "note" }, el("b", {}, `${say("not_held")}: `), mention(other)));
}

const statementWords = (number) => WORDING.statements[number].map(([text, id]) => (id ? el("a", { href: clauseOf(id).href }, text) : text));

function reason(node, words, detail, key, below) {
  const line = [sign(outcome(node), say(`holds_${outcome(node)}`)), " ", words, detail && el("span", { class: "muted" }, ` (${detail})`)];
  return el("li", {}, line, below && fold(key, { class: "why" }, say("why"), below));
}

function clauseReason(situation, id, path, lead = "") {
  return reason(situation.applies(id), [lead, mention(id)], "", `${path} ${id}`, () => whyClause(situation, id, `${path} ${id}`));
}

function statementReason(situation, number, path) {
  const { root, facts, clause, derived } = LOGIC.statements[number];
  const key = `${path} ${number}`;
  const below = clause ? () => [el("p", {}, mention(clause)), whyClause(situation, clause, key)] : derived && (() => whyDerived(situation, derived, key));
  return reason(situation.remainder(root), statementWords(number), factsText(situation, facts), key, below);
}

/** The clause that gives the value explains it best; failing that, all those that could. */
function whyDerived(situation, name, path) {
  const { choices, givers, ranked } = LOGIC.derived[name];
  const value = situation.derived(name);
  const tried = ranked ? choices.slice(0, choices.indexOf(value) + 1) : [value];
  const ids = choices.includes(value) ? tried.flatMap((choice) => situation.givers(name, [choice])) : givers;
  return el("ul", { class: "reasons" }, ids.map((id) => clauseReason(situation, id, path)));
}

function whyClause(situation, id, path) {
  const { when = [], parts = [], exemptions = [], gives } = LOGIC.clauses[id];
  const { choices, ranked } = LOGIC.derived[gives?.[0]] ?? {};
  const earlier = ranked ? situation.givers(gives[0], choices.slice(0, choices.indexOf(gives[1]))) : [];
  const applies = [
    ...(outOfForce(situation, id) ? [reason(NO, say("out_of_force"))] : []),
    ...when.map((number) => statementReason(situation, number, path)),
    ...[...exemptions, ...earlier].filter((rival) => situation.applies(rival) !== NO)
      .map((rival) => clauseReason(situation, rival, path, `${say("prevails")} `)),
  ];
  const list = (title, items) => items.length && [el("p", { class: "label" }, say(title)), el("ul", { class: "reasons" }, items)];
  const requires = parts.map((number) => statementReason(situation, number, path));
  return [list("applies_when", applies), list("requires", requires), !applies.length && !parts.length && el("p", {}, say("always"))];
}
