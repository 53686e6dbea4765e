"""The torsional system: a mass-elastic table, or what is known beyond the engine's data sheet."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile

from attrs import evolve, field, frozen

from scantling.core.errors import did_you_mean
from scantling.core.keys.doubts import Doubt, Implausible, Objection
from scantling.core.keys.fields import flag, number, quantity, side_file, table, tables, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part
from scantling.core.messages import Message
from scantling.core.model.ship.conditions import MOST_CONDITIONS, Condition, State
from scantling.core.model.ship.couplings import DAMPING
from scantling.core.model.ship.engine import Cycle, Engine, EngineKind
from scantling.core.model.ship.excitation import Excitation, Gas
from scantling.core.model.ship.mass_elastic import MOST_MASSES, Branch, Gear, Mass, MassElastic, Spring
from scantling.core.model.ship.other_engines import OtherEngine
from scantling.core.model.ship.plant import Plant
from scantling.core.model.ship.shafting import Role
from scantling.core.units import ANGLE, FREQUENCY, INERTIA, LENGTH, MASS, PERCENTAGE, SPEED, TORSIONAL_STIFFNESS

LARGEST_SMALL_BORE = 0.3
SLOW_ENGINE = 300 / 60  # at most; a faster one is seldom without gears


@frozen
class DataSheet(Part):
    """Each key replaces one estimate of the system that is built from the engine's data sheet."""

    piston_mass: float | None = quantity(MASS, "Mass of one piston")
    rod_mass: float | None = quantity(MASS, "Mass of one connecting rod")
    pin_diameter: float | None = quantity(LENGTH, "Crank pin diameter")
    journal_diameter: float | None = quantity(LENGTH, "Main journal diameter")
    throw_inertia: float | None = quantity(INERTIA, "Inertia of one crank throw with its running gear")
    throw_stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Stiffness of one crank throw")
    throw_damping: float | None = quantity(
        DAMPING, "Damping of one crank throw's pistons", sign="non-negative", favourable="high"
    )
    flywheel_inertia: float | None = quantity(INERTIA, "Inertia of the flywheel with any clutch")
    flywheel_stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Stiffness from the last throw to the flywheel")
    engine_inertia: float | None = quantity(INERTIA, "Inertia of a steam engine, a motor or a turbine")
    coupling_stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Stiffness from the engine to the gear or shaft")
    coupling_loss_factor: float | None = number(
        "Loss factor of the flexible coupling", sign="non-negative", most=2, favourable="high"
    )
    gear_inertias: tuple[float, ...] = quantity(INERTIA, "Inertia of a pinion or wheel", many=True, sign="non-negative")
    gear_shaft_stiffness: float | None = quantity(TORSIONAL_STIFFNESS, "Stiffness of a shaft between gear stages")
    loss_factor: float | None = number("Loss factor of the shafts", sign="non-negative", most=2, favourable="high")
    propeller_damping: float | None = quantity(
        DAMPING, "Propeller damping at rated speed", sign="non-negative", favourable="high"
    )


