import os
import re
import shlex
import shutil
from importlib.resources import files
from pathlib import Path

import click
from jinja2 import Template

from scantling import __version__
from scantling.core.errors import Fault, InputError
from scantling.plugins import API_VERSION
from scantling.plugins.registry import Registry

# Each template, and the file that is made of it.
_FILES = {
    "pyproject.jinja": "pyproject.toml",
    "readme.jinja": "README.md",
    "example.jinja": "example.toml",
    "hooks.jinja": "{package}/__init__.py",
    "rules.jinja": "{package}/rules.py",
    "tests.jinja": "tests/test_rules.py",
}


@click.command("new-plugin")
@click.argument("folder", type=click.Path(path_type=Path), metavar="NAME")
def command(folder: Path) -> None:
    """Write the folder NAME: a plugin with one rule, an example and tests."""
    name = re.sub(r"[-_. ]+", "-", folder.name.lower()).removeprefix("scantling-")
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", name):
        mend = "use letters without accents, digits and hyphens, like north-yard"
        raise InputError(Fault(f'"{folder}" cannot name a plugin', mend))
    if os.path.lexists(folder) and not (folder.is_dir() and not any(folder.iterdir())):
        raise InputError(Fault("it exists already", "give another name", str(folder)))
    registry = Registry.discover()
    if name in registry.rulesets or any(plugin.name == name for plugin in registry.plugins):
        raise InputError(Fault(f'the name "{name}" is taken by an installed plugin', "give another name"))
    _write(folder, name)
    click.echo(f"Wrote {folder}, with the ruleset {name}. Next:")
    for line in (
        f"cd {shlex.quote(str(folder))}",
        'pip install -e ".[test]"',
        "pytest",
        "scantling check example.toml",
    ):
        click.echo(f"  {line}")


def _write(folder: Path, name: str) -> None:
    """The whole folder, or nothing."""
    values = {
        "name": name,
        "package": f"scantling_{name.replace('-', '_')}",
        "api": API_VERSION,
        "version": __version__,
    }
    partial = folder.with_name(f".scantling-{os.getpid()}.partial")
    try:
        for template, target in _FILES.items():
            text = files("scantling.cli").joinpath("new_plugin", template).read_text(encoding="utf-8")
            path = partial / target.format_map(values)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(text, keep_trailing_newline=True).render(values), encoding="utf-8")
        if folder.is_dir():
            folder.rmdir()
        partial.rename(folder)
    except OSError as error:
        mend = "name a folder in a place that you may write to"
        raise InputError(Fault(f"cannot write the folder: {error.strerror}", mend, str(folder))) from None
    finally:
        shutil.rmtree(partial, ignore_errors=True)
