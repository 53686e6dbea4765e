import contextlib
import copy
import json
import math
import random

import jsonschema
import pytest
from attrs import evolve

import scantling
from scantling import InputError
from scantling.core.results.exhibits import Axis, Table
from scantling.core.results.result_file import result_from_json
from scantling.core.results.result_json import result_to_json
from scantling.core.results.result_schema import result_schema
from scantling.core.units import Kind, Quantity
from scantling.examples import example_models
from tests.harness import ROOT, command
from tests.report_templates.specimens import AWKWARD, FORMATS, PLANT, WAIVER, checked, example, named_throughout, png


def saved(result):
    return json.loads(scantling.render(result, "json"))


def test_render_gives_the_bytes_that_check_gave(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    (tmp_path / "logo.png").write_bytes(png())
    (model := tmp_path / "plant.toml").write_text(
        PLANT.replace("[project]", '[project]\nlogo = "logo.png"') + WAIVER, encoding="utf-8"
    )
    formats = [word for name in FORMATS for word in ("-f", name)]
    assert command("check", model, "-l", "es", "-o", tmp_path / "first", *formats).exit_code == 0
    model.unlink()
    (tmp_path / "logo.png").unlink()
    assert (
        command("render", tmp_path / "first/plant.json", "-l", "es", "-o", tmp_path / "again", *formats).exit_code == 0
    )
    first, again = (
        {file.name: file.read_bytes() for file in (tmp_path / name).iterdir()} for name in ("first", "again")
    )
    assert len(first) == len(FORMATS)
    assert [name for name in first if first[name] != again[name]] == []
    assert b"2023-11-14" in first["plant.html"]


@pytest.mark.parametrize("name", [path.stem for path in example_models()])
def test_every_example_is_read_back_whole(name):
    result = example(name)
    read = result_from_json(data := saved(result))
    assert saved(read) == data
    assert scantling.render(read, "markdown") == scantling.render(result, "markdown")


def test_two_kinds_of_one_name_and_values_without_bound_are_kept():
    kinds = Kind("gap", "m", "mm", "in", "mm"), Kind("gap", "s", "s", "s", "s")
    table = Table("Gaps", tuple(Axis("Gap", kind) for kind in kinds), [(Quantity(math.inf, kinds[0]), 2.0)])
    assert result_from_json(saved(evolve(checked(), exhibits=(table,)))).exhibits == (table,)


def test_an_unnamed_term_that_a_rule_shows_is_kept():
    result = checked()
    first, *rest = result.findings
    result = evolve(result, findings=(first.showing(first.actual * 2), *rest))
    assert scantling.render(result_from_json(saved(result)), "markdown") == scantling.render(result, "markdown")


def test_the_schema_fits_results_and_rejects_others():
    schema = result_schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for result in (named_throughout(AWKWARD), example("inca"), checked({"engine.stroke": None})):
        validator.validate(data := saved(result))
    data["findings"][0]["status"] = "fine"
    assert not validator.is_valid(data)
    assert not validator.is_valid({"format": 1, "verdict": "compliant"})


def test_the_published_schema_is_current():
    published = json.loads((ROOT / "docs/result.schema.json").read_text(encoding="utf-8"))
    assert published == result_schema(), "run: scantling schema --result --output docs/result.schema.json"


def tail_becomes(**changes):
    def edit(data):
        data["verdict"] = "compliant"
        data["findings"][3].update(changes)

    return edit


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (
            lambda data: data.update(verdict="compliant"),
            "verdict: the result is damaged: its findings make it non-compliant",
        ),
        (tail_becomes(status="pass"), "findings[3].status: the result is damaged: it passes, but its limit is broken"),
        (tail_becomes(status="pass", utilisation=0.9), "its limit is broken"),
        (tail_becomes(status="not-applicable", utilisation=None), "it does not apply, but has a limit that is broken"),
        (tail_becomes(status="advisory"), "counts: the result is damaged"),
        (lambda data: data["findings"].pop(0), "counts: the result is damaged"),
        (lambda data: data["findings"][0].update(utilisation=0.1), "findings[0].utilisation"),
        (lambda data: data["findings"][3].update(utilisation=1.001), "findings[3].utilisation"),
        (lambda data: data["findings"][3].update(utilisation=None), "findings[3].utilisation"),
        (lambda data: data["findings"][3].update(relation="at-most"), "findings[3].utilisation"),
        (tail_becomes(status="waived"), "no waiver applies"),
        (lambda data: data["findings"][3]["actual"].update(value=0.5), "findings[3].actual"),
        (lambda data: data["findings"][1].update(status="fine"), "findings[1].status"),
        (lambda data: data["steps"].pop(), "which is not there"),
        (lambda data: data.update(format=2), "upgrade Scantling"),
        (lambda data: data.pop("findings"), "not a Scantling result"),
        (lambda data: data["display"]["preferred"].update(length="kg"), '"kg" is not one of its units'),
        (
            lambda data: data["findings"][0].update(title={"text": "", "template": "{a.b}", "values": {"a": 1}}),
            "places",
        ),
        (lambda data: data["title_block"].update(logo={"media_type": "text/html", "base64": ""}), "not a picture"),
    ],
)
def test_a_damaged_result_is_refused_by_render_and_diff(tmp_path, edit, said):
    edit(data := saved(checked()))
    (file := tmp_path / "result.json").write_text(json.dumps(data))
    for run in (command("render", file, "-o", tmp_path / "report.html"), command("diff", file, file)):
        assert run.exit_code == 2
        assert "result.json" in run.stderr
        assert said in run.stderr
    assert not (tmp_path / "report.html").exists()