@frozen
class Torsion(Part):
    """Beside a file, `masses` and `springs` add keys to the file's parts of the same name, or add new parts."""

    masses: tuple[Mass, ...] = tables(Mass, "Masses")
    springs: tuple[Spring, ...] = tables(Spring, "Springs")
    gears: tuple[Gear, ...] = tables(Gear, "Gear meshes")
    excitations: tuple[Excitation, ...] = tables(Excitation, "Exciting torques")
    gas: Gas = table(Gas, "Gas forces")
    data_sheet: DataSheet = table(DataSheet, "Values in place of estimates")
    other_engines: tuple[OtherEngine, ...] = tables(OtherEngine, "Engines unlike the first")
    conditions: tuple[Condition, ...] = tables(Condition, "Operating conditions")
    file: InputFile | None = side_file("Mass-elastic table, or TORS file")
    sheet: str | None = text("The one sheet of a workbook to read")
    encoding: str | None = text("Encoding of the text files, such as cp1251, if not UTF-8 or Windows-1252")
    referred: bool = flag("The table's values are referred to engine speed", default=False)
    modal_damping: float | None = number(
        "Damping ratio added to every mode", sign="non-negative", most=1, favourable="high"
    )
    highest_order: float = number("Highest engine order of a computed cycle", default=16, least=1, most=48)
    blade_torques: tuple[float, ...] = quantity(
        PERCENTAGE,
        "Propeller torque at a multiple of blade rate",
        many=True,
        sign="non-negative",
        most="100 %",
        favourable="low",
    )
    blade_phase: float | None = quantity(ANGLE, "Propeller angle at which the blade torques peak", sign="any")
    engine_angles: tuple[float, ...] = quantity(ANGLE, "Crank angle by which an engine lags", many=True, sign="any")
    cylinder_imbalance: float | None = quantity(
        PERCENTAGE,
        "Share by which a cylinder's work may be out in normal firing",
        sign="non-negative",
        most="50 %",
        favourable="low",
    )
    tachometer_tolerance: float = quantity(
        PERCENTAGE, "Tachometer tolerance, of rated speed", default="1 %", sign="non-negative", most="10 %"
    )
    speeds: tuple[float, ...] = quantity(SPEED, "Engine speed to report", many=True, sign="non-negative")
    by_order: bool = flag("Report every spring order by order", default=False)
    holzer_frequencies: tuple[float, ...] = quantity(FREQUENCY, "Frequency of a damped Holzer table", many=True)

    unread: tuple[Doubt, ...] = field(default=(), kw_only=True, repr=False)
    state: State = field(default=State(), kw_only=True, repr=False)

    @property
    def mass_elastic(self) -> MassElastic:
        return MassElastic(self.masses, self.springs, self.gears)

    @property
    def has_a_propeller(self) -> bool:
        """Whether a mass of the table is marked as one."""
        return any(mass.propeller for mass in self.masses)

    @property
    def engines(self) -> int:
        """How many engines drive the plant, besides any motors."""
        return len(self.engine_numbers)

    @property
    def engine_numbers(self) -> list[int]:
        return sorted({mass.engine for mass in self.masses if mass.cylinders}) or [1]

    def other_engine(self, number: int) -> OtherEngine | None:
        """None for an engine that is as `[engine]` describes it."""
        return next((each for each in self.other_engines if each.number == number), None)

    def each_engine(self, first: Engine) -> Iterator[tuple[Engine, list[Mass]]]:
        """`[engine]` and each that is unlike it, with the throws that it describes."""
        throws = [(mass, self.other_engine(mass.engine)) for mass in self.masses if mass.cylinders]
        yield first, [mass for mass, other in throws if other is None]
        yield from ((each, [mass for mass, other in throws if other is each]) for each in self.other_engines)

    @property
    def is_a_tree(self) -> bool:
        """Whether there is a table, and it can be solved."""
        return bool(self.masses) and not any(self.mass_elastic.objections())

    def shaft_lines(self) -> list[list[Spring]]:
        """For each propeller of the table, the springs from it forward to the first mesh or crank throw."""
        return [_springs(takewhile(lambda link: isinstance(link, Spring), path)) for path in self._forward()]

    def power_paths(self) -> list[list[Spring]]:
        """The same, on through the meshes."""
        return [_springs(path) for path in self._forward()]

    def _forward(self) -> Iterator[list[Spring | Gear]]:
        table = self.mass_elastic
        towards_engine = _from_the_engine(table) if self.masses[0].propeller else table.branches()
        for mass in (each for each in self.masses if each.propeller):
            path, branch = [], towards_engine[mass.name]
            while branch.link and not branch.mass.cylinders:
                path.append(branch.link)
                branch = towards_engine[branch.parent]
            yield path

    @property
    def is_tors(self) -> bool:
        return self.file is not None and self.file.path.suffix.casefold() in (".json", ".tors")

    def objections(self) -> Iterator[Objection | Doubt]:
        yield from self.unread
        if len(self.masses) > MOST_MASSES:
            yield Objection("masses", f"there are more than {MOST_MASSES} masses", "lump neighbouring masses together")
            return
        if len(self.conditions) > MOST_CONDITIONS:
            yield Objection("conditions", f"there are more than {MOST_CONDITIONS}", "split the model")
        for other in self.other_engines:
            if other is not self.other_engine(other.number):
                yield Objection(other.key("number"), "two engines have this number", "give each its own")
            elif other.number not in self.engine_numbers:
                mend = f"add engine = {other.number} beside its masses' cylinders"
                yield Objection(other.key("number"), "no mass has this engine's cylinders", mend)
        if not self.masses:
            if self.springs or self.gears:
                yield Objection("masses", "there are links but no masses", "add [[torsion.masses]]")
            return
        if not self.springs:
            yield Objection("springs", "without a spring nothing vibrates", "add [[torsion.springs]]")
        if self.data_sheet.described:
            yield Objection("data_sheet", "a mass-elastic table is given too", "put these values in the table")
        if self.gas.described and not any(mass.cylinders for mass in self.masses):
            yield Objection("gas", "no mass has cylinders for these forces", "add cylinders = [1] and so on")
        whole = [each for each in self.springs if each.shaft and each.stated_stiffness is None]
        pieces = Counter(spring.shaft for spring in whole)
        for spring in whole:
            if pieces[spring.shaft] > 1 and not spring.length:
                mend = "give each its length; or, if the shaft has sections, describe it as two"
                yield Objection(spring.key("length"), f'several springs share "{spring.shaft}"', mend)
        if self.engine_angles and len(self.engine_angles) != self.engine_numbers[-1]:
            yield Objection("engine_angles", f"the table has {self.engines} engines", "give one angle for each")
        if self.file and not self.is_tors and self.gears and "referred" not in self.stated_keys and not self.referred:
            mend = "set it to true if the table's values are referred to engine speed, or else to false"
            yield Objection("referred", "the table has gears, and the key is missing", mend)
        if self.file:  # a part may have taken keys from both the file and the model
            for part in (*self.masses, *self.springs):
                for each in part.objections():
                    yield evolve(each, key=part.key(each.key))
        yield from self.mass_elastic.objections()

    def objections_in(self, model: Plant) -> Iterator[Objection | Doubt]:
        engine = model.engine
        throws = (f"throw {n + 1}" for n in range(engine.throws or 0))
        built = [*throws, "flywheel"] if engine.is_diesel else ["engine"]
        names = dict.fromkeys([mass.name for mass in self.masses] or [*built, "propeller"])
        for each in self.excitations:
            if each.at not in names:
                yield Objection(each.key("at"), f'there is no mass "{each.at}"', did_you_mean(each.at, names))
        for one, gas in ((engine, self.gas), *((each, each.gas) for each in self.other_engines)):
            if one.cycle is Cycle.TWO_STROKE and any(each.order % 1 for each in gas.harmonics):
                yield Objection(gas.key_path, "a two-stroke engine has no half orders", f"check {one.key('cycle')}")
        for key in sorted(self.data_sheet.stated_keys & self._unused_keys(engine)):
            yield Objection(self.data_sheet.key(key), "this plant has no such part", "remove the key")
        if self.is_a_tree:
            yield from self._cylinder_objections(engine)
            yield from self._shaft_objections(model)
        elif not self.masses and (engine.bore or 0) > LARGEST_SMALL_BORE and not self._gives_the_engine:
            said = Message("The data-sheet relations are from small fast engines. Get the maker's mass-elastic table.")
            yield Implausible(engine.key("bore"), said, others=(self.data_sheet.key("throw_inertia"),))

    @property
    def _gives_the_engine(self) -> bool:
        sheet = self.data_sheet
        return all((sheet.throw_inertia, sheet.throw_stiffness, sheet.flywheel_inertia))

    def _unused_keys(self, engine: Engine) -> set[str]:
        of_a_diesel = {"throw_inertia", "throw_stiffness", "throw_damping", "flywheel_inertia", "flywheel_stiffness"}
        unused = {"engine_inertia"} if engine.is_diesel else of_a_diesel if engine.kind else set()
        if not engine.gearbox.described:
            unused |= {"gear_inertias", "gear_shaft_stiffness"}
            unused |= set() if self.data_sheet.coupling_stiffness else {"coupling_loss_factor"}
        return unused

    def _cylinder_objections(self, engine: Engine) -> Iterator[Objection]:
        driven = [mass for mass in self.masses if mass.cylinders]
        if not driven:
            return
        if engine.kind not in (None, EngineKind.DIESEL):
            yield Objection(driven[0].key("cylinders"), "only a diesel's cylinders are known", "give excitations")
        branches = self.mass_elastic.branches()
        for mass in driven:
            other, ratio = self.other_engine(mass.engine), branches[mass.name].ratio
            if other and other.speed and engine.speed:
                if not math.isclose(other.speed, ratio * engine.speed, rel_tol=0.01):
                    problem = f"the gears turn this engine at {60 * ratio * engine.speed:.5g} rpm"
                    yield Objection(other.key("speed"), problem, "check the gears' ratios, and both rated speeds")
                    return
            elif not other and not math.isclose(ratio, 1, rel_tol=1e-6):
                mend = "list a mass of the engine first, and check the gears' ratios"
                yield Objection(mass.key("cylinders"), "this mass does not turn at engine speed", mend)
        for n in range(1, self.engine_numbers[-1] + 1):
            found = Counter(cylinder for mass in driven if mass.engine == n for cylinder in mass.cylinders)
            wanted = (self.other_engine(n) or engine).cylinder_count or max(found, default=1)
            if found != Counter(range(1, wanted + 1)):
                problem = f"engine {n} has cylinders {sorted(found.elements())}"
                yield Objection(self.key("masses"), problem, f"put each of 1 to {wanted} on one mass")

    def _shaft_objections(self, model: Plant) -> Iterator[Objection | Doubt]:
        shafts, gearbox = {shaft.name: shaft for shaft in model.shafts}, model.engine.gearbox
        branches = self.mass_elastic.branches()
        ratios: dict[str, float] = {}
        at_propeller = [branches[mass.name].ratio for mass in self.masses if mass.propeller]
        for spring in self.springs:
            name, ratio = spring.shaft, branches[spring.between[0]].ratio
            if name is None:
                if spring.permitted_stress and not spring.diameter:
                    yield Objection(spring.key("permitted_stress"), "the spring has no section", "name its shaft")
                continue
            if name not in shafts:
                yield Objection(spring.key("shaft"), f'there is no shaft "{name}"', did_you_mean(name, shafts))
            elif not math.isclose(ratios.setdefault(name, ratio), ratio, rel_tol=1e-6):
                yield Objection(spring.key("shaft"), f'"{name}" turns at another speed elsewhere', "name two shafts")
            elif shafts[name].role is Role.PROPELLER or (shafts[name].role is not Role.CRANK and not self.gears):
                at_propeller.append(ratio)
        if self.gears and self.masses[0].propeller:
            problem = "the first mass turns at engine speed, and the table has gears"
            yield Objection(self.masses[0].key("propeller"), problem, "list a mass of the engine first")
        for name, ratio in ratios.items():
            if ratio > 1.01 and not (shafts[name].built_in or (self.other_engines and shafts[name].role is Role.CRANK)):
                said = Message(
                    "{name} turns faster than the first mass, the engine. Check the gears' ratios.", name=name
                )
                yield Implausible(self.key("gears"), said)
        if gearbox.ratio or gearbox.teeth:
            for ratio in at_propeller:
                if not math.isclose(ratio * gearbox.reduction, 1, rel_tol=0.01):
                    problem = f"the table reduces the speed by {1 / ratio:.4g}, not {gearbox.reduction:.4g}"
                    yield Objection(
                        gearbox.key("ratio"), problem, "check [[torsion.gears]]; a referred table needs them"
                    )


def _springs(links: Iterable[Spring | Gear]) -> list[Spring]:
    return [each for each in links if isinstance(each, Spring)]


def _from_the_engine(table: MassElastic) -> dict[str, Branch]:
    """For a table that is listed from the propeller forward."""
    first = next((mass for mass in table.masses if mass.cylinders), table.masses[-1])
    return evolve(table, masses=(first, *(mass for mass in table.masses if mass is not first))).branches()
