from pathlib import Path

import jsonschema
import pytest
import yaml

EXAMPLES = Path(__file__).parents[1] / "examples"
DEVICES = sorted(EXAMPLES.glob("devices/*.yaml"))


@pytest.fixture
def validator(run):
    def make(name):
        schema = run("schema", name, "--json")
        jsonschema.Draft202012Validator.check_schema(schema)
        return jsonschema.Draft202012Validator(schema)

    return make


def keys_match(data, schema):
    """The schema names every key, and not only allows it."""
    return data.keys() == schema["properties"].keys()


def test_example_files_fit_the_device_schema(validator):
    device = validator("device")
    for path in [*DEVICES, *EXAMPLES.glob("labs/*.yaml")]:
        device.validate(yaml.safe_load(path.read_text(encoding="utf-8")))
    assert not any(map(device.is_valid, [{"powr": "1 W"}, {"power": 7}, {"power": "7.7"}, {"use": "car"}]))


@pytest.mark.parametrize("device", DEVICES, ids=lambda path: path.stem)
def test_real_answers_fit_the_answer_schema(run, validator, device):
    answer, checker = run("applies", device, "--json"), validator("answer")
    checker.validate(answer)
    assert keys_match(answer, checker.schema)
    assert keys_match(answer["requirements"][0], checker.schema["properties"]["requirements"]["items"])


def test_the_real_export_fits_its_schema(book, validator):
    export, checker = book.export(), validator("export")
    checker.validate(export)
    assert keys_match(export, checker.schema)
