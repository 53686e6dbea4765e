"""Torsional critical speeds against the service speed."""

import math
from collections.abc import Iterator

from scantling.core.units import PERCENTAGE, SPEED
from scantling.plugins import Axis, Basis, Calculation, Exhibit, Finding, Message, Model, Table, at_least, given, step
from scantling.plugins.ship import Drive, Engine
from scantling.plugins.steam import SteamEngine
from scantling.rulesets.steam_practice_1935.ruleset import Options, practice


@practice.rule(
    "critical-speed",
    each=lambda model: model.engine,
    clause="Vibración torsional de los ejes",
    basis=Basis.USER,
    advisory=True,
)
def critical_speed(model: Model, engine: Engine) -> Iterator[Finding]:
    """Distance from a torsional critical speed.

    Engine and propeller are two masses on one shaft. No multiple of the service speed should meet their natural
    frequency, so the orders whose critical speeds lie next above and below it are checked.

    The article gives no margin. It is the option critical_speed_margin, 10 % unless the model says otherwise.
    """
    for name, line in Drive(model).lines.items():
        yield from _distances(line, name)


def _of_line(name: str, what: Message) -> Message:
    return Message("{line}: {what}", line=name, what=what) if name else what


def _distances(model: Model, line: str) -> Iterator[Finding]:
    f, N = SteamEngine(model).natural_frequency, given("N", model.engine, "speed")
    margin = given("δ_min", model.section(Options), "critical_speed_margin")
    below = math.floor((f / N).value) + 1
    for order in range(max(below - 1, 1), below + 1):
        N_c = step("N_c", f / order, Message("Critical speed of order {order}", order=order), kind=SPEED)
        distance = step("δ", abs(N_c - N) / N, "Distance from the service speed", kind=PERCENTAGE)
        yield at_least(distance, margin).about(_of_line(line, Message("order {order}", order=order)))


@practice.exhibit
def critical_speeds(model: Model) -> Iterator[Exhibit]:
    for name, line in Drive(model).lines.items():
        yield from _exhibits(line, name)


def _exhibits(model: Model, line: str) -> Iterator[Exhibit]:
    steam = SteamEngine(model)
    f, N = steam.natural_frequency.value, model.engine.need("speed")
    yield Calculation(
        _of_line(line, Message("Two-mass torsional system")), (steam.natural_frequency, steam.node_from_propeller)
    )
    below = math.floor(f / N) + 1
    orders = sorted({1, 2, 3, 4, max(below - 1, 1), below})
    yield Table(
        _of_line(line, Message("Torsional critical speeds")),
        (Axis("Order"), Axis("Critical speed", SPEED), Axis("Share of the service speed", PERCENTAGE)),
        [(order, f / order, f / order / N) for order in orders],
    )
