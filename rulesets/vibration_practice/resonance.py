"""Critical speeds against the running range."""

from collections.abc import Iterator

from scantling.core.units import FREQUENCY, NUMBER, SPEED, Quantity
from scantling.plugins import (
    Basis,
    Exhibit,
    Finding,
    Message,
    MissingData,
    Model,
    NotApplicable,
    Part,
    Status,
    Term,
    at_least,
    at_most,
    computed,
    given,
    holds,
    step,
    unjudged,
    worst_of,
)
from scantling.plugins.ship import Drive
from scantling.plugins.vibration import Mode, Order, Vibration
from scantling.rulesets.vibration_practice.lines import on_each_line
from scantling.rulesets.vibration_practice.ruleset import Options, practice


@practice.rule(
    "resonance-margin",
    each=lambda model: Vibration(model).systems,
    clause="1.2, 1.3, 3.2",
    basis=Basis.USER,
    advisory=True,
)
def resonance_margin(model: Model, system: Part) -> Iterator[Finding]:
    """Distance of a critical speed from the running range.

    No mode should meet blade rate, twice blade rate, firing rate, shaft rate or engine rate within the running
    range, or near it; nor should a torsional mode meet a multiple of firing rate up to order 12. Each mode has one
    finding: for the strongest order that comes too near, or else the nearest.

    The thesis gives no margin. It is the option resonance_margin, 20 % unless the model says otherwise: the
    distance from the rated speed within which Lloyd's Register may ask for lateral vibration to be measured.
    """
    if system is model.axial or system is model.lateral:
        return on_each_line(model, lambda line: _margins(line, system))
    return _margins(model, system)


def _margins(model: Model, system: Part) -> Iterator[Finding]:
    vibration = Vibration(model)
    orders, modes = vibration.orders_in(system), vibration.modes(system)
    if not modes:
        raise NotApplicable("The system has no mode of vibration.")
    for mode in modes:
        yield _margin(model, mode, orders).about(mode.name)
    fastest = Drive(model).highest_speed.value * max(order.per_revolution for order in orders)
    if system is not model.torsion and modes[-1].frequency.value < fastest:
        said = Message(
            "The orders reach {frequency}, above every mode that was calculated.",
            frequency=Quantity(fastest, FREQUENCY),
        )
        yield holds(False, said).about("higher modes")
    if vibration.missing:
        yield unjudged(MissingData(*vibration.missing)).about("other orders")


def _margin(model: Model, mode: Mode, orders: tuple[Order, ...]) -> Finding:
    cases = {order: worst_of(_clear_of_range(model, f, order) for f in mode.frequencies_met(order)) for order in orders}
    too_near = [order for order, finding in cases.items() if finding.status is Status.FAIL]
    if not too_near:
        return worst_of(cases.values())
    finding = cases[too_near[0]]
    for order in too_near[1:]:
        speed = cases[order].actual
        assert speed is not None
        said = Message("It also meets {order} at {speed}.", order=order.name, speed=Quantity(speed.value, SPEED))
        finding = finding.noting(said)
    return finding


def _clear_of_range(model: Model, f: Term, order: Order) -> Finding:
    """The critical speed should lie above the range or below it; the side that it is nearer to is the limit."""
    k = computed(
        "k", order.per_revolution, Message("Cycles of {order} in a turn of the engine", order=order.name), kind=NUMBER
    )
    n_c = step("n_c", f / k, "Critical speed of the engine", kind=SPEED)
    margin = given("δ", model.section(Options), "resonance_margin")
    lowest, highest = Drive(model).lowest_speed, Drive(model).highest_speed
    above = step("n_2", (1 + margin) * highest, "Lowest critical speed clear above the range", kind=SPEED)
    below = step("n_1", (1 - margin) * lowest, "Highest critical speed clear below the range", kind=SPEED)
    finding = at_least(n_c, above) if n_c**2 >= above * below else at_most(n_c, below)
    if lowest <= n_c <= highest:
        finding = finding.noting("The critical speed lies within the running range.")
    return finding.in_case(order.name)


@practice.exhibit
def critical_speeds(model: Model) -> Iterator[Exhibit]:
    return Vibration(model).exhibits()
