"""Named values: what a report lists, line by line. A symbol's subscript follows an underscore: `D_p`."""

from collections.abc import Iterable

from scantling.core.errors import FormulaError, did_you_mean
from scantling.core.formula.citation import Basis
from scantling.core.formula.functions import constant
from scantling.core.formula.term import Label, Operand, Provenance, Term, as_term
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.keys.derived import derivation
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.keys.reads import current
from scantling.core.messages import Message, as_message
from scantling.core.units import Kind, Quantity


def given(
    symbol: str,
    part: Part,
    name: str,
    description: str | Message | None = None,
    *,
    index: int | None = None,
    otherwise: Term | None = None,
) -> Term:
    """The model's key `name` of `part`, or item `index` of that list.

    If it was left out, this is the key's default, or the estimate `otherwise`, or else missing.
    """
    keys = keys_of(type(part))
    if name not in keys:
        raise FormulaError(f'{type(part).__name__} has no key "{name}"; {did_you_mean(name, keys)}')
    declared = keys[name]
    value, key = object.__getattribute__(part, name), part.key(name)
    derived = derivation(part, name)
    if (reads := current.get()) is not None:
        reads.quoted.add(key)
        reads.attributes.update(derived.behind if derived else ())
        if otherwise is not None and value not in (None, ()):
            reads.discarded.append(otherwise)
    if derived:
        key, description = derived.key, description or derived.meaning
    if index is not None:
        value, key = (value[index], f"{key}[{index + 1}]") if value else (None, key)
    text = as_message(description or declared.meaning)
    # If the estimate lacks inputs too, asking for this one key is the shorter mend.
    if value is None and otherwise is not None and otherwise.si is not None:
        if (own := otherwise.label) and own.provenance is Provenance.ESTIMATE and own.key in ("", key):
            # It is this key's estimate already: list it once, in its own words.
            bare = Term("constant", otherwise.si, otherwise.dimension)
            otherwise, text = otherwise.operands[0] if otherwise.operands else bare, own.description
        return estimate(symbol, otherwise, text, key=key, kind=declared.kind)
    defaults = part.defaults(name)
    provenance = Provenance.DEFAULT if defaults else Provenance.INPUT
    label = Label(
        symbol, text, declared.kind, provenance, key, assumptions=(*defaults, *(derived.remarks if derived else ()))
    )
    return Term("name", value, declared.kind.dimension, label=label)


def step(
    symbol: str,
    formula: Operand,
    description: str | Message,
    *,
    kind: Kind | None = None,
    assuming: Iterable[Assumption] = (),
) -> Term:
    """One line of the calculation. `kind` chooses its display unit where the dimension does not."""
    term = as_term(formula)
    label = Label(symbol, as_message(description), _kind(term, kind), Provenance.STEP, assumptions=tuple(assuming))
    return _naming(term, label)


def estimate(
    symbol: str, formula: Operand, description: str | Message, *, key: str = "", kind: Kind | None = None
) -> Term:
    """A step by an approximate relation. The report lists it; `key` is the input that would replace it."""
    term = as_term(formula)
    kind, text = _kind(term, kind), as_message(description)
    listed = () if term.si is None else (Assumption(text, Ground.ESTIMATE, key, Quantity(term.si, kind)),)
    return _naming(term, Label(symbol, text, kind, Provenance.ESTIMATE, key, assumptions=listed))


def tabulated(
    symbol: str,
    value: float | str,
    description: str | Message,
    *,
    kind: Kind | None = None,
    basis: Basis | None = None,
    assuming: Iterable[Assumption] = (),
) -> Term:
    """A figure from the source: a number, or text with a unit. A weaker `basis` lowers its findings' basis."""
    term = constant(value) if isinstance(value, str) else as_term(value)
    label = Label(symbol, as_message(description), _kind(term, kind), Provenance.TABULATED, "", basis, tuple(assuming))
    return Term("name", term.si, label.kind.dimension, label=label)


def computed(
    symbol: str, value: float, description: str | Message, *, kind: Kind, assuming: Iterable[Assumption] = ()
) -> Term:
    """An SI value from a numerical analysis, with the assumptions that the analysis made."""
    label = Label(symbol, as_message(description), kind, Provenance.ANALYSIS, assumptions=tuple(assuming))
    return Term("name", float(value), kind.dimension, label=label)


def _kind(term: Term, kind: Kind | None) -> Kind:
    is_zero = term.op == "number" and term.si == 0
    if kind and kind.dimension != term.dimension and not is_zero:
        raise FormulaError(f"the formula gives {term.kind.name}, not {kind.name}")
    return kind or term.kind


def _naming(term: Term, label: Label) -> Term:
    operands = () if term.op in ("number", "constant") else (term,)
    return Term("name", term.si, label.kind.dimension, operands, label)
