// The Ask page's form, and its state in the address: a parameter for each fact, `standing` and `on`.
"use strict";

const deviceFacts = Object.keys(LOGIC.facts).filter((name) => LOGIC.facts[name].device);
const mainFacts = deviceFacts.filter((name) => LOGIC.facts[name].scope === "main");
const fields = new Map(deviceFacts.map((name) => [name, makeField(name)]));
const standingBoxes = [...document.querySelectorAll("input[name=standing]")];
// What the address gave that has no place in the form. It stays there, and holds the answer back, until it is dropped.
let strays = [];
// The questions of the last answer.
let questions = [];
// A number is typed before its unit, so a refusal waits this many milliseconds for the typing to stop.
const TYPING_PAUSE = 800;
let complaint;

function makeField(name) {
  const { shape, units, choices } = LOGIC.facts[name];
  const words = WORDING.facts[name];
  const shared = { id: `fact-${name}`, name, "aria-describedby": `question-${name} error-${name}` };
  const hint = [units?.map(([unit]) => unit).join(", "), { range: say("or_range"), list: say("listed") }[shape]];
  const input = choices
    ? el("select", shared, new Option(say("unknown"), ""), choices.map(([choice]) => new Option(words.choices[choice], choice)))
    : el("input", { ...shared, type: "text", spellcheck: "false", autocapitalize: "off", placeholder: hint.filter(Boolean).join("; ") });
  const error = el("p", { class: "error", id: `error-${name}` });
  const box = el("div", { class: "field" }, el("label", { for: shared.id }, capitalised(words.label)),
    el("p", { class: "question", id: `question-${name}` }, words.question), input, error);
  return { box, input, error };
}

function isDay(text) {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && new Date(text).toISOString().startsWith(text);
}

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
}

function fillField(name, text) {
  const { input } = fields.get(name);
  if (LOGIC.facts[name].choices && text.trim()) {
    const { facts } = readFacts(LOGIC, new Map([[name, text]]));
    // An unknown choice is shown as it was given, and refused like any other bad value.
    if (!facts.has(name)) input.append(new Option(text.slice(0, 60), text));
    input.value = facts.get(name) ?? text;
  } else {
    input.value = text;
  }
}

function readAddress() {
  const parameters = new URLSearchParams(location.search);
  const seen = new Set();
  for (const [key, text] of parameters) {
    const name = tidy(key).toLowerCase().replace(/[ -]/g, "_");
    const stray = (reason, word) => strays.push({ pair: [key, text], message: say(reason, { name: word.slice(0, 60) }) });
    if (key === "standing") {
      if (!Object.hasOwn(LOGIC.standings, text)) stray("unknown_standing", text);
    } else if (seen.has(name)) stray("given_twice", key);
    else if (key === "on" && isDay(text)) byId("day").value = text;
    else if (key === "on") stray("bad_date", text);
    else if (fields.has(name)) fillField(name, text);
    // Mail and chat programs add parameters of their own.
    else if (!/^(utm_|fbclid$|gclid$)/.test(key)) stray("unknown_fact", key);
    seen.add(name);
  }
  const asked = parameters.getAll("standing").filter((name) => Object.hasOwn(LOGIC.standings, name));
  for (const box of standingBoxes) box.checked = (asked.length ? asked : usualStandings(LOGIC)).includes(box.value);
  byId("options").open = Boolean(asked.length || byId("day").value);
}

/** The fields that are filled in or still matter. None moves while the reader is among them. */
function arrangeFields(typed) {
  const holder = byId("further-facts");
  const focused = deviceFacts.find((name) => holder.contains(fields.get(name).box) && fields.get(name).input === document.activeElement);
  const shown = [...holder.querySelectorAll("[name]")].map((input) => input.name);
  const wanted = distinct([...typed.keys(), ...questions, focused])
    .filter((name) => name && !mainFacts.includes(name));
  const order = focused ? distinct([...shown.filter((name) => wanted.includes(name)), ...wanted]) : wanted;
  for (const name of shown) if (!wanted.includes(name)) fields.get(name).box.remove();
  order.forEach((name, index) => {
    if (holder.children[index] !== fields.get(name).box) holder.insertBefore(fields.get(name).box, holder.children[index] ?? null);
  });
  byId("further").hidden = !order.length;
}

