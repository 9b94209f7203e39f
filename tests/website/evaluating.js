// Puts what the site's evaluator finds in the shape that test_parity.py builds from Python's.
"use strict";

/** For each probe, the segment of the line that holds it. */
function probed(situation, line, probes) {
  const { segments, conflict, caveats } = resolveLine(situation, line);
  if (conflict) return "conflict";
  const read = (probe) => {
    const found = segments.find(({ interval }) => intervalHolds(interval, Rational.parse(probe)));
    if (!found) return null;
    const [low, high] = found.interval.map(Number);
    const level = found.gap ? null : levelAt({ ...found, low, high }, Number(probe));
    return [level, found.gap, level === null ? null : found.distance, [...(found.missing ?? [])].sort(), [...found.clauses].sort()];
  };
  return { caveats: caveats.sort(), readings: probes.map(read) };
}

function evaluated(logic, { device, day, standings, lines }) {
  const { facts, refusals } = readFacts(logic, new Map(Object.entries(device)));
  if (refusals.size) return "refused";
  const situation = new Situation(logic, facts, day);
  const answer = answerFor(situation, standings ?? usualStandings(logic));
  const lineFor = (query) => logic.lines.find(({ quantity, detector, standing }) => [quantity, detector, standing].join() === query.join());
  return {
    ...answer,
    facts: Object.fromEntries([...facts].map(([name, value]) => [name, written(value, logic.facts[name])])),
    requirements: answer.requirements.map(({ id, applies, verdict }) => `${id} ${applies} ${verdict}`),
    provisional: answer.provisional.map(({ fact, clauses }) => [fact, clauses]),
    missed: answer.missed.map(({ fact, value, id }) => [fact, value, id]),
    lines: lines.map(([query, probes]) => probed(situation, lineFor(query), probes)),
  };
}

function understood(logic, [name, text]) {
  const { facts, refusals } = readFacts(logic, new Map([[name, text]]));
  return refusals.size ? "refused" : facts.has(name) ? written(facts.get(name), logic.facts[name]) : null;
}
