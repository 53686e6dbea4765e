"""Bolts in standard holes: Section J3."""

from scantling.plugins import (
    Assumption,
    Basis,
    Finding,
    Message,
    Model,
    NotApplicable,
    OutsideScope,
    Relation,
    Term,
    at_least,
    at_most,
    between,
    constant,
    fraction,
    given,
    larger_of,
    smaller_of,
    step,
    tabulated,
)
from scantling.plugins.steel import (
    Bolts,
    Grade,
    JointForces,
    LoadedBolts,
    Steelwork,
    governing,
    needed,
    tensile_strength,
)
from scantling.rulesets.aisc_360.bolt_tables import SIZES, STRESSES
from scantling.rulesets.aisc_360.ruleset import CONNECTION, SLIP, aisc, available, combinations, is_lrfd

AS_THREADED_PART = Assumption("A bolt of a grade that Table J3.2 does not list is taken as a threaded part.")


def bolt_groups(model: Model) -> list[Bolts]:
    return Steelwork(model).bolts


def _nominal_tension(joint: LoadedBolts) -> Term:
    if row := STRESSES.get(joint.grade):
        return tabulated("F_nt", f"{row.tension} ksi", "Nominal tensile stress")
    return step("F_nt", 0.75 * joint.tensile_strength, "Nominal tensile stress", assuming=[AS_THREADED_PART])


def _nominal_shear(joint: LoadedBolts) -> Term:
    assumed, clear = joint.part.defaults("threads_excluded"), joint.part.threads_excluded
    if row := STRESSES.get(joint.grade):
        ksi = row.shear_on_shank if clear else row.shear_on_threads
        F_nv = tabulated("F_nv", f"{ksi} ksi", "Nominal shear stress", assuming=assumed)
    else:
        stress = (0.563 if clear else 0.450) * joint.tensile_strength
        F_nv = step("F_nv", stress, "Nominal shear stress", assuming=[AS_THREADED_PART, *assumed])
    length = max(max(along) - min(along) for along in zip(*joint.points, strict=True))
    if length <= constant("38 in").value:
        return F_nv
    factor = tabulated("k_l", 0.833, "Reduction for a joint longer than 38 in", basis=Basis.UNCONFIRMED)
    return step("F′_nv", factor * F_nv, "Nominal shear stress")


def _shear_strength(model: Model, joint: LoadedBolts) -> Term:
    R_n = _nominal_shear(joint) * joint.nominal_area * given("n_s", joint.part, "shear_planes")
    return available(model, "R_v", R_n, CONNECTION, Message("Available shear strength of a bolt"))


def _least_pretension(joint: LoadedBolts) -> Term:
    if not joint.grips:
        raise NotApplicable("A bearing joint need only be snug-tight.")
    grade, thread = joint.grade, joint.thread
    if grade not in (Grade.A325, Grade.A490):
        raise OutsideScope(Message("A slip-critical joint has A325 or A490 bolts, not {grade}.", grade=str(grade)))
    size = SIZES[thread.name]
    # No text was found for the inch sizes of A490, and M12 is not in the table.
    confirmed = thread.name != "M12" and (thread.metric or grade is Grade.A325)
    least = size.group_a if grade is Grade.A325 else size.group_b
    return tabulated("T_min", least, "Least pretension", basis=None if confirmed else Basis.UNCONFIRMED)


@aisc.rule("bolt-shear", each=bolt_groups, clause="J3.6", basis=Basis.CROSS_CHECKED)
def shear(model: Model, bolts: Bolts) -> Finding:
    """Bolts in shear.

    The nominal stress of Table J3.2 acts on the nominal area in each shear plane.
    """
    joint = LoadedBolts(model, bolts)
    cases = joint.forces(*combinations(model))
    return governing(cases, lambda forces: at_most(needed(joint.shear(forces)), _shear_strength(model, joint)))


@aisc.rule("bolt-tension", each=bolt_groups, clause="J3.6; J3.7", basis=Basis.CROSS_CHECKED)
def tension(model: Model, bolts: Bolts) -> Finding:
    """Bolts in tension.

    Shear lowers the nominal tensile stress by Equation J3-3. The greatest shear and the greatest tension in the
    group are taken to act on the same bolt.
    """
    joint = LoadedBolts(model, bolts)

    def judge(forces: JointForces) -> Finding:
        T_b, V_b, F_nt = needed(joint.tension(forces)), joint.shear(forces), _nominal_tension(joint)
        if V_b is not None:
            left = larger_of(smaller_of(1.3 - V_b / _shear_strength(model, joint), 1), 0)
            F_nt = step("F′_nt", left * F_nt, "Nominal tensile stress with shear")
        R_n = F_nt * joint.nominal_area
        return at_most(T_b, available(model, "R_t", R_n, CONNECTION, Message("Available tensile strength of a bolt")))

    return governing(joint.forces(*combinations(model)), judge)


