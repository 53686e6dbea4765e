"""A check on each shaft line."""

from collections.abc import Callable, Iterable, Iterator

from scantling.plugins import Finding, Message, MissingData, Model, NotApplicable, unjudged
from scantling.plugins.ship import Drive


def on_each_line(model: Model, check: Callable[[Model], Iterable[Finding]]) -> Iterator[Finding]:
    """Where there are several, each finding names its line, and what one line lacks does not stop the others."""
    for name, line in Drive(model).lines.items():
        try:
            yield from (_named(name, finding) for finding in check(line))
        except (MissingData, NotApplicable) as gap:
            if not name:
                raise
            yield _named(name, unjudged(gap))


def _named(line: str, finding: Finding) -> Finding:
    if not line:
        return finding
    if finding.aspect:
        return finding.about(Message("{line}: {what}", line=line, what=finding.aspect))
    return finding.about(Message("line {line}", line=line))
