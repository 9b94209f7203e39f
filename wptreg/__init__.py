"""Japan's rules for wireless power transfer, as code. Start with `load`."""

from wptreg.engine.answer import Answer
from wptreg.engine.line import LimitLine
from wptreg.engine.questions import Question
from wptreg.engine.requirements import Requirement
from wptreg.errors import Error, InputError, MissingFactsError, RuleError
from wptreg.rulebook import Rulebook, load
from wptreg.version import __version__ as __version__

__all__ = [
    "Answer",
    "Error",
    "InputError",
    "LimitLine",
    "MissingFactsError",
    "Question",
    "Requirement",
    "RuleError",
    "Rulebook",
    "load",
]
