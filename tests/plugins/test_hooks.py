import json

import pytest
import tomli

from tests.harness import command
from tests.plugins.yard import MODEL, SECTION, YARD, checked, statuses

READER = """
import json

@hookimpl
def scantling_readers():
    return [Reader((".plant",), lambda file: json.loads(decode(file)))]
"""
FORMAT = """
@hookimpl
def scantling_report_formats():
    return [ReportFormat("word", (".word",), lambda result, options: f"{result.verdict} {options.language}")]
"""


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('thickness = "3 kg"', 'model.toml:18: coating.thickness: "kg" is not a unit of length'),
        ('thicknes = "3 mm"', 'model.toml:18: coating.thicknes: unknown key; did you mean "thickness"?'),
        ('shaft = "stern"', "model.toml:18: coating.shaft: there is no such shaft; name one"),
    ],
)
def test_a_section_s_faults_read_like_ours(house, folder, line, said):
    (folder / "model.toml").write_text(f"{MODEL}[coating]\n{line}")
    outcome = command("check", "model.toml", "--plugin", house(SECTION))
    assert (outcome.exit_code, said in outcome.stderr) == (2, True), outcome.stderr


def test_a_section_that_crashes_is_a_fault(house):
    outcome = command("check", "model.toml", "--plugin", house(SECTION.replace("if self.shaft and", "if 1 / 0 and")))
    assert (outcome.exit_code, "checking [coating] stopped: ZeroDivisionError" in outcome.stderr) == (2, True)


def test_options_reach_the_rule_and_their_default_the_report(house, folder):
    options = '@frozen\nclass Stock(Part):\n    least: float = quantity(LENGTH, "Least size", default="400 mm")\n'
    rules = YARD.replace("SOURCE)", "SOURCE, options=Stock)")
    house(options + rules.replace('constant("400 mm")', 'given("d_0", model.section(Stock), "least")'))
    status, result = checked("--plugin", "yard.py")
    assert (status, "options.yard.least" in [each["key"] for each in result["assumptions"]]) == (1, True)
    (folder / "model.toml").write_text(MODEL + '[options.yard]\nleast = "1 ft"')
    assert checked("--plugin", "yard.py")[0] == 0


def test_a_reader_s_model_is_checked_like_any(house, folder):
    document = json.dumps(tomli.loads(MODEL))
    for text, status, said in (
        (document, 0, ""),
        (document.replace("14 in", "13 in"), 1, ""),
        (document.replace("14 in", "14"), 2, "ship.PLANT: shafts.line.diameter: 14 has no unit"),
        ("{", 2, "ship.PLANT: the reader of .PLANT files stopped: JSONDecodeError"),
    ):
        (folder / "ship.PLANT").write_text(text)
        outcome = command("check", "ship.PLANT", "--plugin", house(READER))
        assert (outcome.exit_code, said in outcome.stderr) == (status, True), outcome.stderr


def test_a_format_is_chosen_by_its_ending(house, folder):
    command("check", "model.toml", "--plugin", house(FORMAT), "--output", "out.word", "--language", "es")
    assert (folder / "out.word").read_text() == "compliant es"


def test_a_format_that_crashes_writes_nothing(house, folder):
    outcome = command(
        "check", "model.toml", "--plugin", house(FORMAT.replace(".verdict", ".verdikt")), "-o", "out.word"
    )
    assert (outcome.exit_code, 'the format "word" stopped: AttributeError' in outcome.stderr) == (2, True)
    assert not (folder / "out.word").exists()


def test_translations_add_a_language(house, folder):
    (folder / "locale" / "fr").mkdir(parents=True)
    (folder / "locale" / "fr" / "yard.po").write_text('msgid "Stock size"\nmsgstr "Taille de stock"\n')
    rules = house(YARD + '@hookimpl\ndef scantling_translations():\n    return ["locale"]')
    assert "Taille de stock" in command("check", "model.toml", "--plugin", rules, "-l", "fr", "-f", "html").stdout


def test_an_analysis_is_shown_by_analyse(house):
    rules = house("""
        count = once_per_model(lambda model: {"shafts": len(model.shafts)})

        @hookimpl
        def scantling_analyses():
            return [Analysis("census", lambda model: True, count, lambda model: [])]
    """)
    outcome = command("analyse", "model.toml", "--plugin", rules, "--only", "census", "--format", "json")
    assert json.loads(outcome.stdout)["census"] == {"shafts": 4}


def test_an_exhibit_that_is_none_is_an_error(house):
    assert (
        statuses(checked("--plugin", house(YARD + "yard.exhibit(lambda model: None)"))[1])["yard/exhibits"] == "error"
    )


def test_a_section_is_headed_by_its_docstring(house, folder):
    (folder / "model.toml").write_text(MODEL + '[coating]\nthickness = "1 mm"')
    plugin = house(SECTION)
    assert "The yard's paint" in command("check", "model.toml", "--plugin", plugin, "-f", "markdown").stdout
    assert "yard.py: The yard's paint\n" in command("translate", plugin).stdout
