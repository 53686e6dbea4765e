import json
from pathlib import Path

import click

from scantling.checker import Checker
from scantling.cli.choosing import plugin_options
from scantling.cli.output import write_file
from scantling.core.errors import Fault, InputError
from scantling.plugins.schema import model_schema


@click.command("schema")
@click.option("--output", "-o", type=click.Path(path_type=Path), metavar="FILE.json", help="Write to this file.")
@plugin_options
def command(checker: Checker, output: Path | None) -> None:
    """Print the model's JSON Schema, for completion in editors.

    It includes the sections and options of every plugin. Point to it in a model's first line:

    \b
        #:schema ./scantling.schema.json
    """
    text = json.dumps(model_schema(checker.registry.vocabulary), indent=1)
    if output is None:
        click.echo(text)
    elif output.suffix.casefold() != ".json":
        raise InputError(Fault("a schema is a JSON file", "give a name that ends in .json", str(output)))
    else:
        write_file(output, text + "\n")
        click.echo(f"Wrote {output}")
