"""Where plugins come from: installed distributions, and files of house rules."""

import hashlib
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType

from attrs import frozen

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import open_input
from scantling.plugins.hooks import GROUP


@frozen
class Candidate:
    """A plugin before it is loaded. `origin` is its distribution, or for house rules its file."""

    name: str
    load: Callable[[], object]
    origin: str = ""
    version: str = ""
    built_in: bool = False
    house: bool = False


def installed() -> list[Candidate]:
    """Ours first, so that no other plugin can take a built-in name."""
    names: dict[int, tuple[str, str]] = {}  # a distribution parses its metadata anew each time that it is asked
    found = []
    for entry in entry_points(group=GROUP):
        if id(entry.dist) not in names:
            metadata = entry.dist.metadata if entry.dist else None
            names[id(entry.dist)] = (metadata["Name"] or "", metadata["Version"] or "") if metadata else ("", "")
        origin, version = names[id(entry.dist)]
        found.append(Candidate(entry.name, entry.load, origin, version, built_in=origin == "scantling"))
    return sorted(found, key=lambda each: (not each.built_in, each.name, each.origin))


def house_rules(paths: Iterable[Path]) -> Iterator[Candidate]:
    seen: set[Path] = set()
    for path in paths:
        try:
            file = open_input(path, str(path))
        except BadValue as error:
            raise InputError(Fault(f"cannot load the plugin: {error.problem}", error.mend)) from None
        if path.suffix.casefold() != ".py":
            raise InputError(Fault("this is not a plugin", "name a Python file, which ends in .py", str(path)))
        if file.path not in seen:
            seen.add(file.path)
            yield Candidate(path.name, partial(_module, file), str(file.path), f"sha256:{file.sha256[:16]}", house=True)


def _module(file: InputFile) -> ModuleType:
    """Run the file once for each content, so that its classes stay the same from `load` to `check`."""
    name = f"scantling_house_{hashlib.sha256(bytes(file.path) + file.content).hexdigest()[:16]}"
    if name not in sys.modules:
        module = sys.modules[name] = ModuleType(name)
        module.__file__ = str(file.path)
        try:
            exec(compile(file.content, file.path, "exec"), vars(module))
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]
