"""Pressure, flow, power and volumes for one stroke under the heaviest load."""

import math

from scantling.core.units import FORCE, NUMBER, VOLUME
from scantling.plugins import (
    PI,
    Assumption,
    Message,
    MissingData,
    Model,
    OutsideScope,
    Term,
    computed,
    given,
    larger_of,
    ln,
    smaller_of,
    step,
    total,
)
from scantling.plugins.lift import FLOW, FLUID_PRESSURE, LoadedLift, Loading, Pipe
from scantling.plugins.steel import LoadedMember

LAMINAR_BELOW = 2000


def heaviest(model: Model) -> Loading:
    """A case whose weight is missing could be the heaviest."""
    return max(LoadedLift(model).loadings, key=lambda loading: math.inf if loading.P.si is None else loading.P.si)


def lifting_force(model: Model) -> Term:
    force = (heaviest(model).P + _dead_load(model)) * (1 + given("μ_h", model.lift.hydraulics, "friction"))
    return step("P_t", force, "Force that lifts the load")


def _dead_load(model: Model) -> Term:
    """The stated allowance, or the parts' own weight if that is more."""
    system, own = model.lift.hydraulics, LoadedLift(model).moving_weight
    what, key = Message("Dead load on the piston"), system.key("moving_weight")
    if not system.moving_weight:
        assumed = [Assumption("The moving weight is that of the parts described, with no allowance.", key=key)]
        return step("W_t", 0 if own is None else own, what, kind=FORCE, assuming=assumed)
    stated = given("W_0", system, "moving_weight")
    if own is None or own.si is not None:
        return stated if own is None else larger_of(stated, own)
    text = Message("The allowance is taken to cover the moving parts, whose weight cannot be worked out.")
    return step("W_t", stated, what, assuming=[Assumption(text, key=missing) for missing in own.missing])


def cylinder_bore(model: Model) -> Term:
    section = LoadedMember(model, model.lift.cylinder).section()
    return step("D_c", section.x.depth - 2 * section.t_w, "Bore of the cylinder")


def working_area(model: Model) -> Term:
    sealed = (
        LoadedMember(model, model.lift.piston).section().x.depth
        if model.lift.cylinder.plunger
        else cylinder_bore(model)
    )
    return step(
        "A_c", PI * sealed**2 / 4, "Area on which the oil acts", assuming=model.lift.cylinder.defaults("plunger")
    )


def lifting_pressure(model: Model) -> Term:
    return step("p", lifting_force(model) / working_area(model), "Pressure that lifts the load", kind=FLUID_PRESSURE)


def stroke_time(model: Model) -> Term:
    return step(
        "t_0",
        given("h", model.lift.hydraulics, "stroke") / given("v", model.lift.hydraulics, "speed"),
        "Time of a stroke",
    )


def direct_power(model: Model) -> Term:
    power = (
        lifting_force(model)
        * given("v", model.lift.hydraulics, "speed")
        / given("η", model.lift.hydraulics, "efficiency")
    )
    return step("W_d", power, "Motor power to drive the lift directly")


def flow(model: Model) -> Term:
    return step("Q", given("v", model.lift.hydraulics, "speed") * working_area(model), "Flow of oil", kind=FLOW)


def swept_volume(model: Model) -> Term:
    return step("V_d", working_area(model) * given("h", model.lift.hydraulics, "stroke"), "Swept volume", kind=VOLUME)


def pipe_speed(model: Model, pipe: Pipe) -> Term:
    speed = flow(model) / (PI * LoadedLift(model).bore(pipe) ** 2 / 4)
    return step("v_p", speed, Message("Speed of the oil in {pipe}", pipe=pipe.name))


def pipe_volume(model: Model, pipe: Pipe) -> Term:
    volume = PI * LoadedLift(model).bore(pipe) ** 2 / 4 * given("L_p", pipe, "length")
    return step("V_p", volume, Message("Volume of {pipe}", pipe=pipe.name), kind=VOLUME)


def colebrook(reynolds: float, relative_roughness: float) -> float:
    """Darcy's friction factor in turbulent flow. The iteration is a strong contraction."""
    x = 8.0
    for _ in range(40):
        x = -2 * math.log10(relative_roughness / 3.7 + 2.51 * x / reynolds)
    return x**-2


def pipe_loss(model: Model, pipe: Pipe) -> Term:
    """By Darcy's equation. Between laminar and turbulent flow the turbulent factor, which is larger, is taken."""
    system, v, d = model.lift.hydraulics, pipe_speed(model, pipe), LoadedLift(model).bore(pipe)
    Re = step("Re", v * d / given("ν", system, "oil_viscosity"), "Reynolds number")
    if Re < LAMINAR_BELOW:
        f = step("f", 64 / Re, "Friction factor in laminar flow")
    else:
        roughness = step("ε_r", given("ε", pipe, "roughness") / d, "Relative roughness")
        if roughness > 0.05:
            raise OutsideScope("The pipe is rougher than Colebrook's equation covers.")
        factor, assumed = colebrook(Re.value, roughness.value), (*Re.assumptions, *roughness.assumptions)
        what = Message("Friction factor by Colebrook's equation, at a Reynolds number of {Re}", Re=round(Re.value))
        f = computed("f", factor, what, kind=NUMBER, assuming=assumed)
    resistance = f * given("L_p", pipe, "length") / d + given("K_f", pipe, "fittings")
    loss = resistance * given("ρ_o", system, "oil_density") * v**2 / 2
    return step("Δp", loss, Message("Loss of pressure in {pipe}", pipe=pipe.name), kind=FLUID_PRESSURE)


def pressure_with_losses(model: Model) -> Term:
    """The discharge lines are in series."""
    lines = [pipe for pipe in model.lift.hydraulics.pipes if pipe.service == "discharge"]
    if not lines:
        raise MissingData(model.lift.hydraulics.key('pipes (service = "discharge")'))
    pressure = total([lifting_pressure(model), *(pipe_loss(model, pipe) for pipe in lines)])
    return step("p_v", pressure, "Pressure needed at full speed", kind=FLUID_PRESSURE)


def air_left(model: Model) -> Term:
    """The receiver's gauge pressure after its air has expanded, at constant temperature, by the swept volume."""
    system = model.lift.hydraulics
    atmosphere, V = given("p_a", system, "atmospheric_pressure"), given("V_r", system, "receiver_volume")
    supply = given("p_s", system, "supply_pressure")
    air = (supply + atmosphere) * V
    if system.free_air_delivery:
        air = air + atmosphere * given("Q_a", system, "free_air_delivery") * stroke_time(model)
    assumed = Assumption("The air expands at constant temperature, and only by the volume that the piston sweeps.")
    left = air / (V + swept_volume(model)) - atmosphere
    if system.free_air_delivery:
        left = smaller_of(left, supply)
    return step("p_1", left, "Pressure left after a stroke", kind=FLUID_PRESSURE, assuming=[assumed])


def compression_power(model: Model) -> Term:
    """The mean power that replaces a stroke's air, which is let out when the lift comes down."""
    system = model.lift.hydraulics
    atmosphere, lifting = given("p_a", system, "atmospheric_pressure"), lifting_pressure(model)
    stored = larger_of(given("p_s", system, "supply_pressure"), lifting) + atmosphere
    work = (lifting + atmosphere) * swept_volume(model) * ln(stored / atmosphere)
    power = work / (given("η", system, "efficiency") * given("t_1", system, "cycle_time"))
    assumed = Assumption("The air is compressed at constant temperature. A real compressor needs more power.")
    return step("W_a", power, "Mean power that compresses the air of one stroke", assuming=[assumed])
