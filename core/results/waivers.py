"""Applying the model's waivers. Only a failure that was judged in full can be waived."""

import datetime
from collections.abc import Iterable, Sequence
from enum import StrEnum

from attrs import evolve, frozen

from scantling.core.messages import Message
from scantling.core.model.waiver import Waiver
from scantling.core.results.findings import Finding, Status

# Reports print a utilisation to three decimals, and a waiver is granted for the printed figure.
ROUNDING = 0.0005


class WaiverState(StrEnum):
    APPLIED = "applied"
    EXPIRED = "expired"
    EXCEEDED = "exceeded"  # the finding is worse than the one that was accepted
    REFUSED = "refused"  # the finding was not judged in full, or the waiver does not say enough
    NOT_NEEDED = "not-needed"
    UNMATCHED = "unmatched"


@frozen(kw_only=True)
class WaiverOutcome:
    """A waiver as the model gives it under `key`, and what became of it."""

    key: str
    rule: str
    subject: str
    aspect: str
    reason: str
    granted_by: str
    expires: datetime.date | None
    utilisation: float | None
    state: WaiverState
    remark: Message
    condition: str | None = None

    @property
    def applied(self) -> bool:
        return self.state is WaiverState.APPLIED


def apply_waivers(
    findings: Iterable[Finding], waivers: Iterable[Waiver], date: datetime.date
) -> tuple[list[Finding], list[WaiverOutcome]]:
    """Expiry goes by the later of `date` and today, so that no back-dated run revives a waiver."""
    judged, outcomes = list(findings), []
    for waiver in waivers:
        named = [n for n, each in enumerate(judged) if (each.rule, each.subject) == (waiver.rule, waiver.subject)]
        meant = _meant(waiver, [n for n in named if judged[n].condition == (waiver.condition or None)], judged)
        if not waiver.condition and all(judged[n].status is not Status.FAIL for n in meant):
            meant += _meant(waiver, [n for n in named if judged[n].condition], judged)  # only to say what it lacks
        state, remark = _decision(waiver, [judged[n] for n in meant], max(date, datetime.date.today()))
        for n in meant:
            if judged[n].status is Status.FAIL and state is WaiverState.APPLIED:
                judged[n] = evolve(judged[n], status=Status.WAIVED, waiver=waiver.key_path)
        outcomes.append(
            WaiverOutcome(
                key=waiver.key_path,
                rule=waiver.rule,
                subject=waiver.subject,
                aspect=waiver.aspect or "",
                reason=waiver.reason,
                granted_by=waiver.granted_by,
                expires=waiver.expires,
                utilisation=waiver.utilisation,
                state=state,
                remark=remark,
                condition=waiver.condition or None,
            )
        )
    return judged, outcomes


def covers(granted: float | None, finding: Finding) -> bool:
    """Whether a waiver for the utilisation `granted` is enough for this failure."""
    if finding.partial or finding.missing or finding.outside_scope:
        return False
    if granted is None or finding.utilisation is None:
        return granted is None and finding.utilisation is None
    return finding.utilisation <= granted + ROUNDING


def _meant(waiver: Waiver, named: list[int], findings: Sequence[Finding]) -> list[int]:
    """A waiver that gives no aspect means the finding that has none; failing that, any of them."""
    exact = [n for n in named if str(findings[n].aspect or "").casefold() == (waiver.aspect or "").casefold()]
    return exact if exact or waiver.aspect else named


def _decision(waiver: Waiver, meant: list[Finding], today: datetime.date) -> tuple[WaiverState, Message]:
    failures = [each for each in meant if each.status is Status.FAIL]
    if not meant:
        named = ", ".join(filter(None, (waiver.rule, waiver.subject, waiver.aspect, waiver.condition)))
        return WaiverState.UNMATCHED, Message("The waiver matches no finding of this run: {named}.", named=named)
    if waiver.expires and waiver.expires < today:
        return WaiverState.EXPIRED, Message("The waiver expired on {date}.", date=waiver.expires.isoformat())
    if any(each.leaves_open or each.partial or each.missing for each in failures or meant):
        return WaiverState.REFUSED, Message("The waiver does not apply: the check could not be made in full.")
    if not failures:
        return WaiverState.NOT_NEEDED, Message("The waiver is not needed: there is no failure for it to cover.")
    # Even where one condition alone fails: the failure may move to another, or to one that is added later.
    if not waiver.condition and (conditions := dict.fromkeys(f'"{f.condition}"' for f in failures if f.condition)):
        return WaiverState.REFUSED, Message(
            "The waiver does not apply: it names no operating condition. Give its condition, one of {conditions}.",
            conditions=", ".join(conditions),
        )
    if len(aspects := dict.fromkeys(f'"{each.aspect}"' for each in failures)) > 1:
        return WaiverState.REFUSED, Message(
            "The waiver does not apply: several findings fail. Give its aspect, one of {aspects}.",
            aspects=", ".join(aspects),
        )
    uncovered = next((each for each in failures if not covers(waiver.utilisation, each)), None)
    if uncovered is None:
        return WaiverState.APPLIED, Message("The waiver applies.")
    if uncovered.utilisation is None:
        return WaiverState.REFUSED, Message("The waiver does not apply: it states a utilisation; the finding has none.")
    now = f"{uncovered.utilisation:.3f}"
    if waiver.utilisation is None:
        return WaiverState.REFUSED, Message(
            "The waiver does not apply: it states no utilisation. The finding's is {now}.", now=now
        )
    return WaiverState.EXCEEDED, Message(
        "The waiver no longer applies: it was granted for a utilisation of {granted}, which is now {now}.",
        granted=waiver.utilisation,
        now=now,
    )
