"""Alignment rules on both sides of their limits. Line A's figures are those of its reference calculation."""

import math

import pytest

import scantling
from scantling.checker import Checker
from scantling.core.analysis.alignment.data import alignment_data
from scantling.studies.aligning import aligned
from tests.alignment_models import HOT, NAMES, RUNNING, SPRINGS, A, line_a, line_b, offsets, plain, solved
from tests.harness import finding, findings

AFT, MAIN = "lateral.bearings.aft tube", "lateral.bearings.main 3"
FLANGE = f"{A}.flange_limits.engine flange"
TIGHT = {f"{A}.sag_tolerance": "1e-9 mm", f"{A}.gap_tolerance": "1e-9 mm"}
LIFTED = offsets(0, 0, -3.2, -4.6, -4.6, -4.6, -4.6)
SOCIETIES = ["kr-2025", "rina-2026"]


def status(changes, rule, subject=None, aspect=None, line=line_a):
    return finding(line(changes), rule, subject, aspect).status


def verdict(changes, ruleset):
    return scantling.check(line_a(changes), [ruleset], select=["*/alignment-*"]).verdict


@pytest.mark.parametrize("ruleset", [*SOCIETIES, "maker-limits"])
def test_a_whole_line_gets_a_verdict(ruleset):
    assert verdict({}, ruleset) == "compliant"


@pytest.mark.parametrize(
    ("ruleset", "key", "passing", "failing"),
    [
        ("maker-limits", f"{MAIN}.greatest_load", "108.6 kN", "108.57 kN"),  # 108.586 kN, running
        ("rina-2026", f"{MAIN}.greatest_load", "108.6 kN", "108.57 kN"),
        ("kr-2025", f"{MAIN}.greatest_load", "135.75 kN", "135.7 kN"),
        ("maker-limits", f"{MAIN}.least_load", "107.1 kN", "107.2 kN"),  # 107.145 kN, cold
        ("kr-2025", f"{MAIN}.least_load", "107.1 kN", "107.2 kN"),
        ("rina-2026", f"{MAIN}.least_load", "107.1 kN", "107.2 kN"),
        ("maker-limits", f"{AFT}.greatest_pressure", "0.385 MPa", "0.3848 MPa"),  # 200.233 kN on 1020 × 510 mm
        ("rina-2026", f"{AFT}.slope", "0.0725 mrad", "0.072 mrad"),  # 0.3724 mrad, hot
        ("rina-2026", f"{AFT}.slope", "0.668 mrad", "0.669 mrad"),  # 0.3687 mrad, cold; running is not judged
        ("kr-2025", f"{AFT}.slope", "0.0725 mrad", "0.072 mrad"),
        ("kr-2025", f"{AFT}.slope", "0.368 mrad", "0.369 mrad"),
        *((name, f"{FLANGE}.greatest_moment", "65.7 kN*m", "65.6 kN*m") for name in [*SOCIETIES, "maker-limits"]),
        ("kr-2025", f"{A}.load_tolerance", "20 %", "21 %"),
    ],
)
def test_both_sides_of_a_limit(ruleset, key, passing, failing):
    confirmed = {"project.confirmed": list(TIGHT)}
    assert [verdict({**TIGHT, **confirmed, key: each}, ruleset) for each in (passing, failing)] == [
        "compliant",
        "non-compliant",
    ]


@pytest.mark.parametrize("ruleset", SOCIETIES)
def test_an_unloaded_bearing_fails(ruleset):
    assert status(LIFTED, f"{ruleset}/alignment-loads", "intermediate bearing", "least") == "fail"


def test_an_unloaded_bearing_never_passes_its_maker():
    result = scantling.check(line_a(LIFTED))
    assert result.verdict == "incomplete"
    assert any("does not rest on intermediate bearing in: cold, hot" in str(each.text) for each in result.warnings)
    assert (
        verdict({**LIFTED, "lateral.bearings.intermediate bearing.least_load": "0 kN"}, "maker-limits")
        == "non-compliant"
    )


