"""Asking one plugin what it offers, and checking the answers."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import pluggy
from attrs import field, frozen

from scantling.core.errors import did_you_mean
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.readers.model_file import Reader
from scantling.plugins.errors import PluginError
from scantling.plugins.hooks import Analysis, Draw, Hooks, ReportFormat, is_hook
from scantling.plugins.ruleset import Ruleset

HOOKS = tuple(name for name in vars(Hooks) if name.startswith("scantling_"))
_NOT_PLAIN = "a hook has parameters, or is a wrapper; hooks are plain functions without any"


@frozen(kw_only=True)
class Offer:
    rulesets: tuple[Ruleset, ...] = ()
    sections: Mapping[str, type[Part]] = field(factory=dict)
    analyses: tuple[Analysis, ...] = ()
    readers: tuple[Reader, ...] = ()
    formats: tuple[ReportFormat, ...] = ()
    catalogues: tuple[Path, ...] = ()
    drawings: tuple[Draw, ...] = ()

    @property
    def claims(self) -> list[tuple[str, str]]:
        """The names that it takes, each with what it names."""
        return [
            *(("ruleset", each.name) for each in self.rulesets),
            *(("section", name) for name in self.sections),
            *(("analysis", each.name) for each in self.analyses),
            *(("reader", suffix) for each in self.readers for suffix in each.suffixes),
            *(("format", each.name) for each in self.formats),
        ]


def offer_of(plugin: object, manager: pluggy.PluginManager) -> Offer:
    """The plugin is registered only while it is asked, so that every answer is known to be its own.

    A hook may have several implementations, by `specname`. Their answers are joined.
    """
    try:
        manager.register(plugin, "asked")
        _check_hooks(plugin, manager)
        answers = {
            hook: [_answer(hook, each) for each in getattr(manager.hook, hook).get_hookimpls()] for hook in HOOKS
        }
    except pluggy.PluginValidationError:
        raise PluginError(_NOT_PLAIN) from None
    finally:
        if manager.is_registered(plugin):
            manager.unregister(plugin)

    def listed(hook: str, expected: Any, what: str) -> tuple[Any, ...]:
        items: list[object] = []
        for answer in answers[hook]:
            items += answer if isinstance(answer, Iterable) and not isinstance(answer, str) else [answer]
        for item in items:
            if not isinstance(item, expected):
                raise PluginError(f"{hook} must return a list of {what}, and gave {type(item).__name__}")
        return tuple(items)

    offer = Offer(
        rulesets=listed("scantling_rulesets", Ruleset, "Ruleset"),
        sections=_sections(answers["scantling_model_sections"]),
        analyses=listed("scantling_analyses", Analysis, "Analysis"),
        readers=listed("scantling_readers", Reader, "Reader"),
        formats=listed("scantling_report_formats", ReportFormat, "ReportFormat"),
        catalogues=tuple(map(Path, listed("scantling_translations", (str, PathLike), "folders"))),
        drawings=listed("scantling_drawings", Callable, "functions"),
    )
    _check_offer(offer)
    return offer


def _answer(hook: str, implementation: pluggy.HookImpl) -> object:
    """Each is called by itself: pluggy's own call would drop an answer of None, and let a wrapper drop any."""
    if implementation.wrapper or implementation.hookwrapper:
        raise PluginError(_NOT_PLAIN)
    answer = implementation.function()
    if answer is None:
        raise PluginError(f"{hook} returns nothing")
    return answer


def _sections(answers: Iterable[object]) -> dict[str, type[Part]]:
    sections: dict[str, type[Part]] = {}
    for answer in answers:
        if not isinstance(answer, Mapping):
            raise PluginError('scantling_model_sections must return a dict, like {"my_section": MySection}')
        for name, part in answer.items():
            if sections.setdefault(name, part) is not part:
                raise PluginError(f'the section "{name}" is offered twice; keep one, or rename it')
    return sections


def _check_hooks(plugin: object, manager: pluggy.PluginManager) -> None:
    marked = [caller.name for caller in manager.get_hookcallers(plugin) or ()]
    for name in marked:
        if name not in HOOKS:
            raise PluginError(f'there is no hook "{name}"; {did_you_mean(name, HOOKS)}')
    for name in dir(plugin):
        if name.startswith("scantling_") and inspect.isroutine(held := getattr(plugin, name)):
            if name in marked or is_hook(held):
                continue
            mend = "put @hookimpl above it" if name in HOOKS else did_you_mean(name, HOOKS)
            raise PluginError(f'"{name}" is not marked as a hook; {mend}')


def _check_offer(offer: Offer) -> None:
    for what, name in offer.claims:
        if what in ("section", "analysis", "format") and not re.fullmatch(r"[a-z][a-z0-9_-]*", str(name)):
            raise PluginError(f'"{name}" cannot name a {what}; use lower-case letters, digits, _ and -')
    for suffixes in [*(each.suffixes for each in offer.formats), *(each.suffixes for each in offer.readers)]:
        if not suffixes or not all(re.fullmatch(r"\.[a-z0-9_-]+", str(each)) for each in suffixes):
            raise PluginError(f'{suffixes!r} is not a tuple of file endings; write it in lower case, like (".xml",)')
    for part in [*offer.sections.values(), *(each.options for each in offer.rulesets if each.options)]:
        _check_part(part)
    for folder in offer.catalogues:
        if not folder.is_dir():
            raise PluginError(f"its folder of translations, {folder}, is missing")


def _check_part(part: object) -> None:
    if not (isinstance(part, type) and issubclass(part, Part)):
        raise PluginError(f"{getattr(part, '__name__', part)} must be a subclass of Part")
    if "__attrs_attrs__" not in vars(part):
        raise PluginError(f"{part.__name__} needs @attrs.frozen above it")
    for name, key in keys_of(part).items():
        if hasattr(Part, name):
            raise PluginError(f'{part.__name__} cannot have a key "{name}", which every Part uses; rename it')
        if key.part:
            _check_part(key.part)
