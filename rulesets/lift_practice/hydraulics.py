"""Power, pressure, pipes, air and oil."""

from collections.abc import Iterator

from scantling.core.units import VOLUME
from scantling.plugins import (
    Basis,
    Finding,
    Message,
    Model,
    NotApplicable,
    Term,
    at_least,
    at_most,
    constant,
    given,
    larger_of,
    lookup,
    step,
    tabulated,
    total,
)
from scantling.plugins.lift import Hydraulics, LoadedLift, Pipe
from scantling.rulesets.lift_practice import circuit
from scantling.rulesets.lift_practice.ruleset import described, practice


def systems(model: Model) -> list[Hydraulics]:
    return described(model.lift.hydraulics)


def _pipes(system: Hydraulics) -> tuple[Pipe, ...]:
    return tuple(system.need("pipes"))


def _oil_needed(model: Model, system: Hydraulics) -> Term:
    filled = total([circuit.swept_volume(model), *(circuit.pipe_volume(model, pipe) for pipe in _pipes(system))])
    return step("V_o,min", 1.2 * filled, "Oil needed", kind=VOLUME)


@practice.rule("motor-power", each=systems, clause="Equations 1-1 to 1-4", basis=Basis.QUOTED)
def motor_power(model: Model, system: Hydraulics) -> Iterator[Finding]:
    """Power of the motor.

    A pump needs the power that lifts the load at full speed. With an air receiver as accumulator, the motor
    has the whole time from one lift to the next in which to do the work of a stroke.

    The thesis leaves out the greater work of compressing the air, so that is checked as well.
    """
    motor = given("W", system, "motor_power")
    power, case = circuit.direct_power(model), circuit.heaviest(model).name
    if not system.air_over_oil:
        yield at_least(motor, power).in_case(case)
        return
    system.need("receiver_volume")
    mean = power * circuit.stroke_time(model) / given("t_1", system, "cycle_time")
    yield at_least(motor, step("W_1", mean, "Mean power over a cycle")).in_case(case)
    compressing = at_least(motor, circuit.compression_power(model)).about("compressing the air")
    yield compressing.in_case(case).with_basis(Basis.UNCONFIRMED)


@practice.rule("pipe-speed", each=lambda model: model.lift.hydraulics.pipes, clause="Table 1-1", basis=Basis.QUOTED)
def pipe_speed(model: Model, pipe: Pipe) -> Finding:
    """Speed of the oil in a pipe.

    The tops of the table's ranges are 1,000 ft/min in a discharge line of up to 2 in, 250 in a suction line of up to
    1 in and 395 in a larger one, and 5,000 through a relief valve. A larger discharge line is held to 1,000 too.
    """
    bore = LoadedLift(model).bore(pipe)
    # The table's sizes are nominal: standard pipe of 1 and 2 in has bores of 1.049 and 2.067 in.
    tabled = bore >= constant("1/4 in") and (pipe.service != "discharge" or bore <= constant("2.07 in"))
    basis, assumed = None if tabled else Basis.UNCONFIRMED, pipe.defaults("service")
    what = Message("Greatest speed in such a line")
    if pipe.service == "suction":
        rows = {"1.05 in": "250 ft/min"}
        limit = lookup(
            "v_max", rows, what, at=bore, interpolate=False, over="395 ft/min", basis=basis, assuming=assumed
        )
    else:
        fastest = {"discharge": "1000 ft/min", "relief": "5000 ft/min"}[pipe.service]
        limit = tabulated("v_max", fastest, what, basis=basis, assuming=assumed)
    return at_most(circuit.pipe_speed(model, pipe), limit)


@practice.rule("supply-pressure", each=systems, clause="Selección del compresor de aire", basis=Basis.QUOTED)
def supply_pressure(model: Model, system: Hydraulics) -> Finding:
    """Margin of the supply pressure.

    The compressor or pump gives at least 30 % more than the pressure that lifts the load.
    """
    found = at_least(given("p_s", system, "supply_pressure"), 1.3 * circuit.lifting_pressure(model))
    return found.in_case(circuit.heaviest(model).name)


@practice.rule("pipe-loss", each=systems, clause="Equations 1-13 to 1-16", basis=Basis.QUOTED)
def pipe_loss(model: Model, system: Hydraulics) -> Finding:
    """Loss of pressure in the pipes.

    At full speed the supply covers the lifting pressure and Darcy's loss in the discharge lines. The friction factor
    is 64/Re below a Reynolds number of 2,000, and Colebrook's above it.
    """
    _pipes(system)
    found = at_least(given("p_s", system, "supply_pressure"), circuit.pressure_with_losses(model))
    return found.in_case(circuit.heaviest(model).name)


@practice.rule("receiver-air", each=systems, clause="Selección del compresor de aire", basis=Basis.UNCONFIRMED)
def receiver_air(model: Model, system: Hydraulics) -> Finding:
    """Air left in the receiver after a stroke.

    At the top of the stroke the air still has the pressure that lifts the load. What the compressor adds meanwhile
    counts only if its free air delivery is given. The thesis compares the two volumes, and not the pressures.
    """
    if not system.air_over_oil:
        raise NotApplicable("The lift has no air receiver.")
    found = at_least(circuit.air_left(model), circuit.lifting_pressure(model))
    return found.in_case(circuit.heaviest(model).name)


@practice.rule("oil-volume", each=systems, clause="Volumen de aceite", basis=Basis.QUOTED)
def oil_volume(model: Model, system: Hydraulics) -> Finding:
    """Volume of oil.

    The oil fills the swept volume and the pipes, with 20 % to spare.
    """
    return at_least(given("V_o", system, "oil_volume"), _oil_needed(model, system))


@practice.rule("tank", each=systems, clause="Volumen del tanque", basis=Basis.QUOTED)
def tank(model: Model, system: Hydraulics) -> Iterator[Finding]:
    """The oil tank.

    It holds 10 % more than the oil. If air presses on the oil, the tank is rated for the supply's greatest pressure.
    """
    oil = _oil_needed(model, system)
    if system.oil_volume:
        oil = larger_of(oil, given("V_o", system, "oil_volume"))
    yield at_least(given("V_T", system, "tank_volume"), 1.1 * oil).about("volume")
    if system.air_over_oil:
        yield at_least(given("p_T", system, "tank_rating"), given("p_s", system, "supply_pressure")).about("pressure")
