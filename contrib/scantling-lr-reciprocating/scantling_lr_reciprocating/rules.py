"""The three limits, and a figure of how near each machine comes to them."""

from collections.abc import Iterator

from attrs import evolve

from scantling.core.units import ACCELERATION, PERCENTAGE
from scantling.plugins import (
    Axis,
    Basis,
    Finding,
    Message,
    Model,
    NotApplicable,
    Plot,
    Ruleset,
    Series,
    Source,
    Status,
    Term,
    at_most,
    constant,
    given,
    tabulated,
    worst_of,
)

from .section import AMPLITUDE, FRAME_VELOCITY, Machine, Measurements

LEAST_POWER = constant("20 kW")
DISPLACEMENT = tabulated("s_max", "0.4 mm", "Limit of peak displacement", kind=AMPLITUDE)
VELOCITY = tabulated("v_max", "25 mm/s", "Limit of peak velocity", kind=FRAME_VELOCITY)
ACCELERATION_LIMIT = tabulated("a_max", "40 m/s^2", "Limit of peak acceleration", kind=ACCELERATION)
CLAUSE = "Ch 7, 3.4"


def machines(model: Model) -> tuple[Machine, ...]:
    return model.section(Measurements).machines


guidance = Ruleset(
    "lr-reciprocating",
    title="Lloyd's Register guidance on the vibration of reciprocating machines",
    source=Source("Lloyd's Register, Ship Vibration and Noise Guidance Notes", "as on imorules.com, version 9.40"),
    scope="It covers the machines listed in [[lr_reciprocating.machines]].",
    applies=lambda model: bool(machines(model)),
)


@guidance.rule("displacement", each=machines, clause=CLAUSE, basis=Basis.QUOTED)
def displacement(model: Model, machine: Machine) -> Finding:
    """Frame displacement.

    The overall peak over 2 to 100 Hz, on top of the frame, is less than 0.4 mm in each of three directions.
    """
    return _below(DISPLACEMENT, machine, "s", "peak_displacement")


@guidance.rule("velocity", each=machines, clause=CLAUSE, basis=Basis.QUOTED)
def velocity(model: Model, machine: Machine) -> Finding:
    """Frame velocity.

    The overall peak over 2 to 100 Hz, on top of the frame, is less than 25 mm/s in each of three directions.
    """
    return _below(VELOCITY, machine, "v", "peak_velocity")


@guidance.rule("acceleration", each=machines, clause=CLAUSE, basis=Basis.QUOTED)
def acceleration(model: Model, machine: Machine) -> Finding:
    """Frame acceleration.

    The overall peak over 2 to 100 Hz, on top of the frame, is less than 40 m/s² in each of three directions.
    """
    return _below(ACCELERATION_LIMIT, machine, "a", "peak_acceleration")


def _below(limit: Term, machine: Machine, symbol: str, key: str) -> Finding:
    power = given("P", machine, "power")
    if power <= LEAST_POWER:
        raise NotApplicable("The guidance is for machines above 20 kW.")
    directions = machine.directions.items()
    return worst_of(_less_than(given(symbol, peaks, key), limit).in_case(name) for name, peaks in directions).showing(
        power
    )


def _less_than(peak: Term, limit: Term) -> Finding:
    """Unlike `at_most`, a value on the limit fails."""
    finding = at_most(peak, limit)
    if finding.missing or peak < limit:
        return finding
    return evolve(finding, status=Status.FAIL).noting(
        "The guidance assesses higher levels by a narrowband analysis (Ch 7, 3.5), which is not made here."
    )


@guidance.exhibit
def share_of_limits(model: Model) -> Iterator[Plot]:
    covered = [machine for machine in machines(model) if given("P", machine, "power") > LEAST_POWER]
    places = range(len(covered))
    rules = {
        Message("Frame displacement"): displacement,
        Message("Frame velocity"): velocity,
        Message("Frame acceleration"): acceleration,
    }
    if covered:
        yield Plot(
            "Frame vibration against Lloyd's Register's limits",
            x=Axis("Machine"),
            y=Axis("Worst direction, as a share of its limit", PERCENTAGE),
            series=(
                *(
                    Series(name, places, [rule(model, each).utilisation for each in covered], "points")
                    for name, rule in rules.items()
                ),
                Series("Limit", (-0.5, len(covered) - 0.5), (1, 1), "limit"),
            ),
            x_names=tuple(machine.name for machine in covered),
        )
