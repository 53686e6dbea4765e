from pathlib import Path

import click

from scantling.cli.output import write_file
from scantling.cli.reporting import language_option, paper_option
from scantling.core.readers.model_file import read_model
from scantling.examples import example_models
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.report_templates.terminal import verdict_line


@click.command("demo")
@click.option(
    "--output",
    "-o",
    "folder",
    type=click.Path(path_type=Path),
    default="reports",
    show_default=True,
    help="Folder for the reports.",
)
@language_option
@paper_option
def command(folder: Path, language: str, paper: str) -> None:
    """Check every shipped example and write its reports: HTML, PDF and JSON.

    The examples are real designs with real faults, so their verdicts do not set the exit status.
    """
    registry = Registry.discover()
    options = registry.report_options(language, paper)
    for path in example_models():
        result = run(read_model(path, registry.vocabulary), registry)
        click.echo(verdict_line(result, options))
        for report in map(registry.format, ("html", "pdf", "json")):
            target = folder / f"{path.stem}{report.suffixes[0]}"
            write_file(target, report.write(result, options))
            click.echo(f"  {target}")
    click.echo(f"The reports are in {folder.resolve()}")
