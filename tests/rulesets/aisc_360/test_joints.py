"""Examples are from the AISC Design Examples. Pairs are LRFD and ASD."""

import pytest

from scantling.core.results.findings import Status
from tests.harness import finding, step_of, value_in
from tests.steel_models import alone, inches, lift, straddles

METHODS = ("LRFD", "ASD")
BOLT = {"size": "3/4", "grade": "A325", "x": inches(0), "y": inches(0), "steel": "A36", "plate_thickness": "1/4 in"}
BOLT |= {"pretension": "28 kip"}
WELD = {"leg": "3/16 in", "electrode": "E70", "outline": "sides", "width": "8 in", "depth": "10 in", "steel": "A36"}
WELD |= {"thinner_part": "1/2 in"}


def published(*values):
    return pytest.approx(values, rel=0.005)


def kips(**loads):
    return {key: f"{value} kip" for key, value in loads.items()}


def bolt(shear=0, tension=0, method="ASD", **keys):
    return alone("bolt_groups", BOLT | {"live": kips(shear_y=shear, tension=tension)} | keys, method)


def weld(shear=1, method="ASD", **keys):
    return alone("welds", WELD | {"live": kips(shear_y=shear)} | keys, method)


def test_j_1_long_end_loaded_welds():
    found = [finding(weld(1, m, depth="27 in"), "aisc-360/fillet-weld", aspect="weld metal") for m in METHODS]
    assert [54 * value_in(each.limit, "kip/in") for each in found] == published(206, 137)
    assert step_of(found[0], "β").value == pytest.approx(0.912)


def test_j_2a_welds_loaded_at_an_angle():
    keys = {
        "leg": "5/16 in",
        "depth": "15.4 in",
        "dead": kips(shear_x=43.30, shear_y=25),
        "live": kips(shear_x=129.9, shear_y=75),
    }
    found = [finding(weld(1, m, **keys), "aisc-360/fillet-weld", aspect="weld metal") for m in METHODS]
    assert [2 * value_in(each.limit, "kip/in") for each in found] == published(19.5, 13.0)
    assert [each.utilisation for each in found] == published(1, 1)


def test_an_eccentric_weld_gains_nothing_from_the_angle():
    model = weld(live={"shear_x": "9 kip", "torsion": "1 kip*in"})
    assert [value_in(finding(model, "aisc-360/fillet-weld", aspect="weld metal").limit, "kip/in")] == published(
        3 * 0.928
    )


def test_j_3_tension_with_shear():
    keys = {"joint": "bearing", "dead": kips(tension=3.5, shear_y=1.33), "live": kips(tension=12, shear_y=4)}
    found = [finding(bolt(method=m, **keys), "aisc-360/bolt-tension") for m in METHODS]
    assert [value_in(each.actual, "kip") for each in found] == published(23.4, 15.5)
    assert [value_in(each.limit, "kip") for each in found] == published(25.5, 17.0)


def test_j_4a_slip_on_two_planes():
    found = [finding(bolt(1, method=m, shear_planes=2), "aisc-360/bolt-slip") for m in METHODS]
    assert [value_in(each.limit, "kip") for each in found] == published(19.0, 12.7)

    def row_of(n):
        loads = {"dead": kips(shear_y=17), "live": kips(shear_y=51)}
        return bolt(shear_planes=2, x=inches(*[0] * n), y=inches(*range(0, 3 * n, 3)), **loads)

    straddles(row_of, "aisc-360/bolt-slip", 6, 5)


def test_j_5_slip_with_tension():
    keys = {"x": None, "y": None, "columns": inches(0, 5), "rows": inches(0, 3, 6, 9)}
    keys |= {"dead": kips(tension=12, shear_y=9), "live": kips(tension=36, shear_y=27)}
    found = [finding(bolt(method=m, **keys), "aisc-360/bolt-slip") for m in METHODS]
    assert [8 * value_in(each.limit, "kip") for each in found] == published(54.4, 36.3)
    tension = [finding(bolt(tension=1, method=m), "aisc-360/bolt-tension") for m in METHODS]
    assert [value_in(each.limit, "kip") for each in tension] == published(29.9, 19.9)


@pytest.mark.parametrize(
    ("dead", "live", "case", "pull"),
    [(10, 0.1, "1.4 D", 14), (-10, 10, "0.9 D + 1.6 L", 7), (5, 5, "1.2 D + 1.6 L", 14)],
)
def test_the_governing_combination(dead, live, case, pull):
    found = finding(bolt(tension=live, method="LRFD", dead=kips(tension=dead)), "aisc-360/bolt-tension")
    assert (str(found.case), value_in(found.actual, "kip")) == (f"given loads, {case}", pytest.approx(pull))


def test_slip_is_only_for_friction_joints_of_structural_bolts():
    bearing = finding(bolt(1, joint="bearing"), "aisc-360/bolt-slip")
    assert (bearing.status, bearing.outside_scope) == (Status.NOT_APPLICABLE, False)
    assert finding(bolt(1, pretension=None), "aisc-360/bolt-slip").status is Status.MISSING_DATA
    assert finding(bolt(1, grade="10.9", size="M20"), "aisc-360/bolt-slip").outside_scope