def test_the_korean_register_takes_the_tolerances():
    """Each error moves the bearings forward of its flange as one body. The row is main 1's influence numbers."""
    row, x = [-141.0435, 1192.5241, -1912.6658, 979.0314, -163.1719], [9.4, 14.45, 15.3, 16.18, 17.06]
    ahead = {at: [(k, (place - at) / 0.9) for k, place in zip(row, x, strict=True) if place > at] for at in (6.5, 14)}
    swing = sum(0.05 * (abs(sum(k for k, _ in each)) + abs(sum(k * arm for k, arm in each))) for each in ahead.values())
    found = finding(line_a(), "kr-2025/alignment-loads", "main 1", "least")
    assert found.actual.value == pytest.approx(1000 * (33.921 - swing), abs=2)
    wide = {f"{A}.sag_tolerance": "0.1 mm", f"{A}.gap_tolerance": "0.1 mm"}
    assert status(wide, "kr-2025/alignment-loads", "main 1", "least") == "fail"
    noted = finding(line_a(wide), "rina-2026/alignment-loads", "main 1", "least")
    assert (noted.status, "at their tolerances" in str(noted.notes[-1])) == ("pass", True)


def draughts(curve):
    bent = {
        "hull_deflection": [{"position": f"{x} m", "by": f"{by} mm"} for x, by in zip((0, 9, 18), curve, strict=True)]
    }
    laden = {**HOT, **bent, "name": "laden", "draught": "laden"}
    return [{"name": "cold", "draught": "launched"}, {**HOT, "draught": "ballast"}, laden]


@pytest.mark.parametrize(
    ("conditions", "share"),
    [(draughts((0, 0, -0.2)), 1), (draughts((0, 0.5, 1)), 0.8), (draughts((0, 0, -0.2))[1:], 0.8)],
)
def test_the_makers_whole_limit_needs_hull_deflection(conditions, share):
    found = finding(line_a({f"{A}.conditions": conditions}), "kr-2025/alignment-loads", "main 3", "greatest")
    assert found.limit.value == pytest.approx(share * 290e3)


@pytest.mark.parametrize(
    ("ruleset", "changes", "key"),
    [
        *((name, {f"{A}.conditions": [{"name": "cold"}, RUNNING]}, "hot = true") for name in SOCIETIES),
        *((name, {f"{A}.conditions": [HOT, RUNNING]}, "hot = false") for name in SOCIETIES),
        *((name, {f"{A}.flange_limits": None}, "flange_limits") for name in SOCIETIES),
        *((name, {f"{MAIN}.greatest_load": None}, "greatest_load") for name in SOCIETIES),
        ("kr-2025", {f"{A}.conditions": draughts((0, 0, -0.2))[::2]}, "ballast"),
        ("kr-2025", {f"{A}.gap_tolerance": None}, "gap_tolerance"),
        ("kr-2025", {f"{A}.jacks": None}, "jacks"),
        ("rina-2026", {f"{A}.conditions": [{"name": "cold"}, HOT]}, "propeller_moment"),
        ("rina-2026", {f"{A}.immersed": None}, "immersed"),
        ("rina-2026", {**SPRINGS, f"{AFT}.supports": 3}, "supports_at_ends"),
        ("rina-2026", {"lateral.bearings.main 4.greatest_load": "620 kN"}, "whirling_studied"),  # 5 % is 31 kN
        ("maker-limits", {f"{MAIN}.greatest_load": "2900 kN"}, "greatest_load"),
        ("maker-limits", {f"{FLANGE}.greatest_moment": "200 MN*m"}, "greatest_moment"),
        ("maker-limits", {f"{FLANGE}.position": "1.3 m"}, "position"),
        ("maker-limits", {f"{FLANGE}.position": "11.4 m"}, "position"),
        ("maker-limits", {f"{AFT}.clamped": True}, "clamped"),
        ("maker-limits", {f"{A}.conditions": [{"name": "warm", "hot": True}]}, "hot"),
        ("maker-limits", {f"{A}.open_flanges[2].measured_sag": "0.094 mm"}, "measured_sag"),
        (
            "kr-2025",
            {f"{A}.open_flanges": [{"position": "6.5 m", "diameter": "900 mm"}], f"{A}.temporary_supports": None},
            "open_flanges",
        ),
        ("maker-limits", {f"{A}.propeller_weight": "13 kN"}, "propeller_weight"),
        ("maker-limits", {"propeller.mass": "25 t"}, "propeller_weight"),
        ("maker-limits", {f"{A}.propeller_position": "1.9 m"}, "position"),
        ("maker-limits", {f"{AFT}.length": "1200 mm"}, "length"),
        ("maker-limits", {f"{A}.jacks[2].measured_at_zero_lift": "60 kN"}, "measured_at_zero_lift"),
    ],
)
def test_what_leaves_it_open(ruleset, changes, key):
    result = scantling.check(line_a(changes), [ruleset], select=["*/alignment-*"])
    assert result.verdict != "compliant"
    assert any(key in lacked for each in result.findings for lacked in each.missing)


