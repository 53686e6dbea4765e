"""How each piece of a formula is spelt in plain text, MathML and Typst."""

from collections.abc import Sequence
from html import escape


class Dialect:
    """Plain text, on one line. The other dialects override it."""

    stacks = False  # whether fractions and powers are set in two dimensions, and so need no brackets

    def symbol(self, symbol: str) -> str:
        return symbol

    def number(self, number: str) -> str:
        return number

    def with_unit(self, amount: str, unit: str) -> str:
        return f"{amount} {unit}"

    def joined(self, sign: str, pieces: Sequence[str]) -> str:
        return f" {sign} ".join(pieces)

    def continued(self, sign: str, piece: str) -> str:
        """A piece that goes on from another, perhaps on a new line."""
        return f"{sign} {piece}"

    def negative(self, piece: str) -> str:
        return f"−{piece}"

    def bracketed(self, piece: str) -> str:
        return f"({piece})"

    def absolute(self, piece: str) -> str:
        return f"|{piece}|"

    def fraction(self, above: str, below: str) -> str:
        return f"{above} / {below}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, piece: str, degree: int) -> str:
        return f"{'√' if degree == 2 else '∛'}({piece})"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        return f"{name}({', '.join(arguments)})"


class _MathML(Dialect):
    stacks = True

    def symbol(self, symbol: str) -> str:
        base, _, subscript = symbol.replace("'", "′").partition("_")
        written = "".join(f"<mi>{escape(letter)}</mi>" for letter in base)
        written = written if len(base) == 1 else f"<mrow>{written}</mrow>"
        return f"<msub>{written}<mtext>{escape(subscript)}</mtext></msub>" if subscript else written

    def number(self, number: str) -> str:
        return f"<mn>{escape(number)}</mn>"

    def with_unit(self, amount: str, unit: str) -> str:
        return f'<mrow>{amount}<mtext class="unit">&#160;{escape(unit)}</mtext></mrow>'

    def joined(self, sign: str, pieces: Sequence[str]) -> str:
        return f"<mrow>{f'<mo>{escape(sign)}</mo>'.join(pieces)}</mrow>"

    def continued(self, sign: str, piece: str) -> str:
        return f'<mo form="infix">{escape(sign)}</mo>{piece}'

    def negative(self, piece: str) -> str:
        return f"<mrow><mo>−</mo>{piece}</mrow>"

    def bracketed(self, piece: str) -> str:
        sign = "<mo>" if "<mfrac>" in piece or "<msqrt>" in piece else '<mo stretchy="false">'
        return f"<mrow>{sign}(</mo>{piece}{sign})</mo></mrow>"

    def absolute(self, piece: str) -> str:
        return f"<mrow><mo>|</mo>{piece}<mo>|</mo></mrow>"

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{above}{below}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        if base.startswith("<msub>"):
            return f"<msubsup>{base.removeprefix('<msub>').removesuffix('</msub>')}{exponent}</msubsup>"
        return f"<msup>{base}{exponent}</msup>"

    def root(self, piece: str, degree: int) -> str:
        return f"<msqrt>{piece}</msqrt>" if degree == 2 else f"<mroot>{piece}<mn>{degree}</mn></mroot>"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        return f"<mrow><mi>{escape(name)}</mi>{self.bracketed('<mo>,</mo>'.join(arguments))}</mrow>"


class _Typst(Dialect):
    stacks = True

    def symbol(self, symbol: str) -> str:
        base, _, subscript = symbol.partition("_")
        letters = base.rstrip("'′")
        written = " ".join(letter if letter.isalpha() else _string(letter) for letter in letters) or '""'
        written += "'" * (len(base) - len(letters))
        return f"attach({written}, br: {_string(subscript)})" if subscript else written

    def number(self, number: str) -> str:
        return _string(number)

    def with_unit(self, amount: str, unit: str) -> str:
        return f"{amount} med {_string(unit)}"

    def continued(self, sign: str, piece: str) -> str:
        return f'"" {sign} {piece}'

    def absolute(self, piece: str) -> str:
        return f"abs({piece})"

    def fraction(self, above: str, below: str) -> str:
        return f"frac({above}, {below})"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, piece: str, degree: int) -> str:
        return f"sqrt({piece})" if degree == 2 else f"root({degree}, {piece})"

    def call(self, name: str, arguments: Sequence[str]) -> str:
        return f"op({_string(name)}) ({', '.join(arguments)})"


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


TEXT = Dialect()
MATHML = _MathML()
TYPST = _Typst()
