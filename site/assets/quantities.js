// Reading what a person typed. It accepts and refuses the same as wptreg/inputs/, and a test holds it to that.
"use strict";

/** `reason` is a key of the site's words, and `fields` fills its blanks. */
class Refusal extends Error {
  constructor(reason, fields = {}) {
    super(reason);
    Object.assign(this, { reason, fields });
  }
}

const LONGEST = 100;
const LONGEST_TEXT = 10000;
const FIGURE = String.raw`[-+]?(?:[0-9][0-9,]*(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2}(?![0-9]))?`;
const LETTER = String.raw`[\p{L}\p{Nl}\p{No}]`;
const UNIT = String.raw`(?:${LETTER}|[%°])(?:${LETTER}|/|\^?2(?![0-9.,]))*`;
const SINGLE = new RegExp(`^(${FIGURE}) ?(${UNIT})?$`, "u");
const RANGE = new RegExp(
  String.raw`^(${FIGURE}) ?((?!to|から)${UNIT}?)?? ?(?:-|~|\.\.|to|から) ?(${FIGURE}) ?(${UNIT}?)?(?:まで)?$`,
  "u",
);
const GROUPED = /^[-+]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?(?:[eE].*)?$/;
const RAISED_DIGIT = /[0-9０-９][⁰¹²³⁴-⁹⁻₀-₉①-⑳¼-¾]/;
const YES_NO = new Map(Object.entries({ true: "yes", y: "yes", false: "no", n: "no" }));

function tidy(text) {
  const plain = text.normalize("NFKC").replace(/[‐‑‒–—―−ー]/g, "-").replace(/[〜∼]/g, "~");
  return plain.replace(/\s+/g, " ").trim();
}

/** `measure` has the `units` with their factors, whether the quantity is `signed`, and its `dimension` in words. */
function readQuantity(text, measure) {
  if ([...text].length > LONGEST) throw new Refusal("too_long", { most: LONGEST });
  if (RAISED_DIGIT.test(text)) throw new Refusal("raised");
  if (/^[-+]?\.?(nan|inf)/i.test(tidy(text))) throw new Refusal("not_finite");
  const match = SINGLE.exec(tidy(text));
  if (!match) throw new Refusal(RANGE.test(tidy(text)) ? "is_range" : "is_not", measure);
  return readNumber(match[1], match[2] ?? "", measure);
}

function readRange(text, measure) {
  const match = [...text].length <= LONGEST && !RAISED_DIGIT.test(text) && RANGE.exec(tidy(text));
  if (!match) {
    const number = readQuantity(text, measure);
    return { low: number, high: number };
  }
  const high = readNumber(match[3], match[4] ?? "", measure);
  const low = readNumber(match[1], match[2] ?? match[4] ?? "", measure);
  if (low.compare(high) > 0) throw new Refusal("reversed");
  return { low, high };
}

function readNumber(figure, word, measure) {
  if (GROUPED.test(figure)) {
    figure = figure.replaceAll(",", "");
  } else if (figure.includes(",")) {
    if (!/^[-+]?[0-9]+,[0-9]+([eE].*)?$/.test(figure) || /^[0-9]{4,},[0-9]{3}$/.test(figure)) throw new Refusal("comma");
    figure = figure.replace(",", ".");
  }
  const number = Rational.parse(figure);
  if (number.top < 0n && !measure.signed) throw new Refusal("negative");
  if (figure.replace(/e.*|\D/gi, "").replace(/^0+/, "").length > 40) throw new Refusal("digits");
  return number.times(Rational.parse(unitFactor(word.replaceAll("^", ""), measure)));
}

function unitFactor(typed, measure) {
  const factors = new Map(measure.units);
  const spelt = (unit) => unit.replace(/[\u03bcu]/g, "µ").replaceAll("2", "²");
  const word = new Map([["deg", "°"], ["ohm", "Ω"]]).get(typed.toLowerCase()) ?? typed;
  if (factors.has(spelt(word))) return factors.get(spelt(word));
  if (!word) throw new Refusal("no_unit");
  const caseless = spelt(word.replaceAll("U", "u")).toUpperCase();
  const alike = [...factors.keys()].filter((name) => name.toUpperCase() === caseless);
  // With the right case on the rest, a small m can only mean milli.
  if (alike.length > 1 || (word[0] === "m" && alike[0] === `M${word.slice(1)}`)) throw new Refusal("ambiguous", { word });
  if (!alike.length) throw new Refusal("is_not", measure);
  return factors.get(alike[0]);
}

function readChoice(text, choices) {
  const word = tidy(text).toLowerCase();
  const spells = ([name, ...labels]) =>
    YES_NO.get(word) === name ||
    [name, name.replaceAll("-", " "), ...labels].some((spelling) => tidy(spelling).toLowerCase() === word);
  const found = choices.find(([name]) => name === text) ?? choices.find(spells);
  if (!found) throw new Refusal("not_a_choice");
  return found[0];
}

/** A string for a choice or text, a Rational, {low, high} for a range, or an array for a list. */
function readFact(text, fact) {
  if (fact.shape === "choice") return readChoice(text, fact.choices);
  if (fact.shape === "single") return readQuantity(text, fact);
  if (fact.shape === "range") return readRange(text, fact);
  if (text.length > LONGEST_TEXT) throw new Refusal("too_long", { most: LONGEST_TEXT });
  if (fact.shape === "list") return text.split(/[;；]|(?<=\D)[,、]|, /).map((item) => readQuantity(item.trim(), fact));
  return text.trim();
}

/** A value in one spelling, whichever way it was typed. */
function written(value, measure) {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map((item) => written(item, measure)).join("; ");
  const [low, high] = value instanceof Rational ? [value, value] : [value.low, value.high];
  const factors = new Map(measure.units.map(([name, factor]) => [name, Rational.parse(factor)]));
  const larger = [..."GMk"].map((prefix) => prefix + measure.unit);
  const unit = larger.find((name) => factors.has(name) && low.compare(factors.get(name)) >= 0) ?? measure.unit;
  const figures = (low.compare(high) ? [low, high] : [low]).map((end) => end.over(factors.get(unit)));
  return `${figures.join("-")}${unit === "°" ? "" : " "}${unit}`.trim();
}

/** Why the text was refused, for the person who typed it. */
function refusalText(refusal, text, measure) {
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  const units = measure.units?.map(([name]) => name).filter(Boolean).join(", ");
  return [say("refusal", { text: shown, cause: say(refusal.reason, refusal.fields) }), units && say("takes", { units })]
    .filter(Boolean)
    .join(" ");
}
