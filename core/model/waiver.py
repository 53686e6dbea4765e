"""A failure that someone with the authority to do so has accepted."""

import datetime

from attrs import frozen

from scantling.core.keys.fields import day, number, text
from scantling.core.keys.part import Part


@frozen
class Waiver(Part):
    rule: str = text("Full name of the rule that is waived", required=True)
    subject: str = text("Part for which it is waived", required=True)
    aspect: str | None = text("Which of the rule's findings on that part, if it has several")
    reason: str = text("Why the failure is accepted", required=True)
    granted_by: str = text("Who granted the waiver", required=True)
    expires: datetime.date | None = day("Last day on which the waiver holds")
    utilisation: float | None = number("Utilisation for which the waiver was granted", least=1, most=1000)
    condition: str | None = text("Operating condition in which the failure is accepted, if the finding names one")
