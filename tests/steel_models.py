"""Lifts, members and joints for tests."""

from scantling.core.results.findings import Status
from tests.harness import EXAMPLES, finding, model_of

EXAMPLE = EXAMPLES / "five-ton-lift.toml"
PISTON_ONLY = """
[lift]
rated_load = "11000 lbf"
eccentricity = "32 in"
lateral_load = "1100 lbf"
[lift.piston]
outer_diameter = "10.75 in"
wall = "0.5 in"
length = "73 in"
effective_length_factor = 2.1
yield_strength = "36 ksi"
"""
# The thesis sizes the bridge at 32 in, without the lateral load, the lift's own weight or the grinding.
BARE = {
    "cases": None,
    "lateral_load": "0 lbf",
    "beams.weight": "0 lbf",
    "support.weight": "0 lbf",
    "piston.machining_allowance": None,
}
SHORT_VEHICLE = {"eccentricity": None, "cases": [{"name": "short", "wheelbase": "125 in", "position": "85 in"}]}


def lift(*changes, source=EXAMPLE):
    """Keys are relative to `[lift]`."""
    return model_of(source, {f"lift.{key}": value for each in changes for key, value in each.items()})


def piston(section=None, **keys):
    named = {"section": section, "outer_diameter": None, "wall": None} if section else {}
    return lift({f"piston.{key}": value for key, value in (named | keys).items()}, source=PISTON_ONLY)


def alone(kind, keys, method="ASD"):
    """One member or joint of `[structure]`. A value of None leaves the key out."""
    stated = {key: value for key, value in keys.items() if value is not None}
    return model_of("format = 1", {f"structure.{kind}": [{"name": "it", **stated}], "options.aisc-360.method": method})


def straddles(build, rule, safe, unsafe, aspect=None, subject=None, broken=Status.FAIL):
    """Assert that the rule passes at one value and not at the other."""
    found = [finding(build(value), rule, subject, aspect).status for value in (safe, unsafe)]
    assert found == [Status.PASS, broken]


def inches(*values):
    return [f"{value} in" for value in values]
