"""Importing what only an optional extra installs."""

from importlib import import_module
from pathlib import Path
from types import ModuleType

from wptreg.errors import Error, with_help


class MissingExtraError(Error):
    """The work needs a package that is not installed."""


def require(module: str, extra: str) -> ModuleType:
    """The module, or an error that names the extra of wptreg which brings it."""
    try:
        return import_module(module)
    except ImportError as error:
        message = f"this needs the extra `{extra}`: `{error.name or module}` is not installed"
        help = f'install wptreg[{extra}]; in a checkout, run pip install ".[{extra}]"'
        raise MissingExtraError(with_help(message, help)) from None


def japanese_font(extra: str) -> Path:
    """The font file that plots and PDFs embed."""
    package = require("noto_cjk_sans_jp_regular", extra)
    return next(Path(str(package.__file__)).parent.glob("*.otf"))
