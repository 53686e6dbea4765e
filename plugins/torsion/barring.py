"""Vibratory stress against a ruleset's limits: the governing speed, and the ranges that must be barred."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial

import numpy as np
from attrs import evolve, frozen

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.curves import Curve, Stretch
from scantling.core.formula import Term, computed, given, larger_of, smaller_of, step, tabulated
from scantling.core.formula.citation import weakest
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.model.ship.shafting import Shaft
from scantling.core.results.comparisons import at_most, holds, unjudged, worst_of
from scantling.core.results.findings import Finding, Status, bases_behind
from scantling.core.units import NUMBER, PERCENTAGE, SPEED, Quantity
from scantling.plugins.torsion.judging import Response, response_in
from scantling.plugins.torsion.limits import Demands, StressLimits
from scantling.plugins.torsion.sampling import Sampled
from scantling.plugins.torsion.search import stretches


@frozen
class BarredRange:
    """Engine speeds."""

    low: Term
    high: Term

    def restriction(self, misfiring: bool) -> Message:
        """Rounded outwards to a tenth of a revolution a minute."""
        low = Quantity(max(math.floor(600 * self.low.value), 0) / 600, SPEED)
        high = Quantity(math.ceil(600 * self.high.value) / 600, SPEED)
        if misfiring:
            return Message("With a cylinder misfiring, do not run steadily from {low} to {high}.", low=low, high=high)
        return Message("Barred speed range: {low} to {high}. Pass through it quickly.", low=low, high=high)


@frozen(eq=False)
class Assessment:
    stress: Curve
    limits: StressLimits
    ranges: tuple[BarredRange, ...]
    finding: Finding
    outside: tuple[Finding, ...]  # if the continuous limit does not reach some speeds


@once_per_model
def _assessments(model: Model) -> dict[tuple[Demands, str, bool], Assessment]:
    return {}


def assessed(model: Model, criteria: Demands, shaft: Shaft, misfiring: bool) -> Assessment:
    key, known = (criteria, shaft.name, misfiring), _assessments(model)
    if key not in known:
        limits = criteria.limits(model, shaft)
        if misfiring and not model.engine.may_misfire:
            raise NotApplicable("Only a diesel engine can misfire.")
        known[key] = _assess(response_in(model, shaft, misfiring), limits, criteria, misfiring)
    return known[key]


def _assess(response: Response, limits: StressLimits, criteria: Demands, misfiring: bool) -> Assessment:
    steady, passing = Sampled(limits.continuous), limits.transient and Sampled(limits.transient)
    stress = response.searched(filter(None, (steady, passing)), 0, limits.highest, criteria.ceiling)
    curve = stress.curve
    shares = curve.shares
    continuous, judged = steady.values(np.minimum(shares, limits.highest)), shares <= round(limits.highest, 12)
    over, cases = (
        judged & (curve.values > continuous),
        list(stress.outside(steady, shares[judged & np.isnan(continuous)])),
    )
    gaps = tuple(cases)
    if not over.any() or passing is None:
        return Assessment(curve, limits, (), stress.against(steady, judged), gaps)
    # A speed that has no transient limit cannot be barred.
    passable = ~np.isposinf(passing.values(np.minimum(shares, limits.highest)))
    barrable = over & passable & (misfiring | (shares < criteria.ceiling))
    if barrable.any():
        finding = stress.against(passing, barrable, beside=steady)
        cases.append(finding.noting("The stress exceeds the continuous limit here, so this speed is barred."))
    if (over & ~passable).any():
        note = Message("There is no limit for passing through this speed, so it cannot be barred.")
        cases.append(stress.against(steady, over & ~passable).noting(note))
    if (over & passable & ~barrable).any():
        note = Message(
            "In normal firing no speed above {share} of rated may be barred.",
            share=Quantity(criteria.ceiling, PERCENTAGE),
        )
        cases.append(stress.against(steady, judged & passable & ~barrable).noting(note).showing(_ceiling(criteria)))
    ranges = tuple(
        _widened(curve.model, criteria, each, peak)
        for each in stretches(response.curve_with, curve, lambda at: steady.values(np.minimum(at, limits.highest)))
        if (over & passable & (each.start <= curve.speeds) & (curve.speeds <= each.end)).any()
        for peak in each.peaks
    )
    return Assessment(curve, limits, ranges, worst_of(cases), gaps)


def _ceiling(criteria: Demands) -> Term:
    text = Message("Highest share of rated speed that may be barred")
    return tabulated("λ_max", criteria.ceiling, text, basis=criteria.ceiling_basis)


def _widened(model: Model, criteria: Demands, stretch: Stretch, peak: float) -> BarredRange:
    """The speeds over the limit with the tachometer's tolerance, and at least the rule's band round a peak."""
    rated = given("n_e", model.engine, "speed")
    critical = computed("n_c", peak, "Critical speed", kind=SPEED)
    share = step("λ_c", critical / rated, "Share of rated speed", kind=NUMBER)
    low, high = criteria.band(critical, share) if criteria.band else (critical, critical)
    tolerance = given("δ", model.torsion, "tachometer_tolerance") * rated
    first = computed("n_1", stretch.start, "Lowest speed at which the continuous limit is exceeded", kind=SPEED)
    last = computed("n_2", stretch.end, "Highest speed at which the continuous limit is exceeded", kind=SPEED)
    return BarredRange(
        step("n_lo", smaller_of(low, first - tolerance), "Lower end of the barred range", kind=SPEED),
        step("n_hi", larger_of(high, last + tolerance), "Upper end of the barred range", kind=SPEED),
    )


def _merged(ranges: Iterable[BarredRange]) -> list[BarredRange]:
    merged: list[BarredRange] = []
    for each in sorted(ranges, key=lambda each: each.low.value):
        if not merged or each.low > merged[-1].high:
            merged.append(each)
        elif each.high > merged[-1].high:
            merged[-1] = evolve(merged[-1], high=each.high)
    return merged


def plant_ranges(model: Model, criteria: Demands, misfiring: bool) -> list[BarredRange]:
    """Those of all the shafts that can be judged, joined where they overlap."""
    ranges: list[BarredRange] = []
    for shaft in model.shafts:
        with suppress(MissingData, NotApplicable):
            ranges += assessed(model, criteria, shaft, misfiring).ranges
    return _merged(ranges)


def bars_a_range(model: Model, criteria: Demands, shafts: Iterable[Shaft]) -> bool:
    """No is the answer only if every shaft that the criteria cover was judged in full."""
    reasons: list[MissingData | NotApplicable] = []
    for shaft in shafts:
        try:
            own = assessed(model, criteria, shaft, misfiring=False)
        except (MissingData, OutsideScope) as reason:
            reasons.append(reason)
        except NotApplicable:
            continue
        else:
            if own.ranges:
                return True
            reasons += [MissingData(*own.finding.missing)] if own.finding.missing else []
            reasons += (OutsideScope(each.notes[0]) for each in own.outside)
    if reasons:
        raise reasons[0]
    return False


def stress_findings(model: Model, criteria: Demands, shaft: Shaft, misfiring: bool) -> Iterator[Finding]:
    own = assessed(model, criteria, shaft, misfiring)
    finding, rated = own.finding, model.engine.need("speed")
    for barred in plant_ranges(model, criteria, misfiring):
        if any(barred.low <= each.low and each.high <= barred.high for each in own.ranges):
            if misfiring and barred.low.value <= own.stress.speeds[0] and barred.high.value >= rated:
                yield holds(False, "With a cylinder misfiring, no speed is left at which the engine may run.")
            # A stress that fails at the top of the range is not mended by barring it.
            if misfiring or finding.status is Status.PASS or barred.high.value <= criteria.ceiling * rated:
                finding = finding.restricting(barred.restriction(misfiring)).assuming(*barred.high.assumptions)
    yield finding
    if (model.engine.highest_speed or 0) > own.limits.highest * rated * (1 + 1e-9):
        text = Message(
            "No limit is given above {share} of rated speed.", share=Quantity(own.limits.highest, PERCENTAGE)
        )
        yield unjudged(OutsideScope(text)).about("overspeed")


def range_findings(model: Model, criteria: Demands) -> Iterator[Finding]:
    judged, open_findings = [], []
    for shaft in model.shafts:
        try:
            judged.append(assessed(model, criteria, shaft, misfiring=False))
        except (MissingData, OutsideScope) as reason:
            open_findings.append(unjudged(reason))
        except NotApplicable:
            continue
    if not judged and not open_findings:
        raise NotApplicable("The model describes no part that this rule covers.")
    open_findings += (unjudged(MissingData(*each.finding.missing)) for each in judged if each.finding.missing)
    open_findings += (finding for each in judged for finding in each.outside)
    ranges = _merged(barred for each in judged for barred in each.ranges)
    share = _ceiling(criteria)
    # Which speeds are barred, or that none is, is no surer than the limits of stress.
    bases = [basis for each in judged for basis in bases_behind(each.finding)]
    resting = partial(evolve, basis=weakest(*bases) if bases else None)
    for n, barred in enumerate(ranges, 1):
        ceiling = step("n_max", share * given("n_e", model.engine, "speed"), "Highest barred speed allowed", kind=SPEED)
        finding = at_most(barred.high, ceiling).showing(barred.low).about(Message("range {n}", n=n))
        finding = resting(finding).assuming(*judged[0].finding.assumptions)
        yield finding.restricting(barred.restriction(False)) if finding.status is Status.PASS else finding
    if open_findings:
        yield worst_of(open_findings)
    elif not ranges:
        yield resting(holds(True, "No speed is barred in normal firing."))
