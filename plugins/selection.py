"""Which rules `--select` and `--ignore` leave out."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from attrs import field, frozen

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.messages import Message
from scantling.plugins.registry import Registry
from scantling.plugins.ruleset import Rule


def split_patterns(patterns: str | Iterable[str]) -> tuple[str, ...]:
    """Each text may hold several, between commas. An empty one is kept, to be refused rather than select all."""
    texts = [patterns] if isinstance(patterns, str) else patterns
    return tuple(piece.strip().casefold() for text in texts for piece in text.strip(" ,").split(","))


def matches(pattern: str, rule: Rule) -> bool:
    """A shell pattern, for a rule's full name, its ruleset's name or its own."""
    return any(fnmatchcase(name, pattern) for name in (rule.name, *rule.name.split("/")))


@frozen
class Selection:
    """With no `select`, every rule is selected. `ignore` wins over `select`."""

    select: tuple[str, ...] = field(default=(), converter=split_patterns)
    ignore: tuple[str, ...] = field(default=(), converter=split_patterns)

    def why_not(self, rule: Rule) -> Message | None:
        """Why the rule is left out, if it is."""
        for pattern in self.ignore:
            if matches(pattern, rule):
                return Message("Ignored by the pattern {pattern}.", pattern=pattern)
        if self.select and not any(matches(pattern, rule) for pattern in self.select):
            return Message("Not among those selected: {patterns}.", patterns=", ".join(self.select))
        return None

    def verify(self, registry: Registry) -> None:
        """A misspelt pattern is refused, unless it may be meant for a plugin that did not load."""
        for pattern in (*self.select, *self.ignore):
            rules = [rule for ruleset in registry.rulesets.values() for rule in ruleset.rules]
            if any(matches(pattern, rule) for rule in rules):
                continue
            names = [*registry.rulesets, *(rule.name for rule in rules), *(rule.short_name for rule in rules)]
            if not registry.suspects("ruleset", pattern.partition("/")[0], names):
                raise InputError(Fault(f'no rule matches "{pattern}"', did_you_mean(pattern, names)))
