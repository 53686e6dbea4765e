"""Checking many models, here or on any executor, in memory that does not grow with their number."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from pathlib import Path
from typing import TypeVar

from attrs import frozen

from scantling.core.errors import Fault, InputError
from scantling.core.results.result import Result
from scantling.plugins.errors import described

T = TypeVar("T")
R = TypeVar("R")

IN_FLIGHT = 64


@frozen
class FleetEntry:
    """One model of a fleet. It has a `result`, or else the `error` that kept it from being checked."""

    path: Path
    result: Result | None = None
    error: InputError | None = None


def models_in(folder: Path, suffixes: Iterable[str]) -> list[Path]:
    """The models in a folder and those below it, by name. Hidden files and `pyproject.toml` are not models."""

    def refuse(error: OSError) -> None:
        raise InputError(Fault(f"cannot read the folder: {error.strerror}", "check its permissions", error.filename))

    endings, seen = {".toml", *suffixes}, {folder.resolve()}
    found: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=refuse, followlinks=True):
        below = {Path(parent, name).resolve(): name for name in sorted(folders, reverse=True) if name[0] != "."}
        folders[:] = sorted(name for real, name in below.items() if real not in seen)
        seen.update(below)
        named = (Path(parent, name) for name in files if name[0] != "." and name != "pyproject.toml")
        found += (path for path in named if path.suffix.casefold() in endings)
    if not found:
        raise InputError(Fault("the folder holds no model", "name a folder of .toml files", str(folder)))
    return sorted(found)


def in_order(
    work: Callable[[T], R],
    items: Iterable[T],
    executor: Executor | None,
    lost: Callable[[T, BaseException], R],
    in_flight: int = IN_FLIGHT,
) -> Iterator[R]:
    """`work(item)` for each item, or `lost(item, error)` where it raised. `Executor.map` would submit all at once."""

    def outcome(item: T, get: Callable[[], R]) -> R:
        try:
            return get()
        except (Exception, CancelledError) as error:
            return lost(item, error)

    if executor is None:
        yield from (outcome(item, lambda: work(item)) for item in items)  # noqa: B023  # called at once
        return
    waiting: deque[tuple[T, Future[R]]] = deque()
    try:
        for item in items:
            try:
                waiting.append((item, executor.submit(work, item)))
            except BrokenExecutor as error:
                waiting.append((item, Future()))
                waiting[-1][1].set_exception(error)
            if len(waiting) >= in_flight:
                first, future = waiting.popleft()
                yield outcome(first, future.result)
        while waiting:
            first, future = waiting.popleft()
            yield outcome(first, future.result)
    finally:
        for _, future in waiting:
            future.cancel()


def as_input_error(path: Path, error: BaseException) -> InputError:
    if isinstance(error, InputError):  # without its traceback, which would keep the model alive
        return InputError(*error.faults)
    return InputError(Fault(f"the check stopped: {described(error)}", "check this model by itself", str(path)))
