"""The shafts between the propeller and the engine or gearbox, end to end."""

import math
from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.lines import require_one_line
from scantling.core.analysis.torsion.speeds import propeller_ratio, shaft_ratio
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.model.model import Model
from scantling.core.model.ship.lines import FROM_AFT, lines
from scantling.core.model.ship.sections import ShaftSection, steps_of
from scantling.core.model.ship.shafting import Role, Shaft


def ring(outer: float, inner: float) -> tuple[float, float]:
    """The area and the second moment."""
    return math.pi / 4 * (outer**2 - inner**2), math.pi / 64 * (outer**4 - inner**4)


@frozen
class Length:
    """A plain shaft or one section of a stepped one, and where it lies from the aft end of the line."""

    shaft: Shaft
    section: ShaftSection | Shaft
    start: float
    end: float

    @property
    def area(self) -> float:
        return ring(self.section.need("diameter"), self.section.bore)[0]

    @property
    def second_moment(self) -> float:
        return ring(self.section.need("diameter"), self.section.bore)[1]

    def steps(self) -> Iterator["Length"]:
        """Plain lengths that stand for it, if it tapers."""
        pieces = steps_of(self.section) if isinstance(self.section, ShaftSection) and self.section.cone else []
        for n, each in enumerate(pieces):
            yield Length(self.shaft, each, self.start + n * each.length, self.start + (n + 1) * each.length)
        if not pieces:
            yield self


def shaft_line(model: Model) -> tuple[Length, ...]:
    """From aft: the propeller shaft, then the intermediate shafts, then the thrust shaft."""
    found = lines(model)
    own = [shaft for line in found.values() for shaft in line]
    if "" not in found:
        require_one_line(own)
        if not all(math.isclose(shaft_ratio(model, each), propeller_ratio(model), rel_tol=0.01) for each in own):
            raise OutsideScope("This line does not turn with the slowest propeller. Check it in a model of its own.")
    roles = {role: [each for each in own if each.role is role] for role in dict.fromkeys(each.role for each in own)}
    shafts = [shaft for role in FROM_AFT if role in roles for shaft in _in_order(roles[role])]
    if not shafts:
        raise MissingData('shafts (role = "propeller")')
    require_one_line(shafts)
    if missing := [shaft.key(name) for shaft in shafts for name in ("diameter", "length") if not getattr(shaft, name)]:
        raise MissingData(*missing)
    line, start = [], 0.0
    for shaft in shafts:
        for section in shaft.sections or (shaft,):
            line.append(Length(shaft, section, start, start + (section.length or 0)))
            start = line[-1].end
    return tuple(line)


def has_propeller(model: Model) -> bool:
    return model.propeller.described or bool(model.shafts_of(Role.PROPELLER))


def line_defaults(line: tuple[Length, ...], *names: str) -> tuple[Assumption, ...]:
    givers = ((length.section if name == "bore" else length.shaft, name) for length in line for name in names)
    return tuple(dict.fromkeys(taken for giver, name in givers for taken in giver.defaults(name)))


def _profile(shaft: Shaft) -> object:
    return tuple((each.length, *(end.diameter for end in each.ends), each.bore) for each in shaft.sections) or (
        shaft.diameter,
        shaft.bore,
    )


def _in_order(shafts: list[Shaft]) -> list[Shaft]:
    """Shafts of one role and one section may lie in any order; others must each have their own place."""
    if len(shafts) == 1:
        return shafts
    places = [shaft.place for shaft in shafts]
    unplaced = [shaft.key("place") for shaft in shafts if shaft.place is None or places.count(shaft.place) > 1]
    if unplaced:
        sections = {(_profile(each), each.elastic_modulus, each.shear_modulus, each.density) for each in shafts}
        if len(sections) > 1 and all(shaft.diameter for shaft in shafts):
            raise MissingData(*unplaced)
    return sorted(shafts, key=lambda shaft: (shaft.place or 0, shaft.name))
