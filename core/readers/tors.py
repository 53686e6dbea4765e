"""openTorsion's TORS files: components of disks, shafts and gears, in SI but for lengths in millimetres."""

import json
import re
from typing import Any, NoReturn

from attrs import evolve

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean, slip_for
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.origin import InputFile
from scantling.core.keys.values import LARGEST, SMALLEST, same_name
from scantling.core.messages import Message
from scantling.core.model.ship.mass_elastic import MOST_MASSES, Gear, Mass, MassElastic, Spring
from scantling.core.readers.files import decode

_TYPES = ("Disk", "ShaftDiscrete", "ShaftContinuous", "GearElement")
_KEYS = {
    key.casefold(): key
    for key in (
        *("components", "structure", "elements", "name", "type", "inertia", "damping", "excitation", "stiffness"),
        *("length", "outerDiameter", "innerDiameter", "density", "teeth", "diameter", "parent"),
    )
}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_MOST_ELEMENTS, _MOST_UNKNOWN = 4 * MOST_MASSES, 20
# What openTorsion takes for a continuous shaft. The format has no key for the modulus.
_SHEAR_MODULUS, _DENSITY = 80e9, 8000.0


def read_tors(file: InputFile, key_path: str) -> tuple[MassElastic, tuple[Doubt, ...]]:
    try:
        document = json.loads(decode(file), object_pairs_hook=_entries)
    except BadValue as error:
        raise InputError(Fault(error.problem, error.mend, file.name)) from None
    except (ValueError, RecursionError) as error:
        problem, line = f"not valid JSON: {getattr(error, 'msg', error)}", getattr(error, "lineno", None)
        raise InputError(Fault(problem, "check that this is a TORS file", file.name, line)) from None
    reader = _Reader(file.name, key_path)
    return reader.read(document), tuple(reader.doubts)