# A 3/4 in bolt has 0.4418 in², and an M20 has 314.2 mm².
@pytest.mark.parametrize(
    ("rule", "aspect", "build", "safe", "unsafe"),
    [
        ("bolt-shear", None, lambda V: bolt(V), 11.9, 12),
        ("bolt-shear", None, lambda V: bolt(V, threads_excluded=True, grade="A490"), 18.5, 18.6),
        ("bolt-shear", None, lambda V: bolt(V, grade="A307"), 5.96, 5.97),
        ("bolt-shear", None, lambda V: bolt(V, grade="8.8", size="M20"), 12.7, 12.75),
        ("bolt-shear", None, lambda V: bolt(V, x=inches(0, 0), y=inches(0, 39)), 19.8, 19.9),
        ("bolt-tension", None, lambda T: bolt(0, T), 19.8, 19.9),
        ("bolt-tension", None, lambda T: bolt(0, T, grade="F1554-36"), 9.6, 9.62),
        ("bolt-slip", None, lambda V: bolt(V), 6.32, 6.33),
        ("bolt-slip", None, lambda V: bolt(V, surface="B"), 10.54, 10.55),
        ("bolt-slip", None, lambda V: bolt(V, pretension="40 kip"), 6.32, 6.33),
        ("bolt-slip", None, lambda V: bolt(V, pretension="12 kip"), 2.4, 2.41),
        ("bolt-bearing", None, lambda V: bolt(V, edge_distance="3 in"), 13.05, 13.06),
        ("bolt-bearing", None, lambda V: bolt(V, edge_distance="1 in"), 5.16, 5.17),
        ("bolt-bearing", None, lambda V: bolt(V, edge_distance="3 in", x=inches(0, 0), y=inches(0, 2)), 20.6, 20.7),
        ("bolt-pretension", None, lambda T: bolt(pretension=f"{T} kip"), 28, 27.9),
        ("bolt-pretension", None, lambda T: bolt(pretension=f"{T} kN", size="M20"), 142, 141),
        ("bolt-spacing", None, lambda s: bolt(x=inches(0, s), y=inches(0, 0)), 2, 1.99),
        ("edge-distance", None, lambda e: bolt(edge_distance=f"{e} in"), 1, 0.99),
        ("fillet-weld", "weld metal", lambda V: weld(V), 55.6, 55.8),
        ("fillet-weld", "base metal", lambda V: weld(V, both_faces=True), 72, 72.1),
        ("fillet-weld", "base metal", lambda V: weld(V, steel="A992"), 195, 195.1),
        ("weld-size", "least leg", lambda t: weld(thinner_part=f"{t} in"), 0.5, 0.51),
        ("weld-size", "greatest leg", lambda t: weld(thinner_part=f"{t} in"), "3/16", 0.18),
        ("weld-size", "least length", lambda s: weld(stitch_length=f"{s} in", stitch_pitch="4 in"), 1.5, 1.49),
    ],
)
def test_each_side_of_the_limit(rule, aspect, build, safe, unsafe):
    straddles(build, f"aisc-360/{rule}", safe, unsafe, aspect)


def test_the_beam_s_web_is_a_plate_of_its_joint():
    found = finding(lift(), "aisc-360/bolt-bearing", "beam_bolts")
    assert value_in(found.limit, "kip") == pytest.approx(1.2 * (7 / 8 - 13 / 32) * 0.26 * 58 / 2)


@pytest.mark.parametrize(("side", "safe", "unsafe"), [(25, 99.2, 99), (60, 88.6, 88.4)])
def test_bearing_on_concrete(side, safe, unsafe):
    def based(psi):  # 65.12 psi × 2.31/0.85 = 177.0 psi, over 25/14 or at most 2
        changes = {"slab_carries_overturning": True, "concrete_strength": f"{psi} psi", "width": f"{side} in"}
        return lift({f"footing.{key}": value for key, value in changes.items()})

    straddles(based, "aisc-360/concrete-bearing", safe, unsafe)


def test_a_base_that_tips_needs_its_anchor_bolts():
    missing = ("lift.anchor_bolts.x", "lift.anchor_bolts.y", "lift.footing.concrete_strength")
    assert finding(lift(), "aisc-360/concrete-bearing").missing == missing


def test_anchor_bolts_hold_a_base_that_tips():
    def anchored(size):  # the far pair pulls (664,767 − 12,763 × 5.25)/10.75 = 55.6 kip
        grid = inches(-5.5, 5.5)
        return lift({"anchor_bolts": {"size": size, "grade": "F1554-36", "columns": grid, "rows": grid}})

    straddles(anchored, "aisc-360/bolt-tension", "1-3/8", "1-1/4", subject="anchor_bolts")
