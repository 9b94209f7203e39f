"""Every error that wptreg raises on purpose."""

from collections.abc import Iterable, Sequence


class Error(Exception):
    """The base of all wptreg errors. The message is written for the user."""


class InputError(Error):
    """A fact, file or argument cannot be used as given."""


class RuleError(Error):
    """A rule file is faulty. The message gives the file and line, and underlines the place."""


class MissingFactsError(Error):
    """The answer hangs on facts that were not given. `facts` names them, most decisive first."""

    def __init__(self, message: str, facts: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.facts = tuple(facts)


def nearest(word: str, known: Iterable[str]) -> str:
    """A "did you mean" for the help line of an error, or "" when nothing is close."""
    from difflib import get_close_matches

    names = list(known)
    close = get_close_matches(word, names, n=1) or [name for name in names if name.endswith("." + word)]
    return f"did you mean `{close[0]}`?" if close else ""


def with_help(message: str, help: str) -> str:
    return f"{message}\nhelp: {help}" if help else message


def one_line(text: str) -> str:
    """With a space for each line end or control character."""
    return "".join(c if c.isprintable() else " " for c in text)


def quoted(word: object, most: int = 60) -> str:
    """The user's own word for a message: on one line, and cut short if it is long."""
    text = one_line(str(word)[: most + 1])
    return f"`{text[:most]}…`" if len(text) > most else f"`{text}`"
