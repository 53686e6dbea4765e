"""The Korean Register and RINA on shafts and their fittings. Limits are worked by hand from the texts.

At 6,350 kW and 99 rpm, P/n is 64.141, and a plain shaft of 600 N/mm² needs 100 ∛(64.141 × 560/760) = 361.55 mm.
"""

import math

import pytest

from scantling.core.errors import InputError
from scantling.plugins.runner import run
from tests.harness import finding, findings, model_of, registry, value_in
from tests.torsion_models import resonant

KR, RINA, M68 = "kr-2025", "rina-2026", "iacs-m68"
BOTH, ALL = (KR, RINA), (KR, RINA, M68)
PLANT = """
engine = { kind = "diesel", power = "6350 kW", speed = "99 rpm" }
[[shafts]]
name = "s"
role = "intermediate"
diameter = "480 mm"
steel = "carbon"
tensile_strength = "600 MPa"
feature = "integral-flange"
"""
PLAIN, ROOT = 361.55, (6350 / 99) ** (1 / 3)
MEAN_TORQUE = 6350e3 / (math.tau * 99 / 60)
KEYED, KEYLESS, FLANGED = ({"role": "propeller", "feature": f"{n}-propeller"} for n in ("keyed", "keyless", "flanged"))
AUSTENITIC = {**KEYED, "steel": "austenitic-stainless", "exposed_to_sea_water": True}
HARDENED = {**AUSTENITIC, "steel": "precipitation-hardened-stainless"}
FORWARD, SEALED = ({"role": "propeller", "feature": f"forward-of-{n}"} for n in ("bearing", "seal"))
ELECTRIC = {"engine.kind": "electric"}
BOLTS = {
    "coupling.bolts": 10,
    "coupling.pitch_circle_diameter": "700 mm",
    "coupling.bolt_diameter": "60 mm",
    "coupling.bolt_tensile_strength": "800 MPa",
}
CLAMPED = {**BOLTS, "coupling.fitted_bolts": False, "engine.highly_elastic_coupling": True}
KEY = {
    **KEYED,
    "yield_strength": "330 MPa",
    "keyway.key_width": "100 mm",
    "keyway.key_yield_strength": "360 MPa",
    "keyway.diameter": "440 mm",
}
SLOT = {"feature": "slot", "slot_length": "300 mm", "slot_width": "80 mm"}
BRONZE, STAINLESS = (
    {**KEYLESS, "liner.material": each, "liner.thickness": "30 mm"} for each in ("bronze", "stainless")
)


def shaft(*changes):
    merged = {key: value for each in changes for key, value in each.items()}
    return model_of(
        PLANT,
        {key if key.startswith(("engine", "shafts")) else f"shafts.s.{key}": value for key, value in merged.items()},
    )


def bolt(T_b, count=10):
    return 0.65 * math.sqrt(PLAIN**3 * 760 / (count * 700 * T_b))


