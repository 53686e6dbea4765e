"""Write the pages that are made from the code: `python docs/generate.py`. A test fails while they are out of date."""

import inspect
import re
from collections.abc import Iterable, Iterator
from enum import Enum
from importlib import import_module
from pathlib import Path

import attrs

from scantling.core.keys.fields import keys_of
from scantling.core.keys.values import Form, Key, as_typed
from scantling.core.model.model import Model
from scantling.core.units import Kind
from scantling.plugins.discovery import installed
from scantling.plugins.registry import Registry

PUBLIC_MODULES = ("scantling", "scantling.plugins", "scantling.plugins.testing", "scantling.core.units")
NOTICE = "<!-- Written by docs/generate.py. Change the code, and run that. -->"
FORMS = {Form.COUNT: "whole number", Form.FLAG: "true or false", Form.FILE: "file name"}
CONSTANTS = {"hookimpl": "The decorator that marks a hook.", "PI": "π, as a `Term`."}
NOT_CONSTRUCTED = ("Finding", "Model", "Part", "Result", "Shaft", "Term")
INTERNAL_MEMBERS = {"Checker.registry", "Display", "Message", "Model.objections", "ReportFormat.write", "Shaft"}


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
    for ruleset in registry.rulesets.values():
        source = ruleset.source
        yield f"## {ruleset.name}"
        yield f"{ruleset.title}. {ruleset.scope}".strip()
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


def model_keys(registry: Registry) -> Iterator[str]:
    yield "# Model keys"
    yield (
        'A quantity is text with its unit, such as `"14 1/2 in"`; any unit of its kind will do. A key that is left out '
        "takes its default, if it has one. `scantling schema` gives the same to an editor, with your plugins' keys."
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
    if rows := [(f"`{name}`", key.meaning, accepted(key), default(key)) for name, key in keys.items() if not key.part]:
        yield table(("Key", "Meaning", "Value", "Default"), rows)
    for name, key in keys.items():
        if key.part:
            inner = f"{path}.{name}".lstrip(".")
            yield from part_keys(key.part, inner, f"`[[{inner}]]`" if key.many else f"`[{inner}]`", key.meaning, seen)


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
        "These are the public names. They stay from one release to "
        "the next, and anything else may move. [Plugins](plugins.md) has the hooks, and [model keys](model-keys.md) "
        "the attributes of a `Model`."
    )
    seen: set[str] = set()
    for module in map(import_module, PUBLIC_MODULES):
        named = {name: getattr(module, name) for name in sorted(module.__all__, key=str.casefold)}
        yield f"## `{module.__name__}`"
        if again := [f"`{name}`" for name in named if name in seen]:
            yield f"As above: {', '.join(again)}."
        kinds = {name: each for name, each in named.items() if isinstance(each, Kind)}
        yield table(
            ("Name", "What it is"),
            [row for name, each in named.items() if name not in {*seen, *kinds} for row in entries(name, each)],
        )
        if kinds:
            rows = [
                (f"`{name}`", *(f"`{unit}`" if unit else "" for unit in attrs.astuple(each)[1:5]))
                for name, each in kinds.items()
            ]
            yield table(("Kind", "Held in", "SI", "Inch-pound", "Technical"), rows)
        seen |= set(named)


def entries(name: str, thing: object) -> Iterator[tuple[str, str]]:
    if inspect.isfunction(thing):
        yield f"`{name}{parameters(thing)}`", prose(thing)
    elif not inspect.isclass(thing):
        yield f"`{name}`", CONSTANTS.get(name) or f"`{thing}`"
    elif issubclass(thing, Enum):
        yield f"`{name}`", f"{prose(thing)} {', '.join(f'`{member.name}`' for member in thing)}.".strip()
    else:
        members = {
            f"{member}{'' if isinstance(held, property) else parameters(function)}": prose(function)
            for member, held in vars(thing).items()
            if inspect.isfunction(function := getattr(held, "fget", getattr(held, "__func__", held)))
            and not member.startswith("_")
            and not {name, f"{name}.{member}"} & INTERNAL_MEMBERS
        }
        plain = [each.name for each in attrs.fields(thing)] if name in ("Finding", "Result") else []
        plain += [member for member, said in members.items() if not said]
        listed = f" It has {', '.join(f'`{each}`' for each in plain)}." if plain else ""
        yield f"`{name}{'' if name in NOT_CONSTRUCTED else parameters(thing)}`", (prose(thing) + listed).strip()
        yield from ((f"`{name}.{member}`", said) for member, said in members.items() if said)


def parameters(function: object) -> str:
    try:
        signature = inspect.signature(function)
    except ValueError:  # an exception that keeps its parent's
        return ""
    private = {each.alias for each in attrs.fields(function) if each.name[0] == "_"} if attrs.has(function) else set()
    shown = [
        each.replace(annotation=each.empty, default=each.default if is_plain(each) else ...)
        for each in signature.parameters.values()
        if each.name not in {"self", "cls", *private}
    ]
    return str(inspect.Signature(shown)).replace("Ellipsis", "…")


def is_plain(parameter: inspect.Parameter) -> bool:
    return parameter.default in (parameter.empty, None, ()) or type(parameter.default) in (str, int, float, bool)


def prose(thing: object) -> str:
    own = vars(thing).get("__doc__") if inspect.isclass(thing) else thing.__doc__
    return " ".join(re.split(r">>>", own or "")[0].split())


if __name__ == "__main__":
    for name, text in pages().items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8")
