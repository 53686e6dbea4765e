"""The diesels and the converters that shake the plant."""

from collections.abc import Iterator

from attrs import evolve, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.layout import layout
from scantling.core.model.model import Model
from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.excitation import Gas
from scantling.core.model.ship.mass_elastic import Mass, Ripple


@frozen(eq=False)
class Diesel:
    """`model` has this engine as its `[engine]`, and is shared by equal ones. `ratio` is its speed over the first's."""

    number: int
    model: Model
    masses: tuple[Mass, ...]
    ratio: float

    @property
    def engine(self) -> Engine:
        return self.model.engine

    @property
    def gas(self) -> Gas:
        return self.model.torsion.gas

    @property
    def cylinders(self) -> int:
        return sum(len(mass.cylinders) for mass in self.masses)


@once_per_model
def diesels(model: Model) -> tuple[Diesel, ...]:
    """Those whose cylinders are on masses of the system."""
    torsion, table, found = model.torsion, layout(model).table, []
    for number in sorted({mass.engine for mass in table.masses if mass.cylinders}):
        masses = tuple(mass for mass in table.masses if mass.cylinders and mass.engine == number)
        if other := torsion.other_engine(number):
            own = evolve(model, engine=other, torsion=evolve(torsion, gas=other.gas))
            found.append(Diesel(number, own, masses, table.branches()[masses[0].name].ratio))
        else:
            found.append(Diesel(number, model, masses, 1.0))
    return tuple(found)


def ripples(model: Model) -> Iterator[tuple[Mass, Ripple, float]]:
    """The converters' harmonics, each with its order of the engine's speed."""
    table = layout(model).table
    for mass in (each for each in table.masses if each.ripple):
        pairs, ratio = mass.need("poles") / 2, table.branches()[mass.name].ratio
        yield from ((mass, each, each.harmonic * pairs * ratio) for each in mass.ripple)
