"""Which shafts lie end to end, in a plant with several propellers."""

from collections.abc import Iterator, Sequence

from scantling.core.errors import did_you_mean, slip_for
from scantling.core.keys.doubts import Contradiction, Doubt, Objection
from scantling.core.keys.values import same_name
from scantling.core.messages import Message
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.model.ship.torsion import Torsion

FROM_AFT = (Role.PROPELLER, Role.INTERMEDIATE, Role.THRUST)


def lines(model: Plant) -> dict[str, tuple[Shaft, ...]]:
    """Each line's shafts, without crankshafts, in the model's order. If it names no line, the one line is ""."""
    shafts = [shaft for shaft in model.shafts if shaft.role is not Role.CRANK]
    names = dict.fromkeys(shaft.line for shaft in shafts if shaft.line)
    return {name: tuple(shaft for shaft in shafts if shaft.line == name) for name in names} or {"": tuple(shafts)}


def on_line_of(model: Plant, shaft: Shaft) -> tuple[Shaft, ...]:
    """The shaft and the others of its line."""
    return tuple(each for each in model.shafts if each.line == shaft.line)


def starts(line: Sequence[Shaft]) -> Iterator[tuple[Shaft, float]]:
    """Each shaft and its distance from the aft end, as far as the lengths are known."""
    start = 0.0
    for shaft in sorted(
        line, key=lambda each: (FROM_AFT.index(each.role), each.place or 0, not each.carries_propeller)
    ):
        yield shaft, start
        if not shaft.length:
            return
        start += shaft.length


def misspelt_lines(model: Plant) -> dict[str, str]:
    """Each line with no propeller shaft whose name is a slip for that of one with, and the name that was meant."""
    found = lines(model)
    whole = [name for name, shafts in found.items() if any(each.role is Role.PROPELLER for each in shafts)]
    others = (name for name in found if same_name(name) not in map(same_name, whole))
    return {name: meant for name in others if (meant := slip_for(name, whole))}


def unknown_line(model: Plant, key: str, name: str | None) -> Iterator[Objection]:
    if name and name not in (known := lines(model)):
        mend = "give its shafts this line, or remove the key" if "" in known else did_you_mean(name, known)
        yield Objection(key, f'there is no line "{name}"', mend)


def line_objections(model: Plant, torsion: Torsion) -> Iterator[Objection | Doubt]:
    found, gearbox = lines(model), model.engine.gearbox
    for shaft in model.shafts_of(Role.CRANK):
        yield from unknown_line(model, shaft.key("line"), shaft.line)
        if shaft.line and gearbox.drives_all_lines:
            yield Objection(shaft.key("line"), "one engine drives all the lines", "remove the key")
    if gearbox.drives_all_lines and len(found) < 2:
        mend = 'describe the shafts of each, like line = "port"'
        yield Objection(gearbox.key("drives_all_lines"), "the model has no two lines", mend)
    if "" in found:
        return
    for name, meant in misspelt_lines(model).items():
        for shaft in found[name]:
            yield Objection(shaft.key("line"), f'the line "{name}" has no propeller shaft', f'did you mean "{meant}"?')
    spelt: dict[str, str] = {}
    for name, shafts in found.items():
        if (first := spelt.setdefault(same_name(name), name)) != name:
            yield Objection(shafts[0].key("line"), f'another shaft has "{first}"', "spell them alike")
    aft_of_the_gears = [{each.shaft for each in line} for line in torsion.shaft_lines()] if torsion.is_a_tree else []
    elsewhere = {spring.shaft for spring in torsion.springs}.difference(*aft_of_the_gears) if aft_of_the_gears else ()
    for shaft in model.shafts:
        is_of_none = shaft.role is Role.CRANK or (shaft.name in elsewhere and shaft.role is not Role.PROPELLER)
        if not (shaft.line or is_of_none):
            yield Objection(shaft.key("line"), "other shafts name their line", f"give one of: {', '.join(found)}")
    for names in aft_of_the_gears:
        joined = [shaft for shaft in model.shafts if shaft.name in names and shaft.line]
        for shaft in (each for each in joined if each.line != joined[0].line):
            said = Message("The table joins this shaft to {name}, of another line.", name=joined[0].name)
            yield Contradiction(shaft.key("line"), said, others=(joined[0].key("line"),))
