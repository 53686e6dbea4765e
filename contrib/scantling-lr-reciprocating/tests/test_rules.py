from pathlib import Path

import pytest
import scantling_lr_reciprocating

from scantling import InputError
from scantling.plugins.testing import Kit, assert_finding

EXAMPLE = Path(__file__).parents[1] / "example.toml"
ENGINE = "lr_reciprocating.machines.main engine"
kit = Kit(scantling_lr_reciprocating)


def on_engine(rule, changes):
    model = kit.model(EXAMPLE, {f"{ENGINE}.{key}": value for key, value in changes.items()})
    return kit.finding(f"lr-reciprocating/{rule}", model, subject="main engine")


@pytest.mark.parametrize("direction", ["longitudinal", "transverse", "vertical"])
@pytest.mark.parametrize(
    ("rule", "under", "limit", "over"),
    [
        ("displacement", "399 µm", "0.4 mm", "0.016 in"),
        ("velocity", "24.9 mm/s", "25 mm/s", "1 in/s"),
        ("acceleration", "4 g", "40 m/s^2", "4.1 g"),
    ],
)
def test_each_peak_is_less_than_its_limit(rule, under, limit, over, direction):
    for peak, status in ((under, "pass"), (limit, "fail"), (over, "fail")):
        assert_finding(on_engine(rule, {f"{direction}.peak_{rule}": peak}), status, limit=limit, actual=peak)


@pytest.mark.parametrize(
    ("power", "status"), [("20 kW", "not-applicable"), ("20.1 kW", "pass"), (None, "missing-data")]
)
def test_it_covers_machines_above_20_kw(power, status):
    assert_finding(on_engine("velocity", {"power": power}), status)


def test_two_directions_can_fail_but_not_pass():
    assert_finding(
        on_engine("velocity", {"vertical": None}), "missing-data", missing=f"{ENGINE}.vertical.peak_velocity"
    )
    assert_finding(on_engine("velocity", {"vertical": None, "transverse.peak_velocity": "26 mm/s"}), "fail")


def test_a_wrong_unit_is_refused():
    with pytest.raises(InputError, match='peak_velocity: "mm" is not a unit of frame velocity'):
        on_engine("velocity", {"vertical.peak_velocity": "10 mm"})


def test_micrometres_typed_for_millimetres_are_doubted():
    assert not kit.check("lr-reciprocating", EXAMPLE).warnings
    model = kit.model(EXAMPLE, {f"{ENGINE}.vertical.peak_displacement": "0.11 µm"})
    assert [each.key for each in kit.check("lr-reciprocating", model).warnings] == [
        f"{ENGINE}.vertical.peak_displacement"
    ]


def test_the_figure_shows_each_covered_machine():
    (plot,) = kit.check("lr-reciprocating", EXAMPLE).exhibits
    assert plot.x_names == ("main engine", "generator")
    assert plot.series[1].y == pytest.approx((19 / 25, 31 / 25))


def test_the_ruleset_conforms():
    kit.assert_conforms("lr-reciprocating", EXAMPLE)
