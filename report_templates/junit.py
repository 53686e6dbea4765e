"""The findings as JUnit XML: a suite for each ruleset and a case for each finding.

A build is green only if the verdict is compliant: whatever is left open is an `error`.
"""

from itertools import count
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from scantling.core.results.findings import Finding, Status
from scantling.core.results.result import Result, Verdict
from scantling.plugins.hooks import ReportOptions
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter

_TAGS = {Status.FAIL: "failure", Status.WAIVED: "skipped", Status.NOT_APPLICABLE: "skipped"}


def render_junit(result: Result, options: ReportOptions) -> str:
    show = Presenter(result, options)
    root = Element("testsuites", name=show.say(result.project))
    suites: dict[str, Element] = {}
    taken: set[tuple[str, str]] = set()
    # A server shows only one of the cases that share a name, and sister ships may share their project's.
    ship = show.say(f"{result.project} ({options.place}).") if options.place else ""

    def case_for(rule: str, name: str) -> Element:
        ruleset = rule.partition("/")[0]
        if ruleset not in suites:
            suites[ruleset] = SubElement(root, "testsuite", name=ship + ruleset)
            if result.overrides:
                properties = SubElement(suites[ruleset], "properties")
                for key, typed in result.overrides.items():
                    SubElement(properties, "property", name=show.say(key), value=show.say(typed))
        numbered = (f"{name} ({n})" if n > 1 else name for n in count(1))
        free = next(each for each in numbered if (rule, each) not in taken)
        taken.add((rule, free))
        return SubElement(suites[ruleset], "testcase", classname=ship + rule, name=free)

    for finding in result.findings:
        _describe(case_for(show.say(finding.rule), show.place(finding)), finding, show)
    for each in result.left_out:
        SubElement(case_for(show.say(each.rule), "model"), "skipped", type="left-out", message=show.say(each.reason))
    if result.verdict is Verdict.INCOMPLETE and root.find(".//error") is None:
        reason = show.say(wording.ADVICE_ONLY if result.advice_only else wording.NOTHING_CHECKED)
        SubElement(case_for("scantling", "verdict"), "error", type="incomplete", message=reason).text = reason
    if len(root) and (account := [f"{name}: {text}" for name, text in show.account().items() if text]):
        SubElement(root[0], "system-out").text = "\n".join(account)
    for group in (root, *root):
        for total, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            group.set(total, str(len(group.findall(f".//{tag}"))))
    del root.attrib["skipped"]  # the schema of Jenkins's xUnit plugin allows it on a suite alone
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _describe(case: Element, finding: Finding, show: Presenter) -> None:
    headline = f"{show.status(finding)}: {show.title(finding)}"
    if finding.utilisation is not None:
        headline += f". {show.comparison(finding)}"
    details = [*show.remarks(finding), *map(show.say, finding.restrictions)]
    body = "\n".join([headline, *details])
    tag = _TAGS.get(finding.status)
    if finding.leaves_open and finding.status is not Status.FAIL:
        tag = "error"
    if tag:
        message = headline if tag == "failure" else ". ".join([headline, " ".join(details)])
        SubElement(case, tag, type=str(finding.status), message=message).text = body
    else:
        SubElement(case, "system-out").text = body
