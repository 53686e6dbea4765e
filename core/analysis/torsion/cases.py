"""The plant as it runs in each operating condition, and in each case of its loads, couplings and dampers.

Each case is a model of its own, so every analysis and every rule serves it unchanged.
"""

import math
from contextlib import suppress
from functools import reduce
from itertools import pairwise, product
from typing import Any

from attrs import evolve, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.lines import torsional_plants
from scantling.core.analysis.torsion.case_steps import in_state, loads, neighbouring, spring_between, spring_steps
from scantling.core.analysis.torsion.layout import has_torsion, layout
from scantling.core.analysis.torsion.load_curves import GOVERNED
from scantling.core.analysis.torsion.power_flow import absorbed_power
from scantling.core.keys.doubts import Contradiction, Implausible
from scantling.core.keys.fields import keys_of
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.keys.outline import with_values
from scantling.core.keys.reads import Reads, recording, unrecorded
from scantling.core.messages import Message, both, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Condition, Load, State
from scantling.core.model.ship.drivers import Driver, drivers, generators, leader, pieces, with_motors
from scantling.core.model.ship.engine import Engine, EngineKind
from scantling.core.units import PERCENTAGE, Quantity

_OF_THE_PLANT = ("gearbox", "slip_coupling", "starts_declutched")


@frozen(eq=False)
class Case:
    """`label` is None for a condition's only case. `load` is what is stepped, and its share of the full load.

    One that `is_between` two others was added for a limit that is near, and is not worked in every variant.
    """

    model: Model
    label: Message | None = None
    load: tuple[Message, float] | None = None
    is_between: bool = False


@frozen(eq=False)
class Operation:
    """One operating condition. Its first case is that of the full load, with every part as it is typed.

    `whole` is the plant with the condition's settings, undecided and with nothing left out. `changed` are the keys
    that they change or put in doubt, and `reads` is what was read to make the cases.
    """

    condition: Condition
    whole: Model
    changed: frozenset[str]
    cases: tuple[Case, ...]
    reads: Reads
    neighbours: tuple[tuple[Case, Case], ...]  # the cases that differ by one step

    @property
    def name(self) -> str | None:
        """None where the model lists no conditions."""
        return self.condition.name or None


@once_per_model
def operations(model: Model) -> tuple[Operation, ...]:
    """There are none for a plant that has one way of running, or for a model that is already one of the cases."""
    with unrecorded():
        torsion = model.torsion
        if torsion.state.condition or not (torsion.conditions or _has_cases(model)):
            return ()
        if model.whole:
            return operations(model.whole)
    conditions = torsion.conditions or (Condition(key_path=torsion.key("conditions"), name=""),)
    return tuple(_operation(model, each) for each in conditions)


def undecided(model: Model) -> Model:
    """The model, for all that does not depend on the operating condition."""
    return evolve(model, torsion=evolve(model.torsion, state=State(undecided=True)), whole=model)


def as_typed(model: Model) -> Model:
    """With every clutch shut; or else the model itself, if it is one of the cases."""
    return model.whole if model.whole and model.torsion.state.undecided else model


def _has_cases(model: Model) -> bool:
    torsion = model.torsion
    if any(each.variants or each.stiffness_tolerance for each in torsion.springs) or generators(model.engine, torsion):
        return True
    is_twin = any(shaft.line for shaft in model.shafts) and len(torsional_plants(model)) > 1
    return (is_twin or model.propeller.controllable_pitch) and has_torsion(model)


def _operation(model: Model, condition: Condition) -> Operation:
    values = {each.key: each.value for each in condition.values}
    whole = _set_anew(model, condition, values)
    with recording() as reads:
        reads.attributes.update({(condition.key_path, "set"), (model.propeller.key_path, "controllable_pitch")})
        reads.attributes.update((mass.key_path, "poles") for mass in generators(whole.engine, whole.torsion))
        lines = {name: evolve(_running(each, condition), whole=model) for name, each in torsional_plants(whole).items()}
        made = [_cases(running, condition, name) for name, running in lines.items()]
    cases, neighbours = (case for each, _ in made for case in each), (pair for _, each in made for pair in each)
    held = [each for each in condition.doubts if isinstance(each, Implausible | Contradiction)]
    changed = frozenset([*values, *(key for each in held for key in (each.key, *each.others))])
    return Operation(condition, undecided(whole), changed, tuple(cases), reads, tuple(neighbours))


