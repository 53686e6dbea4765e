"""More load never lowers a strength utilisation."""

import math
from fnmatch import fnmatchcase
from itertools import pairwise

import pytest

import scantling
from scantling.core.readers.editing import with_changes
from scantling.examples import example_models
from tests.harness import EXAMPLES
from tests.properties.variations import document_of, key_paths, outcome, quantities, scaled, shipped, some

# The keys of each load grow together.
LOADS = {
    "power": ("engine.power", "steam.cylinders.*.power", "shafts.*.power", "engine.indicated_pressure"),
    "boiler pressure": ("engine.boiler_pressure",),
    "design loads": ("steam.*load",),
    "rated load": ("lift.rated_load", "lift.cases.*.weight"),
    "lateral load": ("lift.*lateral_load",),
    "eccentricity": ("lift.*eccentricity",),
    "dead weight": ("lift.*weight",),
    "gland load": ("lift.gland.load",),
}
NOT_STRENGTH = {
    "iacs-m52/aft-bearing": "a bearing that becomes short is held to another length, and to a pressure",
    "steam-practice-1935/critical-speed": "a distance from resonance, with masses estimated from the power",
    "lift-practice/overturning": "weight holds the footing down against the lateral load",
}
# More power also means more propeller damping and more mean torque on the teeth. These rules' load is the excitation.
VIBRATORY = ("iacs-m68/torsional-stress", "iacs-m68/misfiring", "iacs-m68/barred-range", "bv-torsion/", "maker-limits/")


def loads_of(path, patterns):
    return [each for each in quantities(path) if any(fnmatchcase(each.key, pattern) for pattern in patterns)]


@pytest.mark.parametrize(
    ("path", "load"),
    [(path, load) for path in example_models() for load in LOADS if loads_of(path, LOADS[load])],
    ids=lambda value: getattr(value, "stem", value),
)
def test_more_load_never_lowers_a_strength_utilisation(path, load):
    before, tried = shipped(path), 0
    for factor in sorted([1.03, 2, *some((1.3, 4, 10), 0)]):
        try:
            after = outcome(path, scaled(document_of(path), loads_of(path, LOADS[load]), factor))
        except scantling.InputError:
            break  # as when the load leaves the beams
        tried += 1
        for name, old in before.findings.items():
            if (
                old.utilisation
                and old.rule not in NOT_STRENGTH
                and not (load == "power" and old.rule.startswith(VIBRATORY))
            ):
                new = after.findings[name]
                assert new.status != "error", (factor, name, str(new.notes[-1]))
                assert new.leaves_open or new.utilisation >= old.utilisation * (1 - 1e-9), (factor, name)
                assert not (old.status == "fail" and new.status == "pass"), (factor, name)
        before = after
    assert tried


def driven_by_one_torque(path, factor):
    """The example's masses and springs, with an electric motor, so that no other torque can cancel the one given."""
    model, document = shipped(path).model, document_of(path)
    engine = {key: value for key, value in document["engine"].items() if key in ("power", "speed", "gearbox")}
    torque = factor * 0.1 * model.engine.power / (2 * math.pi * model.engine.speed)
    excitation = {"at": model.torsion.masses[0].name, "order": 6, "amplitude": f"{torque} N*m"}
    changes = {
        "engine": {**engine, "kind": "electric"},
        "torsion.excitations": [excitation],
        "torsion.blade_torques": ["0 %"],
    }
    changes |= {key: None for key in key_paths(document) if key.endswith(".cylinders") and key.startswith("torsion")}
    return outcome(path, with_changes(document, changes))


def test_more_excitation_never_lowers_a_vibratory_utilisation():
    runs = [driven_by_one_torque(EXAMPLES / "two-stroke.toml", factor) for factor in (1, 1.03, 3, 10, 40)]
    stresses = [name for name in runs[0].findings if name[0] == "iacs-m68/torsional-stress"]
    assert stresses
    for before, after in pairwise(runs):
        for name in stresses:
            assert after.findings[name].utilisation > before.findings[name].utilisation, name
