import pytest

from scantling.core.results.findings import Status
from scantling.plugins import constant, step
from scantling.plugins.steel import ColumnCurve
from scantling.rulesets.aisc_1963.allowables import allowable_compression
from tests.harness import finding, step_of, value_in
from tests.steel_models import alone, inches, lift, piston, straddles

# Allowable loads in kips at KL = 6 to 20 ft: Machinery's Handbook, 31st edition, page 286.
PIPE_COLUMNS = {
    6: (110, 106, 101, 95, 89, 82, 75, 67),
    8: (171, 166, 161, 155, 149, 142, 135, 127),
    10: (246, 241, 235, 229, 223, 216, 209, 201),
    12: (303, 299, 293, 288, 282, 275, 268, 261),
}
BOLT = {"size": "3/4", "grade": "A325", "x": inches(0), "y": inches(0), "steel": "A36", "plate_thickness": "1/4 in"}
WELD = {"leg": "1/4 in", "electrode": "E60", "outline": "line", "depth": "10 in", "steel": "A36"}
WELD |= {"thinner_part": "1/2 in", "thicker_part": "1/2 in"}


def column(section="pipe 6 STD", feet=10, kips=1, moment=None, **keys):
    live = {"compression": f"{kips} kip"} | ({"moment_x": f"{moment} kip*in"} if moment else {})
    keys = {"section": section, "steel": "A36", "length": f"{feet} ft", "effective_length_factor": 1} | keys
    return alone("columns", keys | {"live": live})


def beam(section="W6x20", braced=0, live=None, **keys):
    keys = {"section": section, "steel": "A36", "unbraced_length": f"{braced} in"} | keys
    return alone("beams", keys | {"live": live or {"moment_x": "100 kip*in"}})


def bolt(shear=0, tension=0, **keys):
    return alone("bolt_groups", BOLT | keys | {"live": {"shear_y": f"{shear} kip", "tension": f"{tension} kip"}})


def weld(kips=1, **keys):
    return alone("welds", WELD | keys | {"live": {"shear_y": f"{kips} kip"}})


def F_a(ratio, ksi=36):
    return value_in(allowable_compression(step("λ", ratio, "ratio"), constant(f"{ksi} ksi")), "ksi")


@pytest.mark.parametrize("size", PIPE_COLUMNS)
def test_published_pipe_columns(size):
    loads = [
        1 / finding(column(f"pipe {size} STD", ft), "aisc-1963/axial-compression").utilisation for ft in range(6, 21, 2)
    ]
    assert loads == pytest.approx(PIPE_COLUMNS[size], abs=0.6)


def test_published_allowable_stresses_on_both_branches():
    assert (F_a(53), F_a(42)) == pytest.approx((18.08, 19.03), abs=0.005)  # the Manual, as Vela Ruiz quotes it
    assert F_a(63.56) == pytest.approx(17.08, abs=0.005)  # Bentley's verification of AISC N690
    assert ColumnCurve(constant("36 ksi")).transition.value == pytest.approx(126.1, abs=0.05)
    assert F_a(123.8, 50) == pytest.approx(9.8, rel=0.01)  # ce-ref.com, ASD 1989
    assert F_a(126.09) == pytest.approx(F_a(126.11), rel=0.001)


@pytest.mark.parametrize(
    ("section", "allowance", "allowed", "interaction"),
    [("pipe 8 XS", None, 18059, 0.864), ("pipe 10 XS", None, 19008, 0.543), ("pipe 10 XS", "1/32 in", 18997, 0.582)],
)
def test_the_thesis_s_pistons(section, allowance, allowed, interaction):
    model = piston(section, machining_allowance=allowance)
    assert value_in(finding(model, "aisc-1963/axial-compression").limit, "psi") == pytest.approx(allowed, abs=1)
    assert finding(model, "aisc-1963/combined").actual.value == pytest.approx(interaction, abs=0.0006)


