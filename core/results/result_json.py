"""A result as JSON data, in SI. It holds all that a report needs; docs/result-json.md describes it."""

import datetime
import math
from collections.abc import Mapping
from typing import Any

import attrs

from scantling.core.formula.dialects import TEXT
from scantling.core.formula.notation import symbolic
from scantling.core.formula.term import Decision, Term
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message
from scantling.core.results.exhibits import Calculation, Drawing, Exhibit, Plot, Sheet, Table
from scantling.core.results.findings import Finding, Status
from scantling.core.results.result import Result
from scantling.core.units import Kind, Quantity

FORMAT = 1
EXHIBITS: dict[str, type[Exhibit]] = {
    cls.__name__.lower(): cls for cls in (Calculation, Table, Plot, Drawing, Sheet, Exhibit)
}
ENDS = ("actual", "limit", "other_limit")


def result_to_json(result: Result) -> dict[str, Any]:
    return _Encoder().result(result)


class _Encoder:
    """Steps, assumptions and kinds are shared by many findings, so each is written once and referred to."""

    def __init__(self) -> None:
        self.step_ids: dict[Term, int] = {}
        self.steps: list[dict[str, Any]] = []
        self.assumption_ids: dict[Assumption, int] = {}
        self.kind_ids: dict[Kind, str] = {}
        self.decided: list[tuple[dict[str, Any], Decision]] = []

    def result(self, result: Result) -> dict[str, Any]:
        self.assumption_ids = {assumption: n for n, assumption in enumerate(result.assumptions)}
        fields = self.fields(result)
        for step, decision in self.decided:  # last, so that the steps keep the numbers that they have without them
            step["decision"] = self.fields(decision)
        return {
            "format": FORMAT,
            "verdict": result.verdict.value,
            "counts": {status.value: result.counts[status] for status in Status},
            **fields,
            "restrictions": self.encode(result.restrictions),
            "assumptions": [self.fields(assumption) for assumption in self.assumption_ids],
            "steps": self.steps,
            "kinds": {key: self.fields(kind) for kind, key in self.kind_ids.items()},
        }

    def fields(self, instance: Any, cls: type | None = None, without: str = "") -> dict[str, Any]:
        names = (each.name for each in attrs.fields(cls or type(instance)) if each.name != without)
        return {name: self.encode(getattr(instance, name)) for name in names}

    def encode(self, value: object) -> Any:
        match value:
            case str():
                return str(value)
            case float() if not math.isfinite(value):
                return {"number": str(float(value))}
            case None | int() | float():
                return value
            case datetime.date():
                return value.isoformat()
            case tuple() | list():
                return [self.encode(item) for item in value]
            case Mapping():
                return {key: self.encode(item) for key, item in value.items()}
            case Kind():
                return self.kind(value)
            case Quantity():
                return {"value": self.encode(value.value), "unit": value.kind.base, "kind": self.encode(value.kind)}
            case Message():
                filled = {"template": value.template, "values": self.encode(dict(value.values))}
                return {"text": str(value), **(filled if value.values else {})}
            case Assumption():
                return self.assumption_ids[value]
            case Term():
                return self.step(value) if value.label else self.expression(value)
            case Finding():
                return self.finding(value)
            case Exhibit():
                name = next(name for name, cls in EXHIBITS.items() if isinstance(value, cls))
                return {"type": name, **self.fields(value, EXHIBITS[name])}
            case _ if attrs.has(type(value)):
                return self.fields(value)
            case _:
                return value.item()  # type: ignore[attr-defined]  # a numpy scalar

    def kind(self, kind: Kind) -> str:
        if kind not in self.kind_ids:
            taken = kind.name in self.kind_ids.values()
            self.kind_ids[kind] = f"{kind.name} ({len(self.kind_ids)})" if taken else kind.name
        return self.kind_ids[kind]

    def finding(self, finding: Finding) -> dict[str, Any]:
        ends = {name: getattr(finding, name) for name in ENDS}
        known = {name: term for name, term in ends.items() if term is not None and term.si is not None}
        return {
            "rule": finding.rule,
            "subject": finding.subject,
            **self.fields(finding),
            **{name: self.encode(known[name].quantity) if name in known else None for name in ends},
            "compared": self.encode(ends),
            "steps": self.encode(finding.steps),
            "assumptions": self.encode(finding.assumptions),
        }

    def step(self, term: Term) -> int:
        if term not in self.step_ids:
            assert term.label, "only named values are steps"
            formula = term.operands[0] if term.operands else None
            written = {
                **self.fields(term.label, without="decision"),
                "value": term.si,
                "unit": term.kind.base,
                "formula": None if formula is None else symbolic(formula, TEXT),
                "expression": None if formula is None else self.expression(formula),
            }
            if term.label.decision:
                self.decided.append((written, term.label.decision))
            self.step_ids[term] = len(self.steps)
            self.steps.append(written)
        return self.step_ids[term]

    def expression(self, term: Term) -> dict[str, Any]:
        if term.label:
            return {"step": self.step(term)}
        node: dict[str, Any] = {"op": term.op, "value": term.si}
        if term.text:
            node["text"] = term.text
        if term.operands:
            node["operands"] = [self.expression(operand) for operand in term.operands]
        return node
