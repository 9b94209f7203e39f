"""The pages of the manual, in reading order."""

import re
from pathlib import Path

from wptreg.website.edition import ManualPage

_ORDER = (
    *("getting-started", "devices", "commands", "scans", "checking", "forms", "api", "server"),
    *("language", "amending", "comparing", "soundness", "mutation", "publishing", "architecture", "performance"),
)


def read_manual(folder: Path) -> tuple[ManualPage, ...]:
    """Pages that the order does not name come last."""
    pages = []
    for path in sorted(folder.glob("*.md"), key=lambda p: ((*_ORDER, p.stem).index(p.stem), p.stem)):
        text = path.read_text(encoding="utf-8")
        title = re.search(r"(?m)^# +(.+)", text)
        pages.append(ManualPage(path.stem, title[1].replace("`", "") if title else path.stem, text))
    return tuple(pages)
