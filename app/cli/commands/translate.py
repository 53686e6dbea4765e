import io
import sys
from pathlib import Path

import click

from scantling.cli.output import overwrite
from scantling.cli.paths import matching
from scantling.core.errors import Fault, InputError
from scantling.plugins.registry import Registry
from scantling.report_templates.extraction import messages_in
from scantling.report_templates.translation import catalogue_files, catalogue_text, read_catalogue, translations


@click.command("translate")
@click.argument(
    "sources", nargs=-1, required=True, type=click.Path(path_type=Path), callback=matching, metavar="SOURCE..."
)
@click.option("--language", "-l", default="es", show_default=True)
@click.option("--add", "target", type=click.Path(path_type=Path), metavar="FILE.po", help="Add them to this catalogue.")
def command(sources: tuple[Path, ...], language: str, target: Path | None) -> None:
    """List the messages in Python files and templates that no catalogue translates.

    Exit status: 1 if it lists any, and otherwise 0.
    """
    if target and target.suffix != ".po":
        raise InputError(Fault("this is not a catalogue", "name a file that ends in .po", str(target)))
    files = catalogue_files(language, Registry.discover().catalogues)
    known = translations([*files, *([target] if target and target.exists() else [])])
    missing = {template: file for template, file in messages_in(sources).items() if template not in known}
    if target:
        overwrite(target, _extended(target, language, list(missing)))
        click.echo(f"{target}: {len(missing)} messages to translate")
        return
    for template, file in missing.items():
        click.echo(f"{file}: {template}")
    click.echo(f"{len(missing)} messages to translate", err=True)
    sys.exit(1 if missing else 0)


def _extended(file: Path, language: str, templates: list[str]) -> bytes:
    """The catalogue with every entry kept, and an empty one for each new message."""
    from babel.messages.catalog import Catalog
    from babel.messages.pofile import write_po

    if file.exists():
        old, kept = read_catalogue(file), catalogue_text(file).encode()
    else:
        header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
        old, kept = Catalog(), header.encode()
    new = Catalog()
    for template in templates:
        if template not in old:
            new.add(template).flags.clear()
    added = io.BytesIO()
    write_po(added, new, width=0, omit_header=True)
    return (kept.rstrip() + b"\n\n" + added.getvalue()).rstrip() + b"\n"
