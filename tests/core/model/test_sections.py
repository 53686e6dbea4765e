"""A stepped shaft as the rules, the account and the command line see it."""

import math

import pytest

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Contradiction, Implausible
from scantling.core.keys.reads import recording
from scantling.core.model.following import following
from scantling.plugins import Status, given
from scantling.plugins.runner import run
from tests.harness import EXAMPLES, command, finding, model_of, registry

PLANT = """
rulesets = ["iacs-m68"]
engine = { kind = "electric", power = "500 kW", speed = "400 rpm" }
[[shafts]]
name = "tail"
role = "propeller"
feature = "keyless-propeller"
tensile_strength = "560 MPa"
diameter = "140 mm"
"""
RULE = 0.1 * 1.22 * (500 / 400 * 560 / 720) ** (1 / 3)  # 120.9 mm
CONE = {"length": "0.3 m", "diameter": "110 mm", "in_hub": True}
BODY, FLANGE = {"length": "6 m"}, {"length": "0.04 m", "diameter": "300 mm"}


def stepped(*sections, **keys):
    changes = {f"shafts.tail.{key.replace('__', '.')}": value for key, value in keys.items()}
    return model_of(PLANT, {"shafts.tail.sections": list(sections), **changes})


def neck(diameter, **more):
    return {"length": "0.5 m", "diameter": f"{diameter * 1000} mm", **more}


def checked(model):
    return run(model, registry(), ["iacs-m68"])


def status(model):
    return next(each.status for each in checked(model).findings if each.rule == "iacs-m68/diameter")


@pytest.mark.parametrize(("share", "expected"), [(1.001, Status.PASS), (0.999, Status.FAIL)])
def test_the_thinnest_section_is_held_to_the_rule_and_named(share, expected):
    found = finding(stepped(BODY, neck(share * RULE), FLANGE), "iacs-m68/diameter")
    assert (found.status, found.actual.label.key) == (expected, "shafts.tail.sections[2].diameter")
    assert found.limit.value == pytest.approx(RULE)


@pytest.mark.parametrize(("share", "expected"), [(0.999, Status.PASS), (1.001, Status.FAIL)])
def test_a_thick_hollow_section_is_judged_with_its_own_bore(share, expected):
    bore = share * 0.2 * (1 - (RULE / 0.2) ** 3) ** 0.25
    assert status(stepped(BODY, neck(0.2, bore=f"{bore} m"))) is expected


def test_a_rule_that_knows_no_sections_sees_a_shaft_that_is_nowhere_stronger():
    (shaft,) = stepped(CONE, BODY, neck(0.13), neck(0.2, bore="150 mm"), FLANGE).shafts
    assert (shaft.diameter, shaft.bore, shaft.length) == pytest.approx((0.13, 0.13 * 0.75, 7.34))
    keys = [given("x", shaft, name).label.key for name in ("diameter", "bore", "length")]
    assert keys == ["shafts.tail.sections[3].diameter", "shafts.tail.sections", "shafts.tail.sections"]
    assert not shaft.defaults("bore")
    with recording() as reads:
        assert shaft.diameter
    assert {(f"shafts.tail.sections[{n}]", "diameter") for n in range(1, 6)} <= reads.attributes


def test_a_size_that_a_section_takes_from_its_shaft_is_shown_under_the_shafts_key():
    (shaft,) = stepped(BODY, FLANGE | {"bore": "0 mm"}, bore="50 mm").shafts
    terms = [given("x", shaft, name) for name in ("diameter", "bore")]
    assert [(each.value, each.label.key) for each in terms] == [
        (pytest.approx(0.14), "shafts.tail.diameter"),
        (pytest.approx(0.05), "shafts.tail.bore"),
    ]
    assert [each.key for each in stepped(BODY).shafts[0].defaults("bore")] == ["shafts.tail.bore"]


def test_a_cone_passes_only_if_it_is_said_to_be_in_a_hub_and_the_report_says_so():
    assert status(stepped(CONE | {"in_hub": False}, BODY)) is Status.FAIL
    result = checked(stepped(CONE, BODY))
    assert status(stepped(CONE, BODY)) is Status.PASS
    assert "shafts.tail.sections[1].in_hub" in [each.key for each in result.assumptions]
    assert not [key for key in result.unused if "sections" in key]


