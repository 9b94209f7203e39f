// The answer on the Ask page: the conclusion, what is violated, the limits, and then each standing apart.
"use strict";

const MOST_UNFOLDED = 8;
const kindIs = (id, flag) => LOGIC.kinds[LOGIC.clauses[id].kind].includes(flag);

function answerView(situation, answer, standings) {
  const sure = answer.requirements.filter(({ applies }) => applies === "yes");
  const violated = sure.filter((requirement) => requirement.verdict === "violated");
  const headline = sure.filter(({ id }) => kindIs(id, "headline"));
  const rest = answer.requirements.filter((requirement) => !headline.includes(requirement));
  // A later derived fact builds on the earlier ones, so it is the conclusion, and goes first.
  const names = Object.keys(answer.derived).reverse();
  const subject = ({ id }) => LOGIC.clauses[id].gives?.[0] ?? LOGIC.clauses[id].kind;
  const figures = limitFigures(situation, standings, Object.values(answer.derived).includes(UNDETERMINED));
  const cautions = cautionNotes(sure.filter((one) => !headline.includes(one)));
  const given = factsText(situation, [...situation.facts.keys()]);
  const ofStanding = (standing) => rest.filter(({ id }) => LOGIC.clauses[id].standing === standing);
  const parts = [
    violated.length && el("section", { id: "violated" }, el("h2", {}, say("violated_heading")),
      el("ul", { class: "items" }, violated.map((one) => requirementItem(situation, one, "violated")))),
    figures.length && el("section", { id: "limit-lines" }, el("h2", {}, say("limit_lines")), figures),
    cautions.length && el("section", { id: "cautions" }, el("h2", {}, say("cautions")), cautions),
    ...standings.map((standing) => standingSection(situation, standing, ofStanding(standing))),
  ].filter(Boolean);
  return [
    el("p", { class: "echo" }, given && `${capitalised(given)} · `, el("span", { class: "whole" }, say("as_on", { day: situation.day }))),
    names.map((name) => conclusion(situation, answer, name, headline.filter((one) => subject(one) === name))),
    el("ul", { class: "items" }, headline.filter((one) => !names.includes(subject(one))).map((one) => requirementItem(situation, one, "head"))),
    parts.length > 1 && el("nav", { class: "chips", "aria-label": say("on_this_page") },
      parts.map((part) => el("a", { href: `#${part.id}` }, part.firstChild.textContent))),
    parts,
    !answer.requirements.length && el("p", {}, say("nothing_applies")),
    answer.labQuestions.length && el("p", { class: "muted small" }, say("lab_facts").split("`").map((piece, index) => (index % 2 ? el("code", {}, piece) : piece))),
  ];
}

/** The warnings on these requirements, each once, but for those that go with a limit line. */
function cautionNotes(requirements) {
  const charted = new Set(LOGIC.lines.flatMap((line) => Object.values(line.caveats).flat()));
  const notes = requirements.filter(({ id }) => !charted.has(id)).flatMap(({ id }) => notesOf(id, ["caveat"]).map((note) =>
    [note.textContent, filled(note, {}, [citeLink(id), " ", badge(WORDING.standings[LOGIC.clauses[id].standing])])]));
  return [...new Map(notes.reverse()).values()].reverse();
}

function valueWords(name, value) {
  return value === UNDETERMINED ? say("undetermined") : WORDING.derived[name].choices[value];
}

function conclusion(situation, answer, name, grounds) {
  const value = answer.derived[name];
  const page = WORDING.profiles[`${name} ${value}`];
  const { ranked } = LOGIC.derived[name];
  const presumed = value === UNDETERMINED ? [] : answer.provisional.filter(({ fact }) => situation.presumed(name).includes(fact));
  const fellThrough = ranked && value === LOGIC.derived[name].choices.at(-1);
  return el("section", { class: `conclusion${ranked ? " ranked" : ""}`, id: `derived-${name}`, "data-value": value },
    el("h2", {}, el("span", {}, capitalised(WORDING.derived[name].label)), " ", capitalised(valueWords(name, value))),
    value === UNDETERMINED && el("p", {}, say("hangs_on", { facts: factLabels(decidingFacts(situation, name)) })),
    grounds.map(({ id }) => [el("p", {}, mention(id)), notesOf(id, ["caveat", "reading"]), notHeldBy(id)]),
    fellThrough && missNotes(situation, answer.missed),
    presumed.length && el("div", { class: "note caveat provisional" }, el("b", {}, say("provisional")), ` ${say("presumed")}`,
      el("ul", {}, presumed.map(({ fact, clauses }) => (clauses.length ? clauses.map((id) => el("li", {}, mention(id))) : el("li", {}, factLabels([fact])))))),
    fold(`derived ${name}`, { class: "why" }, say("why"), () => whyDerived(situation, name, `derived ${name}`)),
    page && el("a", { class: "onward", href: encodeURI(page) }, `${say("everything_for")} →`));
}

