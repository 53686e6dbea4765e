"""Barring the speeds at which a link is overloaded with a cylinder misfiring."""

import math

import numpy as np

from scantling.core.analysis.torsion.coverage import lacking_orders
from scantling.core.formula import given
from scantling.core.messages import Message
from scantling.core.results.findings import Finding, Status
from scantling.core.results.restrictions import NO_SPEED_LEFT, enveloping, while_misfiring
from scantling.core.units import Quantity
from scantling.plugins.account.obeying import leaves_no_speed
from scantling.plugins.torsion.judging import Response, Searched
from scantling.plugins.torsion.sampling import Sampled

_NEARLY = 0.98  # of the limit: between two speeds the response may be about 1 % above what is found


def with_speeds_barred(response: Response, limit: Sampled, passable: bool) -> Finding:
    found, peak = _searched(response, limit)
    model, speeds = found.curve.model, found.curve.speeds
    if peak.status is not Status.FAIL or peak.actual is None or peak.limit is None or not found.curve.cases[0]:
        return peak
    if lacking := lacking_orders(model, misfiring=True):  # the speeds to bar are not known
        return peak.lacking(lacking.key)
    if peak.partial:  # the limit does not reach some speeds
        return peak
    tolerance = given("δ", model.torsion, "tachometer_tolerance") * given("n_e", model.engine, "speed")
    over = found.curve.above(_NEARLY * limit.values(found.curve.shares))
    ranges = [(each.start - tolerance.value, each.end + tolerance.value) for each in over]
    ranges = ranges if passable else [(low, math.inf) for low, _ in ranges[:1]]
    free = np.array([not any(low <= speed <= high for low, high in ranges) for speed in speeds.tolist()])
    if not ranges or leaves_no_speed(model, ranges) or not free.any():
        return peak.noting(NO_SPEED_LEFT).restricting(NO_SPEED_LEFT)
    note = Message(
        "This is for the speeds that are left. In those barred it reaches {actual} against {limit} ({case}).",
        actual=peak.actual.quantity,
        limit=Quantity(peak.limit.value, peak.actual.kind),
        case=peak.case or "",
    )
    finding = found.against(limit, free).noting(note).assuming(*tolerance.assumptions)
    for restriction in enveloping(while_misfiring(*each) for each in ranges):
        finding = finding.restricting(restriction)
    return finding


def _searched(response: Response, limit: Sampled) -> tuple[Searched, Finding]:
    """Once a smooth limit is seen to be broken, no closer search is needed: all that comes near it is barred."""
    found = Searched(response, response.curve_with(()))
    if not (limit.is_smooth and limit.has_value and (found.curve.values > limit.values(found.curve.shares)).any()):
        found = response.searched([limit], 0, math.inf)
    return found, found.against(limit, np.ones(len(found.curve.speeds), bool))
