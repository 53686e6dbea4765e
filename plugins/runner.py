"""Running rulesets on a model. Whatever goes wrong in one rule stays that rule's own."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from attrs import evolve

from scantling.core.formula.citation import Citation, weakest
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData, NotApplicable, OutsideScope
from scantling.core.keys.outline import summary, table_titles
from scantling.core.keys.part import Doubt, Part
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.results.comparisons import unjudged
from scantling.core.results.exhibits import Drawing, Exhibit
from scantling.core.results.findings import Finding, Status, bases_behind
from scantling.core.results.result import LeftOut, Result, RulesetRun
from scantling.core.results.title_block import issue_date, title_block
from scantling.core.results.waivers import apply_waivers
from scantling.plugins.errors import CRASHES, described
from scantling.plugins.plan import plan_of
from scantling.plugins.registry import Registry
from scantling.plugins.ruleset import Rule, Ruleset
from scantling.plugins.selection import Selection, matches


def run(
    model: Model,
    registry: Registry,
    names: Iterable[str] | None = None,
    *,
    exhibits: bool = True,
    defaults: Iterable[str] = (),
    selection: Selection | None = None,
) -> Result:
    """Check against the named rulesets; without names, the model's; then the `defaults`; then all that apply.

    Unless `names` are given, house rules that apply are run as well.
    """
    selection = selection or Selection()
    selection.verify(registry)
    plan = plan_of(model, registry, list(names or ()), list(defaults))
    findings: list[Finding] = []
    shown: list[Exhibit] = []
    ran: list[Ruleset] = []
    left_out: list[LeftOut] = []
    for ruleset in plan.rulesets:
        stopped = None
        try:
            if not ruleset.applies(model):
                if ruleset not in plan.asked:
                    continue
                raise OutsideScope(Message("The model is outside this ruleset. {scope}", scope=Message(ruleset.scope)))
        except CRASHES as error:
            stopped = _stopped(error)
        reasons = [(rule, selection.why_not(rule)) for rule in ruleset.rules]
        left_out += (LeftOut(rule.name, rule.title, reason) for rule, reason in reasons if reason)
        rules = [rule for rule, reason in reasons if not reason]
        if reasons and not rules:
            continue
        ran.append(ruleset)
        for rule in rules:
            findings += [_attributed(stopped, rule, "model")] if stopped else run_rule(rule, model)
        for made in _exhibits(ruleset, model) if exhibits and not stopped else ():
            if isinstance(made, Finding):
                findings.append(made)
            elif made not in shown:
                shown.append(made)
    findings += plan.errors
    findings += (
        _unmet(pattern)
        for pattern in selection.select
        if not any(matches(pattern, rule) for ruleset in ran for rule in ruleset.rules)
    )
    titles = dict(table_titles(model))
    for path, (declared, section) in model.extensions.items():
        if path in registry.sections and summary(declared):
            titles[path] = Message(summary(declared).removesuffix("."))
        titles.update(table_titles(section) if section else ())
    origin, date = model.origin, issue_date()
    findings, waivers = apply_waivers(_titled(findings, model, titles), model.waivers, date)
    drawn = list(_drawings(registry, model)) if exhibits else []
    return Result(
        project=model.project.name or (origin.files[0].path.stem if origin.files else "model"),
        description=model.project.description or "",
        rulesets=tuple(
            RulesetRun(each.name, Message(each.title), each.source, each.extends, tuple(each.changes)) for each in ran
        ),
        left_out=tuple(left_out),
        title_block=title_block(model.project),
        date=date,
        findings=tuple(findings),
        explanations={rule.name: rule.explanation for ruleset in ran for rule in ruleset.rules},
        waivers=tuple(waivers),
        drawings=tuple(each for each in drawn if isinstance(each, Drawing)),
        exhibits=tuple(shown),
        inputs=origin.inputs,
        tables={path: titles[path] for each in origin.inputs if (path := each.key.rpartition(".")[0]) in titles},
        stated_assumptions=tuple(Assumption(verbatim(text)) for text in model.project.assumptions),
        warnings=(
            *origin.doubts,
            *plan.warnings,
            *(Doubt(each.key, each.remark) for each in waivers if not each.applied),
            *(each for each in drawn if isinstance(each, Doubt)),
        ),
        files={file.name if n else Path(file.name).name: file.sha256 for n, file in enumerate(origin.files)},
        versions=dict(registry.versions),
        display=origin.display,
    )


def run_rule(rule: Rule, model: Model) -> list[Finding]:
    """The rule's findings: always at least one."""
    try:
        subjects = rule.each(model)
        parts = [(part, part.subject) for part in ([subjects] if isinstance(subjects, Part) else subjects)]
        if not parts:
            raise NotApplicable("The model describes no part that this rule covers.")
    except CRASHES as error:
        return [_attributed(_stopped(error), rule, "model")]
    return [finding for part, subject in parts for finding in _findings(rule, model, part, subject)]


