"""Check a design against pluggable rulesets: `scantling.check(scantling.load("plant.toml"))`."""

from scantling.api import check, load, render
from scantling.checker import Checker
from scantling.core.errors import InputError
from scantling.core.findings import Finding, Status
from scantling.core.model.model import Model
from scantling.core.result import Result, Verdict

__version__ = "0.1.0"

__all__ = ["Checker", "Finding", "InputError", "Model", "Result", "Status", "Verdict", "check", "load", "render"]
