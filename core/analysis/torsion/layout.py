"""The plant as masses, springs and gears: the model's own table, or one built from its data sheet."""

import math
from collections.abc import Mapping
from typing import Any

from attrs import field, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.lines import of_line, require_one_line, torsional_plants
from scantling.core.analysis.steam.two_mass import engine_inertia
from scantling.core.analysis.torsion import estimates
from scantling.core.analysis.torsion.speeds import DIRECT_DRIVE
from scantling.core.formula import Term, given
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.lines import lines
from scantling.core.model.ship.mass_elastic import Gear, Mass, MassElastic, Spring
from scantling.core.model.ship.shafting import Role, Shaft


@frozen
class Layout:
    """`terms` are the values that a data sheet led to, and `titles` the names that it gave its parts."""

    table: MassElastic
    terms: tuple[Term, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    titles: Mapping[str, Message] = field(factory=dict)


def has_torsion(model: Model) -> bool:
    """Whether the model sets out to describe a torsional system, by a table or by a data sheet."""
    if model.torsion.described:
        return True
    weighed = model.propeller.stated_keys & {"inertia", "mass"}
    measured = (shaft for shaft in model.shafts if shaft.stated_keys & {"length", "sections", "sections_file"})
    has_line = weighed and any(shaft.role is not Role.CRANK for shaft in measured)
    return bool(has_line and (model.steam.cylinders if model.engine.is_steam else model.engine.bore))


def _from_the_engine(line: tuple[Shaft, ...]) -> list[Shaft]:
    return sorted(line, key=lambda shaft: (list(Role).index(shaft.role), -(shaft.place or 0)))


@once_per_model
def layout(model: Model) -> Layout:
    """Of lines that each have an engine of their own, the first."""
    if model.torsion.masses:
        if {spring.shaft for spring in model.torsion.springs} - {None, *(shaft.name for shaft in model.shafts)}:
            raise OutsideScope("The mass-elastic table is of the whole plant, and not of one line.")
        return Layout(model.torsion.mass_elastic, (), model.torsion.defaults("referred") if model.torsion.gears else ())
    model = next(iter(torsional_plants(model).values()))
    engine = model.engine
    if not (model.engine.is_steam or model.torsion.data_sheet.described or (engine.is_diesel and engine.bore)):
        raise MissingData(model.torsion.key("masses"))
    if engine.slip_coupling:
        raise OutsideScope("A slip coupling is no spring. Give torsion.masses, with the coupling as a damper.")
    chain = _Chain(model)
    if engine.is_diesel:
        chain.diesel()
    else:
        chain.single_mass()
    chain.gearbox()
    chain.shaft_lines()
    return chain.finished()


def titled(model: Model, name: str) -> str | Message:
    """A part's name as a report shows it: the user's own, or ours in the report's language."""
    return layout(model).titles.get(name, name)


class _Chain:
    """Built from the engine aft: each link is added before the mass that it leads to."""

    def __init__(self, model: Model) -> None:
        self.model, self.sheet = model, model.torsion.data_sheet
        self.masses: list[Mass] = []
        self.springs: list[Spring] = []
        self.gears: list[Gear] = []
        self.terms: list[Term] = []
        self.assumptions: list[Assumption] = []
        self.titles: dict[str, Message] = {}
        self.lines = lines(model)
        self.wheels: dict[str, Mass] = {}  # by line
        self.loss_factor = self.use(estimates.loss_factor(model))

    def use(self, term: Term) -> float | None:
        self.terms.append(term)
        return None if term.si is None else term.value

    def name(self, title: str | Message, others: list[Mass] | list[Spring]) -> str:
        if any(other.name == str(title) for other in others):
            title = Message("{name} {n}", name=title, n=len(others) + 1)
        if isinstance(title, Message):
            self.titles[str(title)] = title
        return str(title)

    def mass(self, title: Message, inertia: float | None = 0.0, **more: Any) -> None:
        name = self.name(title, self.masses)
        self.masses.append(Mass(key_path=self.sheet.key_path, name=name, inertia=inertia, **more))

    def spring(self, title: str | Message, start: Mass | None = None, **values: Any) -> None:
        """To the last mass, from `start` or else the one before it."""
        name = self.name(title, self.springs)
        between = ((start or self.masses[-2]).name, self.masses[-1].name)
        values.setdefault("loss_factor", self.loss_factor)
        self.springs.append(Spring(key_path=self.sheet.key_path, name=name, between=between, **values))

    def diesel(self) -> None:
        model, throws = self.model, self.model.engine.throws
        if not throws:
            raise MissingData(model.engine.key("cylinders"))
        inertia, damping = self.use(estimates.throw_inertia(model)), self.use(estimates.throw_damping(model))
        stiffness = self.use(estimates.throw_stiffness(model)) if throws > 1 else None
        section: dict[str, Any]
        if crankshafts := model.shafts_of(Role.CRANK):
            section = {"shaft": crankshafts[0].name}
        else:
            crank = estimates.throw(model)
            section = {"diameter": self.use(crank.journal), "bore": self.use(crank.journal_bore)}
            section["stated_keys"] = frozenset(section)
        for n in range(1, throws + 1):
            cylinders = (n, n + throws) if model.engine.vee_angle else (n,)
            self.mass(Message("throw {n}", n=n), inertia, damping=damping, cylinders=cylinders)
            if n > 1:
                self.spring(Message("crank {one}-{other}", one=n - 1, other=n), stiffness=stiffness, **section)
        self.mass(Message("flywheel"), self.use(estimates.flywheel_inertia(model)))
        self.spring(Message("crankshaft end"), stiffness=self.use(estimates.flywheel_stiffness(model)), **section)

    def single_mass(self) -> None:
        """A steam engine's mass stands at the middle of its crankshaft."""
        from_parts = self.model.engine.is_steam and not self.sheet.engine_inertia
        inertia = engine_inertia(self.model) if from_parts else given("J_e", self.sheet, "engine_inertia")
        self.mass(Message("engine"), self.use(inertia))
        for shaft in self.model.shafts_of(Role.CRANK):
            self.mass(Message("{name} (end)", name=shaft.name))
            self.spring(shaft.name, shaft=shaft.name, length=shaft.need("length") / 2)

    def gearbox(self) -> None:
        gearbox, sheet = self.model.engine.gearbox, self.sheet
        coupling: dict[str, Any]
        coupling = {} if sheet.coupling_loss_factor is None else {"loss_factor": sheet.coupling_loss_factor}
        if gearbox.reduction == 1:
            self.assumptions += [] if gearbox.described else [DIRECT_DRIVE]
            if sheet.coupling_stiffness:
                self.mass(Message("coupling"))
                self.spring(Message("coupling"), stiffness=sheet.coupling_stiffness, **coupling)
            return
        ratios = list(gearbox.stage_ratios)
        if gearbox.teeth:  # the stated ratio may be a rounded one; it is the one that every other calculation uses
            ratios[-1] *= gearbox.reduction / math.prod(ratios)
        else:
            self.assumptions += gearbox.defaults("stages")
        if sheet.gear_inertias and len(sheet.gear_inertias) != 2 * len(ratios):
            raise OutsideScope("torsion.data_sheet.gear_inertias needs a pinion and a wheel for each gear stage.")
        for stage, ratio in enumerate(ratios):
            pinion, wheel = map(self.use, estimates.gear_inertias(self.model, stage, ratio))
            self.mass(Message("pinion {n}", n=stage + 1), pinion)
            if stage:
                stiffness = estimates.gear_shaft_stiffness(self.model, "K_g", "gear_shaft_stiffness")
                self.spring(Message("gear shaft {n}", n=stage), stiffness=self.use(stiffness))
            else:
                stiffness = estimates.gear_shaft_stiffness(self.model, "K_e", "coupling_stiffness")
                self.spring(Message("coupling"), stiffness=self.use(stiffness), **coupling)
            driver = self.masses[-1]
            for line in self.lines if stage == len(ratios) - 1 and len(self.lines) > 1 else [""]:
                self.mass(of_line(line, Message("wheel {n}", n=stage + 1)), wheel)
                self.wheels[line] = self.masses[-1]
                pair = (driver.name, self.masses[-1].name)
                self.gears.append(Gear(key_path=gearbox.key_path, between=pair, ratio=ratio))
                mesh = Message("{one} / {other}", one=self.titles[pair[0]], other=self.titles[pair[1]])
                self.titles[self.gears[-1].subject] = mesh
        if len(self.lines) > 1:
            said = Message("The last pinion drives a wheel for each line, and the propellers share the power equally.")
            self.assumptions.append(Assumption(said, Ground.STATED, gearbox.key("drives_all_lines")))

    def shaft_line(self, name: str, line: list[Shaft], start: Mass) -> None:
        if not line:
            raise MissingData('shafts (role = "propeller")')
        require_one_line(line)
        for shaft in line:
            if shaft is line[-1]:
                self.mass(of_line(name, Message("propeller")), None, propeller=True)
            else:
                self.mass(Message("{name} (end)", name=shaft.name))
            self.spring(shaft.name, start, shaft=shaft.name)
            start = self.masses[-1]

    def shaft_lines(self) -> None:
        model, last, is_branched = self.model, self.masses[-1], len(self.lines) > 1
        if is_branched and any(each.at == "propeller" for each in model.torsion.excitations):
            raise OutsideScope("The plant has several propellers. For a torque on one of them, give torsion.masses.")
        for name, line in self.lines.items():
            self.shaft_line(name if is_branched else "", _from_the_engine(line), self.wheels.get(name, last))
        if "" not in self.lines:
            self.assumptions += model.engine.gearbox.defaults("drives_all_lines")
        said = Message("Flanges and collars are left out of the torsional system.")
        if any(shaft.sections for line in self.lines.values() for shaft in line):
            said = Message("Flanges and collars are in the torsional system only where they are sections of a shaft.")
        self.assumptions.append(Assumption(said, Ground.STATED))

    def finished(self) -> Layout:
        if missing := dict.fromkeys(key for term in self.terms for key in term.missing):
            raise MissingData(*missing)
        table = MassElastic(tuple(self.masses), tuple(self.springs), tuple(self.gears))
        return Layout(table, tuple(dict.fromkeys(self.terms)), tuple(self.assumptions), self.titles)
