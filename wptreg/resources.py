"""Where the grammar, the rules and the site's source are: inside a wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

GRAMMAR = _ROOT / "grammar" / "wpt.lark"
RULES = _ROOT / "rules"
SITE = _ROOT / "site"
