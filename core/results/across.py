"""Each check across the operating conditions: which finding governs it, and which add nothing to that one."""

from collections import Counter
from collections.abc import Mapping, Sequence

from attrs import frozen

from scantling.core.results.findings import Finding, Status, severity


@frozen(eq=False)
class Across:
    """One check's findings, by condition. That under None holds in every condition that has none of its own."""

    findings: Mapping[str | None, Finding]

    @property
    def worst(self) -> Finding:
        """Of equals, one that restricts the plant; and then the first."""
        return min(self.findings.values(), key=lambda each: (severity(each), not each.restrictions))

    def under(self, condition: str) -> Finding | None:
        return self.findings.get(condition) or self.findings.get(None)


def across_conditions(findings: Sequence[Finding]) -> list[Across]:
    """The checks that some condition has a finding of. Those that share a name are paired in their order."""
    seen: Counter[object] = Counter()
    checks: dict[object, dict[str | None, Finding]] = {}
    for each in findings:
        if each.condition or each.leaves_open or each.status is not Status.NOT_APPLICABLE:
            name = each.rule, each.subject, each.aspect
            checks.setdefault((name, seen[name, each.condition]), {})[each.condition] = each
            seen[name, each.condition] += 1
    return [Across(each) for each in checks.values() if any(each)]


def in_full(findings: Sequence[Finding]) -> list[Finding]:
    """Without the passes that another condition governs, unless no other finding carries one of their restrictions."""
    lesser = {
        id(each): each
        for check in across_conditions(findings)
        for each in check.findings.values()
        if each.condition and each.status is Status.PASS and each is not check.worst
    }
    carried = {text for each in findings if id(each) not in lesser for text in each.restrictions}
    for each in sorted(lesser.values(), key=severity):
        if not carried.issuperset(each.restrictions):
            carried.update(lesser.pop(id(each)).restrictions)
    return [each for each in findings if id(each) not in lesser]
