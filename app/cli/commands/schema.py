import json
from pathlib import Path

import click

from scantling.checker import Checker
from scantling.cli.choosing import plugin_options
from scantling.cli.output import write_file
from scantling.cli.paths import OutputFile
from scantling.core.errors import Fault, InputError
from scantling.core.results.result_schema import result_schema
from scantling.plugins.schema import model_schema


@click.command("schema")
@click.option("--result", is_flag=True, help="The schema of check --format json, instead of the model's.")
@click.option("--output", "-o", type=OutputFile(), metavar="FILE.json", help="Write to this file.")
@plugin_options
def command(checker: Checker, result: bool, output: Path | None) -> None:
    """Print the model's JSON Schema, for completion in editors.

    It includes the sections and options of every plugin. Point to it in a model's first line:

    \b
        #:schema ./scantling.schema.json
    """
    text = json.dumps(result_schema() if result else model_schema(checker.registry.vocabulary), indent=1)
    if output is None:
        click.echo(text)
    elif output.suffix.casefold() != ".json":
        raise InputError(Fault("a schema is a JSON file", "give a name that ends in .json", str(output)))
    else:
        write_file(output, text + "\n")
        click.echo(f"Wrote {output}")
