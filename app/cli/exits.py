"""Exit statuses, and how faults are told."""

import errno
import os
import sys
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import click

from scantling import __version__
from scantling.core.errors import Fault, InputError
from scantling.core.results.result import Verdict
from scantling.report_templates.presenter import printable

BAD_INPUT = 2
INTERNAL_ERROR = 70
INTERRUPTED = 130
PIPE_CLOSED = 141
FOR_VERDICT = {Verdict.COMPLIANT: 0, Verdict.NON_COMPLIANT: 1, Verdict.INCOMPLETE: 3}
NO_MEMORY = Fault("there is not enough memory", "make the model or its tables smaller")


def worst_status(statuses: Iterable[int]) -> int:
    """For several models: an internal error, bad input, then a failure, then an incomplete check."""
    return min(statuses, key=[INTERNAL_ERROR, BAD_INPUT, 1, 3, 0].index)


def complain(error: InputError) -> None:
    for fault in error.faults:
        click.echo(f"error: {printable(str(fault))}", err=True)


def warn(text: str) -> None:
    click.echo(f"warning: {printable(text)}", err=True)


def internal_fault(error: BaseException, file: str = "") -> Fault:
    """With SCANTLING_TRACEBACK set, it also prints the traceback."""
    if os.environ.get("SCANTLING_TRACEBACK"):
        traceback.print_exception(error)
    place = [f" ({Path(each.filename).name}, line {each.lineno})" for each in traceback.extract_tb(error.__traceback__)]
    mend = (
        f"please report it to the maintainers of Scantling {__version__}, with the command, "
        "its input files, and what it prints with SCANTLING_TRACEBACK=1 set"
    )
    return Fault(f"internal error: {type(error).__name__}: {error}{''.join(place[-1:])}", mend, file)


@contextmanager
def ending_cleanly() -> Iterator[None]:
    """Ends the command without a traceback. Left to click or Python, these would exit 1, which means non-compliant."""
    try:
        try:
            yield
        except InputError as error:
            complain(error)
            sys.exit(BAD_INPUT)
        except MemoryError:
            complain(InputError(NO_MEMORY))
            sys.exit(BAD_INPUT)
    except (SystemExit, GeneratorExit, click.UsageError, click.exceptions.Exit):
        raise
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BaseException as error:  # a library in Rust panics with one that is no `Exception`
        sys.exit(_ended_by(error))


def _ended_by(error: BaseException) -> int:
    status, fault = INTERNAL_ERROR, None
    if isinstance(error, OSError):
        printing = any(frame.f_code is click.echo.__code__ for frame, _ in traceback.walk_tb(error.__traceback__))
        if isinstance(error, BrokenPipeError) or (printing and error.errno == errno.EINVAL):  # the latter on Windows
            _discard(1, 2)
            return PIPE_CLOSED
        if printing or error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            _discard(1)
            status = BAD_INPUT
            fault = Fault(f"cannot write the output: {error.strerror}", "make room, or send it elsewhere")
    with suppress(OSError):
        complain(InputError(fault or internal_fault(error)))
    return status


def _discard(*descriptors: int) -> None:
    """Python flushes both streams as it exits, and would meet the same error again."""
    for descriptor in descriptors:
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
