"""The keys that an operating condition sets anew. The model is read again with them, and so checked again."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from attrs import evolve

from scantling.core.errors import Fault, InputError
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile
from scantling.core.keys.outline import differences, parts_in
from scantling.core.keys.values import Setting
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.conditions import Condition
from scantling.core.readers.editing import with_changes, with_place_for

_OF_THE_WHOLE = re.compile(r"(format|rulesets|project|waivers|torsion\.conditions)\b", re.IGNORECASE)


def with_settings_read(model: Model, build: Callable[[Mapping[str, Any]], Model]) -> tuple[Model, list[Fault]]:
    """Each condition gets the values that its settings come to. `build` reads a document."""
    conditions, faults = list(model.torsion.conditions), list[Fault]()
    for n, condition in enumerate(conditions):
        try:
            conditions[n] = _read(model, n, build) if condition.set else condition
        except InputError as error:
            faults += (_blamed(fault, condition) for fault in error.faults)
    origin = evolve(model.origin, files=(*model.origin.files, *_further_files(model, conditions)))
    origin = evolve(origin, doubts=(*origin.doubts, *_never_used(model)))
    return evolve(model, torsion=evolve(model.torsion, conditions=tuple(conditions)), origin=origin), faults


def _read(model: Model, n: int, build: Callable[[Mapping[str, Any]], Model]) -> Condition:
    condition, origin = model.torsion.conditions[n], model.origin
    document, changes = origin.document, dict[str, object]()
    parts = {part.key_path: part for part in parts_in(model)}
    for each in condition.set:
        if _OF_THE_WHOLE.match(each.key) or each.key.casefold() == "torsion":
            raise InputError(Fault("this holds for the whole model", "remove it here", key=each.key))
        if each.key in changes:
            raise InputError(Fault("the key is set twice", "keep one of them", key=each.key))
        changes[each.key] = each.value
        if len(origin.files) > 1 and (part := parts.get(each.key.rpartition(".")[0])):
            document = with_place_for(part, document, origin)
    others = [f"torsion.conditions[{k}]" for k in range(len(model.torsion.conditions), 0, -1) if k != n + 1]
    alone = dict.fromkeys([f"torsion.conditions[{n + 1}].set", *others])
    new = build(with_changes(with_changes(document, alone), changes))
    values = dict(differences(evolve(model, torsion=evolve(model.torsion, conditions=new.torsion.conditions)), new))
    for path, (_, section) in model.extensions.items():
        if section and (other := new.extensions[path][1]):
            values.update(differences(section, other))
        elif section != new.extensions[path][1]:
            raise InputError(Fault("the model has no such table to set a key in", "add the table", key=path))
    return evolve(
        condition,
        values=tuple(Setting(*each) for each in values.items()),
        doubts=tuple(each for each in new.origin.doubts if each not in origin.doubts),
        files=new.origin.files[1:],
    )


def _never_used(model: Model) -> Iterator[Doubt]:
    everywhere = set.intersection(*({each.key.casefold() for each in one.set} for one in model.torsion.conditions))
    for key in (each.key for each in model.origin.inputs if each.key.casefold() in everywhere):
        yield Doubt(
            key, Message("Every operating condition sets this key anew, so no torsional check uses this value.")
        )


def _further_files(model: Model, conditions: list[Condition]) -> Iterator[InputFile]:
    known = {file.name for file in model.origin.files}
    yield from {file.name: file for each in conditions for file in each.files if file.name not in known}.values()


def _blamed(fault: Fault, condition: Condition) -> Fault:
    if fault.key.startswith(f"{condition.key_path}."):
        return Fault(fault.problem, fault.mend, key=fault.key)
    where = fault.key or fault.file
    return Fault(f"{where}: {fault.problem}", fault.mend, key=condition.key("set"))