def _findings(rule: Rule, model: Model, part: Part, subject: str) -> list[Finding]:
    findings: list[Finding] = []
    try:
        outcome = rule.check(model, part)
        for finding in outcome if isinstance(outcome, Iterable) else [outcome]:
            if not isinstance(finding, Finding):
                raise TypeError(f"the rule gave {type(finding).__name__} instead of a finding")
            findings.append(_attributed(finding, rule, subject))
        if not findings:
            raise TypeError("the rule gave no finding; it should raise NotApplicable if it asks nothing")
    except CRASHES as error:
        findings.append(_attributed(_stopped(error), rule, subject))
    return findings


def _stopped(error: BaseException) -> Finding:
    if isinstance(error, MissingData | NotApplicable):
        return unjudged(error)
    note = Message("The calculation stopped: {error}", error=described(error))
    return Finding(status=Status.ERROR, notes=(note,))


def _attributed(finding: Finding, rule: Rule, subject: str) -> Finding:
    return evolve(
        finding,
        status=Status.ADVISORY if rule.advisory and finding.status is Status.FAIL else finding.status,
        rule=rule.name,
        subject=finding.subject or subject,
        title=rule.title,
        notes=(*rule.remarks, *finding.notes),
        citation=finding.citation or rule.citation,
        basis=weakest(rule.basis, *bases_behind(finding)),
    )


def _titled(findings: list[Finding], model: Model, titles: Mapping[str, Message]) -> Iterator[Finding]:
    """A subject that is a table's key, such as `connecting_rod`, gets that table's meaning as its title."""
    names = {each.typed.strip() for each in model.origin.inputs if each.key.endswith(".name")}
    meanings: dict[str, set[Message]] = {"model": {Message("Whole model")}}
    for path, title in titles.items():
        meanings.setdefault(path.rpartition(".")[2], set()).add(title)
    for finding in findings:
        known = meanings.get(finding.subject, set())
        if len(known) == 1 and finding.subject not in names and not finding.subject_title:
            finding = evolve(finding, subject_title=next(iter(known)))
        yield finding


def _exhibits(ruleset: Ruleset, model: Model) -> Iterator[Exhibit | Finding]:
    """The ruleset's exhibits, and an `error` finding for each that crashed."""
    for show in ruleset.exhibits:
        try:
            made = show(model)
            for each in made if isinstance(made, Iterable) else [made]:
                if not isinstance(each, Exhibit):
                    raise TypeError(f"an exhibit gave {type(each).__name__} instead of a Table, Plot or Calculation")
                yield each
        except (MissingData, NotApplicable):
            continue  # the rules that need the same inputs say so
        except CRASHES as error:
            yield evolve(
                _stopped(error),
                rule=f"{ruleset.name}/exhibits",
                subject="model",
                title=Message("Tables and figures"),
                citation=Citation(ruleset.source, ""),
            )


def _drawings(registry: Registry, model: Model) -> Iterator[Drawing | Doubt]:
    """The model's drawings, and a warning for each that crashed. No verdict rests on a drawing."""
    for draw in registry.drawings:
        try:
            yield from draw(model)
        except (MissingData, NotApplicable):
            continue
        except CRASHES as error:
            yield Doubt("model", Message("A drawing is left out: {error}", error=described(error)))


def _unmet(pattern: str) -> Finding:
    note = Message("No rule that matches {pattern} was run. Name its ruleset with --ruleset.", pattern=pattern)
    return Finding(
        status=Status.ERROR, rule="scantling/select", subject=pattern, title=Message("Selected rules"), notes=(note,)
    )
