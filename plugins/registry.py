"""Finding the installed plugins, and what they offer."""

from collections.abc import Iterable
from importlib.metadata import entry_points
from pathlib import Path
from typing import TypeVar

import pluggy
from attrs import define, field

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.model.fields import keys_of
from scantling.core.model.model import Model
from scantling.core.model.part import Part
from scantling.core.readers.model_file import Vocabulary
from scantling.plugins.hooks import GROUP, Analysis, Draw, Hooks, ReportFormat, ReportOptions
from scantling.plugins.ruleset import Rule, Ruleset

T = TypeVar("T")
PAPERS = ("a4", "letter")


@define
class Registry:
    """One run's plugins. `broken` holds, by plugin name, why one could not be used."""

    rulesets: dict[str, Ruleset] = field(factory=dict)
    sections: dict[str, type[Part]] = field(factory=dict)
    analyses: dict[str, Analysis] = field(factory=dict)
    formats: dict[str, ReportFormat] = field(factory=dict)
    catalogues: list[Path] = field(factory=list)
    drawings: list[Draw] = field(factory=list)
    versions: dict[str, str] = field(factory=dict)
    broken: dict[str, str] = field(factory=dict)
    _manager: pluggy.PluginManager = field(factory=lambda: pluggy.PluginManager(GROUP), init=False)

    def __attrs_post_init__(self) -> None:
        self._manager.add_hookspecs(Hooks)

    @classmethod
    def discover(cls) -> "Registry":
        registry = cls()
        for entry in sorted(
            entry_points(group=GROUP), key=lambda entry: (not entry.module.startswith("scantling."), entry.name)
        ):
            try:
                registry.add(entry.load(), entry.name)
            except Exception as error:
                registry.broken[entry.name] = f"{type(error).__name__}: {error}"
            else:
                if entry.dist and entry.dist.name not in registry.versions:
                    registry.versions[entry.dist.name] = entry.dist.version
        return registry

    def add(self, plugin: object, name: str) -> None:
        """Take all that a plugin offers, or nothing of it."""
        others = self._manager.get_plugins()
        self._manager.register(plugin, name)

        def offered(hook: str) -> list[T]:
            answers: list[T] = self._manager.subset_hook_caller(hook, others)()
            return answers

        rulesets: list[Iterable[Ruleset]] = offered("scantling_rulesets")
        sections: list[dict[str, type[Part]]] = offered("scantling_model_sections")
        formats: list[Iterable[ReportFormat]] = offered("scantling_report_formats")
        analyses: list[Iterable[Analysis]] = offered("scantling_analyses")
        translations: list[Iterable[Path]] = offered("scantling_translations")
        drawings: list[Iterable[Draw]] = offered("scantling_drawings")
        folders = [Path(folder) for answer in translations for folder in answer]
        draws = [draw for answer in drawings for draw in answer]
        self.analyses, self.rulesets, self.sections, self.formats = (
            _extended(self.analyses, ((each.name, each) for answer in analyses for each in answer)),
            _extended(self.rulesets, ((each.name, each) for answer in rulesets for each in answer)),
            _extended(
                self.sections, (each for answer in sections for each in answer.items()), [*keys_of(Model), "options"]
            ),
            _extended(self.formats, ((each.name, each) for answer in formats for each in answer)),
        )
        self.catalogues += folders
        self.drawings += draws

    @property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.sections, {name: ruleset.options for name, ruleset in self.rulesets.items()})

    def ruleset(self, name: str) -> Ruleset:
        return _chosen(self.rulesets, name, "ruleset")

    def format(self, name: str) -> ReportFormat:
        return _chosen(self.formats, name, "format")

    def report_options(self, language: str = "en", paper: str = "a4", templates: Path | None = None) -> ReportOptions:
        """The options, checked. A regional language, such as `es-CL`, falls back on its parent."""
        if templates and not templates.is_dir():
            raise InputError(Fault("there is no such folder", "name the folder of your templates", str(templates)))
        catalogues = (*([templates / "locale"] if templates else ()), *self.catalogues)
        if language != "en":
            names = ["en", *(file.parent.name for folder in catalogues for file in folder.glob("*/*.po"))]
            known = {name.casefold(): name for name in names}
            regional = language.casefold().replace("-", "_")
            language = (
                known.get(regional) or known.get(regional.partition("_")[0]) or _chosen(known, language, "language")
            )
        paper = _chosen({name: name for name in PAPERS}, paper, "paper size")
        return ReportOptions(language=language, paper=paper, templates=templates, catalogues=catalogues)

    def rule(self, name: str) -> Rule:
        """A rule by its full name, or by its last part if only one rule has it."""
        rules = {rule.name: rule for ruleset in self.rulesets.values() for rule in ruleset.rules}
        matching = [full for full in rules if name.casefold() in (full, full.partition("/")[2])]
        if len(matching) == 1:
            return rules[matching[0]]
        if matching:
            raise InputError(Fault(f'several rules are called "{name}"', f"name one of: {', '.join(matching)}"))
        raise InputError(Fault(f'there is no rule "{name}"', did_you_mean(name, rules)))


def _chosen(known: dict[str, T], name: str, what: str) -> T:
    if name.casefold() not in known:
        raise InputError(Fault(f'there is no {what} "{name}"', did_you_mean(name, known)))
    return known[name.casefold()]


def _extended(taken: dict[str, T], offered: Iterable[tuple[str, T]], reserved: Iterable[str] = ()) -> dict[str, T]:
    extended = dict(taken)
    for name, item in offered:
        if name in extended or name in reserved:
            raise ValueError(f'the name "{name}" is already taken')
        extended[name] = item
    return extended
