"""Exit statuses, and how faults are told."""

from collections.abc import Iterable

import click

from scantling.core.errors import InputError
from scantling.core.result import Verdict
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