def _set_anew(model: Model, condition: Condition, values: dict[str, object]) -> Model:
    if not values:
        return model
    new = with_values(model, values)
    sections = {path: (cls, part and with_values(part, values)) for path, (cls, part) in model.extensions.items()}
    origin = evolve(model.origin, doubts=(*model.origin.doubts, *condition.doubts))
    return evolve(new, torsion=evolve(new.torsion, conditions=(condition,)), extensions=sections, origin=origin)


def _running(whole: Model, condition: Condition) -> Model:
    """Without what the open clutches cut off, and with the condition's speeds and load."""
    model, reference, is_reduced = evolve(whole, torsion=with_motors(whole.torsion, condition)), 1.0, False
    if condition.open or condition.keep:
        model, reference = _connected(model, condition)
        is_reduced = _counted(model) != _counted(evolve(whole, torsion=with_motors(whole.torsion, condition)))
    torsion = model.torsion
    rotors = tuple(mass.name for mass in generators(model.engine, torsion))
    is_a_set = bool(rotors) and not torsion.has_a_propeller
    usual = Load.COMBINATOR if condition.combinator else Load.CONSTANT_SPEED if is_a_set else Load.PROPELLER_CURVE
    load = condition.load or usual
    take_offs = (mass for mass in torsion.masses if not mass.propeller and (mass.power or mass.name in rotors))
    running = State(
        condition=condition,
        load=load,
        generators=rotors,
        stepped=tuple(mass.name for mass in take_offs) if "loads" in condition.stated_keys else rotors,
        reference=reference,
        full_power=_full_power(whole, model) if is_reduced or condition.pitch or condition.power else None,
        is_reduced=is_reduced,
    )
    return evolve(model, engine=_at_its_speeds(whole, model.engine, running), torsion=evolve(torsion, state=running))


def _counted(model: Model) -> tuple[int, int]:
    return len(drivers(model.engine, model.torsion)), sum(mass.propeller for mass in model.torsion.masses)


def _connected(model: Model, condition: Condition) -> tuple[Model, float]:
    """With the leading driver's speed over that of `[engine]`."""
    torsion = model.torsion
    (piece,) = pieces(model.engine, torsion, evolve(condition, motoring=()))
    lead, names = leader(piece), piece.names
    ratio = torsion.mass_elastic.branches()[lead.masses[0].name].ratio
    ratio = 1.0 if math.isclose(ratio, 1, rel_tol=1e-6) else ratio
    masses = [mass for mass in torsion.masses if mass.name in names]
    if lead.part is not model.engine or torsion.masses[0].name not in names:
        masses.sort(key=lambda mass: mass.name != lead.masses[0].name)
    springs = tuple(
        each for each in torsion.springs if names.issuperset(each.between) and each.name not in condition.open
    )
    stopped = {each.shaft for each in torsion.springs} - {each.shaft for each in springs}
    connected = evolve(
        torsion,
        masses=tuple(masses),
        springs=springs,
        gears=tuple(each for each in torsion.gears if each.between[0] in names),
        excitations=tuple(each for each in torsion.excitations if each.at in names),
    )
    shafts = tuple(shaft for shaft in model.shafts if shaft.name not in stopped)
    return evolve(model, engine=_as_the_engine(model.engine, lead, ratio), shafts=shafts, torsion=connected), ratio


def _as_the_engine(engine: Engine, lead: Driver, ratio: float) -> Engine:
    if lead.part is engine:
        return engine
    own: dict[str, Any] = {"kind": EngineKind.ELECTRIC, "power": lead.power}
    if not engine.has_pistons:
        own["lowest_speed"] = engine.lowest_speed and ratio * engine.lowest_speed
    if isinstance(lead.part, Engine):
        with unrecorded():
            own = {name: getattr(lead.part, name) for name in keys_of(Engine) if name not in _OF_THE_PLANT}
        own["lowest_speed"] = lead.part.lowest_speed or (engine.lowest_speed and ratio * engine.lowest_speed)
    own |= {name: (speed := getattr(engine, name)) and ratio * speed for name in ("speed", "highest_speed")}
    stated = frozenset(name for name, value in own.items() if value)
    return Engine(key_path=engine.key_path, stated_keys=stated, starts_declutched=engine.starts_declutched, **own)


