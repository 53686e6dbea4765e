"""The hooks that a plugin may implement."""

from collections.abc import Callable, Iterable, Mapping

import pluggy
from attrs import frozen

from scantling.core.exhibits import Exhibit
from scantling.core.model.model import Model
from scantling.core.model.part import Part
from scantling.core.result import Result
from scantling.plugins.ruleset import Ruleset

GROUP = "scantling"
hookspec = pluggy.HookspecMarker(GROUP)
hookimpl = pluggy.HookimplMarker(GROUP)


@frozen
class ReportFormat:
    """`name` is what `--format` takes, and `suffixes` the file endings that choose it."""

    name: str
    suffixes: tuple[str, ...]
    render: Callable[[Result], str | bytes]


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
    def scantling_report_formats(self) -> Iterable[ReportFormat]:
        """Formats that the plugin can write a result in."""
        raise NotImplementedError
