"""The forces under the cylinder: on the anchor bolts, the concrete and the soil."""

from collections.abc import Sequence

from attrs import frozen

from scantling.core.analysis.lift.cases import Loading, loadings
from scantling.core.analysis.lift.load_path import moment_at_base
from scantling.core.analysis.lift.weights import WEIGHTLESS, whole_weight
from scantling.core.analysis.steel.bolts import total_pull
from scantling.core.analysis.steel.forces import SERVICE, Combination, JointForces
from scantling.core.formula import Term, computed, constant, given, smaller_of, step
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.messages import Message
from scantling.core.model.lift.footing import SOIL_PRESSURE
from scantling.core.model.lift.lift import Lift
from scantling.core.results.comparisons import at_most
from scantling.core.results.findings import Finding
from scantling.core.units import FORCE

NET_PRESSURE = Assumption("Soil pressures are net: the footing's own weight is set against the soil that it replaces.")
BEARING_BLOCK = Assumption("The base plate is rigid. When it tips, it bears evenly on its outer quarter.")
ANCHORED = Assumption("The concrete holds the anchor bolts: their embedment is not checked.")


def slab(lift: Lift) -> tuple[Assumption, ...]:
    """The statement that a slab carries the overturning moment, if the model makes it."""
    if not lift.footing.slab_carries_overturning:
        return ()
    text = Message("A floor slab carries the overturning moment and the lateral load. The slab is not checked.")
    return (Assumption(text, key=lift.footing.key("slab_carries_overturning")),)


def vertical_load(lift: Lift, loading: Loading, combination: Combination) -> Term:
    whole = all(part.described for part in (lift.beams, lift.support, lift.piston, lift.cylinder))
    assumed = (*slab(lift), *(() if whole else (WEIGHTLESS,)))
    load = combination.of("N_b", whole_weight(lift), loading.P, Message("Vertical load on the footing"), *assumed)
    assert load is not None
    return load


def on_anchors(lift: Lift, loading: Loading, combination: Combination) -> JointForces:
    case = combination.naming(loading.name)
    if slab(lift):
        return JointForces(case=case)
    pivot = 3 * given("B_p", lift.base_plate, "width") / 8
    return JointForces(
        case=case,
        V_x=combination.of("V_x", None, loading.H, Message("Lateral load"), ANCHORED),
        N=step("N", -vertical_load(lift, loading, combination), "Tension across the joint"),
        M_y=combination.of("M", None, moment_at_base(lift, loading), Message("Overturning moment")),
        pivot=step("c", pivot, "Distance from the axis to the bearing's centre", assuming=[BEARING_BLOCK]),
        reversible=True,
    )


@frozen
class Bearing:
    case: Message
    lift: Lift
    loading: Loading
    combination: Combination

    @property
    def pressure(self) -> Term:
        """On the concrete under the base plate."""
        lift, B = self.lift, given("B_p", self.lift.base_plate, "width")
        N, forces = (
            vertical_load(lift, self.loading, self.combination),
            on_anchors(lift, self.loading, self.combination),
        )
        if forces.M_y is None or forces.pivot is None:
            pressure = N / B**2
        elif forces.M_y / N <= forces.pivot:
            pressure = N / (B * step("Y", B - 2 * forces.M_y / N, "Length that bears", assuming=[BEARING_BLOCK]))
        else:
            pull = total_pull(lift.anchor_bolts, forces)
            anchors = computed("ΣT", pull, "Pull of the anchor bolts", kind=FORCE, assuming=[BEARING_BLOCK, ANCHORED])
            pressure = (N + anchors) / (B * B / 4)
        return step("f_p", pressure, "Pressure on the concrete")

    def against(self, limit: Term) -> Finding:
        try:
            return at_most(self.pressure, limit)
        except MissingData as gap:
            raise MissingData(*dict.fromkeys(gap.keys + limit.missing)) from None


def bearings(lift: Lift, combinations: Sequence[Combination]) -> list[Bearing]:
    pairs = ((loading, each) for loading in loadings(lift) for each in combinations if each.live)
    return [Bearing(each.naming(loading.name), lift, loading, each) for loading, each in pairs]


def spread(lift: Lift) -> Term:
    """The root of the ratio of the concrete's supporting area to the plate's. The load spreads at one in two."""
    B_p, footing = given("B_p", lift.base_plate, "width"), lift.footing
    side = smaller_of(given("B", footing, "width"), B_p + 4 * given("h", footing, "depth"))
    return step("ρ", side / B_p, "Side of the supporting concrete over the plate's")


@frozen
class OnSoil:
    """One case at the underside of the footing. `N` includes the footing's weight `W`, and `mean` does not."""

    case: Message
    B: Term
    W: Term
    N: Term
    M: Term
    mean: Term

    @property
    def e(self) -> Term:
        return step("e_f", self.M / self.N, "Distance of the resultant from the footing's centre")

    @property
    def stands(self) -> bool:
        return self.e < self.B / 2

    @property
    def edge(self) -> Term:
        """The soil takes no tension. Only a footing that stands has an edge pressure."""
        B, e = self.B, self.e
        if e <= B / 6:
            pressure = self.mean + 6 * self.M / B**3
        else:
            pressure = 2 * self.N / (3 * B * (B / 2 - e)) - self.W / B**2
        return step("q_e", pressure, "Pressure under the footing's edge", kind=SOIL_PRESSURE)


def on_soil(lift: Lift) -> list[OnSoil]:
    B, h = given("B", lift.footing, "width"), given("h", lift.footing, "depth")
    density = given("ρ_c", lift.footing, "concrete_density")
    W = step("W_f", density * constant("9.80665 m/s^2") * B**2 * h, "Weight of the footing")
    found = []
    for loading in loadings(lift):
        load = vertical_load(lift, loading, SERVICE)
        N = step("N_f", load + W, "Vertical load on the soil")
        M = step("M_f", moment_at_base(lift, loading) + loading.H * h, "Overturning moment on the soil")
        mean = step("q", load / B**2, "Mean pressure on the soil", kind=SOIL_PRESSURE, assuming=[NET_PRESSURE])
        found.append(OnSoil(loading.name, B, W, N, M, mean))
    return found
