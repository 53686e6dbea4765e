"""The steps of a check that the Python interface and the commands share."""

from collections.abc import Mapping
from os import PathLike
from typing import TypeAlias

from attrs import evolve

from scantling.checker import Checker
from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.model.model import Model
from scantling.core.results.result import Result
from scantling.core.units import Display, System
from scantling.overrides import overridden
from scantling.studies.tolerance import with_tolerances

Source: TypeAlias = Model | str | PathLike[str]


def model_of(source: Source, checker: Checker, overrides: Mapping[str, object] | None = None) -> Model:
    model = source if isinstance(source, Model) else checker.load(source)
    return overridden(model, overrides or {}, checker.registry.vocabulary)


def checked(model: Model, checker: Checker, tolerances: Mapping[str, str] | None = None) -> Result:
    result = checker.check(model)
    if not tolerances:
        return result
    return with_tolerances(result, model, checker, tolerances)


def in_units(result: Result, units: str | None) -> Result:
    if units is None:
        return result
    if units not in list(System):
        raise InputError(Fault(f'"{units}" is not a system of units', did_you_mean(units, System)))
    return evolve(result, display=Display(System(units)))
