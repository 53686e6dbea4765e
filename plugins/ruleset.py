"""Rulesets and the rule decorator."""

import inspect
import re
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias, TypeVar

from attrs import define, field, frozen

from scantling.core.citation import Basis, Citation, Source
from scantling.core.exhibits import Exhibit
from scantling.core.findings import Finding
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.part import Part

Check: TypeAlias = Callable[[Model, Any], Finding | Iterable[Finding]]
Subjects: TypeAlias = Callable[[Model], Part | Iterable[Part]]
Show: TypeAlias = Callable[[Model], Exhibit | Iterable[Exhibit]]
C = TypeVar("C", bound=Check)
S = TypeVar("S", bound=Show)


def _check_name(name: str) -> str:
    if not re.fullmatch(r"[a-z0-9]+([-.][a-z0-9]+)*", name):
        raise ValueError(f'"{name}" is not a valid name: use lower-case letters, digits and hyphens')
    return name


@frozen
class Rule:
    """`name` is the full one, as in `lloyds-1935/crankshaft`."""

    name: str
    title: Message
    explanation: tuple[Message, ...]
    citation: Citation
    basis: Basis
    advisory: bool
    each: Subjects
    check: Check


@define(eq=False)
class Ruleset:
    """One standard in one edition.

    `scope` says in a sentence what `applies` tests. `options` is read from the model's `[options.NAME]`.
    """

    name: str = field(converter=_check_name)
    title: str = field(kw_only=True)
    source: Source = field(kw_only=True)
    scope: str = field(kw_only=True)
    applies: Callable[[Model], bool] = field(kw_only=True)
    options: type[Part] | None = field(default=None, kw_only=True)
    rules: list[Rule] = field(factory=list, init=False)
    exhibits: list[Show] = field(factory=list, init=False)

    def rule(
        self,
        name: str,
        *,
        each: Subjects,
        clause: str,
        basis: Basis,
        advisory: bool = False,
        source: Source | None = None,
    ) -> Callable[[C], C]:
        """Add `check(model, part)`, which runs once for every part that `each(model)` gives.

        Its docstring's first line is the rule's title, and the rest its explanation. It returns or yields
        findings, or raises `MissingData`, `NotApplicable` or `OutsideScope`. An `advisory` rule never fails.
        """
        full_name = f"{self.name}/{_check_name(name)}"

        def add(check: C) -> C:
            title, *explanation = (" ".join(text.split()) for text in (inspect.getdoc(check) or "").split("\n\n"))
            if not title or not clause.strip():
                raise ValueError(f"{full_name} needs a docstring and a clause")
            if any(rule.name == full_name for rule in self.rules):
                raise ValueError(f"{full_name} is defined twice")
            texts = Message(title.removesuffix(".")), tuple(map(Message, explanation))
            citation = Citation(source or self.source, clause)
            self.rules.append(Rule(full_name, *texts, citation, Basis(basis), advisory, each, check))
            return check

        return add

    def exhibit(self, show: S) -> S:
        """Add `show(model)`, which returns or yields tables, plots and calculations for the report."""
        self.exhibits.append(show)
        return show
