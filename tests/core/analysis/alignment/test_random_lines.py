"""Random stepped lines: against PyNite, against every possible set of contacts, and against equilibrium."""

import math
import random
from itertools import accumulate, product

import numpy as np
import pytest

from scantling.core.analysis.alignment.data import alignment_data
from scantling.core.keys.gaps import OutsideScope
from tests.harness import model_of

G = 9.80665


def random_line(seed, *, clearance=None, theory="euler-bernoulli", rough=1.0):
    """Sizes are in SI. Supports and loads stand at the ends of sections."""
    chance = random.Random(seed)
    sections = [
        (round(chance.uniform(0.3, 2), 3), round(chance.uniform(0.2, 0.4), 3), chance.choice((0, 0.08)))
        for _ in range(12)
    ]
    x = [0.0, *accumulate(length for length, _, _ in sections)]
    held = sorted({1, 11, *chance.sample(range(2, 11), chance.randint(1, 4))})
    bearings = [
        {"node": n, "offset": rough * chance.uniform(-1e-3, 1e-3), "stiffness": chance.choice((None, 5e8, 2e9))}
        for n in held
    ]
    loads = [
        (n, chance.uniform(0, 3e4), chance.uniform(-1e4, 1e4), chance.uniform(-5e3, 5e3))
        for n in chance.sample(range(13), 3)
    ]
    listed = [
        {"name": f"b{each['node']}", "position": f"{x[each['node']]} m", "offset": f"{each['offset']} m"}
        | ({"stiffness": f"{each['stiffness']} N/m"} if each["stiffness"] else {})
        | ({} if clearance is None else {"clearance": f"{clearance} m"})
        for each in bearings
    ]
    document = {
        "shafts.line.sections": [{"length": f"{l} m", "diameter": f"{d} m", "bore": f"{b} m"} for l, d, b in sections],
        "lateral": {"theory": theory, "bearings": listed},
        "lateral.alignment": {
            "loads": [
                {"position": f"{x[n]} m", "downward": f"{down} N", "moment": f"{couple} N*m", "sideways": f"{side} N"}
                for n, down, couple, side in loads
            ]
        },
    }
    return model_of('shafts = [{ name = "line", role = "intermediate" }]', document), sections, x, bearings, loads


def weights(sections):
    return [7850 * G * math.pi / 4 * (d**2 - b**2) for _, d, b in sections]


@pytest.mark.parametrize("seed", range(12))
def test_against_pynite(seed):
    from Pynite import FEModel3D

    model, sections, x, bearings, loads = random_line(seed, clearance=0)
    frame = FEModel3D()
    frame.add_material("steel", 206e9, 79.3e9, 0.3, 0)
    for n, at in enumerate(x):
        frame.add_node(f"n{n}", at, 0, 0)
    for n, ((_, d, b), weight) in enumerate(zip(sections, weights(sections), strict=True)):
        I = math.pi / 64 * (d**4 - b**4)
        frame.add_section(f"s{n}", 1, I, I, 2 * I)
        frame.add_member(f"m{n}", f"n{n}", f"n{n + 1}", "steel", f"s{n}")
        frame.add_member_dist_load(f"m{n}", "FY", -weight, -weight)
    frame.def_support("n0", support_DX=True, support_RX=True)
    for each in bearings:
        node = f"n{each['node']}"
        if k := each["stiffness"]:
            frame.def_support_spring(node, "DY", k)
            frame.def_support_spring(node, "DZ", k)
            frame.add_node_load(node, "FY", k * each["offset"])
        else:
            frame.def_support(node, support_DY=True, support_DZ=True)
            frame.def_node_disp(node, "DY", each["offset"])
    for n, down, couple, side in loads:
        for direction, size in (("FY", -down), ("MZ", -couple), ("FZ", side)):
            frame.add_node_load(f"n{n}", direction, size)
    frame.analyze_linear(sparse=False)

    data = alignment_data(model)
    ours, nodes = data["conditions"]["cold"], [frame.nodes[f"n{each['node']}"] for each in bearings]
    lifted = [(each["stiffness"] or 0) * each["offset"] for each in bearings]
    assert ours["reactions_n"] == pytest.approx(
        [n.RxnFY["Combo 1"] + more for n, more in zip(nodes, lifted, strict=True)], abs=0.01
    )
    assert ours["side_reactions_n"] == pytest.approx([n.RxnFZ["Combo 1"] for n in nodes], abs=0.01)
    assert ours["slopes_rad"] == pytest.approx([n.RZ["Combo 1"] for n in nodes], abs=1e-11)
    theirs = [frame.nodes[f"n{n}"].DY["Combo 1"] for n in range(len(x))]
    assert np.interp(x, data["positions_m"], ours["deflection_m"]) == pytest.approx(theirs, abs=1e-11)


def by_every_set_of_contacts(bonded, influence, clearance):
    """Each bearing holds from below, is clear, or holds from above. Gives the reactions of each set that can be."""
    for kinds in map(np.array, product((0, 1, 2) if clearance else (0, 1), repeat=len(bonded))):
        clear, lifts = kinds == 1, np.where(kinds == 2, clearance or 0, 0.0)
        if (~clear).sum() >= 2:
            lifts[clear] = np.linalg.solve(influence[np.ix_(clear, clear)], -(bonded + influence @ lifts)[clear])
            forces = bonded + influence @ lifts
            if (
                (forces[kinds == 0] >= 0).all()
                and (forces[kinds == 2] <= 0).all()
                and (lifts >= 0).all()
                and (lifts <= (clearance or 9)).all()
            ):
                yield forces


@pytest.mark.parametrize("clearance", [None, 0.4e-3])
@pytest.mark.parametrize("seed", range(20))
def test_the_contacts_are_the_only_ones_that_can_be(seed, clearance):
    held = alignment_data(random_line(seed, clearance=0, theory="timoshenko", rough=3)[0])
    bonded, influence = np.array(held["conditions"]["cold"]["reactions_n"]), np.array(held["influence_n_per_m"])
    possible = list(by_every_set_of_contacts(bonded, influence, clearance))
    model, sections, x, bearings, loads = random_line(seed, clearance=clearance, theory="timoshenko", rough=3)
    if not possible:
        with pytest.raises(OutsideScope, match="would tip over"):
            alignment_data(model)
        return
    found = alignment_data(model)["conditions"]["cold"]["reactions_n"]
    assert [found] == [pytest.approx(each, abs=1e-3) for each in possible]

    own = [weight * length for weight, (length, _, _) in zip(weights(sections), sections, strict=True)]
    assert sum(found) == pytest.approx(sum(own) + sum(down for _, down, _, _ in loads), rel=1e-10)
    moment = np.dot(own, np.add(x[:-1], x[1:]) / 2) + sum(down * x[n] + couple for n, down, couple, _ in loads)
    assert np.dot(found, [x[each["node"]] for each in bearings]) == pytest.approx(moment, rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_influence_numbers_are_symmetric_and_blind_to_a_rigid_move(seed):
    model, _, x, bearings, _ = random_line(seed, clearance=0, theory="timoshenko")
    influence = np.array(alignment_data(model)["influence_n_per_m"])
    nothing = 1e-9 * np.abs(influence).max()
    assert influence == pytest.approx(influence.T, abs=nothing)
    assert influence @ [[1, x[each["node"]]] for each in bearings] == pytest.approx(0, abs=20 * nothing)