# The rulesets, the rule with its aspect, the shaft, and the key with the least or greatest value that passes.
LEAST = [
    *(
        (ALL, "diameter", {"role": role, "feature": feature}, "diameter", f"{k * PLAIN} mm")
        for role, features in (
            ("intermediate", {"integral-flange": 1, "shrink-fit": 1, "keyway-tapered": 1.1, "keyway-cylindrical": 1.1}),
            ("intermediate", {"radial-hole": 1.1, "slot": 1.2}),
            ("thrust", {"thrust-collar": 1.1, "roller-bearing": 1.1}),
            ("propeller", {"keyed-propeller": 1.26, "keyless-propeller": 1.22, "flanged-propeller": 1.22}),
            ("propeller", {"forward-of-bearing": 1.15, "forward-of-seal": 1}),
        )
        for feature, k in features.items()
    ),
    (BOTH, "diameter", ELECTRIC, "diameter", f"{0.95 * PLAIN} mm"),
    (BOTH, "diameter", ELECTRIC | KEYED, "diameter", f"{1.26 * PLAIN} mm"),
    (BOTH, "diameter", {"tensile_strength": "900 MPa"}, "diameter", f"{100 * ROOT * (560 / 920) ** (1 / 3)} mm"),
    (BOTH, "diameter", {"tensile_strength": "900 MPa", "steel": "alloy"}, "diameter", "334.47 mm"),
    (BOTH, "diameter", KEYED | {"tensile_strength": "900 MPa", "steel": "alloy"}, "diameter", f"{1.26 * PLAIN} mm"),
    (BOTH, "diameter", {"bore": "144 mm"}, "diameter", f"{PLAIN} mm"),
    (
        BOTH,
        "diameter",
        {"bore": f"{0.5 * PLAIN / 0.9375 ** (1 / 3)} mm"},
        "diameter",
        f"{PLAIN / 0.9375 ** (1 / 3)} mm",
    ),
    (
        BOTH,
        "diameter:tapered ends",
        {"role": "thrust", "feature": "thrust-collar"},
        "end_diameter",
        f"{1.1 * PLAIN} mm",
    ),
    ([KR], "diameter", AUSTENITIC, "diameter", f"{128 * ROOT} mm"),
    ([KR], "diameter", AUSTENITIC | {"feature": None, "tensile_strength": None}, "diameter", f"{128 * ROOT} mm"),
    ([KR], "diameter", HARDENED, "diameter", f"{105 * ROOT} mm"),
    ([KR], "diameter", AUSTENITIC | FORWARD, "diameter", f"{116 * ROOT} mm"),
    ([KR], "diameter", HARDENED | FORWARD, "diameter", f"{94 * ROOT} mm"),
    ([KR], "diameter", AUSTENITIC | SEALED, "diameter", f"{100 * ROOT * (560 / 570) ** (1 / 3)} mm"),
    (BOTH, "material", {}, "tensile_strength", "400 MPa"),
    (ALL, "feature-proportions:slot width", SLOT, "slot_width", "72 mm"),
    (ALL, "feature-proportions:slot ends", SLOT, "slot_end_radius", "40 mm"),
    (
        [KR, M68],
        "feature-proportions:keyway",
        {"feature": "keyway-tapered"},
        "keyway.fillet_radius",
        f"{0.01375 * PLAIN} mm",
    ),
    (
        [RINA],
        "feature-proportions:keyway",
        {"feature": "keyway-tapered"},
        "keyway.fillet_radius",
        f"{0.0125 * PLAIN} mm",
    ),
    (BOTH, "coupling-bolts", BOLTS, "coupling.bolt_diameter", f"{bolt(800)} mm"),
    (
        BOTH,
        "coupling-bolts",
        BOLTS | {"coupling.bolt_tensile_strength": "1200 MPa"},
        "coupling.bolt_diameter",
        f"{bolt(1000)} mm",
    ),
    (BOTH, "coupling-bolts", BOLTS | {"tensile_strength": "400 MPa"}, "coupling.bolt_diameter", f"{bolt(680)} mm"),
    (BOTH, "coupling-bolts:tensile strength", BOLTS, "coupling.bolt_tensile_strength", "600 MPa"),
    (BOTH, "flange-thickness", BOLTS, "coupling.flange_thickness", f"{0.2 * PLAIN} mm"),
    (BOTH, "flange-thickness", BOLTS | {"coupling.bolts": 4}, "coupling.flange_thickness", f"{bolt(600, 4)} mm"),
    ([KR], "flange-thickness", BOLTS | SLOT, "coupling.flange_thickness", f"{0.24 * PLAIN} mm"),
    ([RINA], "flange-thickness", BOLTS | SLOT, "coupling.flange_thickness", f"{0.2 * PLAIN} mm"),
    (BOTH, "fillet", {}, "coupling.fillet_radius", "38.4 mm"),
    ([KR], "fillet", {"coupling.recessed": True}, "coupling.fillet_radius", "60 mm"),
    ([RINA], "friction-bolts", CLAMPED, "coupling.bolt_pretension", f"{2.8 * MEAN_TORQUE / (0.18 * 10 * 0.35)} N"),
    (
        [RINA],
        "friction-bolts",
        CLAMPED | {"engine.highly_elastic_coupling": False},
        "coupling.bolt_pretension",
        f"{2.5 * 1.2 * MEAN_TORQUE / (0.18 * 10 * 0.35)} N",
    ),
    (
        [RINA],
        "friction-bolts",
        CLAMPED | KEYED | {"engine.highly_elastic_coupling": False, "engine.power": "200 kW"},
        "coupling.bolt_pretension",
        f"{2.8 * 1.2 * 200 / 6350 * MEAN_TORQUE / (0.18 * 10 * 0.35)} N",
    ),
    ([KR], "propeller-flange:thickness", FLANGED, "propeller_flange.thickness", f"{0.2 * 1.22 * PLAIN} mm"),
    ([RINA], "propeller-flange:thickness", FLANGED, "propeller_flange.thickness", f"{0.25 * 1.22 * PLAIN} mm"),
    ([KR], "propeller-flange:fillet", FLANGED, "propeller_flange.fillet_radius", f"{0.125 * 1.22 * PLAIN} mm"),
    ([RINA], "propeller-flange:fillet", FLANGED, "propeller_flange.fillet_radius", "60 mm"),
    ([KR], "cone", KEYED, "taper", 10),
    ([KR], "cone", KEYLESS, "taper", 15),
    (BOTH, "keyway:fillet", KEYED, "keyway.fillet_radius", "6 mm"),
    (BOTH, "keyway:setback", KEYED, "keyway.setback", "96 mm"),
    ([KR], "key", KEY, "keyway.key_length", f"{PLAIN**3 / (2.55 * 440) * 330 / 360 / 100} mm"),
    ([RINA], "key", KEY, "keyway.key_length", f"{0.4 * (100 * ROOT) ** 3 / 440 / 100} mm"),
    ([KR], "liner", BRONZE, "liner.thickness", f"{0.03 * 1.22 * PLAIN + 7.5} mm"),
    ([KR], "liner:between the bearings", BRONZE, "liner.thickness_between", f"{0.75 * (0.03 * 1.22 * PLAIN + 7.5)} mm"),
    ([KR], "liner", STAINLESS, "liner.thickness", f"{(0.03 * 1.22 * PLAIN + 7.5) / 2} mm"),
    ([KR], "liner", STAINLESS | {"engine.power": "200 kW"}, "liner.thickness", "6.5 mm"),
    ([RINA], "liner", BRONZE, "liner.thickness", f"{710 / 32} mm"),
    ([RINA], "liner:between the bearings", BRONZE, "liner.thickness_between", f"{0.75 * 710 / 32} mm"),
]
MOST = [
    ([KR], "feature-proportions", {"feature": "radial-hole"}, "hole_diameter", f"{0.33 * PLAIN} mm"),
    ([RINA], "feature-proportions", {"feature": "radial-hole"}, "hole_diameter", f"{0.3 * PLAIN} mm"),
    (BOTH, "feature-proportions:slot length", SLOT, "slot_length", "384 mm"),
    (BOTH, "feature-proportions:shaft bore", SLOT, "bore", "336 mm"),
    (
        [RINA],
        "bolt-tightening",
        CLAMPED | {"coupling.bolt_least_diameter": "50 mm", "coupling.bolt_yield_strength": "640 MPa"},
        "coupling.bolt_pretension",
        f"{512 * math.pi * 25**2} N",
    ),
]


