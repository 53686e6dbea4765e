"""The mass-elastic system as a schematic. It runs down the page, a mass to a row, so that every name has a line."""

import math
from collections.abc import Iterator

from attrs import evolve

from scantling.core.analysis.lines import of_line, torsional_plants
from scantling.core.analysis.torsion.layout import has_torsion, layout, titled
from scantling.core.exhibits.drawings.symbols import Symbol, link_symbol, mass_symbol
from scantling.core.exhibits.torsion.roles import driving, jobs
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.mass_elastic import Branch, Gear, Mass, Spring
from scantling.core.results.exhibits import Callout, Drawing, Point, Shape

_MOST_ROWS = 70  # of masses, on one page
_HEIGHT, _WIDEST_LANE, _LANES_WIDTH, _KEY_WIDTH = 850, 54, 200, 165
_KEY = {
    "mass": Message("Lumped mass"),
    "cylinder": Message("Crank throw"),
    "propeller": Message("Propeller"),
    "rotor": Message("Generator or motor"),
    "spring": Message("Spring"),
    "coupling": Message("Flexible coupling"),
    "damper": Message("Damper"),
    "clutch": Message("Clutch"),
    "mesh": Message("Gear mesh"),
}
_OF_MASSES = ("mass", "cylinder", "propeller", "rotor")


def mass_elastic_system(model: Model) -> Iterator[Drawing]:
    for name, plant in torsional_plants(model).items() if has_torsion(model) else ():
        if len(layout(plant).table.masses) <= _MOST_ROWS:
            notes = [Message("Not to scale. Springs and gears are named on the left, and masses on the right.")]
            notes.append(Message("A wider disc has more inertia."))
            sheet = _Sheet(plant)
            title = of_line(name, Message("Mass-elastic system"))
            yield Drawing(title, tuple(sheet.shapes), tuple(sheet.callouts), is_schematic=True, notes=tuple(notes))


def _lanes(branches: dict[str, Branch]) -> dict[str, int]:
    """Each mass's lane, in the order of the rows. Side branches come first, so that no line crosses another."""
    children: dict[str, list[str]] = {name: [] for name in branches}
    weight: dict[str, tuple[bool, int]] = {}  # whether it leads to a propeller, and to how many masses
    for name, branch in reversed(branches.items()):
        beyond = [weight[each] for each in children[name]]
        weight[name] = branch.mass.propeller or any(each[0] for each in beyond), 1 + sum(each[1] for each in beyond)
        if branch.link:
            children[branch.parent].insert(0, name)
    lanes, waiting = {}, [(next(iter(branches)), 0)]
    while waiting:
        name, lane = waiting.pop()
        lanes[name] = lane
        main_first = sorted(children[name], key=weight.__getitem__)[::-1]
        waiting += ((each, lane + n) for n, each in enumerate(main_first))
    return lanes


def _kind(mass: Mass) -> str:
    if mass.cylinders or mass.propeller:
        return "cylinder" if mass.cylinders else "propeller"
    return "rotor" if mass.poles or mass.supplies else "mass"


class _Sheet:
    def __init__(self, model: Model) -> None:
        self.model, self.table, self.jobs = model, layout(model).table, jobs(model)
        self.driving = driving(model)
        self.shapes: list[Shape] = []
        self.callouts: list[Callout] = []
        branches = self.table.branches()
        lanes = _lanes(branches)
        self.pitch = min(30.0, _HEIGHT / len(lanes))
        self.lane = min(_WIDEST_LANE, _LANES_WIDTH / (1 + max(lanes.values())))
        self.left, self.right = -34.0, self.lane * max(lanes.values()) + 34
        self.places = {name: (self.lane * lane, -self.pitch * row) for row, (name, lane) in enumerate(lanes.items())}
        for name in lanes:
            if link := branches[name].link:
                self._link(link, self.places[branches[name].parent], self.places[name])
        for name in lanes:
            self._mass(branches[name].mass)
        self._key(-self.pitch * (len(lanes) - 1) - 36)

    def _put(self, symbol: Symbol, at: Point, subjects: tuple[str, ...] = ()) -> None:
        for shape in symbol:
            points = tuple((round(at[0] + x, 2), round(at[1] + y, 2)) for x, y in shape.points)
            self.shapes.append(evolve(shape, points=points, subjects=subjects if shape.style == "solid" else ()))

    def _link(self, link: Spring | Gear, start: Point, end: Point) -> None:
        """Its symbol stands just above the mass that it leads to."""
        (x, y), half = (end[0], end[1] + self.pitch / 2), 0.25 * self.pitch
        self._put([Shape((start, (x, start[1]), (x, y + half)), "line"), Shape(((x, y - half), end), "line")], (0, 0))
        shaft = link.shaft if isinstance(link, Spring) else None
        subjects = tuple(dict.fromkeys(filter(None, (link.subject, shaft))))
        self._put(link_symbol(self.jobs[id(link)], half), (x, y), subjects)
        label = Message("{text}", text=titled(self.model, link.subject))
        if isinstance(link, Gear):
            ratio = f"{link.ratio:.4g}:1" if link.ratio >= 1 else f"1:{1 / link.ratio:.4g}"
            label = Message("{title} ({where})", title=label, where=ratio)
        elif shaft and shaft != link.name:
            label = Message("{title} ({where})", title=label, where=shaft)
        self.callouts.append(Callout(label, (x - 17, y), subjects, (self.left, y)))

    def _mass(self, mass: Mass) -> None:
        x, y = self.places[mass.name]
        greatest = max(each.inertia or 0 for each in self.table.masses)
        decades = math.log10(greatest / mass.inertia) if mass.inertia else math.inf
        width = min(max(46 - 11 * decades, 24 if mass.cylinders else 12), self.lane - 6)
        self._put(mass_symbol(_kind(mass), width, 0.12 * self.pitch), (x, y), (mass.name,))
        label = Message("{text}", text=titled(self.model, mass.name))
        if duty := self._duty(mass):
            label = Message("{title} ({where})", title=label, where=duty)
        self.callouts.append(Callout(label, (x + 26, y), (mass.name,), (self.right, y)))

    def _duty(self, mass: Mass) -> Message | None:
        if mass.cylinders:
            numbers = "+".join(map(str, mass.cylinders))
            if any(each.engine > 1 for each in self.table.masses):
                return Message("engine {engine}, cyl. {numbers}", engine=mass.engine, numbers=numbers)
            return Message("cyl. {numbers}", numbers=numbers)
        if mass.name in self.driving:
            return Message("drives")
        return Message("take-off") if mass.power and not (mass.propeller or mass.poles) else None

    def _key(self, top: float) -> None:
        used = {*self.jobs.values(), *map(_kind, self.table.masses)}
        kinds = [kind for kind in _KEY if kind in used]
        across = math.ceil(len(kinds) / math.ceil(len(kinds) / 4))
        first = (self.left + self.right - _KEY_WIDTH * across) / 2 + 25
        for n, kind in enumerate(kinds):
            x, y = first + _KEY_WIDTH * (n % across), top - 19 * (n // across)
            self._put(mass_symbol(kind, 30, 3.2) if kind in _OF_MASSES else link_symbol(kind, 6), (x, y))
            self.callouts.append(Callout(_KEY[kind], (x + 23, y), (), (x + 23, y)))
