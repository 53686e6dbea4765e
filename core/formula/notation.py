"""Writing a formula out, in symbols or with its numbers in, in any dialect."""

from enum import IntEnum

from scantling.core.formula.dialects import Dialect
from scantling.core.formula.term import Decision, Term
from scantling.core.units import Display
from scantling.core.units.display import DIGITS, format_number, typeset_unit
from scantling.core.units.reader import split_quantity


class _Binding(IntEnum):
    """How tightly a piece holds together; a looser one gets brackets inside a tighter."""

    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    POWER = 4
    ATOM = 5


def symbolic(formula: Term, dialect: Dialect) -> str:
    return _Writer(dialect, None).write(formula)[0]


def numeric(formula: Term, dialect: Dialect, display: Display, digits: int = DIGITS) -> str:
    """The formula with each named value in its place. A missing one stays a symbol."""
    return _Writer(dialect, display, digits).write(formula)[0]


def breakable(formula: Term, dialect: Dialect, display: Display | None = None, digits: int = DIGITS) -> list[str]:
    """`= formula`, with its numbers in if `display` is given, as pieces between which a line may break."""
    writer = _Writer(dialect, display, digits)
    return [dialect.continued(sign, piece) for sign, piece in writer.pieces("=", formula, _Binding.SUM)]


def condition(decision: Decision, dialect: Dialect, display: Display, digits: int = DIGITS) -> list[str]:
    """`a < x = 3 mm ≤ b`, between the nearest bounds, as pieces between which a line may break."""

    def written(term: Term) -> list[str]:
        symbols, numbers = symbolic(term, dialect), numeric(term, dialect, display, digits)
        return [symbols] if symbols == numbers else [symbols, dialect.continued("=", numbers)]

    lower = [(bound.value, sign == ">", bound) for sign, bound in decision.bounds if sign[0] == ">"]
    upper = [(-bound.value, sign == "<", bound) for sign, bound in decision.bounds if sign[0] == "<"]
    pieces = written(decision.on)
    if lower:
        _, strict, bound = max(lower, key=lambda each: each[:2])
        if not upper:
            first, *rest = written(bound)
            return [*pieces, dialect.continued(">" if strict else "≥", first), *rest]
        pieces = [*written(bound), dialect.continued("<" if strict else "≤", pieces[0]), *pieces[1:]]
    _, strict, bound = max(upper, key=lambda each: each[:2])
    first, *rest = written(bound)
    return [*pieces, dialect.continued("<" if strict else "≤", first), *rest]


def empirical_units(formula: Term) -> dict[str, list[str]]:
    """For each unit that an empirical formula is evaluated in, the symbols that are taken in it."""
    units: dict[str, list[str]] = {}

    def visit(term: Term, unit: str) -> None:
        if not term.label:
            for operand in term.operands:
                visit(operand, term.text if term.op == "in-unit" else unit)
        elif unit and term.label.symbol not in units.setdefault(typeset_unit(unit), []):
            units[typeset_unit(unit)].append(term.label.symbol)

    visit(formula, "")
    return units


class _Writer:
    def __init__(self, dialect: Dialect, display: Display | None, digits: int = DIGITS) -> None:
        self.dialect, self.display, self.digits = dialect, display, digits

    def write(self, term: Term) -> tuple[str, _Binding]:
        dialect, operands = self.dialect, term.operands
        if term.label:
            if self.display is None or term.si is None:
                return dialect.symbol(term.label.symbol), _Binding.ATOM
            return self._amount(self.display.number(term.quantity, self.digits), self.display.unit(term.kind))
        match term.op:
            case "number":
                return self._amount(term.text if term.text == "π" else format_number(term.value, 9), "")
            case "constant":
                number, unit = split_quantity(term.text)
                return self._amount(format_number(number, 9), unit)
            case "in-unit" if self.display and term.si is not None:
                return self._amount(format_number(term.si, self.digits), "")
            case "in-unit":
                return self.write(operands[0])
            case "with-unit":
                inner = self._held(operands[0], _Binding.PRODUCT)
                unit = typeset_unit(term.text)  # typeset, it could be taken for the last factor's own
                return dialect.with_unit(inner, f"[{unit}]" if dialect.stacks else unit), _Binding.PRODUCT
            case "add" | "sub":
                first, *rest = operands
                pieces = [self.write(first)[0], *(self._held(each, _Binding.PRODUCT) for each in rest)]
                return dialect.joined("+" if term.op == "add" else "−", pieces), _Binding.SUM
            case "neg":
                return dialect.negative(self._held(operands[0], _Binding.PRODUCT)), _Binding.SUM
            case "mul":
                pieces = [self._held(each, _Binding.PRODUCT) for each in operands]
                return dialect.joined("×" if self.display else "·", pieces), _Binding.PRODUCT
            case "div":
                needs = (_Binding.SUM, _Binding.SUM) if dialect.stacks else (_Binding.PRODUCT, _Binding.POWER)
                return dialect.fraction(*map(self._held, operands, needs)), _Binding.FRACTION
            case "pow":
                exponent = self._held(operands[1], _Binding.SUM if dialect.stacks else _Binding.ATOM)
                return dialect.power(self._held(operands[0], _Binding.ATOM), exponent), _Binding.POWER
            case "sqrt" | "cbrt":
                return dialect.root(self.write(operands[0])[0], 2 if term.op == "sqrt" else 3), _Binding.POWER
            case "abs":
                return dialect.absolute(self.write(operands[0])[0]), _Binding.ATOM
            case _:
                return dialect.call(term.op, [self.write(each)[0] for each in operands]), _Binding.POWER

    def pieces(self, sign: str, term: Term, needed: _Binding) -> list[tuple[str, str]]:
        """The outermost sums and products, taken apart as far as no bracket holds them."""
        if term.op in ("add", "sub") and needed is _Binding.SUM:
            first, *rest = term.operands
            between = "+" if term.op == "add" else "−"
            later = (piece for each in rest for piece in self.pieces(between, each, _Binding.PRODUCT))
            return [*self.pieces(sign, first, _Binding.SUM), *later]
        if term.op == "mul":
            first, second = term.operands
            between = "×" if self.display else "·"
            return [*self.pieces(sign, first, _Binding.PRODUCT), *self.pieces(between, second, _Binding.PRODUCT)]
        return [(sign, self._held(term, needed))]

    def _held(self, term: Term, needed: _Binding) -> str:
        text, binding = self.write(term)
        return text if binding >= needed else self.dialect.bracketed(text)

    def _amount(self, number: str, unit: str) -> tuple[str, _Binding]:
        text = self.dialect.number(number.replace("-", "−"))
        if unit:
            text = self.dialect.with_unit(text, typeset_unit(unit))
        if number.startswith("-"):
            return text, _Binding.SUM
        return text, _Binding.PRODUCT if unit or "×" in number else _Binding.ATOM