@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        ([CONE | {"length": "630 mm"}, BODY], Status.PASS),
        ([CONE | {"length": "631 mm"}, BODY], Status.MISSING_DATA),
        ([CONE, CONE, CONE, BODY], Status.MISSING_DATA),
        ([CONE | {"diameter": "70 mm"}, BODY], Status.PASS),
        ([CONE | {"diameter": "69 mm"}, BODY], Status.MISSING_DATA),
        ([CONE | {"bore": "105 mm"}, BODY], Status.MISSING_DATA),
        ([CONE, BODY, CONE], Status.PASS),
        ([BODY, CONE, BODY], Status.MISSING_DATA),
        ([BODY, CONE, FLANGE], Status.MISSING_DATA),
    ],
)
def test_a_hub_is_short_and_at_an_end(sections, expected):
    assert status(stepped(*sections)) is expected


@pytest.mark.parametrize(("position", "expected"), [("300 mm", Status.PASS), ("299 mm", Status.MISSING_DATA)])
def test_no_bearing_stands_inside_a_hub(position, expected):
    bearings = [{"name": "aft", "position": position}, {"name": "forward", "position": "5 m"}]
    assert status(model_of(PLANT, {"shafts.tail.sections": [CONE, BODY], "lateral.bearings": bearings})) is expected


def test_a_flanged_propeller_has_no_cone():
    assert status(stepped(CONE, BODY, feature="flanged-propeller")) is Status.MISSING_DATA


@pytest.mark.parametrize(("length", "expected"), [("6.05 m", Status.PASS), ("6.06 m", Status.MISSING_DATA)])
def test_a_stated_length_must_agree(length, expected):
    assert status(stepped(BODY, FLANGE, length=length)) is expected


def test_a_diameter_that_no_section_has():
    assert status(stepped(neck(0.15), neck(0.16))) is Status.MISSING_DATA
    model = stepped(neck(0.13), neck(0.135))
    assert status(model) is Status.PASS
    assert [each.key for each in model.origin.doubts] == ["shafts.tail.diameter"]


def test_a_slip_of_ten_in_a_section_buys_no_pass():
    assert status(stepped(BODY, neck(1.1))) is Status.MISSING_DATA


def test_without_a_diameter_the_shafts_is_asked_for():
    assert finding(stepped(BODY, FLANGE, diameter=None), "iacs-m68/diameter").missing == ("shafts.tail.diameter",)


@pytest.mark.parametrize(
    ("sections", "keys", "key"),
    [
        ([BODY, neck(0.05)], {"bore": "60 mm"}, "sections[2].diameter"),
        ([BODY | {"bore": "140 mm"}], {}, "sections[1].bore"),
        ([{"diameter": "140 mm"}], {}, "sections[1].length"),
        ([CONE], {}, "sections[1].in_hub"),
        ([BODY] * 101, {}, "sections"),
        ([CONE, BODY], {"sheet": "A"}, "sheet"),
        ([CONE, BODY], {"density": "heavy"}, "density"),
    ],
)
def test_bad_sections_are_refused_by_key(sections, keys, key):
    with pytest.raises(InputError) as error:
        stepped(*sections, **keys)
    assert [fault.key for fault in error.value.faults] == [f"shafts.tail.{key}"]


@pytest.mark.parametrize(("radius", "expected"), [("12.8 mm", Status.PASS), ("12.7 mm", Status.FAIL)])
def test_the_fillet_goes_by_the_section_under_the_flange(radius, expected):
    model = stepped(CONE, neck(0.18), BODY, neck(0.16), FLANGE, coupling={"fillet_radius": radius})
    assert finding(model, "iacs-m34/fillet").status is expected


BOLTS = {"flange_diameter": "300 mm", "flange_thickness": "40 mm", "pitch_circle_diameter": "240 mm"}
LINE_SHAFT = {"role": "intermediate", "feature": "integral-flange"}
COLLAR, GAP = {"length": "30 mm", "diameter": "260 mm"}, {"length": "60 mm"}
THRUST = {"role": "thrust", "feature": "thrust-collar"}


