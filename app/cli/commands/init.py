import json
from importlib.resources import files
from pathlib import Path

import click

from scantling.checker import Checker
from scantling.cli.choosing import plugin_options
from scantling.cli.output import write_file
from scantling.cli.paths import names_a_folder
from scantling.core.errors import Fault, InputError
from scantling.plugins.schema import FILE_NAME, model_schema


@click.command("init")
@click.argument("typed", metavar="[PATH]", type=click.Path(), default="model.toml")
@plugin_options
def command(checker: Checker, typed: str) -> None:
    """Write a commented starter model to PATH (model.toml).

    Its first line points editors to the model's JSON Schema, which is written beside it unless it is there.
    """
    path = Path(typed, "model.toml") if names_a_folder(typed) else Path(typed)
    if path.exists():
        raise InputError(Fault("the file exists already", "give another name: scantling init NAME.toml", str(path)))
    write_file(path, files("scantling.cli").joinpath("starter.toml").read_bytes())
    click.echo(f"Wrote {path}. Put your own figures in it, then run: scantling check {path}")
    schema = path.with_name(FILE_NAME)
    if not schema.exists():
        write_file(schema, json.dumps(model_schema(checker.registry.vocabulary), indent=1) + "\n")
        click.echo(f"Wrote {schema}, from which editors complete its keys.")