def test_a_light_load_passes_once_whirling_is_studied():
    main = "lateral.bearings.main 4"
    assert verdict({f"{main}.greatest_load": "612 kN"}, "rina-2026") == "compliant"  # 5 % is 30.6 kN, under 30.652
    assert verdict({f"{main}.greatest_load": "620 kN", f"{main}.whirling_studied": True}, "rina-2026") == "compliant"


@pytest.mark.parametrize(("clearance", "limit"), [("0.9 mm", 0.3e-3), ("0.51 mm", 0.25e-3)])
def test_rinas_limit_on_a_row_of_springs(clearance, limit):
    """With a spring at each end, and both loaded, the mean angle is the difference of their squeezes."""
    row = {
        f"{AFT}.supports": 2,
        f"{AFT}.supports_at_ends": True,
        f"{AFT}.clearance": clearance,
        f"{A}.conditions": None,
    }
    model = line_a({**SPRINGS, **row, f"{A}.groups": None})
    aft, forward = solved(model)["support_reactions_n"][:2]
    found = finding(model, "rina-2026/alignment-slope")
    assert (found.actual.value, found.limit.value) == pytest.approx(((aft - forward) / 1e9 / 1.02, limit))


@pytest.mark.parametrize(
    ("key", "passing", "failing"),
    [
        ("open_flanges[1].measured_sag", "1.72 mm", "1.73 mm"),  # 1.6211 mm
        ("open_flanges[2].measured_gap", "0.42 mm", "0.41 mm"),  # 0.5189 mm
        ("jacks[3].measured_at_zero_lift", "28.6 kN", "28.8 kN"),  # 23.908 kN
        ("jacks[3].measured_at_lift_off", "19.6 kN", "19.4 kN"),  # 24.400 kN
    ],
)
def test_measurements(key, passing, failing):
    found = [findings(line_a({f"{A}.{key}": each}), "kr-2025/alignment-tolerances")[-1] for each in (passing, failing)]
    assert [each.status for each in found] == ["pass", "fail"]


def test_a_measured_load_is_held_to_the_makers_limit():
    """The jack reads 128 kN, the limit itself, but its factor is 1.0184."""
    reading = {f"{A}.jacks[2].measured_at_zero_lift": "128 kN"}
    assert status(reading, "maker-limits/alignment-loads", "intermediate bearing") == "fail"


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ({"greatest_difference": "0.62 kN"}, "pass"),  # hot, 3.385 and 2.767 kN
        ({"greatest_difference": "0.61 kN"}, "fail"),
        ({"greatest_difference": "0.5 kN", "conditions": ["cold"]}, "pass"),  # 2.767 and 3.265 kN
        ({"greatest_share": "10.1 %"}, "pass"),
        ({"greatest_share": "10 %"}, "fail"),
    ],
)
def test_a_pair_of_gear_bearings(limit, expected):
    pairs = {f"{A}.pairs": [{"name": "wheel", "bearings": ["gear forward", "gear aft"], **limit}]}
    assert status(pairs, "maker-limits/alignment-machine", line=line_b) == expected


def test_both_planes_count_in_a_bearings_load():
    """A force at the last bearing goes straight into it."""
    pushed = {
        f"{A}.loads": [{"position": "7.5 m", "sideways": "4 kN"}],
        "lateral.bearings.gear forward.greatest_load": "9 kN",
    }
    assert finding(line_b(pushed), "maker-limits/alignment-loads").actual.value == pytest.approx(
        math.hypot(3265, 4000), abs=1
    )


@pytest.mark.parametrize("turned", [1, -1])
@pytest.mark.parametrize(("top", "expected"), [(71.7, "pass"), (71.5, "fail")])
def test_a_makers_diagram(top, expected, turned):
    """Cold, the flange has 65.678 kN·m, and the shear is the load abaft it less three reactions: −8.287 kN."""
    corners = [(-100, 0), (0, top), (100, 0), (0, -20)][::turned]
    diagram = {f"{FLANGE}.envelope": [{"shear": f"{q} kN", "moment": f"{m} kN*m"} for q, m in corners]}
    assert status(diagram, "maker-limits/alignment-machine", aspect="diagram") == expected


