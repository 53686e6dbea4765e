from importlib.resources import files
from pathlib import Path

import click

from scantling.cli.output import write_file
from scantling.core.errors import Fault, InputError


@click.command("init")
@click.argument("path", type=click.Path(path_type=Path), default="model.toml")
def command(path: Path) -> None:
    """Write a commented starter model to PATH (model.toml)."""
    if path.is_dir():
        path /= "model.toml"
    if path.exists():
        raise InputError(Fault("the file exists already", "give another name: scantling init NAME.toml", str(path)))
    write_file(path, files("scantling.cli").joinpath("starter.toml").read_bytes())
    click.echo(f"Wrote {path}. Put your own figures in it, then run: scantling check {path}")
