"""`check` for several models, or for folders of them."""

import json
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import click

from scantling.cli.exits import BAD_INPUT, FOR_VERDICT, INTERNAL_ERROR, complain, worst_status
from scantling.cli.jobs import Done, Job, Run, done_in_order
from scantling.cli.output import write_file
from scantling.cli.progress import with_progress
from scantling.cli.reporting import destinations
from scantling.core.errors import Fault, InputError
from scantling.core.results.result_json import FORMAT
from scantling.fleet import models_in
from scantling.plugins.registry import Registry
from scantling.report_templates.fleet_index import Line, fleet_page, fleet_text
from scantling.report_templates.presenter import printable

INDEX = "index.html"


def check_several(
    run: Run, named: Sequence[Path], formats: Sequence[str], outputs: Sequence[str], processes: int, read: set[Path]
) -> int:
    """Gives the exit status. With a folder among the `named`, the models are summed up in a table and an index."""
    is_fleet = any(path.is_dir() for path in named)
    jobs, folders = _planned(run.checker.registry, named, formats, outputs, is_fleet)
    finished = done_in_order(run, jobs, processes)
    quiet = is_fleet and not (jobs[0].printed and sys.stdout.isatty())
    lines: list[Line] = []
    for done in with_progress(finished, len(jobs)) if quiet else finished:
        if jobs[0].printed == "json":
            click.echo(f"{',' if lines else '['}\n{done.printed or _bad_json(done)}", nl=False)
        elif not is_fleet and done.line.verdict:
            reports = ", ".join(map(str, done.line.reports))
            click.echo(done.printed or printable(f"{done.line.headline} → {reports}") + "\n", nl=False)
        lines.append(done.line)
        read.update(done.read or files_blamed(done.line.path, done.line.faults))
    if jobs[0].printed == "json":
        click.echo("\n]")
    elif is_fleet:
        click.echo(fleet_text(lines, run.options), nl=False)
    for line in lines:
        complain(InputError(*(each if each.file else Fault(str(each), file=str(line.path)) for each in line.faults)))
    for folder in folders if is_fleet else ():
        write_file(folder / INDEX, fleet_page(lines, folder, run.options), read)
        click.echo(printable(f"→ {folder / INDEX}"))
    return worst_status(map(_status, lines))


def files_blamed(model: Path, faults: Sequence[Fault]) -> list[Path]:
    """The side files that a model's faults lie in."""
    return [model.parent / fault.file for fault in faults if fault.file]


def _status(line: Line) -> int:
    return FOR_VERDICT[line.verdict] if line.verdict else INTERNAL_ERROR if line.crashed else BAD_INPUT


def _bad_json(done: Done) -> str:
    faults = [str(each) for each in done.line.faults]
    return json.dumps(
        {"format": FORMAT, "verdict": None, "findings": [], "file": str(done.line.path), "errors": faults}
    )


def _planned(
    registry: Registry, named: Sequence[Path], formats: Sequence[str], outputs: Sequence[str], is_fleet: bool
) -> tuple[list[Job], list[Path]]:
    """The jobs, and the folders of their reports, which are laid out as the models are."""
    places: dict[Path, Path] = {}
    for path in named:
        if path.is_dir():
            top = Path(path.resolve().name if len(named) > 1 else "")
            places |= {each: top / each.relative_to(path) for each in models_in(path, registry.readers)}
        else:
            places[path] = Path(path.name)
    pattern = destinations(registry, [Path("one"), Path("another")], formats, outputs)[0]
    filed = [(each.report, each.file.parent) for each in pattern if each.file]
    printed = "" if filed or (is_fleet and pattern[0].report.name == "text") else pattern[0].report.name
    jobs = []
    for path, place in places.items():
        stem = place.name if is_fleet and str(place.with_suffix(".html")).casefold() == INDEX else place.stem
        reports = ((report.name, folder / place.parent / f"{stem}{report.suffixes[0]}") for report, folder in filed)
        jobs.append(Job(path, tuple(reports), printed, place.as_posix()))
    files = [file for job in jobs for _, file in job.reports]
    taken = Counter(str(path.resolve()).casefold() for path in (*files, *(places if files else ())))
    if twice := next((file for file in files if taken[str(file.resolve()).casefold()] > 1), None):
        raise InputError(Fault("two reports have the same file name", "rename one, or check them apart", str(twice)))
    return jobs, list(dict.fromkeys(folder for _, folder in filed))
