import json
import os
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

import wptreg
from wptreg.cache import compiled
from wptreg.cli import wptreg as command
from wptreg.rulefiles import read_folders

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TESTS = Path(__file__).parent


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    os.environ["WPTREG_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def bundled(private_cache):
    """The bundled rules as the engine holds them."""
    return compiled(read_folders(None))


@pytest.fixture(scope="session")
def book(private_cache):
    return wptreg.load()


@pytest.fixture
def ev():
    return {"use": "ev", "coupling": "magnetic", "frequency": "85 kHz", "power": "7.7 kW"}


@pytest.fixture
def write_rules(tmp_path):
    """Makes a rules folder of the test vocabulary and the given clauses."""

    def write(text, name="rules"):
        folder = tmp_path / name
        folder.mkdir(exist_ok=True)
        (folder / "0-vocabulary.wpt").write_bytes((TESTS / "language" / "vocabulary.wpt").read_bytes())
        (folder / "clauses.wpt").write_text(text, encoding="utf-8")
        return folder

    return write


@pytest.fixture
def run():
    """Runs the command with these facts as --set, and checks its exit status. With --json it gives the data."""

    def invoke(*arguments, facts=None, status=0, input=None):
        settings = [part for name, value in (facts or {}).items() for part in ("--set", f"{name}={value}")]
        result = CliRunner().invoke(command, [*map(str, arguments), *settings], input=input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in arguments and result.stdout else result

    return invoke