function refusalMessages(typed, refusals) {
  return new Map([...refusals].map(([name, refusal]) => {
    const condition = WORDING.facts[name].valid[refusal.fields.index];
    return [name, condition ? say("must_hold", { condition }) : refusalText(refusal, typed.get(name), LOGIC.facts[name])];
  }));
}

/** Each refusal goes under its field, and with the other `problems` above the answer. */
function showProblems(refused, problems) {
  for (const [name, { input, error }] of fields) {
    error.textContent = refused.get(name) ?? "";
    input.setAttribute("aria-invalid", refused.has(name));
  }
  const messages = [...problems, ...[...refused].map(([name, text]) => `${capitalised(WORDING.facts[name].label)}: ${text}`)];
  const drop = el("button", { type: "button" }, say("drop_it"));
  drop.addEventListener("click", () => {
    strays = [];
    update();
  });
  refill(byId("problems"), messages.length && el("div", { class: "note missed" }, el("b", {}, say("withheld")),
    el("ul", {}, messages.map((message) => el("li", {}, message))), strays.length && drop));
}

function update(event) {
  const typed = new Map([...fields].map(([name, { input }]) => [name, input.value]).filter(([, text]) => text.trim()));
  if (!standingBoxes.some((box) => box.checked)) for (const box of standingBoxes) box.checked = usualStandings(LOGIC).includes(box.value);
  const standings = standingBoxes.filter((box) => box.checked).map((box) => box.value);
  const day = byId("day").value;
  const unusual = standings.join() === usualStandings(LOGIC).join() ? [] : standings;
  remember([...typed, ...unusual.map((name) => ["standing", name]), ...(day ? [["on", day]] : []), ...strays.map(({ pair }) => pair)]);

  const { facts, refusals } = readFacts(LOGIC, typed);
  const problems = strays.map(({ message }) => message);
  if (day && !isDay(day)) problems.push(say("bad_date", { name: day }));
  try {
    if (!problems.length && !refusals.size) showAnswer(new Situation(LOGIC, facts, day || today()), standings);
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    problems.push(say("both_values", { fact: WORDING.derived[error.fact].label, values: error.values.join(", ") }));
  }
  // The last answer stays, faded and out of reach, so that the page does not jump at each half-typed value.
  byId("answer").inert = problems.length + refusals.size > 0;
  if (byId("answer").inert) refill(byId("peek"));
  const complain = () => showProblems(refusalMessages(typed, refusals), problems);
  clearTimeout(complaint);
  if (event && refusals.has(event.target.name)) complaint = setTimeout(complain, TYPING_PAUSE);
  else complain();
  arrangeFields(typed);
}

function showAnswer(situation, standings) {
  const answer = answerFor(situation, standings);
  const started = situation.facts.size > 0 || !mainFacts.length;
  const deciding = Object.keys(LOGIC.derived).flatMap((name) => decidingFacts(situation, name));
  // While a main fact leaves the conclusion open, nearly everything could matter.
  questions = !started || deciding.some((name) => mainFacts.includes(name)) ? [] : answer.questions;
  byId("start").hidden = started;
  refill(byId("answer"), started && answerView(situation, answer, standings));
  const sure = answer.requirements.filter(({ applies }) => applies === "yes");
  const counts = { count: sure.length, violated: sure.filter((one) => one.verdict === "violated").length };
  const values = Object.entries(answer.derived).map(([name, value]) => `${WORDING.derived[name].label}: ${valueWords(name, value)}.`);
  const [name, value] = Object.entries(answer.derived).at(-1) ?? [];
  byId("peek").textContent = started && name ? `${capitalised(valueWords(name, value))} ↓` : "";
  byId("status").textContent = started ? [...values, say("summary", counts)].join(" ") : "";
}

async function copyLink({ target }) {
  const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  target.textContent = say(copied ? "copied" : "copy_by_hand");
  setTimeout(() => (target.textContent = say("copy")), 2000);
}

refill(byId("main-facts"), mainFacts.map((name) => fields.get(name).box));
readAddress();
update();
byId("facts").addEventListener("input", update);
byId("facts").addEventListener("submit", (event) => event.preventDefault());
byId("copy").addEventListener("click", copyLink);
byId("print").addEventListener("click", () => print());