TAILS = [
    {"name": f"{side} tail", "role": "propeller", "line": side, "diameter": "140 mm", "length": "7.55 m"}
    for side in ("port", "starboard")
]


def test_twin_lines_share_a_bearing_and_the_worse_one_governs():
    twin = {"shafts": TAILS, "lateral.bearings.bracket.greatest_load": "20 kN"}
    single = finding(line_b(twin), "maker-limits/alignment-loads").actual.value
    loaded = twin | {f"{A}.loads": [{"line": "starboard", "position": "0.6 m", "downward": "1 kN"}]}
    found = finding(line_b(loaded), "maker-limits/alignment-loads")
    assert (found.actual.value - single, str(found.case)) == (pytest.approx(1000), "starboard: hot")


@pytest.mark.parametrize("ruleset", SOCIETIES)
def test_each_line_needs_its_own_rise_and_its_own_makers_limit(ruleset):
    gears = [
        {"name": f"{side} {n}", "line": side, "position": f"{x} m"}
        for side in ("port", "starboard")
        for n, x in enumerate((7, 7.5))
    ]
    changes = {
        "shafts": TAILS,
        "lateral.bearings": [
            {"name": "bracket", "position": "0.6 m"},
            {"name": "stern tube", "position": "3.7 m"},
            *gears,
        ],
        f"{A}.jacks": None,
        f"{A}.conditions.hot.rise": [{"bearing": "port 0", "by": "0.1 mm"}],
        f"{A}.pairs": [{"name": "wheel", "bearings": ["port 0", "port 1"], "greatest_share": "25 %"}],
    }
    lacking = " ".join(finding(line_b(changes), f"{ruleset}/alignment-scope", aspect="conditions and limits").missing)
    assert ("hot = true" in lacking, "flange_limits" in lacking) == (True, True)


def test_a_pair_is_held_to_its_two_measured_loads():
    """The aft one's factor is 1.3885."""
    jacks = [
        {"bearing": "gear aft", "position": "6.78 m", "measured_at_zero_lift": "1.9 kN"},
        {"bearing": "gear forward", "position": "7.54 m", "measured_at_zero_lift": "3.2 kN"},
    ]
    pair = {"name": "wheel", "bearings": ["gear aft", "gear forward"], "greatest_difference": "0.7 kN"}
    model = line_b({f"{A}.jacks": jacks, f"{A}.pairs": [pair]})
    forward = 3200 * alignment_data(model)["jacks"][1]["factor_zero_lift"]
    assert finding(model, "maker-limits/alignment-machine").actual.value >= forward - 1900 * 1.3885 - 1 > 700


@pytest.mark.parametrize("ruleset", SOCIETIES)
@pytest.mark.parametrize(("is_built_so", "expected"), [(True, "pass"), (False, "fail")])
def test_a_gear_that_lifts_its_wheel(ruleset, is_built_so, expected):
    lifting = {"name": "ahead", "running": True, "loads": [{"position": "7.25 m", "downward": "-40 kN"}]}
    keys = {"clearance": "0.2 mm", "takes_uplift": is_built_so}
    changes = {
        f"lateral.bearings.{name}.{key}": value for name in ("gear aft", "gear forward") for key, value in keys.items()
    }
    changes[f"{A}.conditions"] = [{"name": "cold"}, lifting]
    assert status(changes, f"{ruleset}/alignment-loads", "gear aft", "least", line_b) == expected
    assert aligned(line_b(changes), Checker(rulesets="maker-limits")).is_found == is_built_so


def test_readings_of_one_flange_count_with_the_other_as_designed():
    """A sag that is 0.04 mm more puts the engine as much lower. Main 1's row sums to 95.717 kN/mm over the engine."""
    read = {f"{A}.open_flanges[2].measured_sag": "0.0793 mm", f"{A}.open_flanges[2].measured_gap": "0.5189 mm"}
    found = finding(line_a(read), "rina-2026/alignment-loads", "main 1", "least")
    assert found.actual.value == pytest.approx(33_921 - 0.04 * 95_717, abs=30)


def test_confirming_a_reading_does_not_show_the_design_to_hold():
    key = f"{A}.jacks[2].measured_at_zero_lift"
    assert verdict({key: "60 kN", "project.confirmed": [key]}, "maker-limits") == "incomplete"