def test_the_weaker_axis_governs_unless_it_is_braced():
    assert finding(column("W6x20"), "aisc-1963/slenderness").actual.value == pytest.approx(120 / 1.50, rel=0.005)
    braced = column("W6x20", effective_length_factor_y=0.5)
    assert finding(braced, "aisc-1963/slenderness").actual.value == pytest.approx(120 / 2.66, rel=0.005)


def test_both_amplified_formulas():
    # Pipe 6 STD: A 5.581, S 8.496, r 2.245. At 10 ft Fa = 18.04 and F'e = 52.28 ksi.
    f_a, f_b = 50 / 5.581, 60 / 8.496
    found = finding(column(kips=50, moment=60, moment_factor=0.85), "aisc-1963/combined")
    assert found.actual.value == pytest.approx(f_a / 18.04 + 0.85 * f_b / ((1 - f_a / 52.28) * 21.6), rel=0.001)
    stocky = finding(column(feet=2, kips=50, moment=60, sway=False, moment_factor=0.4), "aisc-1963/combined")
    assert stocky.actual.value == pytest.approx((f_a + f_b) / 21.6, rel=0.001)


def test_an_axial_stress_above_euler_s_fails_however_large_the_moment():
    found = finding(column(feet=30, kips=40, moment=5000), "aisc-1963/combined")
    assert found.status is Status.FAIL
    assert step_of(found, "f_a") > step_of(found, "F′_e")


@pytest.mark.parametrize(
    ("section", "braced", "ksi"),
    [
        ("W6x20", 76, 23.76),
        ("W6x20", 77, 21.6),
        ("W6x15", 0, 21.6),
        ("pipe 6 STD", 0, 21.6),
        ("W6x20", 300, 12000 * 6.02 * 0.365 / (300 * 6.2)),
        ("W12x14", 80, 21.6 * (1 - (80 / 0.9598) ** 2 / (2 * 126.1**2))),
    ],
)
def test_allowable_bending(section, braced, ksi):
    assert value_in(finding(beam(section, braced), "aisc-1963/bending").limit, "ksi") == pytest.approx(ksi, rel=0.001)


def test_a_wide_box_flange_is_partly_left_out():
    # 8000/√36000 × 0.5 = 21.08 in of the 23 in flange acts. By parallel axes, I = 122.29 and c = 2.580.
    found = finding(beam(None, depth="5 in", width="24 in", wall="0.5 in", make="plate"), "aisc-1963/bending")
    assert value_in(step_of(found, "S_e"), "in^3") == pytest.approx(122.29 / 2.580, rel=0.001)


@pytest.mark.parametrize(
    ("model", "rule"),
    [
        (lambda: column(None, outer_diameter="20 in", wall="0.2 in"), "axial-compression"),
        (lambda: column("W12x14"), "axial-compression"),
        (lambda: beam(None, depth="8 in", width="12 in", flange_thickness="0.3 in", web_thickness="0.3 in"), "bending"),
        (lambda: beam(None, depth="14 in", width="2 in", wall="0.4 in"), "bending"),
        (lambda: beam(live={"torsion": "1 kip*in"}), "shear"),
        (lambda: bolt(shear=1, grade="8.8"), "bolt-shear"),
    ],
)
def test_what_is_not_implemented_is_not_passed(model, rule):
    assert finding(model(), f"aisc-1963/{rule}").outside_scope