def scaled(value, by):
    if not isinstance(value, str):
        return by * value
    number, unit = value.split()
    return f"{by * float(number)} {unit}"


@pytest.mark.parametrize(
    ("rulesets", "rule", "changes", "key", "limit", "expected"),
    [*((*each, ["fail", "pass"]) for each in LEAST), *((*each, ["pass", "fail"]) for each in MOST)],
)
def test_both_sides_of_each_limit(rulesets, rule, changes, key, limit, expected):
    rule, _, aspect = rule.partition(":")
    models = [shaft(changes, {key: scaled(limit, by)}) for by in (0.9999, 1.0001)]
    for ruleset in rulesets:
        assert [finding(each, f"{ruleset}/{rule}", aspect=aspect or "None").status for each in models] == expected


@pytest.mark.parametrize("ruleset", ALL)
def test_the_conditions_of_holes_and_slots(ruleset):
    rule = f"{ruleset}/feature-proportions"
    assert [finding(shaft(SLOT, {"slots": n}), rule, aspect="number of slots").status for n in (3, 4)] == [
        "pass",
        "fail",
    ]
    assert finding(shaft(SLOT, {"slot_length": "384 mm"}), rule, aspect="slot length").status == "fail"
    assert finding(
        shaft({"feature": "radial-hole", "hole_diameter": "9 mm", "eccentric_bore": True}), rule
    ).outside_scope


def aft_part(ruleset, diameters, changes=None):
    """The aft part is so many rule diameters long."""
    aft = model_of(PLANT).origin.document["shafts"][0] | KEYLESS | {"length": f"{diameters * 1.22 * PLAIN} mm"}
    model = shaft({"shafts": [aft, aft | FORWARD | {"name": "tube", "length": "5 m"}]}, changes or {})
    return finding(model, f"{ruleset}/diameter", aspect="length of the aft part").status


@pytest.mark.parametrize(
    ("ruleset", "changes", "least"),
    [
        (RINA, {}, 2.5),
        (KR, {"aft_bearing.lubricant": "oil"}, 2.5),
        (KR, {"aft_bearing.lubricant": "water"}, 4),
        (M68, {"aft_bearing.length": f"{3 * 1.22 * PLAIN} mm"}, 3),
    ],
)
def test_the_length_of_the_aft_part(ruleset, changes, least):
    assert [aft_part(ruleset, by * least, changes) for by in (0.999, 1.001)] == ["fail", "pass"]


