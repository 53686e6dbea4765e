"""Changing a parsed model by key path, so that the change is read and checked as the file was."""

import copy
import re
from collections.abc import Mapping
from typing import Any

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.origin import Origin
from scantling.core.keys.part import Part


def with_changes(document: Mapping[str, Any], changes: Mapping[str, object]) -> dict[str, Any]:
    """A copy of `document`. Keys are like `shafts.tail.diameter` or `engine.bores[2]`; None removes one."""
    changed = copy.deepcopy(dict(document))
    for key, value in changes.items():
        holder, place, rest = changed, *_first_step(changed, key, key)
        while rest:
            holder = holder.setdefault(place, {}) if isinstance(holder, dict) else holder[place]
            place, rest = _first_step(holder, rest, key)
        if value is not None:
            holder[place] = copy.deepcopy(value)
        elif isinstance(holder, list) or place in holder:
            del holder[place]
    return changed


def with_place_for(part: Part, document: Mapping[str, Any], origin: Origin) -> Mapping[str, Any]:
    """A part that came from a side file takes further keys from a table of the same name."""
    name = getattr(part, "name", None)
    if (
        not name
        or not part.key_path.endswith(f".{name}")
        or any(each.key == part.key("name") for each in origin.inputs)
    ):
        return document
    array = part.key_path.removesuffix(f".{name}")
    held: Any = document
    for step in array.split("."):
        held = next((held[each] for each in held if str(each).casefold() == step), [])
    return document if {"name": name} in held else with_changes(document, {array: [*held, {"name": name}]})


def _first_step(holder: object, path: str, key: str) -> tuple[Any, str]:
    """The place in `holder` that `path` starts with, and the rest of the path."""
    numbered = re.match(r"\[([0-9]{1,9})\]\.?", path)
    if isinstance(holder, dict) and not numbered:
        name = path if path in holder else re.split(r"[.\[]", path)[0]  # a condition's settings have dotted names
        spelling = next((each for each in holder if each.casefold() == name.casefold()), name)
        if (
            spelling not in holder
            and path[len(name) :].startswith("[")
            and f"{name}_file".casefold() in map(str.casefold, holder)
        ):
            mend = f"change the row in the file, or list the {name} in the model in place of {name}_file"
            raise InputError(Fault("the rows of a file cannot be set", mend, key=key))
        return spelling, path[len(name) :].removeprefix(".")
    if not isinstance(holder, list):
        raise InputError(Fault(f'there is no "{path}" there', "check the key against the model", key=key))
    if numbered and 1 <= int(numbered[1]) <= len(holder):
        return int(numbered[1]) - 1, path[numbered.end() :]
    names = {
        str(value).strip(): n
        for n, item in enumerate(holder)
        if isinstance(item, dict)
        for spelling, value in item.items()
        if spelling.casefold() == "name"
    }
    for name in sorted(names, key=len, reverse=True):  # a name may itself hold dots
        if path == name or path.startswith(f"{name}."):
            return names[name], path[len(name) + 1 :]
    item = path.partition(".")[0]
    mend = did_you_mean(item, names) if names else f"count from [1] to [{len(holder)}]"
    raise InputError(Fault(f'there is no item "{item}"', mend, key=key))
