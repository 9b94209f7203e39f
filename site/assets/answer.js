// Which requirements apply, and what to ask next: answer.py, questions.py and misses.py of wptreg/engine/.
"use strict";

function usualStandings(logic) {
  const names = Object.keys(logic.standings);
  const marked = names.filter((name) => logic.standings[name].includes("default"));
  return marked.length ? marked : names;
}

function answerFor(situation, standings) {
  const { logic } = situation;
  const requirements = Object.entries(logic.clauses)
    .filter(([id, clause]) => clause.listed && standings.includes(clause.standing) && situation.applies(id) !== NO)
    .map(([id]) => ({ id, applies: outcome(situation.applies(id)), verdict: verdict(situation.met(id)) }));
  const open = openFacts(situation, requirements.map(({ id }) => id));
  return {
    derived: Object.fromEntries(Object.keys(logic.derived).map((name) => [name, situation.derived(name)])),
    requirements,
    questions: open.filter((name) => logic.facts[name].device),
    labQuestions: open.filter((name) => !logic.facts[name].device),
    provisional: presumptions(situation),
    missed: misses(situation),
  };
}

/** First the facts that leave a derived fact open, then those that could overturn one, then by how many clauses hang on them. */
function openFacts(situation, ids) {
  const { logic, diagram } = situation;
  const names = Object.keys(logic.derived);
  const deciding = new Set(names.flatMap((name) => decidingFacts(situation, name)));
  const overturning = new Set(names.flatMap((name) => situation.presumed(name)));
  const touched = new Map();
  for (const id of ids) {
    const [applies, met] = [situation.applies(id), situation.met(id)];
    // A verdict matters only for the devices that the clause applies to.
    const nodes = met === null ? [applies] : [applies, diagram.both(applies, met)];
    for (const name of situation.wanted(...nodes)) touched.set(name, (touched.get(name) ?? 0) + 1);
  }
  return Object.keys(logic.facts)
    .filter((name) => deciding.has(name) || overturning.has(name) || touched.has(name))
    .sort(
      (a, b) =>
        deciding.has(b) - deciding.has(a) ||
        overturning.has(b) - overturning.has(a) ||
        (touched.get(b) ?? 0) - (touched.get(a) ?? 0),
    );
}

function decidingFacts(situation, name) {
  return situation.wanted(...situation.logic.derived[name].roots.map(([, root]) => situation.remainder(root)));
}

/** The conditions that the derived facts take as met, by the fact that would test them. */
function presumptions(situation) {
  const { clauses, derived } = situation.logic;
  const found = new Map();
  for (const [name, { givers }] of Object.entries(derived)) {
    const reached = new Set(givers);
    for (const id of reached) for (const used of clauses[id].uses ?? []) reached.add(used);
    const live = [...reached].filter((id) => situation.applies(id) !== NO && situation.met(id) !== NO);
    for (const fact of situation.derived(name) === UNDETERMINED ? [] : situation.presumed(name)) {
      found.set(fact, { fact, clauses: live.filter((id) => clauses[id].checks?.includes(fact)) });
    }
  }
  return [...found.values()];
}

/** For each ranked fact that fell through to its last choice: what failed for the choice before. */
function misses(situation) {
  return Object.entries(situation.logic.derived)
    .filter(([name, { ranked, choices }]) => ranked && choices.length > 1 && situation.derived(name) === choices.at(-1))
    .flatMap(([name, { choices }]) => nearestFailures(situation, situation.givers(name, [choices.at(-2)])));
}

function nearestFailures(situation, givers) {
  const all = givers.map((id) => failures(situation, id)).filter((found) => found.length);
  const fewest = Math.min(...all.map((found) => found.length));
  return all.filter((found) => found.length === fewest).flat();
}

function outOfForce(situation, id) {
  const { since, until } = situation.logic.clauses[id];
  return Boolean((since && situation.day < since) || (until && situation.day > until));
}

/** Each names the clause that is not met; or else the giver itself, with the `statement` that fails. */
function failures(situation, giver) {
  const { clauses, statements, derived } = situation.logic;
  const [fact, value] = clauses[giver].gives;
  const failing = (clauses[giver].when ?? []).filter((number) => situation.remainder(statements[number].root) === NO);
  return [
    ...(outOfForce(situation, giver) ? [{ fact, value, id: giver, outOfForce: true }] : []),
    ...failing.flatMap((number) => {
      const { clause, derived: name } = statements[number];
      if (name && situation.derived(name) === NONE) return nearestFailures(situation, derived[name].givers);
      return [clause ? { fact, value, id: clause } : { fact, value, id: giver, statement: number }];
    }),
  ];
}
