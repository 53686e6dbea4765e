"""Models for tests: a shipped example or a piece of TOML, with some keys changed."""

from functools import cache
from pathlib import Path

import tomli
from click.testing import CliRunner

from scantling.cli import main
from scantling.core.keys.origin import InputFile
from scantling.core.readers.editing import with_changes
from scantling.core.readers.model_file import build_model
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run_rule

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "examples"
MODELS = ROOT / "tests" / "models"
registry = cache(Registry.discover)


def model_of(source, changes=None):
    """`source` is a path or TOML text. A change to None removes the key."""
    path = source if isinstance(source, Path) else EXAMPLES / "typed.toml"
    text = source.read_text(encoding="utf-8") if isinstance(source, Path) else source
    document = with_changes(tomli.loads(text), changes or {})
    return build_model(document, InputFile(path.name, path, text.encode()), registry().vocabulary)


def findings(model, rule, subject=None, aspect=None):
    found = run_rule(registry().rule(rule), model)
    return [each for each in found if subject in (None, each.subject) and aspect in (None, str(each.aspect))]


def finding(model, rule, subject=None, aspect=None):
    (only,) = findings(model, rule, subject, aspect)
    return only


def step_of(found, symbol):
    """The last step of a finding that has this symbol."""
    return [term for term in found.steps if term.label.symbol == symbol][-1]


def value_in(term, unit):
    return term.quantity.to(unit)


def command(*arguments):
    """Run the command line in this process. An exception in it is exit status 70."""
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)
