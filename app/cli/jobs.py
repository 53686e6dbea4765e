"""One model's check and its reports, as work that another process can do."""

import json
import signal
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor
from pathlib import Path

from attrs import evolve, frozen

from scantling.checker import Checker
from scantling.checking import checked, in_units, model_of
from scantling.cli.choosing import plugins_muted
from scantling.cli.exits import NO_MEMORY, internal_fault
from scantling.cli.output import write_files
from scantling.cli.reporting import filed
from scantling.core.errors import InputError
from scantling.core.model.model import Model
from scantling.core.results.result import Result
from scantling.core.results.result_json import result_to_json
from scantling.fleet import in_order
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.fleet_index import Line, line_of
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import plain_text
from scantling.report_templates.text_table import table_lines
from scantling.studies.tolerance import tolerance_tables


@frozen
class Job:
    """`reports` are formats' names and their files. `printed` is the format for standard output, if any.

    `place` is the model's path within its fleet.
    """

    path: Path
    reports: tuple[tuple[str, Path], ...] = ()
    printed: str = ""
    place: str = ""


@frozen
class Done:
    """No result comes back: it is large, and a fleet's would add up."""

    line: Line
    printed: str = ""
    read: tuple[Path, ...] = ()


@frozen(kw_only=True)
class Run:
    """What is the same for every model."""

    checker: Checker
    options: ReportOptions
    units: str | None
    overrides: Mapping[str, object]
    tolerances: Mapping[str, str]

    def check(self, path: Path) -> tuple[Model, Result]:
        with plugins_muted():
            model = model_of(path, self.checker, self.overrides)
            return model, in_units(checked(model, self.checker, self.tolerances), self.units)

    def tolerance_text(self, result: Result) -> str:
        """The text report has no tables but its own."""
        if not self.tolerances:
            return ""
        show = Presenter(result, self.options)
        return "".join(f"{line}\n" for table in tolerance_tables(result) for line in table_lines(table, show))

    def __call__(self, job: Job) -> Done:
        try:
            return self._done(job)
        except Exception as error:  # here, since not every exception can be sent to another process
            return _failed(job, error)

    def _done(self, job: Job) -> Done:
        model, result = self.check(job.path)
        read = tuple(file.path for file in model.origin.files)
        options = evolve(self.options, place=job.place)
        made = [filed(self.checker.registry.format(name), result, options, file) for name, file in job.reports]
        write_files(made, [*read, *self.checker.plugins])
        printed = ""
        if job.printed == "json":
            printed = json.dumps({**result_to_json(result), "file": str(job.path)}, allow_nan=False)
        elif job.printed:
            printed = plain_text(result, self.options) + self.tolerance_text(result)
        return Done(line_of(job.path, result, self.options, [each.path for each in made]), printed, read)


def _failed(job: Job, error: BaseException) -> Done:
    if isinstance(error, InputError | MemoryError):
        return Done(Line(job.path, faults=error.faults if isinstance(error, InputError) else (NO_MEMORY,)))
    return Done(Line(job.path, faults=(internal_fault(error, str(job.path)),), crashed=True))


def done_in_order(run: Run, jobs: Sequence[Job], processes: int) -> Iterator[Done]:
    def retried(job: Job, error: BaseException) -> Done:
        """A process that dies takes its whole pool with it, so each job that was lost is given one of its own."""
        if not isinstance(error, BrokenExecutor):
            return _failed(job, error)
        with _pool(1) as alone:
            return next(in_order(run, [job], alone, _failed))

    if (processes := min(processes, len(jobs))) == 1:
        yield from in_order(run, jobs, None, _failed)
        return
    pool = _pool(processes)
    try:
        yield from in_order(run, jobs, pool, retried, 8 * processes)
    finally:
        pool.shutdown(cancel_futures=True)


def _pool(processes: int) -> Executor:
    from concurrent.futures import ProcessPoolExecutor

    return ProcessPoolExecutor(processes, initializer=_start_worker)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the run, and a report being written is finished
