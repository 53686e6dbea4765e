"""The built-in rulesets meet the conformance check that is offered to others."""

import glob
from collections import Counter
from functools import cache

import pytest

from scantling.plugins.account.usage import whole_list
from scantling.plugins.conformance import nonconformities
from scantling.plugins.runner import run
from tests.harness import EXAMPLES, model_of, registry
from tests.plugins.removals import SparingTrial
from tests.properties.variations import fewer_cases, some
from tests.surveys import surveyed
from tests.torsion_models import resonant

MODELS = sorted(EXAMPLES.glob("*.toml"))
# Keys whose absence describes another design.
OPTIONAL = [
    "lift.hydraulics.receiver_volume",  # without a receiver, the lift has a pump
    "lift.*.deflection_limit",  # without one, each report says that deflection is not checked
    "lateral.*.greatest_*",  # a maker's limit that is not stated is not judged, and each report says so
    "lateral.alignment.load_tolerance",  # the society's own then holds
    "lateral.bearings.*.slope",  # a bore is then straight
    "torsion.file",  # without a table, the system is estimated, and its gears have other names
]


def built_in():
    return [name for name in registry().rulesets if registry().owners["ruleset", name].built_in]


@cache
def example(path):
    return model_of(path, fewer_cases(path))


@cache
def judging(path):
    """The built-in rulesets that judge something in the model, whether it names them or not."""
    findings = run(example(path), registry(), built_in(), exhibits=False).findings
    unjudged = ("missing-data", "not-applicable")
    return sorted({each.rule.partition("/")[0] for each in findings if each.status not in unjudged})


def repeats(model):
    """To be quick, a key that many rows of a table have is removed from the first two only."""
    seen = Counter()
    for each in model.origin.inputs:
        like = each.key.partition(".")[0], each.meaning
        seen[like] += not each.key.endswith("]")
        if seen[like] > 2 and like[0] not in ("shafts", "lift"):
            yield glob.escape(each.key)


def unsampled(model):
    """An example that has operating conditions or an alignment is tried without a few of its keys only."""
    keys = list(dict.fromkeys(whole_list(each.key) for each in model.origin.inputs))
    return (
        map(glob.escape, set(keys) - set(some(keys, 6)))
        if model.torsion.conditions or model.lateral.has_alignment
        else ()
    )


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_on_the_examples(path, monkeypatch):
    monkeypatch.setattr("scantling.plugins.conformance._Trial", SparingTrial)
    model = example(path)
    # The second lift is tried without those keys only that the first lacks.
    first = model_of(EXAMPLES / "five-ton-lift.toml").origin.inputs if path.stem == "metric-lift" else ()
    spared = [*OPTIONAL, *repeats(model), *unsampled(model), *(glob.escape(whole_list(each.key)) for each in first)]
    assert list(nonconformities(registry(), judging(path), [model], spared)) == []


def test_habitability(tmp_path):
    points = [{"name": "A", "space": "crew-accommodation"}]
    model = surveyed(tmp_path, "A,3", None, "point,weighted velocity (mm/s)", points=points)
    assert list(nonconformities(registry(), ["iso-habitability"], [model], OPTIONAL)) == []


def test_makers_limits():
    limits = {"torsion.springs.s0.permitted_torque": "1 MN*m", "torsion.springs.s0.permitted_heat": "10 kW"}
    optional = [*OPTIONAL, *limits]  # a spring without them is not a maker's coupling
    assert list(nonconformities(registry(), ["maker-limits"], [resonant(50, 10, limits)], optional)) == []


def test_no_ruleset_is_left_untried():
    tried = {"iso-habitability", "maker-limits", *(name for path in MODELS for name in judging(path))}
    assert tried | {"iacs-k3"} == set(built_in())  # which its own tests try