def test_the_lubricant_is_asked_for_only_where_it_matters():
    assert [aft_part(KR, n) for n in (2.4, 3, 4.1)] == ["fail", "missing-data", "pass"]


@pytest.mark.parametrize(
    ("rulesets", "changes"),
    [
        (ALL, {"ice_class": True}),
        (ALL, {"role": "propeller"}),
        (ALL, FORWARD),
        (ALL, SEALED),
        (ALL, {"role": "thrust"}),
        (ALL, KEYED | {"exposed_to_sea_water": True}),
        *((ALL, KEYED | {"steel": each}) for each in ("other", "duplex-stainless", "bronze", "monel")),
        (ALL, {"steel": "austenitic-stainless"}),
        ([RINA, M68], HARDENED),
        ([KR], HARDENED | {"feature": "integral-flange"}),
        ([KR], AUSTENITIC | {"diameter": "600 mm"}),
        ([RINA], {"bore": "100 mm", "eccentric_bore": True}),
        ([RINA], KEYLESS | {"aft_bearing.lubricant": "water", "continuous_liner": False}),
    ],
)
def test_what_a_text_has_no_figures_for_stays_open(rulesets, changes):
    for ruleset in rulesets:
        assert any(each.leaves_open for each in findings(shaft(changes), f"{ruleset}/diameter"))


@pytest.mark.parametrize("steel", ["austenitic-stainless", "precipitation-hardened-stainless", "bronze"])
@pytest.mark.parametrize("ruleset", [M68, "iacs-m34", "bv-torsion", RINA])
def test_no_rule_for_forged_steel_passes_another_material(ruleset, steel):
    found = run(shaft(KEYED, BOLTS, {"steel": steel}), registry(), [ruleset], exhibits=False).findings
    assert [each.rule for each in found if each.status == "pass"] == []


@pytest.mark.parametrize("ruleset", BOTH)
def test_bare_steel_in_sea_water_fails(ruleset):
    assert finding(shaft(KEYED, {"exposed_to_sea_water": True}), f"{ruleset}/material").status == "fail"


def test_where_the_societies_part_on_couplings():
    recessed = shaft({"coupling.recessed": True, "coupling.fillet_radius": "70 mm"})
    assert [each.status for each in findings(recessed, f"{RINA}/fillet")] == ["pass", "fail"]
    assert finding(shaft(CLAMPED), f"{KR}/coupling-bolts").outside_scope
    tail = findings(shaft(KEYED, BOLTS, {"coupling.flange_thickness": "80 mm"}), f"{KR}/flange-thickness")
    assert [each.status for each in tail] == ["pass", "advisory"]
    assert [value_in(each.limit, "mm") for each in tail] == pytest.approx([0.2 * PLAIN, 0.252 * PLAIN], abs=0.01)


@pytest.mark.parametrize(("ruleset", "small", "large"), [(KR, 100, 101), (RINA, 219, 220)])
def test_a_small_plant_needs_no_torsional_calculation(ruleset, small, large):
    def verdict(power):
        model = shaft(KEYED, {"engine.power": f"{power} kW", "engine.speed": "700 rpm", "diameter": "90 mm"})
        return run(model, registry(), [ruleset], exhibits=False).verdict

    assert (verdict(small), verdict(large)) == ("compliant", "incomplete")