def doubted(model, kind=Implausible | Contradiction):
    return {each.key.removeprefix("shafts.tail.") for each in model.origin.doubts if isinstance(each, kind)}


@pytest.mark.parametrize("spigot", [[], [{"length": "10 mm"}], [{"length": "0.2 m"}]])
@pytest.mark.parametrize(
    ("flange", "keys"),
    [
        ([FLANGE], []),
        ([FLANGE | {"length": "20 mm"}] * 2, []),
        ([FLANGE, FLANGE], []),
        ([FLANGE | {"length": "39 mm"}], ["flange_thickness"]),
        ([FLANGE | {"length": "20 mm"}, {"length": "20 mm", "diameter": "200 mm"}], ["flange_thickness"]),
        ([FLANGE | {"diameter": "280 mm"}], ["flange_diameter"]),
        ([FLANGE | {"diameter": "350 mm"}], ["flange_diameter"]),
    ],
)
def test_a_flange_is_compared_with_the_coupling(flange, keys, spigot):
    model = stepped(CONE, BODY, *flange, *spigot, coupling=BOLTS)
    assert doubted(model, Contradiction) == {f"coupling.{key}" for key in keys}


def test_bolts_need_room_on_a_flange_that_is_said_to_be_there():
    circle = {"pitch_circle_diameter": "310 mm"}
    assert doubted(stepped(BODY, FLANGE, coupling=circle)) == {"coupling.pitch_circle_diameter"}
    assert doubted(stepped(BODY, neck(0.32), coupling=circle)) == {"coupling.pitch_circle_diameter"}
    assert doubted(stepped(BODY, FLANGE, coupling={"flanges": 0})) == {"coupling.flanges"}
    assert not doubted(stepped(FLANGE, BODY, FLANGE | {"diameter": "400 mm"}, coupling=BOLTS, **LINE_SHAFT))


@pytest.mark.parametrize(
    "change", [{}, {"number": 3}, {"diameter": "280 mm"}, {"thickness": "35 mm"}, {"spacing": "70 mm"}]
)
def test_collars_are_compared_with_their_sections(change):
    collars = {"number": 2, "diameter": "260 mm", "thickness": "30 mm", "spacing": "60 mm"} | change
    model = stepped(FLANGE, neck(0.14), COLLAR, GAP, COLLAR, neck(0.14), FLANGE, collars=collars, **THRUST)
    assert doubted(model, Contradiction) == {f"collars.{key}" for key in change}


@pytest.mark.parametrize(
    ("drawn", "stated", "beside", "expected"),
    [  # the rule asks 94.1 mm of the ends, and 103.6 mm beside the collar
        (0.095, "95 mm", [neck(0.14)], Status.PASS),
        (0.094, "95 mm", [neck(0.14)], Status.FAIL),
        (0.095, "95 mm", [GAP], Status.FAIL),
        (0.11, "120 mm", [neck(0.14)], Status.MISSING_DATA),
        (0.14, "120 mm", [neck(0.14)], Status.MISSING_DATA),
    ],
)
def test_tapered_ends_are_those_of_the_sections(drawn, stated, beside, expected):
    model = stepped(neck(drawn), *beside, COLLAR, *beside, neck(drawn), end_diameter=stated, **THRUST)
    found = {each.status for each in checked(model).findings if each.rule == "iacs-m68/diameter"}
    assert expected in found
    assert found <= {expected, Status.PASS}


@pytest.mark.parametrize("keys", [LINE_SHAFT, THRUST, {"feature": "flanged-propeller"}, {"coupling__flanges": 2}])
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    "spigot", [[], [{"length": "10 mm"}], [{"length": "10 mm", "diameter": "200 mm"}], [CONE | {"length": "10 mm"}]]
)
def test_no_spigot_and_no_turning_round_changes_the_section_under_a_flange(keys, way, spigot):
    (shaft,) = stepped(*[FLANGE, BODY, neck(0.17), FLANGE, *spigot][::way], **keys).shafts
    assert shaft.section_at_flange.diameter == pytest.approx(0.17)


