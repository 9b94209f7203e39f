"""Japan's rules for wireless power transfer, as code. Start with `load`."""

from importlib import import_module
from typing import TYPE_CHECKING

from wptreg.errors import Error, InputError, MissingFactsError, RuleError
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

if TYPE_CHECKING:
    from wptreg.engine.answer import Answer
    from wptreg.engine.line import LimitLine
    from wptreg.engine.questions import Question
    from wptreg.engine.requirements import Requirement
    from wptreg.rulebook import Rulebook, load
else:
    # Imported on first use, so that each command starts with only the modules that it needs.
    _HOMES = {
        "Answer": "engine.answer",
        "LimitLine": "engine.line",
        "Question": "engine.questions",
        "Requirement": "engine.requirements",
        "Rulebook": "rulebook",
        "load": "rulebook",
    }

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'wptreg' has no attribute {name!r}")
        return getattr(import_module(f"wptreg.{_HOMES[name]}"), name)

    def __dir__():
        return [*__all__, "__version__"]
