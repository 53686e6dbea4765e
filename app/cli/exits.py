"""Exit statuses, and how faults are told."""

import errno
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import click

from scantling.core.errors import Fault, InputError
from scantling.core.results.result import Verdict
from scantling.report_templates.presenter import printable

BAD_INPUT = 2
INTERRUPTED = 130
PIPE_CLOSED = 141
FOR_VERDICT = {Verdict.COMPLIANT: 0, Verdict.NON_COMPLIANT: 1, Verdict.INCOMPLETE: 3}


def worst_status(statuses: Iterable[int]) -> int:
    """For several models: bad input, then a failure, then an incomplete check."""
    return min(statuses, key=[BAD_INPUT, 1, 3, 0].index)


def complain(error: InputError) -> None:
    for fault in error.faults:
        click.echo(f"error: {printable(str(fault))}", err=True)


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
            complain(InputError(Fault("there is not enough memory", "make the model or its tables smaller")))
            sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        _discard(1, 2)
        sys.exit(PIPE_CLOSED)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            raise
        _discard(1)
        with suppress(OSError):
            complain(InputError(Fault(f"cannot write the output: {error.strerror}", "make room, or send it elsewhere")))
        sys.exit(BAD_INPUT)


def _discard(*descriptors: int) -> None:
    """Python flushes both streams as it exits, and would meet the same error again."""
    for descriptor in descriptors:
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
