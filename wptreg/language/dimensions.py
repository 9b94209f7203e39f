"""The dimension that each operator and function gives, or why it can give none."""

from decimal import Decimal

from lark import Token

from wptreg.errors import quoted
from wptreg.language.drafts import Line
from wptreg.model.units import ANGLE, DECIBEL, NUMBER, Dimension, describe

# What each function takes; None stands for any dimension.
FUNCTIONS: dict[str, Dimension | None] = {
    **dict.fromkeys(("log10", "ln", "exp"), NUMBER),
    **dict.fromkeys(("sin", "cos", "tan"), ANGLE),
    **dict.fromkeys(("sqrt", "abs", "min", "max", "low", "high", "sum", "mean", "largest", "count")),
}
_VERBS = {
    "+": "add {0} and {1}",
    "-": "subtract {1} from {0}",
    "*": "multiply {0} by {1}",
    "/": "divide {0} by {1}",
    "^": "raise {0} to the power of {1}",
}


def of_operation(line: Line, op: Token, left: Dimension, right: Dimension, literal: Decimal | None) -> Dimension:
    """`literal` is the right operand, when that is a plain number."""
    sign = 1 if op in ("+", "*") else -1
    linear = not left.level and not right.level
    if op in ("+", "-"):
        if left.level and right.level:
            return left.times(right, sign)
        if left == right:
            return left
    elif op == "^":
        if right == NUMBER and linear and (left == NUMBER or literal is not None):
            return NUMBER.times(left, float(literal or 0))
    elif linear:
        return left.times(right, sign)
    elif (left, right) == (DECIBEL, NUMBER) or (op, left, right) == ("*", NUMBER, DECIBEL):
        return DECIBEL
    elif (op, left, right) == ("/", DECIBEL, DECIBEL):
        return NUMBER
    raise line.error("cannot " + _VERBS[op].format(describe(left), describe(right)), at=op)


def of_call(line: Line, name: Token, argument: Dimension) -> Dimension:
    wanted = FUNCTIONS[name]
    if wanted is not None and argument != wanted:
        help = "divide it by a quantity of its own dimension first" if wanted == NUMBER else ""
        raise line.error(f"{quoted(name)} takes {describe(wanted)}, not {describe(argument)}", help, name)
    if name in ("sqrt", "sum") and argument.level and (name, argument) != ("sum", DECIBEL):
        raise line.error(f"{quoted(name)} cannot take a level in dB", at=name)
    if name == "sqrt":
        return NUMBER.times(argument, 0.5)
    return argument if wanted is None and name != "count" else NUMBER
