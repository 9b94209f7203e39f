// The value of a formula, given as wptreg/website/formulas.py writes it, for a Map of facts.
"use strict";

/** A fact is not given. */
class Missing extends Error {}
/** The rules define no value, as outside a table. */
class Undefined extends Error {}

const COMPARISONS = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1], "=": [0] };
const ofAngle = (of) => (degrees) => Number(of((degrees * Math.PI) / 180).toFixed(15));
const INEXACT = {
  ...{ "^": Math.pow, sqrt: Math.sqrt, log10: Math.log10, ln: Math.log, exp: Math.exp },
  ...{ sin: ofAngle(Math.sin), cos: ofAngle(Math.cos), tan: ofAngle(Math.tan) },
};

/** Fourteen digits, so that a result which is a round number comes out as one. */
function rounded(number) {
  if (!Number.isFinite(number)) throw new Undefined();
  return Rational.parse(number.toPrecision(14));
}

function quotient(top, bottom) {
  if (!bottom.top) throw new Undefined();
  return top.over(bottom);
}

const endsOf = (value) => (value instanceof Rational ? [value, value] : [value.low, value.high]);
const extreme = (numbers, side) => numbers.reduce((best, next) => (next.compare(best) === side ? next : best));

function evaluate([op, ...args], facts) {
  const of = (formula) => evaluate(formula, facts);
  const number = (formula) => endsOf(of(formula))[0];
  if (op in COMPARISONS) return endsOf(of(args[0])).every((end) => COMPARISONS[op].includes(end.compare(number(args[1]))));
  if (op in INEXACT) return rounded(INEXACT[op](...args.map((arg) => number(arg).toNumber())));
  switch (op) {
    case "number": return Rational.parse(args[0]);
    case "choice": return args[0];
    case "fact":
      if (!facts.has(args[0])) throw new Missing();
      return facts.get(args[0]);
    case "is": return args[1].includes(of(["fact", args[0]]));
    case "within": {
      const ends = endsOf(of(args[0]));
      return args[1].some((interval) => ends.every((end) => intervalHolds(interval, end)));
    }
    case "and": case "or": return joined(args, op === "or", facts);
    case "not": return !of(args[0]);
    case "if": return of(args[of(args[0]) ? 1 : 2]);
    case "first": return of(args[0].find(([test]) => of(test))?.[1] ?? ["undefined"]);
    case "with": return evaluate(args[1], new Map([...facts, ...args[0].map(([name, value]) => [name, of(value)])]));
    case "low": return number(args[0]);
    case "high": return endsOf(of(args[0]))[1];
    case "neg": return number(args[0]).negated();
    case "abs": return extreme([number(args[0]), number(args[0]).negated()], 1);
    case "min": case "max": return extreme(args.map(number), op === "max" ? 1 : -1);
    case "+": return number(args[0]).plus(number(args[1]));
    case "-": return number(args[0]).minus(number(args[1]));
    case "*": return number(args[0]).times(number(args[1]));
    case "/": return quotient(number(args[0]), number(args[1]));
    case "slope": return interpolate(...args.slice(0, 5).map(number), args[5]);
    case "sum": case "mean": case "largest": case "count": return overItems(op, ...args, facts);
    default: throw new Undefined();
  }
}

/** One part that is `decisive` settles it, whatever the others lack. */
function joined(parts, decisive, facts) {
  let missing;
  for (const part of parts) {
    try {
      if (evaluate(part, facts) === decisive) return decisive;
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      missing = error;
    }
  }
  if (missing) throw missing;
  return !decisive;
}

function interpolate(x, low, high, start, end, scale) {
  if (!x.compare(low) || !x.compare(high)) return x.compare(low) ? end : start;
  const logOver = (number) => Math.log(quotient(number, low).toNumber());
  const share = scale === "log" ? rounded(logOver(x) / logOver(high)) : quotient(x.minus(low), high.minus(low));
  return end.minus(start).times(share).plus(start);
}

function overItems(op, formula, names, facts) {
  const lists = names.map((name) => [name, evaluate(["fact", name], facts)]).filter(([, value]) => Array.isArray(value));
  const length = lists[0]?.[1].length ?? 1;
  if (lists.some(([, items]) => items.length !== length)) throw new Undefined();
  const row = (index) => new Map([...facts, ...lists.map(([name, items]) => [name, items[index]])]);
  const numbers = Array.from({ length }, (_, index) => endsOf(evaluate(formula, row(index)))[0]);
  if (op === "count") return new Rational(BigInt(length));
  if (op === "largest") return extreme(numbers, 1);
  return numbers.reduce((sum, next) => sum.plus(next)).over(new Rational(BigInt(op === "mean" ? length : 1)));
}
