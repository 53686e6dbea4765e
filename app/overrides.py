"""Changing a model's inputs. The changed model is read and checked as its file was."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from attrs import evolve

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.doubts import Doubt, Implausible
from scantling.core.messages import Message
from scantling.core.model.following import following
from scantling.core.model.lift.section import DIMENSION_KEYS, Member
from scantling.core.model.model import Model
from scantling.core.readers.editing import with_changes, with_place_for
from scantling.core.readers.model_file import Vocabulary, build_model
from scantling.core.units import Quantity
from scantling.variable import Variable, file_name, variable

_PINT_ROOTS = {"gram": "kg", "meter": "m", "second": "s", "radian": "rad"}
_SET = Message("Set to {new} for this run. The file has {old}.").template
_ADDED = Message("Set to {new} for this run. The file does not give it.").template
_REMOVED = Message("Left out for this run. The file has {old}.").template
_FOLLOWS = Message("Follows {keys} to {new} for this run.").template
_STUCK = Message("{keys} cannot follow what is set for this run: only its maker knows a crank's stiffness.").template


def overridden(model: Model, overrides: Mapping[str, object], vocabulary: Vocabulary) -> Model:
    """The model with `overrides`, each of which becomes a warning in its reports. None removes a key."""
    if not overrides:
        return model
    require_as_read(model, vocabulary)
    changes: dict[str, object] = {}
    for key, value in overrides.items():
        try:
            target = variable(model, key)
        except InputError:  # it may be a table, or lie in one that the model lacks: the reader will say
            changes[key] = value
            continue
        if target.key in changes:
            raise target.fault("the key is set twice", "keep one of them")
        changes |= displaced_by(target) if value is not None else {}
        changes[target.key] = as_toml(value, target)
    try:
        new = changed(model, changes, vocabulary)
    except InputError as error:
        raise InputError(*(_blamed(fault, model) for fault in error.faults)) from None
    earlier = (each for each in model.origin.doubts if _tells_of_override(each))
    followed = followers_told(new.origin.doubts)
    differences = (each for each in _differences(model, new, changes) if not _is_of(each.key, followed))
    doubts = (*earlier, *differences, *new.origin.doubts)
    return evolve(new, origin=evolve(new.origin, doubts=doubts))


def overrides_told(warnings: Iterable[Doubt]) -> dict[str, str]:
    """Each overridden key and its value, which is empty for a key that was removed."""
    return {each.key: str(dict(each.text.values).get("new", "")) for each in warnings if _tells_of_override(each)}


def changed(model: Model, changes: Mapping[str, object], vocabulary: Vocabulary) -> Model:
    """Stated values that stand for the changed ones follow them, and a warning says so; or that they cannot."""
    new = _rebuilt(model, changes, vocabulary)
    values, stuck = following(model, new, changes)
    if values:
        followers = {key: _typed(variable(new, key), value) for key, value in values.items()}
        new = _rebuilt(new, followers, vocabulary)
    told = [Doubt(key, Message(_FOLLOWS, new=followers[key], keys=", ".join(changes))) for key in values]
    told += shadowed(new, changes)
    if stuck:
        text = Message(_STUCK, keys=", ".join(stuck))
        told.append(Implausible(stuck[0], text, others=tuple(stuck[1:])))
    told += (each for each in model.origin.doubts if each.text.template == _STUCK and each not in told)
    return evolve(new, origin=evolve(new.origin, doubts=(*told, *new.origin.doubts))) if told else new


def shadowed(model: Model, keys: Iterable[str]) -> Iterator[Doubt]:
    """For each of the keys that some operating condition sets anew."""
    for key in keys:
        setting = (
            each for each in model.torsion.conditions for one in each.set if one.key.casefold() == key.casefold()
        )
        if names := ", ".join(each.name for each in setting):
            said = Message("{key} is not changed in {names}, where the condition sets it anew.", key=key, names=names)
            yield Doubt(key, said)


def followers_told(warnings: Iterable[Doubt]) -> dict[str, str]:
    """Each key that followed those that were set, and its value."""
    return {each.key: str(dict(each.text.values)["new"]) for each in warnings if each.text.template == _FOLLOWS}


def _typed(target: Variable, value: float) -> str:
    """To six figures, which is as an engineer would copy it."""
    return f"{value / target.kind.factor(target.unit):.6g} {target.unit}".strip()


def _rebuilt(model: Model, changes: Mapping[str, object], vocabulary: Vocabulary) -> Model:
    document = model.origin.document
    for key in changes if len(model.origin.files) > 1 else ():
        with suppress(InputError):
            document = with_place_for(variable(model, key).part, document, model.origin)
    return build_model(with_changes(document, changes), model.origin.files[0], vocabulary)


def require_as_read(model: Model, vocabulary: Vocabulary) -> None:
    """Changes are made to the file's tables, so whatever was altered since loading would be lost without a word."""
    if not model.origin.files or evolve(_rebuilt(model, {}, vocabulary), extensions={}) != evolve(model, extensions={}):
        mend = "load it again, and make any changes with overrides="
        raise InputError(Fault("the model is not as its files give it", mend, file_name(model)))


