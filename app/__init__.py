"""Check a design against pluggable rulesets: `scantling.check(scantling.load("plant.toml"))`."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Checker",
    "Finding",
    "FleetEntry",
    "InputError",
    "Model",
    "Result",
    "Sizing",
    "Status",
    "Sweep",
    "Verdict",
    "check",
    "check_fleet",
    "load",
    "load_result",
    "render",
    "size",
    "sweep",
]

if TYPE_CHECKING:
    from scantling.api import check, check_fleet, load, load_result, render, size, sweep
    from scantling.checker import Checker
    from scantling.core.errors import InputError
    from scantling.core.model.model import Model
    from scantling.core.results.findings import Finding, Status
    from scantling.core.results.result import Result, Verdict
    from scantling.fleet import FleetEntry
    from scantling.studies.sizing import Sizing
    from scantling.studies.sweeping import Sweep
else:  # loaded on first use, so that the command can take charge of Ctrl-C before the long imports

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        homes = (
            import_module(f"scantling.{home}")
            for home in ("api", "core.errors", "core.results.findings", "core.results.result")
        )
        return next(getattr(home, name) for home in homes if hasattr(home, name))

    def __dir__():
        return sorted({*globals(), *__all__})