@aisc.rule("bolt-slip", each=bolt_groups, clause="J3.8; J3.9", basis=Basis.CROSS_CHECKED)
def slip(model: Model, bolts: Bolts) -> Finding:
    """Slip of a friction joint.

    Each plane resists 0.30 (class A) or 0.50 (class B) of the clamping force, which is 1.13 times the least
    pretension, less the applied tension. Bolts tightened to less than that least clamp with only their own pretension.
    A stated coefficient of friction is used if it is lower than that of the class.

    The tension is the mean over the bolts that carry it, as in Equation J3-5. Where the joint is also twisted, the
    bolts do not share the shear equally, and the greatest tension is taken.
    """
    joint = LoadedBolts(model, bolts)
    T_min = _least_pretension(joint)
    T_i = given("T_i", bolts, "pretension")
    clamp = step("N_c", 1.13 * T_min if T_i >= T_min else T_i, "Clamping force")
    surface = 0.30 if bolts.surface == "A" else 0.50
    friction = tabulated("μ", surface, "Slip coefficient", assuming=bolts.defaults("surface", "joint"))
    if "friction_coefficient" in bolts.stated_keys:
        friction = smaller_of(friction, given("μ_0", bolts, "friction_coefficient"))

    def judge(forces: JointForces) -> Finding:
        V_b = needed(joint.shear(forces))
        T_b = joint.mean_tension(forces) if forces.T is None else joint.tension(forces)
        R_n = friction * clamp * given("n_s", bolts, "shear_planes")
        if T_b is not None:
            relief = (T_b if is_lrfd(model) else 1.5 * T_b) / clamp
            R_n = R_n * step("k_sc", larger_of(1 - relief, 0), "Reduction for tension")
        return at_most(V_b, available(model, "R_s", R_n, SLIP, Message("Available slip resistance of a bolt")))

    return governing(joint.forces(*combinations(model)), judge)


@aisc.rule("bolt-bearing", each=bolt_groups, clause="J3.10", basis=Basis.CROSS_CHECKED)
def bearing(model: Model, bolts: Bolts) -> Finding:
    """Bearing and tearout at bolt holes.

    The strength is the lesser of 2.4 d t Fu and 1.2 lc t Fu. The force is taken to point at the nearest edge or hole.
    """
    joint = LoadedBolts(model, bolts)

    def judge(forces: JointForces) -> Finding:
        V_b = needed(joint.shear(forces))
        thread = joint.thread
        basis = Basis.UNCONFIRMED if thread.metric else None
        hole = tabulated("d_h", SIZES[thread.name].hole, "Diameter of a standard hole", basis=basis)
        clear = [
            given("l_e", bolts, "edge_distance") - hole / 2,
            *([joint.pitch - hole] if len(joint.points) > 1 else []),
        ]
        l_c = step("l_c", smaller_of(*clear), "Least clear distance from a hole")
        plate = smaller_of(*(t * tensile_strength(part) for part, t in joint.plies))
        R_n = smaller_of(2.4 * joint.diameter, 1.2 * l_c) * plate
        return at_most(V_b, available(model, "R_p", R_n, CONNECTION, Message("Available strength at a hole")))

    return governing(joint.forces(*combinations(model)), judge)


@aisc.rule("bolt-pretension", each=bolt_groups, clause="J3.1", basis=Basis.CROSS_CHECKED)
def pretension(model: Model, bolts: Bolts) -> Finding:
    """Pretension of high-strength bolts.

    The bolts of a slip-critical joint are tightened to at least the load in Table J3.1, and to less than the
    load that breaks them.
    """
    joint = LoadedBolts(model, bolts)
    found = between(given("T_i", bolts, "pretension"), _least_pretension(joint), joint.breaking_load)
    return found.assuming(*bolts.defaults("joint"))


@aisc.rule("bolt-spacing", each=bolt_groups, clause="J3.3", basis=Basis.CROSS_CHECKED)
def spacing(model: Model, bolts: Bolts) -> Finding:
    """Spacing of bolts.

    Centres are at least 2⅔ diameters apart.
    """
    joint = LoadedBolts(model, bolts)
    return at_least(joint.pitch, fraction(8, 3) * joint.diameter)


@aisc.rule("edge-distance", each=bolt_groups, clause="J3.4; J3.5", basis=Basis.CROSS_CHECKED)
def edge_distance(model: Model, bolts: Bolts) -> Finding:
    """Edge distance of bolts.

    The least distance is that of Table J3.4. The greatest is 12 times the plate's thickness, and 6 in.
    """
    joint = LoadedBolts(model, bolts)
    thread = joint.thread
    least = tabulated(
        "l_min", SIZES[thread.name].edge, "Least edge distance", basis=Basis.UNCONFIRMED if thread.metric else None
    )
    most = smaller_of(12 * given("t", bolts, "plate_thickness"), constant("6 in"))
    found = between(given("l_e", bolts, "edge_distance"), least, most)
    # No text was found for the greatest distance.
    return found.with_basis(Basis.UNCONFIRMED) if found.relation is Relation.AT_MOST else found
