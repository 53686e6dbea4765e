"""The spacing and the loads of the shaft bearings."""

from collections.abc import Iterator

from scantling.core.units import FREQUENCY, NUMBER
from scantling.plugins import (
    Basis,
    Finding,
    Message,
    Model,
    NotApplicable,
    Part,
    Table,
    at_least,
    at_most,
    computed,
    given,
    step,
    tabulated,
)
from scantling.plugins.ship import Drive
from scantling.plugins.vibration import BearingSpan, Vibration
from scantling.rulesets.vibration_practice.lines import on_each_line
from scantling.rulesets.vibration_practice.ruleset import Options, practice


def lines(model: Model) -> list[Part]:
    return [model.lateral] if model.lateral.described else []


def bearings(model: Model) -> tuple[Part, ...]:
    return model.lateral.need("bearings") if model.lateral.described else ()


def named_spans(model: Model) -> list[tuple[BearingSpan, Message]]:
    if not (found := Vibration(model).spans):
        raise NotApplicable("The line has one bearing, and so no span.")
    return [
        (span, Message("from {aft} to {forward}", aft=span.aft.subject, forward=span.forward.subject)) for span in found
    ]


@practice.rule("bearing-span", each=lines, clause="1.4 c", basis=Basis.USER, advisory=True)
def bearing_span(model: Model, line: Part) -> Iterator[Finding]:
    """Span between bearings.

    Bearings should stand about 18 shaft diameters apart; a longer span lowers the lateral frequencies. What "about"
    allows is the option span_tolerance, 10 % by default. A span that is too short shows as an unloaded bearing.
    """
    return on_each_line(model, _span_lengths)


def _span_lengths(model: Model) -> Iterator[Finding]:
    usual = tabulated("λ_0", 18, "Customary span, in diameters")
    longest = (1 + given("ε", model.section(Options), "span_tolerance")) * usual
    for span, name in named_spans(model):
        yield at_most(
            step("λ", span.length / given("d", span.section, "diameter"), "Span in diameters"), longest
        ).about(name)


@practice.rule("span-frequency", each=lines, clause="Conclusiones", basis=Basis.QUOTED, advisory=True)
def span_frequency(model: Model, line: Part) -> Iterator[Finding]:
    """Screening of each span against blade rate.

    Taken alone and simply supported, a steel span has a frequency of 317,300 r/l² Hz, with its length l and its
    radius of gyration r in inches. If that is below the highest blade rate, the whole line needs to be calculated.

    A span of a more flexible metal, such as bronze, has (π/2) (r/l²) √(E/ρ).

    The section is the thinnest in the span. A factor of our own, never above 1, allows for flanges, steps and discs.
    """
    return on_each_line(model, _span_frequencies)


def _span_frequencies(model: Model) -> Iterator[Finding]:
    blades = Vibration(model).blade_rate
    text = Message("Cycles of {order} in a turn of the engine", order=blades.name)
    highest = Drive(model).highest_speed
    rate = step(
        "f_b", computed("k", blades.per_revolution, text, kind=NUMBER) * highest, "Highest blade rate", kind=FREQUENCY
    )
    for span, name in named_spans(model):
        yield at_least(span.frequency, rate).about(name)


@practice.rule("bearing-load", each=bearings, clause="1.2.3", basis=Basis.USER, advisory=True)
def bearing_load(model: Model, bearing: Part) -> Iterator[Finding]:
    """Static load on a bearing.

    The lateral model holds the shaft at every bearing, which is true only while the shaft rests on it. An unloaded
    bearing joins two spans into one. The least load is the option least_bearing_load, 1 % of the weight by default.
    """
    return on_each_line(model, lambda line: [_load(line, bearing)] if bearing in line.lateral.bearings else [])


def _load(model: Model, bearing: Part) -> Finding:
    R, weight = Vibration(model).reaction(bearing), Vibration(model).weight
    finding = at_least(R, given("s", model.section(Options), "least_bearing_load") * weight)
    return (
        finding
        if R > 0
        else finding.noting("The shaft lifts off this bearing, so the lateral frequencies are too high.")
    )


@practice.exhibit
def sections(model: Model) -> Iterator[Table]:
    return Drive(model).section_tables()