def _entries(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """An object's keys in the format's own case. JSON would keep the last of two like keys in silence."""
    entries: dict[str, Any] = {}
    for spelling, value in pairs:
        key = _KEYS.get(spelling.casefold(), spelling)
        if key in entries:
            raise BadValue(f'the key "{spelling[:100]}" is given twice in one object', "keep one of them")
        entries[key] = value
    return entries


class _Reader:
    """A mass is named after the first disk or gear at its place, or else after the shaft that ends there."""

    def __init__(self, file: str, key_path: str) -> None:
        self.file, self.key_path = file, key_path
        self.doubts: list[Doubt] = []
        self.places: list[Mass] = []
        self.unknown: set[str] = set()
        self.named: set[int] = set()
        self.springs: list[tuple[Spring, int, int]] = []
        self.meshes: list[tuple[str, float, int, int]] = []
        self.wheels: dict[str, tuple[int, dict[str, Any]]] = {}
        self.ends: dict[str, int] = {}

    def refuse(self, key: str, problem: str, mend: str) -> NoReturn:
        raise InputError(Fault(problem, mend, self.file, key=key))

    def read(self, document: object) -> MassElastic:
        components = self._by_name(document, "components", "")
        assert isinstance(document, dict)
        if sum(len(self._by_name(each, "elements", name)) for name, each in components.items()) > _MOST_ELEMENTS:
            self.refuse("", f"the file has more than {_MOST_ELEMENTS} elements", "lump neighbouring masses together")
        feeds = self._feeds(document.get("structure", []), components)
        first = [name for name in components if name not in feeds]
        if len(first) != 1:
            problem = f"nothing joins {' and '.join(first)}" if first else "the components form a loop"
            self.refuse("structure", problem, "connect every component but the first to one before it")
        order = list(first)
        for name in order:
            place = self.ends[feeds[name][1]] if name in feeds else self._new_place(f"{name} (start)")
            for element, entries in self._by_name(components[name], "elements", name).items():
                place = self.ends[f"{name}.{element}"] = self._element(name, f"{name}.{element}", entries, place)
            order += [fed for fed, (source, _) in feeds.items() if source == name]
        if loose := [name for name in components if name not in order]:
            self.refuse("structure", f"{' and '.join(loose)} form a loop", "only a tree can be solved")
        names = [mass.name for mass in self.places]
        return MassElastic(
            tuple(evolve(mass, key_path=f"{self.key_path}.masses.{mass.name}") for mass in self.places),
            tuple(evolve(spring, between=(names[one], names[other])) for spring, one, other in self.springs),
            tuple(
                Gear(key_path=f"{self.key_path}.gears.{name}", between=(names[one], names[other]), ratio=ratio)
                for name, ratio, one, other in self.meshes
            ),
        )

    def _by_name(self, holder: object, key: str, path: str) -> dict[str, dict[str, Any]]:
        items = holder.get(key) if isinstance(holder, dict) else None
        if not isinstance(items, list) or not items:
            self.refuse(path, f'there is no list of "{key}"', "check that this is a TORS file")
        found, taken = {}, set()
        for n, item in enumerate(items, 1):
            name = item.get("name") if isinstance(item, dict) else None
            if not isinstance(name, str) or not name.strip() or _UNPRINTABLE.search(name) or same_name(name) in taken:
                self.refuse(f"{path}.{key}[{n}]".lstrip("."), "this has no name of its own", 'give it a "name"')
            taken.add(same_name(name))
            found[name] = item
        return found

    def _feeds(self, structure: object, components: dict[str, dict[str, Any]]) -> dict[str, tuple[str, str]]:
        """For each component, the component and the element that its first element is joined to."""
        elements = {
            f"{name}.{element}": (name, n)
            for name, component in components.items()
            for n, element in enumerate(self._by_name(component, "elements", name))
        }
        feeds: dict[str, tuple[str, str]] = {}
        for n, pair in enumerate(structure if isinstance(structure, list) else [structure], 1):
            key = f"structure[{n}]"
            if not isinstance(pair, list) or len(pair) != 2 or not all(isinstance(end, str) for end in pair):
                self.refuse(key, "this is not a connection", 'write ["component.element", "component.element"]')
            for end in pair:
                if end not in elements:
                    self.refuse(key, f'there is no element "{end}"', did_you_mean(end, elements))
            fed, position = elements[pair[1]]
            if position:
                self.refuse(key, f'"{pair[1]}" is not the first of its component', "connect to the first element")
            if fed in feeds:
                self.refuse(key, f'"{fed}" is driven twice', "type such a plant as [[torsion.masses]] and springs")
            source, place = elements[pair[0]]
            following = components[source]["elements"][place + 1 : place + 2]
            if any(each.get("parent") is None for each in following) or (source, pair[0]) in feeds.values():
                self._differ(Message("{name} is read as a branch from {source}.", name=fed, source=pair[0]))
            feeds[fed] = source, pair[0]
        return feeds

    def _element(self, component: str, name: str, entries: dict[str, Any], place: int) -> int:
        """Add one element at `place`, and give the place where the next begins."""
        self._doubt_unknown_keys(name, entries)
        typed = entries.get("type")
        kind = next((each for each in _TYPES if each.casefold() == str(typed).strip().casefold()), typed)
        if kind not in _TYPES:
            self.refuse(name, f'"{kind}" is not a type of element that can be read', did_you_mean(str(kind), _TYPES))
        if kind == "ShaftContinuous" and entries.get("damping"):
            self._differ(Message("The damping of {name} is used.", name=name))
        if entries.get("excitation"):
            text = Message("The excitation of {name} was not read. Give it as [[torsion.excitations]].", name=name)
            self.doubts.append(Doubt(f"{self.key_path}.file", text))
        if kind in ("ShaftDiscrete", "ShaftContinuous"):
            values = self._discrete(name, entries) if kind == "ShaftDiscrete" else self._continuous(name, entries)
            end = self._new_place(f"{name} (end)")
            self.springs.append((Spring(key_path=f"{self.key_path}.springs.{name}", name=name, **values), place, end))
            return end
        if kind == "GearElement":
            if entries.get("parent") is not None:
                place = self._meshed(name, entries, f"{component}.{entries['parent']}")
            self.wheels[name] = place, entries
        mass = self.places[place]
        self.places[place] = evolve(
            mass,
            name=mass.name if place in self.named else name,
            inertia=(mass.inertia or 0) + self._number(name, entries, "inertia"),
            damping=(mass.damping or 0) + self._number(name, entries, "damping", 0.0) or None,
        )
        self.named.add(place)
        return place

    def _doubt_unknown_keys(self, name: str, entries: dict[str, Any]) -> None:
        """Other programs add keys of their own, so only one that looks misspelt is refused."""
        absent = [folded for folded, key in _KEYS.items() if key not in entries]
        for key in [ascii(key[:100])[1:-1] for key in entries if key.casefold() not in _KEYS][:_MOST_UNKNOWN]:
            if meant := slip_for(key, absent):
                self.refuse(f"{name}.{key}", "unknown key", f'did you mean "{_KEYS[meant]}"?')
            if key not in self.unknown:
                self.unknown.add(key)
                text = Message("The key “{name}” of {file} was not read.", name=key, file=self.file)
                self.doubts.append(Doubt(f"{self.key_path}.file", text))

    def _discrete(self, name: str, entries: dict[str, Any]) -> dict[str, Any]:
        damping = self._number(name, entries, "damping", 0.0) or None
        return {"stiffness": self._number(name, entries, "stiffness"), "damping": damping}

    def _continuous(self, name: str, entries: dict[str, Any]) -> dict[str, Any]:
        density = self._number(name, entries, "density", _DENSITY)
        stated = {"length", "diameter", "bore", *({"density"} & entries.keys())}
        return {
            "stated_keys": frozenset(stated),
            "length": self._number(name, entries, "length", positive=True) / 1000,
            "diameter": self._number(name, entries, "outerDiameter", positive=True) / 1000,
            "bore": self._number(name, entries, "innerDiameter") / 1000,
            "damping": self._number(name, entries, "damping", 0.0) or None,
            "shear_modulus": _SHEAR_MODULUS,
            "density": density,
            "elements": 1,
        }

    def _meshed(self, name: str, entries: dict[str, Any], parent: str) -> int:
        if parent not in self.wheels:
            self.refuse(name, f'no gear "{parent}" comes before it', did_you_mean(parent, self.wheels))
        driver, of_driver = self.wheels[parent]
        size = "teeth" if "teeth" in entries and "teeth" in of_driver else "diameter"
        if ("teeth" in entries) != ("teeth" in of_driver):
            self._differ(Message("The ratio of {name} is taken from the diameters.", name=name))
        ratio = self._number(name, entries, size, positive=True) / self._number(parent, of_driver, size, positive=True)
        place = self._new_place(name)
        self.meshes.append((name, ratio, driver, place))
        return place

    def _differ(self, said: Message) -> None:
        said = Message("{doubt} openTorsion reads this otherwise, and may give other results.", doubt=said)
        self.doubts.append(Doubt(f"{self.key_path}.file", said))

    def _new_place(self, name: str) -> int:
        self.places.append(Mass(name=name, inertia=0.0))
        return len(self.places) - 1

    def _number(
        self, name: str, entries: dict[str, Any], key: str, default: float | None = None, *, positive: bool = False
    ) -> float:
        value = entries.get(key, default)
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not (value == 0 or SMALLEST <= value <= LARGEST)
        ):
            problem = "the key is missing" if value is None else f"{json.dumps(value)[:40]} is impossible here"
            self.refuse(f"{name}.{key}", problem, "give a number without quotes, from 0 to 1e20")
        if positive and not value:
            self.refuse(f"{name}.{key}", "0 is impossible here", "give a value above zero")
        return float(value)
