import pytest

from scantling.core.errors import InputError
from scantling.plugins.testing import Kit, assert_finding
from tests.plugins.yard import MODEL, YARD

SOUND = 'at_least(given("d", shaft, "diameter"), constant("400 mm"))'


def kit_with(house, body, before=""):
    return Kit(house(before + YARD.replace(f"return {SOUND}", body)))


@pytest.mark.parametrize(
    "expected",
    [
        {"status": "pass"},
        {"status": "fail", "limit": "401 mm"},
        {"status": "fail", "actual": "14.1 in"},
        {"status": "fail", "utilisation": 1.2},
        {"status": "fail", "missing": "shafts.line.diameter"},
    ],
)
def test_each_wrong_expectation_fails_and_shows_the_finding(house, expected):
    finding = Kit(house(YARD)).finding("yard/stock", MODEL)
    assert_finding(finding, "fail", limit="0.4 m", actual="14 in", utilisation=400 / 355.6)
    with pytest.raises(AssertionError, match=r"found yard/stock on line: fail, actual 355\.6 mm, limit 400 mm"):
        assert_finding(finding, **expected)


def test_several_findings_must_be_told_apart(house):
    kit = kit_with(house, f'return [{SOUND}, holds(True, "Yes.").about("ends")]')
    assert [kit.finding("stock", MODEL, aspect=aspect).status for aspect in ("", "ends")] == ["fail", "pass"]
    with pytest.raises(AssertionError, match="2 findings match"):
        kit.finding("stock", MODEL)


def test_a_broken_plugin_fails_at_once(house):
    with pytest.raises(AssertionError, match=r"yard\.py could not be loaded: ZeroDivisionError"):
        Kit(house("1 / 0"))


@pytest.mark.parametrize(
    "body",
    [
        f"return {SOUND}",
        'return at_most(given("d_i", shaft, "bore"), given("d", shaft, "diameter") / 2)',
        'return at_least(given("d", shaft, "diameter", otherwise=constant("1 m")), constant("1 mm"))',
    ],
)
def test_a_sound_ruleset_conforms(house, body):
    assert kit_with(house, body).assert_conforms("yard", MODEL) is None


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ('return holds(next(turn) % 2, "Perhaps.")', "on a second run, yard/stock on line gives pass instead of fail"),
        ('return holds("in" in str(model.origin.document["engine"]["stroke"]), "Inches.")', "in si units, yard/stock"),
        (
            'return holds((shaft.diameter or 1) > 0.4, "Thick.")',
            "without shafts.line.diameter, yard/stock on line pass",
        ),
        (
            'return at_most(computed("d", shaft.diameter or 0, "Size", kind=LENGTH), constant("1 m"))',
            "passes, and lists no default or estimate",
        ),
        (f'if not shaft.diameter: raise NotApplicable("No size.")\n    return {SOUND}', "is dropped instead"),
        ('return holds(shaft.diameter > 0.1, "Thick.")', "crashes instead of naming the key"),
        (f'return evolve({SOUND}, citation=Citation(SOURCE, " "))', "does not cite"),
        ("return 1 / 0", "gives an error"),
        ('raise NotApplicable("Never.")', "yard judges nothing in these models"),
    ],
)
def test_each_kind_of_unsound_ruleset_is_caught(house, body, said):
    imports = (
        "from attrs import evolve\nfrom scantling.core.formula.citation import Citation\nturn = iter(range(999))\n"
    )
    with pytest.raises(AssertionError, match=said):
        kit_with(house, body, imports).assert_conforms("yard", MODEL)


def test_a_key_can_be_declared_optional(house):
    kit = kit_with(house, f'if not shaft.diameter: raise NotApplicable("No size.")\n    return {SOUND}')
    assert kit.assert_conforms("yard", MODEL, optional=["shafts.*.diameter"]) is None


def test_removing_a_key_that_is_not_there_is_warned_of(house, recwarn):
    kit = Kit(house(YARD))
    assert kit.model(MODEL, {"shafts.crank.diameter": None}).shafts[0].diameter is None
    assert not recwarn
    with pytest.warns(UserWarning, match="shafts.line.diametr"):
        kit.model(MODEL, {"shafts.line.diametr": None})
    with pytest.warns(UserWarning, match="enigne.power"), pytest.raises(InputError, match="unknown key"):
        kit.model(MODEL, {"enigne.power": None})
