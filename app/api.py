"""The Python interface."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from attrs import evolve

from scantling.checker import Checker, Paths
from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.model.model import Model
from scantling.core.result import Result
from scantling.core.units import Display, System


def load(path: str | PathLike[str], *, plugins: Paths = ()) -> Model:
    """Read a model file. Raises `InputError`, which lists every fault in it. `plugins` are house-rule files."""
    return Checker(plugins=plugins).load(path)


def check(
    model: Model | str | PathLike[str],
    rulesets: Iterable[str] | None = None,
    *,
    plugins: Paths = (),
    select: Iterable[str] = (),
    ignore: Iterable[str] = (),
) -> Result:
    """Check a model, or a model file, against `rulesets`; by default the model's own, or all that apply."""
    return Checker(plugins=plugins, rulesets=rulesets or (), select=select, ignore=ignore).check(model)


def render(
    result: Result,
    format: str,
    *,
    units: str | None = None,
    language: str = "en",
    paper: str = "a4",
    templates: str | PathLike[str] | None = None,
    plugins: Paths = (),
) -> str | bytes:
    """The report in one of `--format`'s formats. `units` is "si", "us" or "technical"; by default the model's."""
    registry = Checker(plugins=plugins).registry
    options = registry.report_options(language, paper, None if templates is None else Path(templates))
    return registry.format(format).write(in_units(result, units), options)


def in_units(result: Result, units: str | None) -> Result:
    if units is None:
        return result
    if units not in list(System):
        raise InputError(Fault(f'"{units}" is not a system of units', did_you_mean(units, System)))
    return evolve(result, display=Display(System(units)))
