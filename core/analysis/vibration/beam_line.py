"""The line as a beam in bending, for whirling and for alignment: its shafts, their liners, and the machine's shaft."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

from attrs import evolve, frozen

from scantling.core.analysis.vibration.shaft_line import Length, line_defaults, ring, shaft_line
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.model.model import Model
from scantling.core.model.ship.fittings import Liner, LinerMaterial
from scantling.core.model.ship.lateral import Lateral, Machine, Theory
from scantling.core.model.ship.sections import ShaftSection, steps_of
from scantling.core.model.ship.shafting import Shaft
from scantling.core.units import DENSITY, Quantity

_LINER_DENSITIES = {LinerMaterial.BRONZE: 8700.0, LinerMaterial.STAINLESS: 7950.0}  # usual for gunmetal and type 316


@frozen
class Slice:
    """A uniform length. `mass` and `rotary` inertia are per length; `outside` is the diameter over any liner.

    `stress` is the shaft's greatest in bending under a unit moment. The machine's own lengths have no `shaft`.
    """

    start: float
    end: float
    diameter: float
    outside: float
    bending: float
    shearing: float
    mass: float
    rotary: float
    stress: float
    shaft: Shaft | None


@frozen
class _Metal:
    """Read once from a shaft or from the machine. Without a `shear_modulus` the beam is Euler and Bernoulli's."""

    shaft: Shaft | None
    elastic_modulus: float
    density: float
    shear_modulus: float | None
    shear_coefficient: float | None

    @classmethod
    def of(cls, part: Shaft | Machine, lateral: Lateral) -> "_Metal":
        shear = (part.shear_modulus, lateral.shear_coefficient) if lateral.theory is Theory.TIMOSHENKO else (None, None)
        return cls(part if isinstance(part, Shaft) else None, part.elastic_modulus, part.density, *shear)

    def slice(self, start: float, end: float, diameter: float, bore: float) -> Slice:
        (area, moment), E, shearing, rotary = ring(diameter, bore), self.elastic_modulus, math.inf, 0.0
        if G := self.shear_modulus:
            shearing = (self.shear_coefficient or _cowper(E / (2 * G) - 1, bore / diameter)) * G * area
            rotary = self.density * moment
        mass, stress = self.density * area, diameter / 2 / moment
        return Slice(start, end, diameter, diameter, E * moment, shearing, mass, rotary, stress, self.shaft)


def beam_line(model: Model) -> list[Slice]:
    """From aft."""
    lateral, slices = model.lateral, list[Slice]()
    for _, group in groupby(shaft_line(model), key=lambda each: id(each.shaft)):
        lengths = list(group)
        metal, liner = _Metal.of(lengths[0].shaft, lateral), lengths[0].shaft.liner
        bare = (each for length in lengths for each in _steps(metal, length))
        slices += (lined for each in bare for lined in _lined(each, liner)) if liner.lengths else bare
    if sections := lateral.machine.sections:
        metal = _Metal.of(lateral.machine, lateral)
        for section in sections:
            plain = metal.slice(slices[-1].end, slices[-1].end + section.length, section.diameter, section.bore)
            slices.append(evolve(plain, mass=0.0, rotary=0.0) if section.weightless else plain)
    return slices


def taken_of_the_beam(model: Model) -> Iterator[Assumption]:
    lateral, line = model.lateral, shaft_line(model)
    of_the_metal = ("density", "elastic_modulus", "shear_modulus")[: 2 + (lateral.theory is Theory.TIMOSHENKO)]
    if not all(each.stiffness for each in lateral.bearings):
        yield Assumption("A bearing with no stiffness is rigid.", Ground.DEFAULT, lateral.key("bearings"))
    yield from line_defaults(line, "bore", *of_the_metal)
    for shaft in {each.shaft.name: each.shaft for each in line}.values():
        yield from _of_the_liner(shaft.liner) if shaft.liner.lengths else ()
    yield from lateral.machine.defaults(*of_the_metal) if lateral.machine.sections else ()
    yield from (taken for each in lateral.machine.sections for taken in each.defaults("bore"))


def mass_of(shaft: Shaft) -> tuple[float, list[Assumption]]:
    """With its liner, which covers it all if the model does not say where it lies."""
    liner, mass, taken = shaft.liner, 0.0, [*shaft.defaults("bore", "density")]
    steps: list[ShaftSection | Shaft] = [step for each in shaft.sections for step in steps_of(each)]
    for section in steps or [shaft]:
        mass += shaft.density * section.need("length") * ring(section.need("diameter"), section.bore)[0]
    if liner.described:
        d = shaft.stoutest_section.need("diameter")
        lengths = [(each.end - each.start, each.thickness) for each in liner.lengths] or [(shaft.need("length"), None)]
        mass += _density(liner) * sum(l * ring(d + 2 * (t or liner.need("thickness")), d)[0] for l, t in lengths)
        taken += (each for each in _of_the_liner(liner) if each.ground is Ground.ESTIMATE)
    return mass, taken


def _steps(metal: _Metal, length: Length) -> Iterator[Slice]:
    """A step of a taper is as stiff as its middle, and as stressed as its thinner end."""
    section = length.section
    if not (isinstance(section, ShaftSection) and section.cone):
        yield metal.slice(length.start, length.end, section.diameter or 0, section.bore)
        return
    steps, (aft, forward) = list(length.steps()), (each.need("diameter") for each in section.cone)
    for each in steps:
        d, half = each.section.need("diameter"), abs(aft - forward) / len(steps) / 2
        middle, thinner = (metal.slice(each.start, each.end, size, section.bore) for size in (d, d - half))
        yield evolve(middle, stress=thinner.stress)


def _cowper(poisson: float, hollowness: float) -> float:
    """Cowper's (1966) shear coefficient of a hollow circle."""
    poisson, m = min(max(poisson, 0.0), 0.5), hollowness**2
    return 6 * (1 + poisson) * (1 + m) ** 2 / ((7 + 6 * poisson) * (1 + m) ** 2 + (20 + 12 * poisson) * m)


def _lined(bare: Slice, liner: Liner) -> Iterator[Slice]:
    """A liner adds its mass; and its stiffness in bending, if it has a modulus."""
    cuts = (x for each in liner.lengths for x in (each.start, each.end) if bare.start + 1e-9 < x < bare.end - 1e-9)
    for start, end in pairwise(sorted({bare.start, *cuts, bare.end})):
        piece = evolve(bare, start=start, end=end)
        if here := next((each for each in liner.lengths if each.start < (start + end) / 2 < each.end), None):
            outside = bare.diameter + 2 * (here.thickness or liner.need("thickness"))
            area, moment = ring(outside, bare.diameter)
            bending = bare.bending + (liner.elastic_modulus or 0) * moment
            piece = evolve(
                piece,
                outside=outside,
                bending=bending,
                mass=bare.mass + _density(liner) * area,
                rotary=bare.rotary and bare.rotary + _density(liner) * moment,
                stress=bare.stress * bare.bending / bending,
            )
        yield piece


def _density(liner: Liner) -> float:
    return liner.density or _LINER_DENSITIES[liner.need("material")]


def _of_the_liner(liner: Liner) -> Iterator[Assumption]:
    if not liner.density:
        yield Assumption(
            "Density of the liner", Ground.ESTIMATE, liner.key("density"), Quantity(_density(liner), DENSITY)
        )
    if not liner.elastic_modulus:
        yield Assumption("The liner adds weight, and no stiffness.", Ground.DEFAULT, liner.key("elastic_modulus"))
