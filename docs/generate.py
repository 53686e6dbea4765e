"""Write the pages that are made from the code: `python docs/generate.py`. A test fails while they are out of date."""

import inspect
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum
from importlib import import_module
from pathlib import Path
from types import NoneType, UnionType
from typing import ForwardRef, Literal, TypeVar, Union, get_args, get_origin

import attrs

from scantling.core.formula.citation import Basis
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.keys.values import Form, Key, as_typed
from scantling.core.model.model import Model
from scantling.core.units import Kind
from scantling.plugins.discovery import installed
from scantling.plugins.plan import when_it_runs
from scantling.plugins.registry import Registry
from scantling.plugins.ruleset import Wanted

SUBJECTS = [
    f"scantling.plugins.{name}"
    for name in ("ship", "torsion", "vibration", "alignment", "survey", "steam", "steel", "lift")
]
PUBLIC_MODULES = ("scantling", "scantling.plugins", "scantling.plugins.testing", "scantling.core.units", *SUBJECTS)
CONSTANTS = {"hookimpl": "The decorator that marks a hook.", "PI": "π.", "E": "Young's modulus of steel, 29,000 ksi."}
# What a caller is given and never constructs. Parts and choices are, too.
GIVEN = {
    *("Finding", "Result", "Term", "Trend", "Mode", "Order", "BearingSpan", "Reading", "Spectrum"),
    *("Bending", "Section", "MemberForces", "JointForces", "Thread", "Loading", "Channel", "Passage", "Effect"),
}
PRIVATE_BASES = ("Grid",)
# Members that are not promised: all of a class's, or after its name and a point, those listed.
INTERNAL = {
    **dict.fromkeys(("Display", "Message", "ShaftSection", "Spring", "Bolts", "Welds", "Member", "Pipe"), ""),
    "Alignment.": "with_tolerances",
    "Bearing.": "is_aligned",
    "Channel.": "row sheet band amplitudes track levels",
    "Checker.": "identity registry",
    "Combination.": "of naming",
    "Engine.": "effective_pressure",
    "Loading.": "case",
    "Mass.": "is_a_rotor",
    "Mode.": "family branches criticals",
    "Order.": "exciter",
    "Part.": "how_to_judge",
    "Reading.": "mark_used row sheet band amplitudes velocities as_read row_name",
    "ReportFormat.": "write",
    "Shaft.": "polar_moment equivalent_polar_moment carries_propeller rings inner_flanges end_sections is_stepped",
    "Sizing.": "search",
    "Spectrum.": "of shortfalls",
    "Term.": "op dimension operands label",
}
NOTICE = "<!-- Written by docs/generate.py. Change the code, and run that. -->"
STAKES = {"limit": "a limit", "check": "changes a check"}
FORMS = {
    Form.COUNT: "whole number",
    Form.FLAG: "true or false",
    Form.FILE: "file name",
    Form.SETTINGS: "table of full keys, each with a value",
}


def pages() -> dict[str, str]:
    registry = Registry.of(each for each in installed() if each.built_in)
    if registry.broken:
        raise RuntimeError(f"plugins are broken: {registry.broken}")
    made = {"rule-catalogue.md": rule_catalogue(registry), "model-keys.md": model_keys(registry), "api.md": api()}
    return {name: "\n\n".join([NOTICE, *blocks]) + "\n" for name, blocks in made.items()}


