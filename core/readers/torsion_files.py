"""A torsional system with what its file adds."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from attrs import evolve

from scantling.core.errors import InputError
from scantling.core.keys.doubts import Contradiction, Doubt
from scantling.core.keys.reads import unrecorded
from scantling.core.messages import Message
from scantling.core.model.ship.lumping import lumped
from scantling.core.model.ship.mass_elastic import Mass, MassElastic, Spring
from scantling.core.model.ship.torsion import Torsion
from scantling.core.model.usual_ranges import range_doubts
from scantling.core.readers.mass_elastic_table import MassElasticTable
from scantling.core.readers.tors import read_tors

Named = TypeVar("Named", Mass, Spring)


def with_table(torsion: Torsion) -> Torsion:
    if not torsion.file:
        return torsion
    if torsion.is_tors:
        read, doubts = read_tors(evolve(torsion.file, encoding=torsion.encoding), torsion.key_path)
        return evolve(_joined(torsion, read), unread=(*doubts, *_range_doubts(torsion, read)))
    table = MassElasticTable(torsion)
    whole, told = lumped(_joined(torsion, table.parts), table.rigid)
    with unrecorded():
        objections = list(whole.mass_elastic.objections())
        if faults := [fault for each in objections if (fault := table.fault(each))]:
            raise InputError(*faults)
        doubts = (
            (*table.doubts(whole.mass_elastic), *told, *_range_doubts(torsion, table.parts)) if not objections else ()
        )
    if table.has_meshes_by_speed and "referred" not in torsion.stated_keys:
        said = Message(
            "The table gives each mass's speed, and is taken as referred to the first mass's, as societies print it. "
            "Set {key} to true or false.",
            key=torsion.key("referred"),
        )
        doubt = Contradiction(torsion.key("referred"), said, others=(torsion.key("masses"),))
        return evolve(whole, referred=True, unread=(*doubts, doubt))
    return evolve(whole, unread=doubts)


def _joined(torsion: Torsion, read: MassElastic) -> Torsion:
    masses, springs = _overlaid(read.masses, torsion.masses), _overlaid(read.springs, torsion.springs)
    return evolve(torsion, masses=masses, springs=springs, gears=(*read.gears, *torsion.gears))


def _overlaid(read: Sequence[Named], typed: Sequence[Named]) -> tuple[Named, ...]:
    parts = {part.name: part for part in read}
    for part in typed:
        under = parts.get(part.name, part)
        stated = {key: getattr(part, key) for key in part.stated_keys}
        of_the_file = under.stated_keys - {"density"} if "shaft" in stated else under.stated_keys
        parts[part.name] = evolve(under, stated_keys=of_the_file | part.stated_keys, **stated)
    return tuple(parts.values())


def _range_doubts(torsion: Torsion, read: MassElastic) -> Iterator[Doubt]:
    typed = {part.key_path: part.stated_keys for part in (*torsion.masses, *torsion.springs)}
    for table, parts in (("masses", read.masses), ("springs", read.springs), ("gears", read.gears)):
        for part in parts:
            yield from range_doubts(f"torsion.{table}", part, part.stated_keys - typed.get(part.key_path, set()))