@pytest.mark.parametrize(
    "content", [b"", b'{"format": 1, "verd', b"[1]", b"null", b'{"a": 1}', b"\xff\xfe", b"[" * 100_000], ids=len
)
def test_a_foreign_file_is_refused(tmp_path, content):
    (file := tmp_path / "other.json").write_bytes(content)
    run = command("render", file)
    assert (run.exit_code, run.stdout) == (2, "")
    assert "other.json" in run.stderr


def places_in(node):
    for key, inner in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield node, key
        yield from places_in(inner)


def test_any_one_changed_value_is_refused_or_rendered():
    whole, chance, refused = result_to_json(named_throughout("x")), random.Random(1), 0
    for _ in range(60):
        data = copy.deepcopy(whole)
        node, key = chance.choice(list(places_in(data)))
        node[key] = chance.choice([None, -1, 0, 1e308, "", "x", [], {}, True, [[]], math.nan])
        refused += 1
        with contextlib.suppress(InputError):
            result = result_from_json(data)
            refused -= 1
            assert scantling.render(result, "markdown")
    assert refused > 30


def emptied_product(data):
    data["steps"][-1]["expression"] = {"op": "mul", "value": 1, "operands": []}


def vanishing_limit(data):
    tail = data["findings"][3]
    data["steps"][tail["compared"]["limit"]]["value"] = tail["limit"]["value"] = 5e-324
    tail.update(relation="at-most", utilisation=1e6)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (emptied_product, '"mul" cannot have 0 operands'),
        (vanishing_limit, "out of all range"),
        (lambda data: data["waivers"][0]["remark"]["values"].update(granted=10**400), "too large"),
        (lambda data: data["exhibits"][1].update(y_range=[0, 1e308]), "do not fit together"),
    ],
)
def test_what_could_not_be_rendered_is_refused(edit, said):
    edit(data := saved(named_throughout("x")))
    with pytest.raises(InputError, match=said):
        result_from_json(data)


def test_a_result_without_the_optional_keys_opens_and_is_still_audited():
    data = saved(example("inca"))
    del data["counts"], data["rows_read"]
    assert result_from_json(data).rows_read == {}
    next(each for each in data["findings"] if each["utilisation"])["utilisation"] /= 4
    with pytest.raises(InputError, match="utilisation"):
        result_from_json(data)
    data["versions"]["yard-rules"] = "1"
    assert result_from_json(data).verdict == data["verdict"]


def test_render_does_not_write_over_its_input(tmp_path):
    (file := tmp_path / "result.json").write_text(text := scantling.render(checked(), "json"))
    assert command("render", file, "-o", file).exit_code == 2
    assert file.read_text() == text
