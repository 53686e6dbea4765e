"""The hooks that a plugin may implement."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import pluggy
from attrs import frozen

from scantling.core.keys.part import Part
from scantling.core.model.model import Model
from scantling.core.readers.model_file import Reader
from scantling.core.results.exhibits import Drawing, Exhibit
from scantling.core.results.result import Result
from scantling.plugins.ruleset import Ruleset

GROUP = "scantling"
hookspec = pluggy.HookspecMarker(GROUP)
MARKED = "__scantling_hooks__"


class HookimplMarker(pluggy.HookimplMarker):  # type: ignore[misc]
    """Also lists each function in its module, under `MARKED`, where it stays if its name is bound again."""

    if not TYPE_CHECKING:  # to keep pluggy's own signatures

        def __call__(self, function=None, *more, **options):
            if function is None:
                return lambda function: self(function, *more, **options)
            if inspect.isfunction(function):
                function.__globals__.setdefault(MARKED, []).append(function)
            return super().__call__(function, *more, **options)


hookimpl = HookimplMarker(GROUP)


def is_hook(thing: object) -> bool:
    return inspect.isfunction(thing) and hasattr(thing, f"{GROUP}_impl")


Draw: TypeAlias = Callable[[Model], Iterable[Drawing]]


@frozen(kw_only=True)
class ReportOptions:
    """How a report is set out. `catalogues` are the folders that hold `LANGUAGE/*.po`; the first to translate wins.

    `place` is the model's path among several that are checked together.
    """

    language: str = "en"
    paper: str = "a4"
    templates: Path | None = None
    catalogues: tuple[Path, ...] = ()
    place: str = ""


class ReportWarning(UserWarning):
    """A report was made, but does not look as it should."""


@frozen
class ReportFormat:
    """`name` is what `--format` takes, and `suffixes` the file endings that choose it.

    `render(result)` gives the report. If it has a parameter called `options`, that gets the `ReportOptions`.
    """

    name: str
    suffixes: tuple[str, ...]
    render: Callable[..., str | bytes]

    def write(self, result: Result, options: ReportOptions) -> str | bytes:
        if "options" in inspect.signature(self.render).parameters:
            return self.render(result, options=options)
        return self.render(result)


@frozen
class Analysis:
    """What `scantling analyse` shows for a model that `applies`: `data` as JSON under `name`, or else `exhibits`."""

    name: str
    applies: Callable[[Model], bool]
    data: Callable[[Model], Mapping[str, object]]
    exhibits: Callable[[Model], Iterable[Exhibit]]


class Hooks:
    @hookspec
    def scantling_rulesets(self) -> Iterable[Ruleset]:
        """The plugin's rulesets."""
        raise NotImplementedError

    @hookspec
    def scantling_model_sections(self) -> Mapping[str, type[Part]]:
        """Top-level tables that the plugin adds to the model, by name."""
        raise NotImplementedError

    @hookspec
    def scantling_analyses(self) -> Iterable[Analysis]:
        """Analyses that can be shown without any rule."""
        raise NotImplementedError

    @hookspec
    def scantling_readers(self) -> Iterable[Reader]:
        """Readers of models that are not TOML, chosen by the file's ending."""
        raise NotImplementedError

    @hookspec
    def scantling_report_formats(self) -> Iterable[ReportFormat]:
        """Formats that the plugin can write a result in."""
        raise NotImplementedError

    @hookspec
    def scantling_translations(self) -> Iterable[Path]:
        """Folders that hold the plugin's gettext catalogues, as `LANGUAGE/*.po`."""
        raise NotImplementedError

    @hookspec
    def scantling_drawings(self) -> Iterable[Draw]:
        """Functions that draw a model to scale. Each yields nothing for a model that it cannot draw."""
        raise NotImplementedError
