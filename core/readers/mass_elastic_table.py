"""A mass-elastic table from CSV or a workbook: a row for each mass, with the spring or gear beside it."""

import math
import re
from collections.abc import Iterator
from typing import Any, TypeVar

from attrs import evolve

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible, Objection
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.keys.values import Form, read_value, same_name
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import Gear, Mass, MassElastic, Spring
from scantling.core.model.ship.torsion import Torsion
from scantling.core.readers.mass_elastic_doubts import branch_worries
from scantling.core.readers.mass_elastic_links import OF_A_SPRING, has_spring, is_rigid, pairs, relative_speeds
from scantling.core.readers.mass_elastic_rows import names_in, table_of
from scantling.core.readers.rows import Row

P = TypeVar("P", bound=Part)

_REFERRED = re.compile(r"(?i)(?<!not )(?<!no )\b(?:referred|reduced|equivalent|referid[oa]s?|reducid[oa]s?)\b")
_OF_A_MASS = ("inertia", "damping", "magnifier", "archer", "engine", "propeller")
_NEVER_ZERO = ("magnifier", "flexibility", "length", "diameter")
_AGREES = 0.01


class MassElasticTable:
    """The `parts` that `torsion.file` holds. `rigid` are the pairs of masses that turn as one."""

    def __init__(self, torsion: Torsion) -> None:
        self._torsion, self._key = torsion, torsion.key("file")
        self._table = table_of(torsion)
        self._faults: list[Fault] = []
        self._rows: dict[str, Row] = {}
        self._masses: dict[str, Mass] = {}
        self._springs: dict[str, Spring] = {}
        self._gears: list[Gear] = []
        self._doubts: list[Doubt] = []
        self.rigid: list[tuple[str, str]] = []
        self.has_meshes_by_speed = False
        self._read()
        self.parts = MassElastic(tuple(self._masses.values()), tuple(self._springs.values()), tuple(self._gears))

    def fault(self, objection: Objection) -> Fault | None:
        """An objection to one of the table's parts, by its row."""
        path, _, key = objection.key.rpartition(".")
        if (row := self._rows.get(path)) is None:
            return None
        problem = objection.problem.replace("the key is missing", "the cell is empty")
        return self._table.fault(row, key if key in row.headings else "", problem, objection.mend)

    def doubts(self, whole: MassElastic) -> Iterator[Doubt]:
        """`whole` is the tree, with what the model adds to it."""
        resting = self._torsion.key("masses")
        marked = {mass.name for mass in self._torsion.masses if mass.propeller}
        masses = tuple(evolve(mass, propeller=mass.propeller or mass.name in marked) for mass in self.parts.masses)
        self._table.account.worries += branch_worries(self._table, evolve(self.parts, masses=masses))
        yield from self._table.account.doubts(self._key, resting)
        yield from self._doubts
        ratios = {name: branch.ratio for name, branch in whole.branches().items()}
        odd = (
            name
            for name, speed in self._speeds.items()
            if not math.isclose(ratios.get(name, speed), speed, rel_tol=_AGREES)
        )
        if name := next(odd, None):
            said = Message("The table's speed for {name} is not the one that the gears give it.", name=name)
            yield Contradiction(self._key, said, others=(resting,))
        texts = [
            *(text for _, text in self._table.titles),
            *(each.text for each in self._table.rows[0].headings.values()),
        ]
        if (
            whole.gears
            and "referred" in self._torsion.stated_keys
            and not self._torsion.referred
            and any(map(_REFERRED.search, texts))
        ):
            said = Message("The table seems to say that its values are referred to engine speed.")
            yield Implausible(self._torsion.key("referred"), said, others=(resting,))

    def _read(self) -> None:
        rows = self._table.rows
        names = names_in(self._table)
        for row, name in zip(rows, names, strict=True):
            cylinders = (
                tuple(re.split(r"[\s,;+&/]+", row["cylinders"])) if row["cylinders"] not in (None, "0") else None
            )
            mass = self._made(
                Mass, row, f"masses.{name}", name=name, cylinders=cylinders, **{key: row[key] for key in _OF_A_MASS}
            )
            self._masses[same_name(name)] = mass
        self._speeds = self._speeds_of(names)
        for row, name, pair in zip(
            rows, names, pairs(self._table, names, {} if self._torsion.gears else self._speeds), strict=True
        ):
            if pair:
                self._link(row, name, pair)
        if self._faults:
            raise InputError(*self._faults)

    def _fault(self, row: Row, column: str, problem: str, mend: str) -> None:
        self._faults.append(self._table.fault(row, column, problem, mend))

    def _speeds_of(self, names: list[str]) -> dict[str, float]:
        rows = self._table.rows
        screws = [
            mass.name
            for mass in (*self._masses.values(), *self._torsion.masses)
            if mass.propeller and mass.name in names
        ]
        slowed = screws[0] if screws else names[-1]
        speeds = relative_speeds(rows, names, slowed)
        is_sure = (
            any(row["speed"] or row["ratio"] for row in rows)
            or self._torsion.gears
            or (screws and speeds.get(slowed) != 1)
        )
        if len(set(speeds.values())) > 1 and not is_sure:
            name = slowed if speeds[slowed] != 1 else next(name for name in names if speeds[name] != 1)
            said = Message(
                "The speed ratios are taken to mean that {name} turns at {ratio} times the first mass's speed, and not "
                "the inverse. Mark the propeller, or give each mass's speed in rpm.",
                name=name,
                ratio=float(f"{speeds[name]:.4g}"),
            )
            self._doubts.append(Implausible(self._key, said, others=(self._torsion.key("masses"),)))
        return speeds

    def _link(self, row: Row, name: str, pair: tuple[str, str]) -> None:
        one, other = (self._speeds.get(each, 1.0) for each in pair)
        is_a_step = one != other and not (row["ratio"] or self._torsion.gears)
        self.has_meshes_by_speed |= is_a_step
        if row["ratio"] and has_spring(row):
            self._fault(row, "ratio", "the row has a spring and a gear", "give each a row of its own")
        elif is_a_step and has_spring(row):
            self._spring_and_mesh(row, name, pair, one / other)
        elif row["ratio"] or is_a_step:
            self._gears.append(
                self._made(
                    Gear, row, f"gears.{name}", name=row["spring"], between=pair, ratio=row["ratio"] or one / other
                )
            )
        elif not is_rigid(row):
            self._spring(row, row["spring"] or " / ".join(pair), pair)
        elif not any(set(gear.between) == set(pair) for gear in self._torsion.gears):
            self.rigid.append(pair)
        if is_rigid(row) and row["shaft"]:
            self._fault(row, "shaft", "a rigid joint has no stress", "give the shaft's stiffness, or clear the cell")

    def _spring_and_mesh(self, row: Row, name: str, pair: tuple[str, str], ratio: float) -> None:
        """A propeller or a throw is no gear, so the spring lies on its side. Otherwise the table does not say."""
        known = (*self._masses.values(), *self._torsion.masses)
        ends = {mass.name for mass in known if mass.name in pair and (mass.propeller or mass.cylinders)}
        side, joint = next(iter(ends)) if len(ends) == 1 else name, f"{name} (mesh)"
        if len(ends) != 1:
            said = Message(
                "The speed changes across the spring between {one} and {other}, which is taken to turn with {name}. "
                "Give the pinion and the wheel a row each, with a rigid joint between them.",
                one=pair[0],
                other=pair[1],
                name=side,
            )
            self._table.account.worries.append(said)
        self._masses[same_name(joint)] = self._made(Mass, row, f"masses.{joint}", name=joint, inertia=0.0)
        halves = [(pair[0], joint), (joint, pair[1])]
        of_spring, of_mesh = halves if side == pair[0] else halves[::-1]
        self._spring(row, row["spring"] or " / ".join(pair), of_spring)
        self._gears.append(self._made(Gear, row, f"gears.{name}", between=of_mesh, ratio=ratio))

    def _spring(self, row: Row, name: str, pair: tuple[str, str]) -> None:
        if same_name(name) in self._springs:
            self._fault(row, "spring", f'the name "{name}" is used twice', "give each its own")
        values = {key: row[column] for key, column in OF_A_SPRING.items()}
        if (
            values["stiffness"]
            and values["flexibility"]
            and math.isclose(values["stiffness"] * values["flexibility"], 1, rel_tol=_AGREES)
        ):
            values["flexibility"] = None
        if (values["stiffness"] or values["flexibility"]) and values.pop("length"):
            said = Message("The lengths in {file} were not used, as it gives the stiffnesses.", file=self._table.file)
            self._table.account.warnings.append(said)
        spring = self._springs[same_name(name)] = self._made(
            Spring, row, f"springs.{name}", name=name, between=pair, **values
        )
        if (
            (heading := row.headings.get("spring damping"))
            and heading.text.casefold().startswith("rel")
            and _is_like_psi(spring)
        ):
            said = Message(
                "The column “{name}” is read as a viscous damping, but its values are like a coupling's ψ. "
                "If they are, remove the unit.",
                name=heading.text,
            )
            self._table.account.warnings.append(said)

    def _made(self, cls: type[P], row: Row, path: str, **values: Any) -> P:
        values |= {key: None for key in _NEVER_ZERO if values.get(key) == 0}
        part, objections = checked_part(cls, self._torsion.key(path), values)
        self._rows[part.key_path] = row
        for each in objections:
            self._fault(
                row, OF_A_SPRING.get(each.key, each.key) if cls is Spring else each.key, each.problem, each.mend
            )
        return part


def _is_like_psi(spring: Spring) -> bool:
    """Rubber's reaches about 2."""
    return 0 < (spring.damping or 0) <= 2.5


def checked_part(cls: type[P], key_path: str, values: dict[str, Any]) -> tuple[P, list[Objection]]:
    """A part from SI values, held to the ranges that its keys declare. A value of None is left out."""
    stated = {name: value for name, value in values.items() if value is not None}
    objections = []
    for name, value in stated.items():
        key = keys_of(cls)[name]
        try:
            if key.form in (Form.NUMBER, Form.COUNT):
                stated[name] = tuple(read_value(key, each) for each in value) if key.many else read_value(key, value)
        except BadValue as error:
            objections.append(Objection(name, error.problem, error.mend))
    part = cls(key_path=key_path, stated_keys=frozenset(stated), **stated)
    return part, objections or [each for each in part.objections() if isinstance(each, Objection)]
