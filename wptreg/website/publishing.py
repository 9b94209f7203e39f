"""Building the site into a folder, without touching any file that an earlier build did not put there."""

import io
import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.commands.build import build
from mkdocs.config import load_config

from wptreg.errors import InputError, with_help
from wptreg.files import write_whole
from wptreg.resources import SITE
from wptreg.website.plugin import RulebookPlugin

# Lists the files of the last build.
MANIFEST = ".wptreg-site"


def publish(out: Path, rules: str | None = None, overlays: Sequence[str] = ()) -> int:
    """Gives the number of pages. A build that fails leaves `out` as it was."""
    try:
        earlier = _earlier_files(out)
        with TemporaryDirectory() as scratch:
            _build(Path(scratch), rules, overlays)
            made = sorted(p.relative_to(scratch).as_posix() for p in Path(scratch).rglob("*") if p.is_file())
            _replace(out, Path(scratch), made, earlier)
    except OSError as error:
        raise InputError(f"{error.filename or out}: cannot write the site: {error.strerror}") from None
    return sum(name.endswith(".html") for name in made)


def _build(folder: Path, rules: str | None, overlays: Sequence[str]) -> None:
    settings = {
        "site_name": "wptreg",
        "docs_dir": str(SITE / "manual"),
        "site_dir": str(folder),
        "theme": {"name": None, "custom_dir": str(SITE / "theme")},
        "plugins": [],
    }
    config = load_config(io.StringIO(json.dumps(settings)), config_file_path=str(SITE / "mkdocs.yml"))
    config.plugins["rulebook"] = RulebookPlugin(rules, overlays)
    build(config)


def _earlier_files(out: Path) -> set[str]:
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file; name a folder for the site")
    if (out / MANIFEST).is_file():
        names = (out / MANIFEST).read_text(encoding="utf-8", errors="replace").splitlines()
        return {name for name in names if (out / name).resolve().is_relative_to(out.resolve())}
    if out.is_dir() and any(not path.name.startswith(".") for path in out.iterdir()):
        raise InputError(with_help(f"{out} holds files that are not a wptreg site", "name a new or empty folder"))
    return set()


def _replace(out: Path, built: Path, made: list[str], earlier: set[str]) -> None:
    if foreign := [name for name in made if name not in earlier and (out / name).exists()]:
        raise InputError(with_help(f"{out / foreign[0]} is not from an earlier build", "move it, or name a new folder"))
    # Listed first, so that a build that is cut short can be run again.
    write_whole(out / MANIFEST, "\n".join(sorted({*earlier, *made})).encode())
    for name in made:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(built / name, out / name)
    for name in earlier.difference(made):
        if (out / name).is_file():
            (out / name).unlink()
    write_whole(out / MANIFEST, "\n".join(made).encode())