def table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [list(headings), ["---" for _ in headings], *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def rule_catalogue(registry: Registry) -> Iterator[str]:
    yield "# Rule catalogue"
    yield "The built-in rules. `scantling rules` lists your plugins' too, and `scantling explain RULE` shows one."
    yield from rules_by_basis(registry)
    for ruleset in registry.rulesets.values():
        source = ruleset.source
        yield f"## {ruleset.name}"
        yield " ".join(
            filter(None, (f"{ruleset.title}.", ruleset.scope, str(when_it_runs(ruleset)) * ruleset.optional))
        )
        yield f"Source: {source}." + (f" Quoted in: {source.quoted_in}." if source.quoted_in else "")
        rows = [
            (
                f"`{rule.short_name}`",
                " ".join([f"**{rule.title}**{' (advisory)' * rule.advisory}.", *map(str, rule.explanation)]),
                rule.citation.clause + ("" if rule.citation.source == source else f" ({rule.citation.source})"),
                str(rule.basis),
            )
            for rule in ruleset.rules
        ]
        yield table(("Rule", "Requires", "Clause", "Basis"), rows)
        if ruleset.omissions:
            yield f"Not checked: {'; '.join(str(each.text) for each in ruleset.omissions)}."
        if ruleset.wanted:
            items = [(str(each.text), each.citation.clause, shown_by(each)) for each in ruleset.wanted]
            yield table(("A submission needs, where it applies", "Clause", "The document holds it"), items)


def rules_by_basis(registry: Registry) -> Iterator[str]:
    counts = {
        f"[{name}](#{name})": Counter(rule.basis for rule in each.rules) for name, each in registry.rulesets.items()
    }
    counts["All"] = sum(counts.values(), Counter())
    yield "The rules at each basis. A finding's basis is weaker than its rule's where it uses a weaker figure."
    rows = [(name, *(str(each[basis]) for basis in Basis), str(each.total())) for name, each in counts.items()]
    yield table(("Ruleset", *Basis, "Rules"), rows)


def shown_by(item: Wanted) -> str:
    ways = [f"by {', '.join(f'`{name}`' for name in item.shown_by)}"] if item.shown_by else []
    return ", ".join([*ways, *(["if the model gives it"] if item.given else [])]) or "never"


def model_keys(registry: Registry) -> Iterator[str]:
    yield "# Model keys"
    yield (
        'A quantity is text with its unit, such as `"14 1/2 in"`; any unit of its kind will do. A key that is left out '
        "takes its default, if it has one. `scantling schema` gives the same to an editor, with your plugins' keys. "
        "[What a verdict means](verdicts.md) explains the remarks in italics."
    )
    seen: dict[type, str] = {}
    yield from part_keys(Model, "", "Top level", "", seen)
    for name, part in registry.sections.items():
        yield from part_keys(part, name, f"`[{name}]`", "", seen)
    for name, ruleset in registry.rulesets.items():
        if ruleset.options:
            yield from part_keys(ruleset.options, f"options.{name}", f"`[options.{name}]`", "", seen)


def part_keys(part: type, path: str, header: str, meaning: str, seen: dict[type, str]) -> Iterator[str]:
    yield f"{'###' if '.' in path.removeprefix('options.') else '##'} {header}"
    if part in seen:
        yield f"{meaning}. Its keys are those of {seen[part]}.".lstrip(". ")
        return
    seen[part] = header
    if meaning:
        yield f"{meaning}."
    keys = keys_of(part)
    if rows := [
        (f"`{name}`", meaning_of(key), accepted(key), default(key)) for name, key in keys.items() if not key.part
    ]:
        yield table(("Key", "Meaning", "Value", "Default"), rows)
    for name, key in keys.items():
        if key.part:
            inner = f"{path}.{name}".lstrip(".")
            yield from part_keys(key.part, inner, f"`[[{inner}]]`" if key.many else f"`[{inner}]`", key.meaning, seen)


def meaning_of(key: Key) -> str:
    marks = [STAKES.get(key.stake), key.favourable and f"{key.favourable} flatters"]
    return key.meaning + (f" *({'; '.join(filter(None, marks))})*" if any(marks) else "")


def accepted(key: Key) -> str:
    if key.choices:
        what = ", ".join(f"`{choice}`" for choice in key.choices)
    elif key.form is Form.QUANTITY:
        what = key.kind.name + (f" (`{key.kind.si}`)" if key.kind.si else "")
    else:
        what = FORMS.get(key.form, str(key.form))
    least = f"≥ {key.least}" if key.least is not None else {"positive": "> 0", "non-negative": "≥ 0"}.get(key.sign)
    bounds = filter(None, (least, key.most is not None and f"≤ {key.most}"))
    return ("list: " if key.many else "") + ", ".join([what, *bounds])


def default(key: Key) -> str:
    return "required" if key.required else "" if key.default is None else f"`{as_typed(key.default)}`"


def api() -> Iterator[str]:
    yield "# API reference"
    yield (
        "These are the public names, with their public members. They stay from one release to the next, and anything "
        "else may move. [Plugins](plugins.md) has the hooks, and [rules on each subject](subjects.md) a guide to the "
        "later modules. A part's attributes are its [model keys](model-keys.md), in SI, and a choice equals its text."
    )
    seen: set[tuple[str, int]] = set()
    for module in map(import_module, PUBLIC_MODULES):
        named = {name: getattr(module, name) for name in sorted(module.__all__, key=str.casefold)}
        new = {name: each for name, each in named.items() if (name, id(each)) not in seen}
        yield f"## `{module.__name__}`"
        if module.__name__ in SUBJECTS:
            yield prose(module)
        if again := [f"`{name}`" for name in named if name not in new]:
            yield f"As above: {', '.join(again)}."
        kinds = {name: each for name, each in new.items() if isinstance(each, Kind)}
        yield table(
            ("Name", "What it is"), [row for name in new if name not in kinds for row in entries(name, new[name])]
        )
        if kinds:
            rows = [
                (f"`{name}`", *(f"`{unit}`" if unit else "" for unit in attrs.astuple(each)[1:5]))
                for name, each in kinds.items()
            ]
            yield table(("Kind", "Held in", "SI", "Inch-pound", "Technical"), rows)
        seen |= {(name, id(each)) for name, each in named.items()}


def entries(name: str, thing: object) -> Iterator[tuple[str, str]]:
    if inspect.isfunction(thing):
        yield f"`{name}{signature(thing)}`", prose(thing)
    elif not inspect.isclass(thing):
        yield f"`{name}: {type(thing).__name__}`", CONSTANTS.get(name) or f"`{thing}`"
    else:
        members = dict(members_of(name, thing))
        given = name in GIVEN or (issubclass(thing, Part | Enum))
        plain = [f"{each}: {written(hint)}" for each, hint in fields_of(name, thing)] if given else []
        plain += [member for member, said in members.items() if not said]
        listed = f"It has {', '.join(f'`{each}`' for each in plain)}." if plain else ""
        choices = ", ".join(f"`{each.name}`" for each in thing) + "." if issubclass(thing, Enum) else ""
        yield f"`{name}{'' if given else signature(thing)}`", " ".join(filter(None, (prose(thing), choices, listed)))
        yield from ((f"`{name}.{member}`", said) for member, said in members.items() if said)


def is_public(owner: str, member: str) -> bool:
    return not member.startswith("_") and owner not in INTERNAL and member not in INTERNAL.get(f"{owner}.", "").split()


def fields_of(name: str, cls: type) -> Iterator[tuple[str, object]]:
    """A part's keys are on their own page."""
    if attrs.has(cls) and (cls is Part or not issubclass(cls, Part)):
        yield from ((each.name, each.type) for each in attrs.fields(cls) if is_public(name, each.name))


def members_of(name: str, cls: type) -> Iterator[tuple[str, str]]:
    """Its own methods and properties, and those of its private bases."""
    for base in (cls, *(each for each in cls.__bases__ if each.__name__ in PRIVATE_BASES)):
        for member, held in vars(base).items():
            function = getattr(held, "fget", getattr(held, "__func__", held))
            inherited = cls is not Part and issubclass(cls, Part) and hasattr(Part, member)
            if inspect.isfunction(function) and is_public(name, member) and not inherited:
                returned = inspect.signature(function).return_annotation
                shown = f": {written(returned)}" if isinstance(held, property) else signature(function)
                yield member + shown, prose(function)


def signature(function: object) -> str:
    try:
        found = inspect.signature(function)
    except ValueError:  # an exception that keeps its parent's
        return ""
    shown = [
        each.replace(annotation=Shown(written(each.annotation)), default=each.default if is_plain(each) else Shown("…"))
        for each in found.parameters.values()
        if each.name not in ("self", "cls", *INTERNAL.get(f"{function.__name__}.", "").split())
    ]
    returned = "" if inspect.isclass(function) else f" -> {written(found.return_annotation)}"
    return f"{inspect.Signature(shown)}{returned}"


class Shown(str):
    """Text that a signature prints without quotes."""

    __repr__ = str.__str__


def written(hint: object) -> str:
    """A type as the source would spell it, without its modules, and with our aliases spelt out."""
    origin, arguments = get_origin(hint), get_args(hint)
    if isinstance(hint, str | ForwardRef):
        text = getattr(hint, "__forward_arg__", hint)
        return text.replace("Sign", "Literal['<', '<=', '>', '>=']")
    if isinstance(hint, list):
        return f"[{', '.join(map(written, hint))}]"
    if isinstance(hint, TypeVar):
        return written(hint.__bound__) if hint.__bound__ and hint.__name__ not in ("F", "P") else hint.__name__
    if origin in (Union, UnionType):
        return " | ".join(map(written, arguments))
    if origin is Literal:
        return f"Literal[{', '.join(map(repr, arguments))}]"
    if origin:
        return f"{origin.__name__}[{', '.join(map(written, arguments))}]"
    return {None: "None", NoneType: "None", ...: "..."}.get(hint) or hint.__name__


def is_plain(parameter: inspect.Parameter) -> bool:
    return parameter.default in (parameter.empty, None, ()) or type(parameter.default) in (str, int, float, bool)


def prose(thing: object) -> str:
    own = vars(thing).get("__doc__") if inspect.isclass(thing) else thing.__doc__
    return " ".join(re.split(r">>>", own or "")[0].split())


if __name__ == "__main__":
    for name, text in pages().items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8")