def displaced_by(target: Variable) -> dict[str, object]:
    """A section's name takes the place of its dimensions."""
    if target.name != "section" or not isinstance(target.part, Member):
        return {}
    return {target.part.key(name): None for name in (*DIMENSION_KEYS, "make") if name in target.part.stated_keys}


def as_toml(value: Any, target: Variable) -> object:
    """A Python value, which may be pint's or numpy's, as the model's file would hold it."""
    if isinstance(value, list | tuple) or getattr(getattr(value, "magnitude", value), "shape", False):
        return [as_toml(each, target) for each in value]
    if isinstance(value, Quantity):
        return target.typed(target.read(f"{value.value!r} {value.kind.base}"))
    if hasattr(value, "to_root_units"):
        return target.typed(target.read(_from_pint(value, target)))
    return value.item() if hasattr(value, "item") else value


def _from_pint(quantity: Any, target: Variable) -> str:
    """Through root units, which keep the radian: pint's own conversion makes 60 rpm 6.28 Hz."""
    root = quantity.to_root_units()
    powers = dict(root.unit_items())
    magnitude = float(root.magnitude) / 1000 ** powers.get("gram", 0)
    if not powers.keys() <= _PINT_ROOTS.keys() or not math.isfinite(magnitude):
        raise target.fault(f"cannot take {quantity} as a {target.kind.name}", "give a finite value of that kind")

    def factors(sign: int) -> list[str]:
        return [f"{_PINT_ROOTS[name]}^{sign * n:g}".removesuffix("^1") for name, n in powers.items() if sign * n > 0]

    unit = "/".join(["*".join(factors(1)) or "1", *factors(-1)]) if powers else ""
    with suppress(BadValue):
        return f"{magnitude * target.kind.factor(unit)!r} {target.kind.base}" if unit else repr(magnitude)
    raise target.fault(f"{quantity.units} is not a unit of {target.kind.name}", f"use one such as {target.unit or 1}")


def _blamed(fault: Fault, model: Model) -> Fault:
    if fault.file not in ("", file_name(model)):
        return fault
    return evolve(fault, file=f"{file_name(model)}, as set for this run", line=None)


def _differences(old: Model, new: Model, changes: Mapping[str, object]) -> Iterable[Doubt]:
    before, after = ({each.key: each.typed for each in model.origin.inputs} for model in (old, new))
    for key in {**before, **after}:
        if key not in after:
            yield Doubt(key, Message(_REMOVED, old=before[key]))
        elif key not in before:
            yield Doubt(key, Message(_ADDED, new=after[key]))
        elif before[key] != after[key] or key in changes:
            yield Doubt(key, Message(_SET, new=after[key], old=before[key]))


def _tells_of_override(doubt: Doubt) -> bool:
    return doubt.text.template in (_SET, _ADDED, _REMOVED, _FOLLOWS)


def _is_of(key: str, followed: Collection[str]) -> bool:
    """A follower in a side file's part comes with that part's name."""
    part = key.removesuffix("name")
    return key in followed or (part != key and any(each.startswith(part) for each in followed))
