// One set of facts on one day, and what that leaves of each condition: wptreg/engine/situation.py, on exported data.
"use strict";

const UNDETERMINED = "undetermined";
const NONE = "none";

/** The rules give a derived fact two values at once. */
class Contradiction extends Error {
  constructor(fact, values) {
    super(fact);
    Object.assign(this, { fact, values });
  }
}

const distinct = (items) => [...new Set(items)];

/** From a Map of typed texts: the `facts`, and `refusals` by fact. A blank is a fact not given. */
function readFacts(logic, typed) {
  const facts = new Map();
  const refusals = new Map();
  for (const [name, text] of typed) {
    try {
      if (text.trim()) facts.set(name, readFact(text, logic.facts[name]));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.set(name, error);
    }
  }
  for (const name of facts.keys()) {
    const index = logic.facts[name].valid.findIndex((test) => attempt(test, facts, false) === false);
    if (index >= 0) refusals.set(name, new Refusal("must_hold", { index }));
  }
  return { facts, refusals };
}

/** A formula's value; null if a fact is missing, and `otherwise` if the rules define none. */
function attempt(formula, facts, otherwise = null) {
  try {
    return evaluate(formula, facts);
  } catch (error) {
    if (error instanceof Missing) return null;
    if (error instanceof Undefined) return otherwise;
    throw error;
  }
}

function cellOf(variable, value) {
  if (typeof value === "string") return variable.choices.indexOf(value);
  const place = (number) => variable.edges.reduce((sum, edge) => sum + 1 + number.compare(Rational.parse(edge)), 0);
  const [low, high] = endsOf(value);
  return variable.ranged ? place(low) * (2 * variable.edges.length + 1) + place(high) : place(low);
}

class Situation {
  /** `day` is written as 2026-04-01. */
  constructor(logic, facts, day) {
    Object.assign(this, { logic, facts, day, diagram: new Diagram(), done: new Map() });
    const ordinal = new Rational(BigInt((Date.parse(day) - Date.parse("0001-01-01")) / 86400000 + 1));
    this.cells = logic.variables.map((variable) => {
      if (variable.term?.[0] === "date") return cellOf(variable, ordinal);
      const value = variable.facts.some((name) => facts.has(name)) ? attempt(variable.term, facts) : null;
      return value === null ? variable.absent : cellOf(variable, value);
    });
  }

  /** YES, NO, or the node that says how the outcome hangs on missing facts. */
  remainder(root) {
    return this.diagram.restricted(this.logic.nodes, root, this.cells, this.done);
  }

  applies(id) {
    return this.remainder(this.logic.clauses[id].applies);
  }

  /** Null where the clause requires nothing that facts can test. */
  met(id) {
    const root = this.logic.clauses[id].require;
    return root === undefined ? null : this.remainder(root);
  }

  derived(name) {
    const found = this.logic.derived[name].roots.filter(([, root]) => this.remainder(root) === YES).map(([value]) => value);
    if (found.length > 1) throw new Contradiction(name, found);
    return found[0] ?? UNDETERMINED;
  }

  /** The clauses that give a derived fact one of these values. */
  givers(name, values) {
    return this.logic.derived[name].givers.filter((id) => values.includes(this.logic.clauses[id].gives[1]));
  }

  /** The facts not given that can change any of these remainders. */
  wanted(...remainders) {
    const positions = distinct(remainders.flatMap((node) => [...this.diagram.support(node)])).sort((a, b) => a - b);
    return distinct(positions.flatMap((position) => this.lacking(position)));
  }

  lacking(position) {
    return this.logic.variables[position].facts.filter((name) => !this.facts.has(name));
  }

  /** The facts not given that could, each on its own, overturn what was presumed about a derived fact. */
  presumed(name) {
    const { variables, nodes, derived } = this.logic;
    const twins = [...variables.keys()].filter(
      (at) => variables[at].absent !== null && this.cells[at] === variables[at].absent && this.lacking(at).length === 1,
    );
    return distinct(twins.map((at) => this.lacking(at)[0])).filter((fact) => {
      const freed = twins.filter((at) => this.lacking(at)[0] === fact);
      const cells = this.cells.map((cell, at) => (freed.includes(at) ? null : cell));
      const done = new Map();
      const left = derived[name].roots.map(([, root]) => this.diagram.restricted(nodes, root, cells, done));
      return left.some((node) => freed.some((at) => this.diagram.support(node).has(at)));
    });
  }
}

const outcome = (node) => (node === YES ? "yes" : node === NO ? "no" : "maybe");
const verdict = (node) => (node === YES ? "met" : node === NO ? "violated" : "unchecked");
