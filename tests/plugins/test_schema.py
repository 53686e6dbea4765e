import json

import pytest
import tomli
from jsonschema import Draft7Validator, ValidationError, validate

from tests.harness import EXAMPLES, command
from tests.plugins.yard import MODEL, SECTION, YARD, checked


def faults(schema, text):
    Draft7Validator.check_schema(schema)
    return [error.message for error in Draft7Validator(schema).iter_errors(tomli.loads(text))]


def schema_of(*arguments):
    return json.loads(command("schema", *arguments).stdout)


def test_every_example_is_valid(folder):
    schema = schema_of()
    for example in EXAMPLES.glob("*.toml"):
        document = json.loads(json.dumps(tomli.loads(example.read_text(encoding="utf-8")), default=str))
        assert not [error.message for error in Draft7Validator(schema).iter_errors(document)], example


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("stroke", "strok"),
        ('"48 in"', "48"),
        ('"48 in"', '"48"'),
        ('"steam"', '"sail"'),
        ("stages = 3", "stages = 0"),
        ('name = "line", ', ""),
        ("lloyds-1935", "lloyds"),
    ],
)
def test_slips_are_marked(folder, right, wrong):
    assert len(faults(schema_of(), MODEL.replace(right, wrong))) == 1


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ('"steam"', '"Steam"'),
        ("lloyds-1935", "Lloyds-1935"),
        ("stroke", "STROKE"),
        ("name = ", "Name = "),
        ("[engine", "[Engine"),
    ],
)
def test_what_the_reader_takes_in_any_case_is_not_marked(folder, usual, other):
    (folder / "model.toml").write_text(text := MODEL.replace(usual, other))
    assert (command("check", "model.toml").exit_code, faults(schema_of(), text)) == (0, [])


def test_plugins_sections_and_options_are_included(house):
    schema = schema_of("--plugin", house(SECTION + YARD.replace("SOURCE)", "SOURCE, options=Coating)")))
    model = MODEL.replace("lloyds-1935", "yard") + '[coating]\nthickness = "1 mm"\n[options.yard]\nshaft = "line"'
    assert (len(faults(schema, model)), len(faults(schema_of(), model))) == (0, 3)
    assert (
        schema["properties"]["coating"]["properties"]["thickness"]["description"]
        == "Thickness of the coat (length, such as mm, in)"
    )


def test_init_points_to_a_schema_that_it_writes(folder):
    command("init", "plant.toml")
    model = (folder / "plant.toml").read_text()
    schema = folder / model.partition("\n")[0].removeprefix("#:schema ")
    assert faults(json.loads(schema.read_text()), model) == []
    schema.write_text("{}")
    command("init", "other.toml")
    assert schema.read_text() == "{}"


def test_the_schema_is_not_written_over_a_model(folder):
    assert command("schema", "--output", "model.toml").exit_code == 2
    assert (folder / "model.toml").read_text() == MODEL


def test_the_result_s_schema_fits_a_run_with_plugins(house):
    schema, (_, result) = (
        schema_of("--result"),
        checked("--plugin", house(YARD), "--plugin", house("1 / 0", "bad.py"), "--ignore", "crankshaft"),
    )
    validate(result, schema)
    with pytest.raises(ValidationError):
        validate({**result, "verdict": "fine"}, schema)