@pytest.mark.parametrize(
    ("sections", "keys", "ends"),
    [
        ([CONE, BODY, CONE], LINE_SHAFT, [1, 3]),
        ([CONE, BODY, FLANGE], LINE_SHAFT, []),
        ([CONE, BODY, FLANGE], LINE_SHAFT | {"coupling__flanges": 2}, [1]),
        ([CONE, BODY, CONE], LINE_SHAFT | {"feature": "shrink-fit", "coupling": BOLTS}, []),
        ([CONE | {"diameter": "142 mm"}, BODY], LINE_SHAFT, []),
        ([CONE, BODY], {"role": "crank", "feature": None}, [1]),
        ([CONE, BODY, CONE], {"coupling__flanges": 1}, [3]),
        ([CONE, BODY, FLANGE, CONE], {}, [4]),
        ([CONE, BODY, FLANGE, CONE | {"length": "10 mm"}], {"coupling": BOLTS}, []),
    ],
)
def test_a_hub_is_doubted_where_the_model_shows_none(sections, keys, ends):
    assert doubted(stepped(*sections, **keys)) == {f"sections[{n}].in_hub" for n in ends}


@pytest.mark.parametrize(("position", "expected"), [("6.3 m", False), ("6.4 m", True), ("6.7 m", True), ("7 m", False)])
def test_no_bearing_stands_in_a_hub_anywhere_on_the_line(position, expected):
    tail = {"name": "tail", "role": "propeller", "diameter": "140 mm", "sections": [CONE, BODY, CONE]}
    bearings = [{"name": "a", "position": "1 m"}, {"name": "b", "position": position}]
    model = model_of(
        PLANT, {"shafts": [tail | {"name": "b", "role": "intermediate"}, tail], "lateral.bearings": bearings}
    )
    assert bool(doubted(model)) is expected


@pytest.mark.parametrize(
    ("hub", "expected"),
    [([CONE], False), ([CONE, CONE], True), ([neck(0.09, in_hub=True) | {"length": "0.1 m"}, CONE], False)],
)
def test_a_hub_is_no_longer_than_the_propellers(hub, expected):
    model = model_of(PLANT, {"shafts.tail.sections": [*hub, BODY], "lateral.hub_length": "0.3 m"})
    assert bool(doubted(model)) is expected


def in_two(sections, feature="keyless-propeller", **changes):
    shaft = {"role": "propeller", "tensile_strength": "560 MPa", "diameter": "140 mm"}
    aft = shaft | {"name": "tail", "feature": feature, "sections": sections, "place": 1}
    forward = shaft | {"name": "fw", "feature": "forward-of-bearing", "length": "5 m", "place": 2}
    return model_of(PLANT, {"shafts": [aft, forward], **changes})


@pytest.mark.parametrize(("share", "expected"), [(1.001, Status.PASS), (0.999, Status.FAIL)])
@pytest.mark.parametrize(("seat", "feature"), [(CONE, "keyless-propeller"), (FLANGE, "flanged-propeller")])
def test_the_aft_part_is_measured_from_the_hub_or_the_flange(seat, feature, share, expected):
    model = in_two([seat, {"length": f"{share * 2.5 * RULE} m"}], feature)
    assert finding(model, "iacs-m68/diameter", aspect="length of the aft part").status is expected


@pytest.mark.parametrize(("position", "expected"), [("0.7 m", set()), ("0.9 m", {"shafts.fw.feature"})])
def test_the_aftmost_bearing_is_abaft_a_shaft_that_is_forward_of_it(position, expected):
    bearings = [{"name": "a", "position": position}, {"name": "b", "position": "5 m"}]
    assert doubted(in_two([CONE, neck(0.14)], lateral={"bearings": bearings})) == expected


def test_a_bore_that_is_less_than_a_sections_says_so():
    for sections, remarks in (([BODY, neck(0.2, bore="100 mm")], 1), ([BODY | {"bore": "50 mm"}], 0)):
        (shaft,) = stepped(*sections).shafts
        assert len(given("b", shaft, "bore").label.assumptions) == remarks


