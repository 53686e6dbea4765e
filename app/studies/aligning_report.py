"""What `align` found, in sentences and as JSON."""

from collections.abc import Iterator
from typing import Any

from attrs import evolve

from scantling.core.analysis.alignment.optimum import Margin
from scantling.core.analysis.alignment.service import services, unloaded
from scantling.core.analysis.lines import each_line, of_line
from scantling.core.exhibits.alignment.cells import coarse, fine
from scantling.core.messages import Message, verbatim
from scantling.core.results.exhibits import Axis, Cell, Table
from scantling.core.results.findings import Finding, Status
from scantling.core.results.result_json import FORMAT
from scantling.core.units import FORCE, LENGTH, PERCENTAGE, Quantity
from scantling.overrides import overrides_told
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates.presenter import Presenter, warnings_json
from scantling.report_templates.terminal import listed, verdict_line
from scantling.report_templates.text_table import table_lines
from scantling.studies.aligning import Aligning
from scantling.studies.wording import named


def aligning_text(found: Aligning, options: ReportOptions) -> str:
    own = (each for each in found.result.warnings if each.key not in found.overrides or not overrides_told([each]))
    show, best = Presenter(evolve(found.result, warnings=tuple(own)), options), found.best
    lines = [show.say(_answer(found))]
    if found.was_measured:
        text = Message(
            "This is a new design. The model's readings are left out, so these moves are not shims for the line as "
            'built: "scantling analyse" gives those. Remove the readings with the old offsets.'
        )
        lines.append(show.say(text))
    elif best.least_at_present > 0:
        margin = Quantity(round(best.least_at_present, 4), PERCENTAGE)
        lines.append(
            show.say(Message("The present offsets meet every limit too, with a margin of {margin}.", margin=margin))
        )
    heading = Message("Limits that set the margin") if best.least > 0 else Message("Limits in conflict")
    limits = dict.fromkeys(show.say(_limit(found, each)) for each in best.governing)
    stops = (show.say(Message("{name} is at the end of its travel", name=each.name)) for each in best.stops)
    lines += listed(show.say(heading), [*limits, *(() if best.least > 0 else map(show.say, _unloaded(found))), *stops])
    for table in _tables(found):
        lines += table_lines(table, show)
    if found.is_found:
        lines += listed(
            show.say(Message("Give these in the model")), [f'{k} = "{v}"' for k, v in found.overrides.items()]
        )
        if any(each.offset is not None for each in found.model.lateral.alignment.temporary_supports):
            lines.append("  " + show.say(Message("Then set the temporary supports anew.")))
    findings = found.result.findings
    for heading, among in (
        (Message("Failing at these offsets"), [each for each in findings if each.status is Status.FAIL]),
        (
            Message("Checks that could not be made, and may bear on the answer"),
            [each for each in findings if each.leaves_open],
        ),
    ):
        said = (" ".join([f"{show.say(named(each))}:", *show.remarks(each)]).removesuffix(":") for each in among)
        lines += listed(show.say(heading), list(said))
    lines += listed(show.say(Message("Warnings")), show.warnings())
    lines += ["", show.say(Message("Full check at the rounded offsets:")), f"  {verdict_line(found.result, options)}"]
    return "\n".join(lines) + "\n"


def _answer(found: Aligning) -> Message:
    best, shim = found.best, Quantity(found.shim, LENGTH)
    exact, rounded = (Quantity(round(each, 4), PERCENTAGE) for each in (best.least, best.least_rounded))
    if found.is_found:
        return Message(
            "Offsets found. The least margin is {rounded} in shims of {shim}, and {exact} unrounded.",
            rounded=rounded,
            shim=shim,
            exact=exact,
        )
    if best.least <= 0:
        return Message("No offsets meet every limit. The nearest miss has a margin of {exact}.", exact=exact)
    if best.least_rounded <= 0:
        return Message(
            "Offsets with a margin of {exact} exist, but none in shims of {shim}. Try a thinner shim.",
            exact=exact,
            shim=shim,
        )
    return Message("The best offsets that were found fail the full check.")


def _limit(found: Aligning, margin: Margin) -> Message:
    source = found.sources[margin.demand]
    what = named(source) if isinstance(source, Finding) else Message("{name} stays loaded", name=source.name)
    return Message("{what}; {case}", what=what, case=margin.instance.name)


def _unloaded(found: Aligning) -> Iterator[Message]:
    """The search holds the shaft to every bearing. Let go, it may lift off others than those that then pull."""
    for line, model in each_line(found.model).items():
        for each in unloaded(model, {name: one.state for name, one in services(model).items()}):
            yield Message("At the nearest miss: {doubt}", doubt=of_line(line, each.text))


def _tables(found: Aligning) -> Iterator[Table]:
    best = found.best
    yield Table(
        "Moves, upwards",
        (Axis("Bearing or group"), Axis("Best", LENGTH), Axis("In whole shims", LENGTH)),
        [
            (way.name, fine(exact), fine(rounded))
            for way, exact, rounded in zip(found.ways, best.exact, best.rounded, strict=True)
        ],
    )
    exact = found.offsets(best.exact.tolist())
    for name, model in each_line(found.model).items():
        states = services(model)
        columns = (Axis("Shaft bearing"), Axis("Best offset", LENGTH), Axis("Offset in shims", LENGTH))
        rows: list[tuple[Cell, ...]] = [
            (
                each.name,
                fine(exact[each.name]),
                fine(each.offset),
                *(coarse(one.state.reactions[n]) for one in states.values()),
            )
            for n, each in enumerate(model.lateral.from_aft)
        ]
        title = of_line(name, Message("Offsets, and the reactions in shims"))
        yield Table(title, (*columns, *(Axis(verbatim(each), FORCE) for each in states)), rows)


def aligning_json(found: Aligning) -> dict[str, Any]:
    best = found.best
    governing = [
        {
            "rule": source.rule if isinstance(source, Finding) else None,
            "subject": source.subject,
            "aspect": str(source.aspect or "") if isinstance(source, Finding) else "loaded",
            "case": str(each.instance.name),
            "margin": each.share,
        }
        for each, source in ((each, found.sources[each.demand]) for each in best.governing)
    ]
    return {
        "format": FORMAT,
        "found": found.is_found,
        "shim_m": found.shim,
        "offsets_m": found.offsets(best.rounded.tolist()),
        "exact_offsets_m": found.offsets(best.exact.tolist()),
        "margin": best.least_rounded,
        "present_margin": best.least_at_present,
        "exact_margin": best.least,
        "governing": governing,
        "at_end_of_travel": [each.group.name for each in best.stops],
        "overrides": found.overrides if found.is_found else {},
        "verdict": found.result.verdict.value,
        "warnings": warnings_json(found.result),
    }
