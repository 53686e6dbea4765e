"""What `sweep` found."""

from attrs import field, frozen

from scantling.core.errors import Fault
from scantling.core.messages import Message
from scantling.core.results.findings import Finding
from scantling.core.results.result import Result, Verdict
from scantling.studies.trials import Check, Outcome
from scantling.variable import Variable


@frozen(kw_only=True)
class Point:
    """`values` are in SI, or are names. `outcome` is that of the rules that depend on them; `verdict`, of all."""

    values: tuple[object, ...]
    outcome: Outcome
    utilisation: float | None
    governing: Check | None
    verdict: Verdict | None
    restrictions: tuple[Message, ...]
    refusal: Fault | None


@frozen(kw_only=True)
class Grid:
    """The figures of a `Sweep`, which its reports are made from."""

    variables: tuple[Variable, ...] = field(repr=False)
    points: tuple[Point, ...] = field(repr=False)
    unaffected: tuple[Finding, ...] = field(repr=False)
    result: Result = field(repr=False)

    def rows(self) -> list[dict[str, object]]:
        """One flat row for each point, in SI: `pandas.DataFrame(sweep.rows())`."""
        return [
            {
                **{target.key: value for target, value in zip(self.variables, point.values, strict=True)},
                "outcome": point.outcome.value,
                "utilisation": point.utilisation,
                "rule": point.governing and point.governing.rule,
                "subject": point.governing and point.governing.subject,
                "verdict": point.verdict and point.verdict.value,
                "restrictions": " ".join(map(str, point.restrictions)),
                "refusal": point.refusal and f"{point.refusal.key}: {point.refusal.problem}",
                "condition": point.governing and point.governing.condition,
            }
            for point in self.points
        ]