def _full_power(whole: Model, running: Model) -> float | None:
    """With the take-offs idle, which is the heaviest curve that the propellers may have."""
    turning = {mass.name for mass in running.torsion.masses}
    masses = tuple(mass if mass.propeller else evolve(mass, power=None) for mass in whole.torsion.masses)
    idle = evolve(whole, torsion=evolve(whole.torsion, masses=masses))
    with suppress(MissingData, NotApplicable):
        screws = (mass for mass in layout(idle).table.masses if mass.propeller)
        return sum(absorbed_power(idle, mass) for mass in screws if mass.name in turning or not turning)
    return None


def _at_its_speeds(whole: Model, engine: Engine, running: State) -> Engine:
    condition, lowest, highest = running.condition, engine.lowest_speed, engine.highest_speed
    assert condition
    if condition.combinator:
        lowest, highest = condition.combinator[0].speed, condition.combinator[-1].speed
    top = min(condition.highest_speed or math.inf, engine.speed or math.inf)
    is_governed = running.load is Load.CONSTANT_SPEED and math.isfinite(top)
    if is_governed and (whole.torsion.has_a_propeller or not running.generators):
        lowest = None  # only a generating set is taken to idle as well
    lowest, highest = condition.lowest_speed or lowest, condition.highest_speed or highest
    if is_governed:
        lowest = min(lowest or top, GOVERNED[0] * top)
        highest = max(highest or 0, GOVERNED[1] * top) if running.generators and top == engine.speed else highest
    stated = {name for name, value in (("lowest_speed", lowest), ("highest_speed", highest)) if value}
    return evolve(engine, lowest_speed=lowest, highest_speed=highest, stated_keys=engine.stated_keys | stated)


def _cases(model: Model, condition: Condition, line: str) -> tuple[list[Case], list[tuple[Case, Case]]]:
    """Every combination of the steps; and the pairs of them that differ by one."""
    torsion, shares, choices = model.torsion, loads(model, condition), spring_steps(model.torsion.springs)
    take_offs = (
        Message("the generator") if torsion.state.stepped == torsion.state.generators else Message("the take-off")
    )
    places = list(product(*(range(n) for n in (*map(len, shares), *map(len, choices)))))

    def case_at(place: tuple[int, ...]) -> Case:
        at = [each[n] for each, n in zip(shares, place, strict=False)]
        steps = [each[n] for each, n in zip(choices, place[2:], strict=True)]
        every = zip((Message("the propeller"), take_offs), at, shares, strict=True)
        stepped = [(what, share) for what, share, others in every if others != [1]]
        said = [Message("{what} at {share}", what=what, share=Quantity(share, PERCENTAGE)) for what, share in stepped]
        said += filter(None, (verbatim(line) if line else None, *(each.said for each in steps)))
        label = reduce(both, said) if said else Message("nominal") if len(places) > 1 else None
        running = evolve(torsion.state, propeller_load=at[0], generator_load=at[1])
        springs = tuple(in_state(each, steps) for each in torsion.springs)
        return Case(
            evolve(model, torsion=evolve(torsion, springs=springs, state=running)), label, next(iter(stepped), None)
        )

    cases = {place: case_at(place) for place in places}
    pairs = [
        *(pairwise(sorted(range(len(each)), key=each.__getitem__)) for each in shares),
        *map(neighbouring, choices),
    ]
    neighbours = [
        (case, cases[(*place[:axis], other, *place[axis + 1 :])])
        for axis, along in enumerate(pairs)
        for one, other in along
        for place, case in cases.items()
        if place[axis] == one
    ]
    return list(cases.values()), neighbours


def between(one: Case, other: Case, share: float) -> Case:
    """The case that lies this `share` of the way between two neighbours."""
    first, last = one.model.torsion, other.model.torsion

    def mixed(start: float, end: float) -> float:
        return start + share * (end - start)

    running = evolve(
        first.state,
        propeller_load=mixed(first.state.propeller_load, last.state.propeller_load),
        generator_load=mixed(first.state.generator_load, last.state.generator_load),
    )
    springs = tuple(spring_between(*pair, share) for pair in zip(first.springs, last.springs, strict=True))
    label = Message(
        "{share} of the way from “{one}” to “{other}”",
        share=Quantity(share, PERCENTAGE),
        one=one.label or "",
        other=other.label or "",
    )
    load = (one.load[0], mixed(one.load[1], other.load[1])) if one.load and other.load else None
    return Case(evolve(one.model, torsion=evolve(first, springs=springs, state=running)), label, load, is_between=True)
