"""Another's rule runs in every condition with no line of its own for it."""

import math

import pytest

from scantling.plugins.testing import Kit
from tests.condition_models import COUPLING, PAIR, close, conditions, on

RULES = '''
from scantling.plugins import Basis, NotApplicable, Ruleset, Source, at_least, at_most, constant, given, hookimpl
from scantling.plugins.torsion import TorsionalSystem

yard = Ruleset("yard", title="Yard", source=Source("Yard standard", "2020"), scope="Any.", applies=lambda model: True)
cited = {"clause": "1", "basis": Basis.USER}


@yard.rule("plain", each=lambda model: model.engine, **cited)
def plain(model, engine):
    """First mode."""
    return at_least(TorsionalSystem(model).frequencies[0], constant("10 Hz"))


@yard.rule("guarded", each=lambda model: model.engine, **cited)
def guarded(model, engine):
    """First mode, from a rule that catches everything."""
    try:
        return at_least(TorsionalSystem(model).frequencies[0], constant("10 Hz"))
    except Exception:
        raise NotApplicable("There is no mode.")


@yard.rule("listing", each=lambda model: model.torsion.springs[: len(TorsionalSystem(model).frequencies)], **cited)
def listing(model, spring):
    """First mode, from a rule that asks for it in choosing its parts."""
    return at_least(TorsionalSystem(model).frequencies[0], constant("10 Hz"))


@yard.rule("power", each=lambda model: model.engine, **cited)
def power(model, engine):
    """Power."""
    return at_most(given("P", engine, "power"), constant("2 MW"))


@hookimpl
def scantling_rulesets():
    return [yard]
'''


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    path = tmp_path_factory.mktemp("rules") / "yard.py"
    path.write_text(RULES, encoding="utf-8")
    kit, soft = Kit(path), {"set": {f"{COUPLING}.stiffness": "50 kN*m/rad"}}
    changes = conditions({"name": "stiff"}, {"name": "soft", **soft})
    changes |= on(COUPLING, variants=[{"name": "warm", "stiffness_factor": 0.7}])
    return kit.check("yard", kit.model(PAIR, changes)).findings


@pytest.mark.parametrize("rule", ["plain", "guarded", "listing"])
def test_a_rule_that_asks_for_a_frequency_runs_in_every_case(found, rule):
    own = sorted((each for each in found if each.rule == f"yard/{rule}"), key=lambda each: each.actual.value)
    assert [(each.condition, str(each.case), each.status) for each in own] == [
        ("soft", "warm", "fail"),
        ("stiff", "warm", "pass"),
    ]
    assert [each.actual.value for each in own] == close([math.sqrt(0.7 * k / 12) / math.tau for k in (5e4, 1e5)])


def test_a_rule_that_asks_nothing_torsional_runs_once(found):
    assert [(each.condition, each.status) for each in found if each.rule == "yard/power"] == [(None, "pass")]