function missNotes(situation, misses) {
  const aim = ({ fact, value }) => valueWords(fact, value);
  return distinct(misses.map(aim)).map((value) => {
    const own = misses.filter((miss) => aim(miss) === value).map((miss) => missWords(situation, miss));
    return el("div", { class: "note missed" }, el("b", {}, say("missed", { value })), " ",
      own.length > 1 ? el("ul", {}, own.map((words) => el("li", {}, words))) : own);
  });
}

function missWords(situation, { id, statement, outOfForce: lapsed }) {
  const names = statement === undefined ? (LOGIC.clauses[id].checks ?? []) : LOGIC.statements[statement].facts;
  const given = factsText(situation, names.filter((name) => situation.facts.has(name)));
  const words = lapsed ? say("out_of_force") : statement === undefined ? clauseOf(id).text : statementWords(statement);
  return [words, " ", citeLink(id), given && ` (${given})`];
}

function standingSection(situation, standing, requirements) {
  const leading = LOGIC.standings[standing].includes("binding") || standing === Object.keys(LOGIC.standings)[0];
  const list = (items) => el("ul", { class: "items" }, items.map((one) => requirementItem(situation, one, "list")));
  const group = (kind, applies) => {
    const items = requirements.filter((one) => one.applies === applies && LOGIC.clauses[one.id].kind === kind);
    const few = items.length <= MOST_UNFOLDED && (!LOGIC.kinds[kind].includes("folded") || requirements.length <= MOST_UNFOLDED);
    const open = applies === "yes" && few && (leading || items.some(({ id }) => LOGIC.clauses[id].checks));
    const summary = [el("b", {}, WORDING.kinds[kind]), ` ${items.length}`];
    return items.length && fold(`${standing} ${kind} ${applies}`, { class: "group" }, summary, () => list(items), open);
  };
  const groups = (applies) => Object.keys(LOGIC.kinds).map((kind) => group(kind, applies)).filter(Boolean);
  return requirements.length && el("section", { class: `standing ${WORDING.standings[standing][1]}`, id: `standing-${standing}` },
    el("h2", {}, WORDING.standings[standing][0]), groups("yes"),
    requirements.some((one) => one.applies === "maybe") && [el("h3", {}, say("may_apply")), groups("maybe")]);
}

/** In the list of violations it stands among other standings, so it names its own, and shows all its notes. */
function requirementItem(situation, { id, applies, verdict: found }, place) {
  const { checks, standing } = LOGIC.clauses[id];
  const apart = place !== "list";
  const kinds = ["reading", "slip", "differs"];
  const remarks = () => [notesOf(id, kinds), notHeldBy(id)];
  const noted = [...distinct(clauseOf(id).notes.map(([kind]) => kind)).filter((kind) => kinds.includes(kind)).map((kind) => say(`note_${kind}`)), ...(clauseOf(id).notHeld.length ? [say("not_held")] : [])];
  const summary = [say("why"), noted.map((word) => el("span", { class: "flag" }, word.replace(/[:：]$/, "")))];
  return el("li", { class: "requirement", "data-id": id, "data-verdict": found, "data-applies": applies },
    checks && [el("span", { class: `verdict ${found}` }, `${SIGNS[found]} ${say(found)}`), " "],
    applies === "maybe" && [el("span", { class: "verdict unchecked" }, say("maybe")), " "],
    mention(id), apart && [" ", badge(WORDING.standings[standing])],
    apart && checks && el("p", { class: "if" }, factsText(situation, checks)),
    notesOf(id, ["caveat"]),
    fold(`${place} ${id}`, { class: "why" }, summary, () => [whyClause(situation, id, `${place} ${id}`), remarks()]));
}
