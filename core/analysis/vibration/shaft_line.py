"""The shafts between the propeller and the engine or gearbox, end to end."""

import math

from attrs import frozen

from scantling.core.analysis.torsion.speeds import require_one_line
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Role, Shaft

_FROM_AFT = (Role.PROPELLER, Role.INTERMEDIATE, Role.THRUST)


@frozen
class Length:
    """One shaft, and where it lies from the aft end of the line."""

    shaft: Shaft
    start: float
    end: float

    @property
    def area(self) -> float:
        return math.pi / 4 * float(self.shaft.need("diameter") ** 2 - self.shaft.bore**2)

    @property
    def second_moment(self) -> float:
        return math.pi / 64 * float(self.shaft.need("diameter") ** 4 - self.shaft.bore**4)

    @property
    def shear_coefficient(self) -> float:
        """Cowper's (1966), for a hollow circle."""
        poisson = min(max(self.shaft.elastic_modulus / (2 * self.shaft.shear_modulus) - 1, 0.0), 0.5)
        bore = float(self.shaft.bore / self.shaft.need("diameter")) ** 2
        return 6 * (1 + poisson) * (1 + bore) ** 2 / ((7 + 6 * poisson) * (1 + bore) ** 2 + (20 + 12 * poisson) * bore)


def shaft_line(model: Model) -> tuple[Length, ...]:
    """From aft: the propeller shaft, then the intermediate shafts, then the thrust shaft."""
    shafts = [shaft for role in _FROM_AFT for shaft in _in_order(model.shafts_of(role))]
    if not shafts:
        raise MissingData('shafts (role = "propeller")')
    require_one_line(shafts)
    if missing := [shaft.key(name) for shaft in shafts for name in ("diameter", "length") if not getattr(shaft, name)]:
        raise MissingData(*missing)
    line, start = [], 0.0
    for shaft in shafts:
        line.append(Length(shaft, start, start + shaft.need("length")))
        start = line[-1].end
    return tuple(line)


def line_defaults(line: tuple[Length, ...], *names: str) -> tuple[Assumption, ...]:
    return tuple(taken for length in line for taken in length.shaft.defaults(*names))


def _in_order(shafts: tuple[Shaft, ...]) -> list[Shaft]:
    """Shafts of one role and one section may lie in any order; others must each have their own place."""
    sections = {(each.diameter, each.bore, each.elastic_modulus, each.shear_modulus, each.density) for each in shafts}
    places = [shaft.place for shaft in shafts]
    unplaced = [shaft.key("place") for shaft in shafts if shaft.place is None or places.count(shaft.place) > 1]
    if len(sections) > 1 and unplaced and all(shaft.diameter for shaft in shafts):
        raise MissingData(*unplaced)
    return sorted(shafts, key=lambda shaft: (shaft.place or 0, shaft.name))
