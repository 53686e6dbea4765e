"""A calculation as lines. A step that an earlier section worked out is referred to, not repeated."""

from collections.abc import Iterable

from attrs import define, field, frozen

from scantling.core.findings import Finding
from scantling.core.formula.dialects import Dialect
from scantling.core.formula.notation import empirical_units, numeric, symbolic
from scantling.core.formula.term import Term
from scantling.core.messages import Message
from scantling.core.units.display import DIGITS
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter


@frozen
class Line:
    """`symbol`, `formula` and `numbers` are in the worksheet's dialect; the rest is plain text."""

    symbol: str
    description: str
    formula: str
    numbers: str
    value: str
    provenance: str
    key: str
    units: str
    worked_in: str


@define
class Worksheet:
    presenter: Presenter
    dialect: Dialect
    _worked_in: dict[Term, str] = field(factory=dict, init=False)

    def of_finding(self, section: str, finding: Finding) -> list[Line]:
        ends = [term for term in (finding.limit, finding.other_limit, finding.actual) if term is not None]
        return self.lines(section, [*finding.workings, *ends], self.presenter.digits(finding))

    def lines(self, section: str, results: Iterable[Term], digits: int = DIGITS) -> list[Line]:
        lines: list[Line] = []
        seen: set[Term] = set()

        def visit(term: Term) -> None:
            if term in seen:
                return
            seen.add(term)
            earlier = self._worked_in.get(term, "")
            if not earlier:
                for operand in term.operands:
                    visit(operand)
            if term.label:
                lines.append(self._line(term, earlier, digits))
                if term.operands and not earlier:
                    self._worked_in[term] = section

        for result in results:
            visit(result)
        return lines

    def _line(self, term: Term, worked_in: str, digits: int) -> Line:
        assert term.label
        say, display = self.presenter.say, self.presenter.result.display
        formula = numbers = units = ""
        if term.operands and not worked_in:
            (expression,) = term.operands
            formula = symbolic(expression, self.dialect)
            if term.si is not None and not expression.label:
                numbers = numeric(expression, self.dialect, display, digits)
            taken = empirical_units(expression).items()
            units = "; ".join(f"{', '.join(symbols)} [{unit}]" for unit, symbols in taken)
        provenance = wording.PROVENANCES.get(term.label.provenance)
        if term.si is None and not term.operands:
            provenance = Message("not given")
        return Line(
            symbol=self.dialect.symbol(term.label.symbol),
            description=say(term.label.description),
            formula=formula,
            numbers=numbers,
            value=say(None) if term.si is None else display.show(term.quantity, digits),
            provenance=say(provenance) if provenance else "",
            key=say(term.label.key),
            units=units,
            worked_in=worked_in,
        )
