"""Alignment rules on both sides of their limits. Line A's figures are those of its reference calculation."""

import math

import pytest

import scantling
from tests.alignment_models import HOT, NAMES, RUNNING, SPRINGS, A, line_a, line_b, offsets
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


def test_the_maker_asks_for_contact_only_if_told_but_the_report_warns():
    result = scantling.check(line_a(LIFTED))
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
    [(draughts((0, 0, -0.1)), 1), (draughts((0, 0, 0)), 0.8), (draughts((0, 0, -0.1))[1:], 0.8)],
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
        ("kr-2025", {f"{A}.conditions": draughts((0, 0, -0.1))[::2]}, "ballast"),
        ("kr-2025", {f"{A}.gap_tolerance": None}, "gap_tolerance"),
        ("kr-2025", {f"{A}.jacks": None}, "jacks"),
        ("rina-2026", {f"{A}.conditions": [{"name": "cold"}, HOT]}, "propeller_moment"),
        ("rina-2026", {f"{A}.immersed": None}, "immersed"),
        ("rina-2026", {**SPRINGS, f"{AFT}.supports": 3}, "supports_at_ends"),
        ("rina-2026", {"lateral.bearings.main 4.greatest_load": "620 kN"}, "whirling_studied"),  # 5 % is 31 kN
        ("maker-limits", {f"{MAIN}.greatest_load": "2900 kN"}, "greatest_load"),
        ("maker-limits", {f"{FLANGE}.greatest_moment": "200 MN*m"}, "greatest_moment"),
        ("maker-limits", {f"{FLANGE}.position": "1.4 m"}, "position"),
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
    from tests.alignment_models import solved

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


def test_twin_lines_share_a_bearing_and_the_worse_one_governs():
    shafts = [
        {"name": f"{side} tail", "role": "propeller", "line": side, "diameter": "140 mm", "length": "7.55 m"}
        for side in ("port", "starboard")
    ]
    twin = {"shafts": shafts, "lateral.bearings.bracket.greatest_load": "20 kN"}
    single = finding(line_b(twin), "maker-limits/alignment-loads").actual.value
    loaded = twin | {f"{A}.loads": [{"line": "starboard", "position": "0.6 m", "downward": "1 kN"}]}
    found = finding(line_b(loaded), "maker-limits/alignment-loads")
    assert (found.actual.value - single, str(found.case)) == (pytest.approx(1000), "starboard: hot")


@pytest.mark.parametrize("ruleset", SOCIETIES)
def test_without_an_alignment_nothing_is_asked(ruleset):
    bare = {
        A: None,
        **{f"lateral.bearings.{name}.{key}": None for name in NAMES for key in ("greatest_load", "greatest_pressure")},
    }
    assert not [each for each in scantling.check(line_a(bare), [ruleset]).findings if "alignment" in each.rule]