@pytest.mark.parametrize(
    "changes",
    [
        {"keyway.fillet_radius": "9 mm"},
        KEYLESS | {"keyway.key_width": "90 mm"},
        KEYED | {"propeller_flange.thickness": "120 mm"},
        KEY | {"keyway.key_length": "9 m"},
        KEY | {"keyway.key_length": "500 mm", "keyway.diameter": "600 mm"},
        BRONZE | {"liner.thickness": "30 cm"},
        BOLTS | {"coupling.bolt_pretension": "900 kN"},
        BOLTS | {"coupling.pitch_circle_diameter": "7000 mm"},
        BOLTS | {"coupling.pitch_circle_diameter": "530 mm"},
        SEALED | {"continuous_liner": True},
        {"feature": "shrink-fit", "seat_diameter": "479 mm"},
        {"feature": "keyway-cylindrical", "keyway.diameter": "479 mm"},
        {"feature": "keyway-tapered", "keyway.diameter": "380 mm"},
        KEY | {"keyway.key_length": "500 mm", "yield_strength": "170 MPa"},
        KEYED | {"aft_bearing.lubricant": "water"},
        KEYED | {"aft_bearing.lubricant": "water", "continuous_liner": False},
    ],
)
def test_a_fitting_that_does_not_fit_its_shaft_is_doubted(changes):
    result = run(shaft(changes), registry(), [KR], exhibits=False)
    assert any("in doubt" in str(note) for each in result.findings for note in each.notes)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"design_stress": "40 MPa"}, "design_stress"),
        (
            CLAMPED | {"coupling.bolt_diameter": None, "coupling.bolt_least_diameter": "50 mm", "coupling.bolts": 100},
            "bolts",
        ),
        ({"aft_bearing.length": "1 m"}, "aft_bearing"),
        ({"yield_strength": "700 MPa"}, "yield_strength"),
        (BOLTS | {"coupling.bolt_least_diameter": "61 mm"}, "bolt_least_diameter"),
        (BOLTS | {"coupling.bolt_yield_strength": "900 MPa"}, "bolt_yield_strength"),
        (KEY | {"keyway.key_length": "90 mm"}, "key_width"),
    ],
)
def test_what_cannot_be_is_refused(changes, key):
    with pytest.raises(InputError, match=key):
        shaft(changes)


def test_rina_asks_a_calculation_of_an_auxiliary_from_110_kw():
    found = (finding(shaft({"engine.power": f"{n} kW"}), f"{RINA}/barred-range").status for n in (109, 110))
    assert list(found) == ["not-applicable", "missing-data"]


@pytest.mark.parametrize("ruleset", [M68, "bv-torsion"])
@pytest.mark.parametrize(("radius", "recessed", "sharp"), [(32, False, False), (31.9, False, True), (60, True, True)])
def test_a_flanges_factor_needs_its_fillet(ruleset, radius, recessed, sharp):
    coupling = {"fillet_radius": f"{radius} mm", "recessed": recessed}
    found = run(resonant(95, 1, {"shafts.line.coupling": coupling}), registry(), [ruleset], exhibits=False).findings
    assert any(each.rule == f"{ruleset}/omitted" for each in found) is sharp


@pytest.mark.parametrize(("length", "status"), [(319, "pass"), (320, "fail")])
def test_bureau_veritas_checks_a_slot_that_is_described(length, status):
    slot = {f"shafts.line.{key}": value for key, value in (SLOT | {"slot_length": f"{length} mm"}).items()}
    assert finding(resonant(95, 1, slot), "bv-torsion/feature-proportions", aspect="slot length").status == status


@pytest.mark.parametrize("ruleset", BOTH)
@pytest.mark.parametrize(
    ("lubricant", "shortest", "usual"),
    [("oil", 720, 2.52 * PLAIN), ("water", 2.52 * PLAIN, 5.04 * PLAIN), ("grease", None, 5.04 * PLAIN)],
)
def test_the_length_of_the_aft_bearing(ruleset, lubricant, shortest, usual):
    def status(length):
        bearing = {"aft_bearing": {"lubricant": lubricant, "length": f"{length} mm"}}
        found = findings(shaft(KEYED, bearing), f"{ruleset}/aft-bearing")[-1]
        return "open" if found.leaves_open else found.status

    assert [status(usual - 0.1), status(usual + 0.1)] == ["open" if shortest else "fail", "pass"]
    if shortest:
        assert [status(shortest - 0.1), status(shortest + 0.1)] == ["fail", "open"]


@pytest.mark.parametrize(
    ("changes", "key", "good", "bad"),
    [
        ({}, "shafts.tail.length", "2.9 m", "2.8 m"),
        ({}, "shafts.s.power", "4240 kW", "4230 kW"),
        ({"engine.highly_elastic_coupling": True}, "engine.speed", "250 rpm", "249 rpm"),
    ],
)
def test_what_is_doubted_along_a_line(changes, key, good, bad):
    inboard = model_of(PLANT).origin.document["shafts"][0]
    line = {"shafts": [inboard | KEYED | {"name": "tail", "length": "3 m"}, inboard | SEALED | {"length": "1 m"}]}
    assert [bool(shaft(line, changes, {key: each}).origin.doubts) for each in (good, bad)] == [False, True]


def test_a_stainless_shafts_strength_is_not_cited_as_quoted_unless_it_is_given():
    found = (finding(shaft(AUSTENITIC, {"tensile_strength": each}), f"{KR}/material") for each in ("515 MPa", None))
    assert [(each.status, each.basis) for each in found] == [("pass", "quoted"), ("pass", "unconfirmed")]
