"""Parsed TOML into parts, going on past each fault so that all are found at once."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from attrs import evolve

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Contradiction, Doubt, Implausible
from scantling.core.keys.fields import has_required_keys, keys_of
from scantling.core.keys.origin import Input, InputFile, RowCount
from scantling.core.keys.part import Part
from scantling.core.keys.reads import recording
from scantling.core.keys.values import Form, Key, as_typed, read_value, same_name
from scantling.core.model.usual_ranges import mark_doubts, range_doubt
from scantling.core.readers.files import MOST_BYTES, MOST_RECORD_BYTES, open_input
from scantling.core.readers.side_files import completed
from scantling.core.readers.toml_lines import Address
from scantling.core.units import Quantity
from scantling.core.units.catalogue import ABSOLUTE, GAUGE
from scantling.core.units.reader import split_quantity

P = TypeVar("P", bound=Part)

MOST_ITEMS = 10_000
MOST_FAULTS = 100

_UNREAD = object()


class PartReader:
    """Reads tables into parts, and gathers the faults, doubts, inputs and side files that it meets."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.faults: list[Fault] = []
        self.doubts: list[Doubt] = []
        self.inputs: list[Input] = []
        self.files: list[InputFile] = []
        self.read_on_loading: set[tuple[str, str]] = set()
        self.rows: dict[str, RowCount] = {}
        self.addresses: dict[str, Address] = {}
        self._parts_lost = 0
        self._names: set[str] = set()
        self._unusual: dict[str, Doubt] = {}
        self._opened: dict[str, InputFile] = {}
        self._beside_errors: list[tuple[str, Fault]] = []
        self._gave_up = False

    def fault(self, key: str, problem: str, mend: str) -> None:
        if len(self.faults) < MOST_FAULTS:
            self.faults.append(Fault(problem, mend, key=key))
        elif not self._gave_up:
            self.faults.append(Fault("there are more faults", "mend these first", key=key))
            self._gave_up = True

    def entries(self, typed: object, known: Mapping[str, object], path: str, address: Address) -> dict[str, Any]:
        """The known keys of a table, under their own spelling."""
        if not isinstance(typed, dict):
            self.fault(path, f"{as_typed(typed)} is not a table", f"write it as a [{_header(address)}] table")
            return {}
        found: dict[str, Any] = {}
        for spelling, value in typed.items():
            if self._gave_up:
                break
            name = spelling if spelling in known else spelling.casefold()
            key = _joined(path, name if name in known else spelling)
            self.addresses[key] = (*address, spelling)
            if name not in known:
                self.fault(key, "unknown key", did_you_mean(spelling, known))
            elif name in found:
                self.fault(key, "the key is given twice", "keep one of them")
            else:
                found[name] = value
        return found

    def part(self, cls: type[P], typed: object, path: str, address: Address) -> P | None:
        """The part, or None if a required key is missing or unreadable."""
        return self.assemble(cls, self.entries(typed, keys_of(cls), path, address), path)

    def assemble(self, cls: type[P], entries: Mapping[str, object], path: str) -> P | None:
        faults_before, lost_before = len(self.faults), self._parts_lost
        values: dict[str, Any] = {"key_path": path, "stated_keys": frozenset(entries)}
        for name, key in keys_of(cls).items():
            if name in entries:
                value = self._entry(key, entries[name], _joined(path, name))
                if value is not _UNREAD:
                    values[name] = value
            elif key.required:
                self.fault(_joined(path, name), "the key is missing", f"add it ({key.meaning})")
            elif key.part and not key.many:
                values[name] = self.absent(key.part, _joined(path, name))
        if any(key.required and name not in values for name, key in keys_of(cls).items()):
            self._parts_lost += 1
            return None
        self._refuse_contrary(entries, values, path)
        part = cls(**values)
        if self._gave_up:
            return part
        if len(self.faults) == faults_before:
            part = self._completed(part)
        if self._parts_lost == lost_before:  # or references to a lost part would be blamed as well
            self._hear_objections(part)
        if not path:
            self.doubts.extend(mark_doubts(each for each in self.inputs if each.key not in self._unusual))
        return part

    def _refuse_contrary(self, entries: Mapping[str, object], values: Mapping[str, Any], path: str) -> None:
        """A choice's spelling may say what another key does, as A325-N says that the threads are included."""
        for name, value in values.items():
            implied = value.implied_by(str(entries[name])) if hasattr(value, "implied_by") else {}
            for other, meant in implied.items():
                if values.get(other, meant) != meant:
                    problem = f"this contradicts {name} = {as_typed(entries[name])}"
                    self.fault(_joined(path, other), problem, f'remove the key, or write {name} = "{value}"')

    def _completed(self, part: P) -> P:
        with recording() as reads:
            try:
                part = completed(part)
            except InputError as error:
                self.faults.extend(error.faults)
                self._parts_lost += 1
        self.read_on_loading.update(name for name in reads.attributes if name[0] == part.key_path)
        self.rows.update(reads.counted)
        self._beside_errors += ((part.key_path, note) for note in reads.beside_errors)
        return part

    def notes(self) -> list[Fault]:
        """What may explain the faults of a side file, or of the part that names it."""
        return [
            note
            for path, note in self._beside_errors
            if any(fault.file == note.file or fault.key.startswith(f"{path}.") for fault in self.faults)
        ]

    def absent(self, cls: type[P], path: str) -> P | None:
        """What stands for a table that was left out."""
        if has_required_keys(cls):
            return None
        inner: dict[str, Any] = {
            name: self.absent(key.part, _joined(path, name))
            for name, key in keys_of(cls).items()
            if key.part and not key.many
        }
        return cls(key_path=path, **inner)

    def _hear_objections(self, part: Part) -> None:
        objections = list(part.objections())
        faulted = (
            {fault.key.rpartition("[")[0] if fault.key.endswith("]") else fault.key for fault in self.faults}
            if objections
            else set()
        )

        def full(key: str) -> str:
            return key if key.startswith(f"{part.key_path}.") else part.key(key)

        for objection in objections:
            key = full(objection.key)
            if isinstance(objection, Implausible | Contradiction):
                self.doubts.append(evolve(objection, key=key, others=tuple(map(full, objection.others))))
            elif isinstance(objection, Doubt):
                self.doubts.append(Doubt(key, objection.text))
            elif key not in faulted:
                cause = f". {self._unusual[key].text}" if key in self._unusual else ""
                self.fault(key, objection.problem, objection.mend + cause)

    def _entry(self, key: Key, typed: object, path: str) -> object:
        address = self.addresses[path]
        if not key.many:
            if key.part:
                return self.part(key.part, typed, path, address)
            return self._value(key, typed, path)
        if not isinstance(typed, list):
            mend = f"write each as a [[{_header(address)}]] table" if key.part else "put the values in [brackets]"
            self.fault(path, f"{as_typed(typed)} is not a list", mend)
            return _UNREAD
        if len(typed) > MOST_ITEMS:
            self.fault(path, f"the list has more than {MOST_ITEMS} items", "shorten it, or split the model")
            return _UNREAD
        items: list[object] = []
        for index, item in enumerate(typed):
            if self._gave_up:
                return _UNREAD
            item_path = self._item_path(path, index, item)
            self.addresses[item_path] = (*address, index)
            if key.part:
                items.append(self.part(key.part, item, item_path, (*address, index)))
            else:
                items.append(self._value(key, item, item_path))
        return _UNREAD if any(item is None or item is _UNREAD for item in items) else tuple(items)

    def _item_path(self, path: str, index: int, item: object) -> str:
        """`shafts.tail` for a named item, and `engine.bores[2]`, counting from 1, for any other."""
        numbered = f"{path}[{index + 1}]"
        entries = item.items() if isinstance(item, dict) else ()
        name = next((value for spelling, value in entries if spelling.casefold() == "name"), None)
        if not isinstance(name, str) or not name.strip():
            return numbered
        named = f"{path}.{name.strip()}"
        if named not in self.addresses and (alike := f"{path}.{same_name(name)}") not in self._names:
            self._names.add(alike)
            return named
        self.fault(f"{numbered}.name", f'the name "{name}" is used twice', "give each its own, and not by case alone")
        return numbered

    def _value(self, key: Key, typed: object, path: str) -> object:
        try:
            value = read_value(key, typed)
            if key.form is Form.FILE:
                value = self._side_file(str(value), MOST_RECORD_BYTES if key.is_large else MOST_BYTES)
        except BadValue as error:
            self.fault(path, error.problem, error.mend)
            return _UNREAD
        shown = typed if isinstance(typed, str) else as_typed(typed)
        if key.form is Form.SETTINGS and isinstance(value, tuple):
            shown = "; ".join(map(str, value))
        if isinstance(value, int | float) and not isinstance(value, bool):
            unit = split_quantity(typed)[1] if isinstance(typed, str) else ""
            unit = (GAUGE | ABSOLUTE).get(unit.casefold(), unit)  # or a report would show stresses in psig
            self.inputs.append(Input(path, key.meaning, shown, Quantity(value, key.kind), unit))
            if doubt := range_doubt(_header(self.addresses[path]).casefold(), self.inputs[-1]):
                self.doubts.append(doubt)
                self._unusual[path] = doubt
        else:
            self.inputs.append(Input(path, key.meaning, shown))
        return value

    def _side_file(self, name: str, most: int) -> InputFile:
        if name not in self._opened:
            path = self.folder / name
            if "\\" in name and not os.path.lexists(path):  # written on Windows
                path = self.folder / name.replace("\\", "/")
            self._opened[name] = open_input(path, name, most)
            self.files.append(self._opened[name])
        return self._opened[name]


def _joined(path: str, name: str) -> str:
    return f"{path}.{name}" if path else name


def _header(address: Address) -> str:
    return ".".join(name for name in address if isinstance(name, str))