def test_a_slot_is_wide_enough_for_the_stoutest_section():
    model = stepped(BODY, neck(0.18), FLANGE, role="intermediate", feature="slot", slot_width="26 mm")
    found = finding(model, "iacs-m68/feature-proportions", aspect="slot width")
    assert (found.status, found.limit.value) == (Status.FAIL, pytest.approx(0.027))


def test_the_steam_rules_take_the_section_that_is_worst_for_each():
    path = next(each for each in sorted(EXAMPLES.glob("*.toml")) if model_of(each).engine.is_steam)
    loaded = {"propeller.pitch": "5 m", "shafts.thrust.collars.effective_area": "60 %", "steam.ship": "cargo"}
    plain = model_of(path, loaded)
    (thrust,) = plain.shafts_of("thrust")
    d, D = thrust.diameter, thrust.collars.diameter
    sections = [{"length": f"{thrust.length / 2} m", "diameter": f"{share * d} m"} for share in (0.8, 1.1)]
    model = model_of(path, {"shafts.thrust.sections": sections, **loaded})
    found = finding(model, "lloyds-1935/thrust-shaft", aspect="None")
    assert (found.status, found.actual.value) == (Status.FAIL, pytest.approx(0.8 * d))
    before, after = (finding(each, "steam-practice-1935/collar-pressure").actual.value for each in (plain, model))
    assert after / before == pytest.approx((D**2 - d**2) / (D**2 - (1.1 * d) ** 2))


STEPS = [{"length": "3 m"}, {"length": "3 m", "diameter": "280 mm"}]


def stiffness(d):
    return 79.3e9 * math.pi / 32 / (3 / d**4 + 3 / 0.28**4)


def with_spring(diameter="140 mm", **spring):
    masses = [{"name": "motor", "inertia": "30 kg*m^2"}, {"name": "screw", "inertia": "40 kg*m^2", "propeller": True}]
    torsion = {"masses": masses, "springs": [{"name": "s", "between": ["motor", "screw"], "shaft": "tail", **spring}]}
    return model_of(PLANT, {"shafts.tail.sections": STEPS, "shafts.tail.diameter": diameter, "torsion": torsion})


@pytest.mark.parametrize(("share", "is_doubted"), [(1.09, False), (1.11, True), (17 / 32, True)])
def test_a_stated_stiffness_is_compared_with_the_stepped_one(share, is_doubted):
    doubts = with_spring(stiffness=f"{share * stiffness(0.14)} N*m/rad").origin.doubts
    assert any(isinstance(each, Implausible | Contradiction) for each in doubts) is is_doubted


def test_a_stated_stiffness_follows_the_sections_that_move():
    old, new = (with_spring(d, stiffness=f"{stiffness(0.14)} N*m/rad") for d in ("140 mm", "160 mm"))
    moved = following(old, new, ["shafts.tail.diameter"]).values
    assert moved == {"torsion.springs.s.stiffness": pytest.approx(stiffness(0.16))}


def test_a_spring_cannot_be_a_piece_of_a_stepped_shaft():
    with_spring(length="6 m")
    with pytest.raises(InputError, match="one spring stands for all of it"):
        with_spring(length="5.9 m")


def test_size_and_set_move_the_sections_that_take_the_shafts_diameter(tmp_path):
    path = tmp_path / "plant.toml"
    cone = '{ length = "0.3 m", diameter = "110 mm", in_hub = true }'
    path.write_text(PLANT + f'sections = [{cone}, {{ length = "6 m" }}, {{ length = "40 mm", diameter = "300 mm" }}]')
    sized = command("size", path, "--vary", "shafts.tail.diameter")
    assert sized.output.startswith("shafts.tail.diameter = 120.9 mm")
    for setting, fails in (
        ("diameter=121 mm", False),
        ("diameter=120 mm", True),
        ("sections[2].diameter=120 mm", True),
    ):
        verdict = command("check", path, "--set", f"shafts.tail.{setting}").output
        assert verdict.startswith("plant: NON-COMPLIANT" if fails else "plant: INCOMPLETE")  # it has no masses
