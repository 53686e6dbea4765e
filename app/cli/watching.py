"""Running again whenever a file is saved."""

import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NoReturn

import click

from scantling.cli.exits import complain
from scantling.core.errors import InputError

_POLL = 0.2  # seconds; polling works on network drives, and with editors that save by renaming


def watch(run: Callable[[set[Path]], object], watched: Callable[[], Iterable[Path]]) -> NoReturn:
    """`run` adds the further files that it reads to the set that it is given. Only Ctrl-C ends this."""
    read: set[Path] = set()

    def stamps() -> dict[Path, object]:
        return {path: _stamp(path) for path in (*watched(), *read)}

    while True:
        before = stamps()  # taken first, so that a save during the run is not missed
        click.clear()
        try:
            run(read)
        except InputError as error:
            complain(error)
        before = stamps() | before
        click.echo(f"{time.strftime('%H:%M:%S')} Watching for changes. Ctrl-C ends.", err=True)
        while (now := stamps()) == before:
            time.sleep(_POLL)
        while now != before:  # until the editor has finished writing
            time.sleep(_POLL / 2)
            before, now = now, stamps()


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