def test_readings_within_their_tolerances_get_a_verdict():
    read = {
        f"{A}.open_flanges[{n}].measured_{key}": f"{size} mm"
        for n, key, size in ((1, "sag", 1.62), (1, "gap", 0.14), (2, "sag", 0.04), (2, "gap", 0.52))
    }
    assert verdict({**read, f"{A}.jacks[1].measured_at_zero_lift": "43.5 kN"}, "kr-2025") == "compliant"  # 19 % low


@pytest.mark.parametrize(("jack", "share"), [(1, 0.85), (2, 1.19), (3, 0.81)])
def test_a_tolerance_on_one_jack_does_not_vouch_for_the_other_bearings(jack, share):
    designed = alignment_data(line_a())["jacks"][jack - 1]
    key = f"{A}.jacks[{jack}].measured_at_lift_off"
    read = {key: f"{share * designed['load_at_lift_off_n']} N"}
    assert [verdict(read | each, "maker-limits") for each in ({}, {f"{A}.load_tolerance": None})] == ["incomplete"] * 2


def test_such_a_reading_may_be_confirmed_but_the_nearest_line_is_still_judged():
    key = f"{A}.jacks[1].measured_at_lift_off"
    read = {key: "47 kN", "project.confirmed": [key]}  # 15 % low
    least = [{"lateral.bearings.main 1.least_load": each} for each in ("1 kN", "30 kN")]
    assert [verdict(read | each, "maker-limits") for each in least] == ["compliant", "incomplete"]


def test_a_bearing_that_only_the_nearest_line_unloads_leaves_it_open():
    """Main 1 has no least_load, and the forward tube reads 24 % low."""
    key = f"{A}.jacks[1].measured_at_lift_off"
    read = {key: "42 kN", f"{A}.load_tolerance": "30 %", "project.confirmed": [key]}
    assert verdict(read, "maker-limits") == "incomplete"


def test_a_guess_from_one_jack_fails_no_other_bearing():
    """The forward tube reads 11 % low, which a jack may. By design, main 1 carries 33.9 kN."""
    read = {f"{A}.jacks[1].measured_at_lift_off": "49 kN"}
    least = [{"lateral.bearings.main 1.least_load": each} for each in ("1 kN", "33 kN", "35 kN")]
    assert [verdict(read | each, "maker-limits") for each in least] == ["compliant", "incomplete", "non-compliant"]


def test_a_gap_at_a_clamp_shows_its_tilt():
    flange = {"position": "4 m", "diameter": "400 mm"}
    keys = {
        "open_flanges": [flange],
        "flange_limits": [{"name": "gear", "position": "4 m", "greatest_moment": "20 kN*m"}],
    }
    clamp = (4, {"clamped": True})
    true = plain(4.1, [0, 3, (4, {"clamped": True, "slope": "0.3 mrad"})], keys)
    (gauged,) = alignment_data(true)["open_flanges"]
    flange |= {"measured_sag": f"{gauged['sag_m']} m", "measured_gap": f"{gauged['gap_m']} m"}
    moments = [
        finding(each, "maker-limits/alignment-machine").actual.value for each in (plain(4.1, [0, 3, clamp], keys), true)
    ]
    assert moments[0] == pytest.approx(moments[1], rel=1e-4)


def test_a_diagram_does_not_cover_side_loads():
    corners = [{"shear": f"{q} kN", "moment": f"{m} kN*m"} for q, m in ((-100, 0), (0, 150), (100, 0), (0, -150))]
    diagram = {f"{FLANGE}.envelope": corners, f"{FLANGE}.greatest_moment": None}
    aside = {f"lateral.bearings.{name}.side_offset": "1 mm" for name in NAMES[3:]}
    assert [verdict(diagram | each, "maker-limits") for each in ({}, aside)] == ["compliant", "incomplete"]


def test_a_bearing_that_was_found_unloaded_is_warned_of():
    result = scantling.check(line_a({f"{A}.jacks[3].measured_at_zero_lift": "0 kN"}))
    assert any("carries little or nothing" in str(each.text) for each in result.warnings)


@pytest.mark.parametrize("ruleset", SOCIETIES)
def test_without_an_alignment_nothing_is_asked(ruleset):
    bare = {
        A: None,
        **{f"lateral.bearings.{name}.{key}": None for name in NAMES for key in ("greatest_load", "greatest_pressure")},
    }
    assert not [each for each in scantling.check(line_a(bare), [ruleset]).findings if "alignment" in each.rule]
