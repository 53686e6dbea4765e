"""A calculation as it is printed. A step that an earlier section worked out is referred to, not repeated."""

from collections.abc import Iterable

from attrs import define, evolve, field, frozen
from markupsafe import Markup

from scantling.core.formula.dialects import Dialect
from scantling.core.formula.notation import breakable, condition, empirical_units
from scantling.core.formula.term import Term, sources
from scantling.core.messages import Message
from scantling.core.units.display import DIGITS
from scantling.report_templates import wording
from scantling.report_templates.presenter import Presenter


@frozen
class Line:
    """`symbol` and `sides` are mathematics. A side is `= formula` or `= numbers`, in pieces for breaking lines."""

    symbol: Markup
    description: str
    sides: tuple[tuple[Markup, ...], ...]
    value: str
    provenance: str
    units: tuple[tuple[tuple[Markup, ...], str], ...]  # the symbols that an empirical formula takes in each unit
    worked_in: str
    key: str = field(eq=False)
    condition: tuple[Markup, ...] = ()  # mathematics too: what chose a table's row or a formula's branch


@frozen
class Working:
    """The values taken, then the steps. `like` is the section that gives whatever is not here."""

    givens: tuple[Line, ...] = ()
    steps: tuple[Line, ...] = ()
    like: str = ""


@define
class Worksheet:
    presenter: Presenter
    dialect: Dialect
    _worked_in: dict[Term, str] = field(factory=dict, init=False)
    _sections: dict[tuple[str, tuple[Line, ...]], str] = field(factory=dict, init=False)
    _first_of: dict[str, tuple[str, tuple[Line, ...]]] = field(factory=dict, init=False)

    def working(self, section: str, results: Iterable[Term], digits: int = DIGITS, family: str = "") -> Working:
        """Within a `family`, such as one rule's findings, what reads the same as an earlier section is not repeated."""
        results = list(results)
        if family and results:
            whole = tuple(self._line(term, "", digits) for term in _named(results, {}))
            if (twin := self._sections.setdefault((family, whole), section)) != section:
                for term in _named(results, {}):
                    if sources(term):
                        self._worked_in.setdefault(term, twin)
                return Working(like=twin)
        terms = _named(results, self._worked_in)
        lines = list(dict.fromkeys(self._line(term, self._worked_in.get(term, ""), digits) for term in terms))
        self._worked_in |= {term: section for term in terms if sources(term) and term not in self._worked_in}
        working = Working(tuple(each for each in lines if not each.sides), tuple(each for each in lines if each.sides))
        if not family or not working.givens:
            return working
        first, known = self._first_of.setdefault(family, (section, (*working.givens, *working.steps)))
        symbols = [line.symbol for line in known]  # one that has two meanings there cannot be looked up
        stated = {_statement(line) for line in known if symbols.count(line.symbol) == 1}
        own = tuple(line for line in working.givens if _statement(line) not in stated)
        if first == section or not (own or working.steps) or len(working.givens) - len(own) < 2:
            return working
        return evolve(working, givens=own, like=first)

    def _symbol(self, symbol: str) -> Markup:
        return Markup(self.dialect.symbol(self.presenter.say(symbol)))

    def _line(self, term: Term, worked_in: str, digits: int) -> Line:
        assert term.label
        say, display = self.presenter.say, self.presenter.result.display
        sides: list[list[str]] = []
        units: dict[str, list[str]] = {}
        if term.operands and not worked_in:
            (expression,) = term.operands
            sides.append(breakable(expression, self.dialect))
            if term.si is not None and not expression.label and _names_any(expression):
                sides.append(breakable(expression, self.dialect, display, digits))
            units = empirical_units(expression)
        chosen_by: list[str] = []
        if term.label.decision and not worked_in:
            chosen_by = condition(term.label.decision, self.dialect, display, digits)
            sides = sides or [[]]  # a step, though it has no formula
        provenance = wording.PROVENANCES.get(term.label.provenance)
        if term.si is None and not term.operands:
            provenance = Message("not given")
        return Line(
            symbol=self._symbol(term.label.symbol),
            description=say(term.label.description),
            sides=tuple(tuple(map(Markup, side)) for side in sides),
            value=say(None if term.si is None else display.show(term.quantity, digits).replace("-", "−")),
            provenance=say(provenance or ""),
            units=tuple((tuple(map(self._symbol, symbols)), say(unit)) for unit, symbols in units.items()),
            worked_in=worked_in,
            key=say(term.label.key),
            condition=tuple(map(Markup, chosen_by)),
        )


def _statement(line: Line) -> tuple[str, ...]:
    return line.symbol, line.description, line.value, line.provenance


def _named(results: list[Term], worked_in: dict[Term, str]) -> list[Term]:
    """The named values in the order of the calculation, without going behind those already worked out."""
    seen: dict[Term, None] = {}

    def visit(term: Term) -> None:
        if term not in seen:
            for source in () if term in worked_in else sources(term):
                visit(source)
            seen[term] = None

    for result in results:
        visit(result)
    return [term for term in seen if term.label]


def _names_any(term: Term) -> bool:
    return bool(term.label) or any(map(_names_any, term.operands))
