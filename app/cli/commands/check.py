import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import click
from attrs import evolve

from scantling.checker import Checker
from scantling.cli.choosing import plugins_muted, rule_options
from scantling.cli.exits import FOR_VERDICT
from scantling.cli.fleet import check_several, files_blamed
from scantling.cli.jobs import Run
from scantling.cli.paths import matching
from scantling.cli.reporting import deliver, destinations, report_options
from scantling.cli.varying import overrides_from, set_option, tolerances_from
from scantling.cli.watching import watch
from scantling.core.errors import InputError
from scantling.fleet import models_in


@click.command("check")
@click.argument(
    "models", nargs=-1, required=True, type=click.Path(path_type=Path), callback=matching, metavar="MODEL..."
)
@rule_options
@report_options
@set_option
@click.option(
    "--tolerance",
    "tolerances",
    multiple=True,
    metavar="KEY=±10%",
    help="Show which findings change within it. The key `estimates` is all estimated inputs. May be repeated.",
)
@click.option("--watch", "watching", is_flag=True, help="Check again whenever a file is saved.")
@click.option(
    "--jobs", "-j", type=click.IntRange(0, 61), default=1, metavar="N", help="Processes for a fleet; 0 is one a core."
)
def command(
    models: tuple[Path, ...],
    checker: Checker,
    formats: tuple[str, ...],
    outputs: tuple[str, ...],
    units: str | None,
    language: str,
    paper: str,
    templates: Path | None,
    settings: tuple[str, ...],
    tolerances: tuple[str, ...],
    watching: bool,
    jobs: int,
) -> None:
    """Check models, or folders of models, against their rulesets."""
    run = Run(
        checker=checker,
        options=checker.registry.report_options(language, paper, templates),
        units=units,
        overrides=overrides_from(settings),
        tolerances=tolerances_from(tolerances),
    )

    def check(run: Run, read: set[Path]) -> int:
        if len(models) > 1 or models[0].is_dir():
            return check_several(run, models, formats, outputs, jobs or min(os.cpu_count() or 1, 61), read)
        return _check_one(run, models[0], formats, outputs, read)

    def watched() -> Iterator[Path]:
        yield from (*checker.plugins, *(templates.rglob("*.jinja") if templates else ()))
        for path in models:
            with suppress(InputError):
                yield from models_in(path, checker.registry.readers) if path.is_dir() else [path]

    if watching:
        watch(lambda read: check(_reloaded(run), read), watched)
    sys.exit(check(run, set()))


def _check_one(run: Run, path: Path, formats: tuple[str, ...], outputs: tuple[str, ...], read: set[Path]) -> int:
    (planned,) = destinations(run.checker.registry, [path], formats, outputs)
    try:
        model, result = run.check(path)
    except InputError as error:
        read.update(files_blamed(path, error.faults))
        raise
    read.update(file.path for file in model.origin.files)
    deliver(result, planned, run.options, [*read, *run.checker.plugins])
    if planned[0].file or planned[0].report.name == "text":
        click.echo(run.tolerance_text(result), nl=False)
    return FOR_VERDICT[result.verdict]


def _reloaded(run: Run) -> Run:
    """With the house rules as they are now."""
    checker = evolve(run.checker, identity=os.urandom(16))
    with plugins_muted():
        _ = checker.registry
    return evolve(run, checker=checker)
