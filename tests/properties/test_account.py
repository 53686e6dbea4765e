"""The test kit's properties of the account, over the examples and the cases."""

import pytest

import scantling
from scantling.examples import example_models
from scantling.plugins.properties import Trials
from scantling.plugins.testing import Kit
from tests.cases.test_marine import FOLDER, path
from tests.harness import EXAMPLES, model_of, registry
from tests.properties.variations import EXHAUSTIVE, fewer_cases

# A slip in one of these gives a value that a real design may have, so nothing can tell it from one.
ORDINARY = (
    "steam.main_bearings.*.load_factor",
    "lift.lateral_load",
    "lift.beam_bolts.columns*",
    "lift.hydraulics.receiver_volume",
    "lift.hydraulics.pipes.*.length",
    "torsion.springs.*.permitted_*",
    "torsion.springs.coupling.stiffness",
    "options.bv-torsion.curves.*",
)
MODELS = [*example_models(), *sorted(FOLDER.glob("*.toml"))]


@pytest.mark.parametrize(("seed", "file"), list(enumerate(MODELS)), ids=[each.stem for each in MODELS])
def test_the_account_holds(seed, file):
    """Each model tries other keys, and most are variations of two plants."""
    trials = Trials(registry(), [], model_of(file, fewer_cases(file)), None if EXHAUSTIVE else 1, seed)
    assert list(trials.breaches(ORDINARY)) == []


@pytest.mark.parametrize(
    "key",
    [
        "propeller.inertia",
        "shafts.intermediate.length",
        "torsion.masses.c1.inertia",
        "torsion.masses.flywheel.inertia",
        "torsion.springs.intermediate.loss_factor",
    ],
)
def test_slips_that_move_or_damp_the_main_critical(key):
    model = model_of(path("00"))
    others = [each.key for each in model.origin.inputs if each.key != key]
    assert list(Trials(registry(), [], model, None, 0).silent_slips(others)) == []


@pytest.mark.parametrize(
    ("file", "vary"),
    [
        (EXAMPLES / "triple-expansion.toml", "shafts.tail.diameter=15 in, 15.5 in"),
        (EXAMPLES / "five-ton-lift.toml", "lift.hydraulics.receiver_volume=300 L, 900 L"),
        (path("03"), "shafts.intermediate.diameter=420 mm, 440 mm"),
        (path("06b"), "shafts.tail.diameter=150 mm, 190 mm"),
    ],
    ids=lambda value: getattr(value, "stem", ""),
)
def test_what_size_answers_passes_when_typed_afresh(file, vary):
    sizing = scantling.size(file, vary)
    Kit().assert_answer_holds(file, sizing.overrides, sizing.result)
