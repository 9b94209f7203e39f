// Exact numbers, so that a value on an edge is on it here just as in Python.
// The scripts are classic ones that share one scope: modules would not load from a folder.
"use strict";

class Rational {
  /** A denominator of zero stands for an infinite edge, which is only ever compared. */
  constructor(top, bottom = 1n) {
    [this.top, this.bottom] = bottom < 0n ? [-top, -bottom] : [top, bottom];
  }

  static parse(text) {
    if (text.endsWith("Infinity")) return new Rational(text[0] === "-" ? -1n : 1n, 0n);
    const [, sign, whole, part = "", power = "0"] = /^([-+]?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text);
    const digits = BigInt(whole + part) * (sign === "-" ? -1n : 1n);
    const shift = BigInt(power) - BigInt(part.length);
    return shift < 0n ? new Rational(digits, 10n ** -shift) : new Rational(digits * 10n ** shift);
  }

  plus(other) {
    return new Rational(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  negated() {
    return new Rational(-this.top, this.bottom);
  }

  minus(other) {
    return this.plus(other.negated());
  }

  times(other) {
    return new Rational(this.top * other.top, this.bottom * other.bottom);
  }

  over(other) {
    return new Rational(this.top * other.bottom, this.bottom * other.top);
  }

  /** -1, 0 or 1. */
  compare(other) {
    const gap = this.bottom || other.bottom ? this.top * other.bottom - other.top * this.bottom : this.top - other.top;
    return gap < 0n ? -1 : gap > 0n ? 1 : 0;
  }

  toNumber() {
    return this.bottom ? Number(this.toString()) : Number(this.top) / 0;
  }

  /** In decimals, of which anything that can be typed has fewer than these. */
  toString() {
    const places = 160;
    const size = this.top < 0n ? -this.top : this.top;
    const digits = ((size * 10n ** BigInt(places)) / this.bottom).toString().padStart(places + 1, "0");
    const part = digits.slice(-places).replace(/0+$/, "");
    return (this.top < 0n ? "-" : "") + digits.slice(0, -places) + (part && `.${part}`);
  }
}

/** Whether an interval, [low, high, low is closed, high is closed], holds a number. */
function intervalHolds([low, high, lowClosed, highClosed], number) {
  const above = number.compare(Rational.parse(low));
  const below = number.compare(Rational.parse(high));
  return (above > 0 || (above === 0 && lowClosed)) && (below < 0 || (below === 0 && highClosed));
}