# A 3/4 in bolt has 0.4418 in².
@pytest.mark.parametrize(
    ("rule", "aspect", "build", "safe", "unsafe"),
    [
        ("axial-compression", None, lambda P: column(kips=P), 100, 101.5),
        ("slenderness", None, lambda L: column(feet=L), 37.4, 37.5),
        ("bending", None, lambda M: beam(live={"moment_x": f"{M} kip*in"}), 318, 319),
        ("bending", "about y", lambda M: beam(live={"moment_y": f"{M} kip*in"}), 95, 95.5),
        ("shear", None, lambda V: beam(live={"shear": f"{V} kip"}), 23.3, 23.4),
        ("shear", None, lambda V: beam(steel="A992", live={"shear": f"{V} kip"}), 32.2, 32.3),
        ("shear", None, lambda V: beam("pipe 6 STD", live={"shear": f"{V} kip"}), 40.4, 40.5),
        ("combined", None, lambda M: column(kips=10, moment=M), 165, 166),
        ("combined", None, lambda M: beam(live={"moment_x": "159.2 kip*in", "moment_y": f"{M} kip*in"}), 47.5, 47.8),
        ("bolt-tension", None, lambda T: bolt(tension=T), 17.6, 17.7),
        ("bolt-tension", None, lambda T: bolt(tension=T, grade="A307"), 6.18, 6.19),
        ("bolt-tension", None, lambda T: bolt(5, T, joint="bearing"), 14.05, 14.1),
        ("bolt-tension", None, lambda T: bolt(4, T, grade="A307"), 2.43, 2.44),
        ("bolt-shear", None, lambda V: bolt(V), 6.62, 6.63),
        ("bolt-shear", None, lambda V: bolt(V, shear_planes=2), 13.25, 13.26),
        ("bolt-shear", None, lambda V: bolt(V, threads_excluded=True), 6.62, 6.63),
        ("bolt-shear", None, lambda V: bolt(V, 14.2), 3.31, 3.32),
        ("bolt-shear", None, lambda V: bolt(V, joint="bearing", threads_excluded=True), 9.71, 9.72),
        ("bolt-shear", None, lambda V: bolt(V, grade="A307"), 4.41, 4.42),
        ("bolt-bearing", None, lambda V: bolt(V, joint="bearing"), 9.11, 9.12),
        ("bolt-pretension", None, lambda T: bolt(pretension=f"{T} kip"), 28.4, 28.3),
        ("bolt-pretension", None, lambda T: bolt(pretension=f"{T} kip"), 40, 40.2),
        ("bolt-pretension", None, lambda T: bolt(size="M20", pretension=f"{T} kN"), 132, 131),
        ("bolt-spacing", None, lambda s: bolt(x=inches(0, s), y=inches(0, 0)), 2, 1.99),
        ("edge-distance", None, lambda e: bolt(edge_distance=f"{e} in"), 1.25, 1.24),
        ("edge-distance", None, lambda e: bolt(edge_distance=f"{e} in", edge="rolled"), 1, 0.99),
        ("edge-distance", None, lambda e: bolt(edge_distance=f"{e} in"), 3, 3.01),
        ("fillet-weld", "weld metal", lambda V: weld(V), 24, 24.1),
        ("fillet-weld", "weld metal", lambda V: weld(V, electrode="E70"), 28, 28.1),
        ("fillet-weld", "weld metal", lambda V: weld(V, electrode="E70", steel="A7"), 24, 24.1),
        ("fillet-weld", "weld metal", lambda V: weld(V, stitch_length="2 in", stitch_pitch="4 in"), 12, 12.1),
        ("fillet-weld", "base metal", lambda V: weld(V, both_faces=True), 36, 36.1),
        ("weld-size", "least leg", lambda t: weld(thicker_part=f"{t} in"), 0.75, 0.76),
        ("weld-size", "greatest leg", lambda w: weld(leg=f"{w} in"), "7/16", 0.44),
        ("weld-size", "least length", lambda d: weld(depth=f"{d} in"), 1, 0.99),
    ],
)
def test_each_side_of_the_limit(rule, aspect, build, safe, unsafe):
    straddles(build, f"aisc-1963/{rule}", safe, unsafe, aspect)


def test_bearing_on_concrete():
    def based(psi):  # 12,763 lbf on 14 × 14 in is 65.1 psi
        return lift({"footing.slab_carries_overturning": True, "footing.concrete_strength": f"{psi} psi"})

    straddles(based, "aisc-1963/concrete-bearing", 174, 173)


def test_a_member_without_loads_is_missing_data():
    found = finding(alone("beams", {"section": "W6x20", "steel": "A36"}), "aisc-1963/bending")
    assert found.missing == ("structure.beams.it.live",)
