"""The line that each key of a TOML text stands on, which tomli does not keep."""

import re
from collections import Counter
from collections.abc import Iterator

import tomli

Address = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|[\[\]{}=,\n]|[^\s\[\]{}=,#"']+''',
    re.DOTALL,
)


def key_lines(text: str) -> dict[Address, int]:
    """`text` must be valid TOML. Items of arrays are addressed by their index."""
    return _Scanner(text).scan()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.line = 1
        self.tokens = self._tokens(text)
        self.lines: dict[Address, int] = {}
        self.array_lengths: Counter[Address] = Counter()

    def _tokens(self, text: str) -> Iterator[str]:
        for match in _TOKEN.finditer(text + "\n"):
            if not match[0].startswith("#"):
                yield match[0]
                self.line += match[0].count("\n")

    def scan(self) -> dict[Address, int]:
        table: Address = ()
        for token in self.tokens:
            if token == "[":
                table = self._header()
            elif token not in ("\n", "]"):
                self._pair(table, token)
                for rest in self.tokens:  # a date and time is two tokens
                    if rest == "\n":
                        break
        return self.lines

    def _names(self, first: str, end: str) -> list[str]:
        dotted = first + "".join(iter(self.tokens.__next__, end))
        names: list[str] = []
        nested = tomli.loads(f"{dotted} = 0")
        while isinstance(nested, dict):
            ((name, nested),) = nested.items()
            names.append(name)
        return names

    def _header(self) -> Address:
        first = next(self.tokens)
        is_array = first == "["
        names = self._names("" if is_array else first, "]")
        address: Address = ()
        for depth, name in enumerate(names, 1):
            address = self._note((*address, name))
            if is_array and depth == len(names):
                self.array_lengths[address] += 1
            if address in self.array_lengths:
                address = self._note((*address, self.array_lengths[address] - 1))
        return address

    def _pair(self, address: Address, first: str) -> None:
        for name in self._names(first, "="):
            address = self._note((*address, name))
        self._value(address, next(self.tokens))

    def _value(self, address: Address, first: str) -> None:
        if first not in ("[", "{"):
            return
        index, expecting = 0, True
        for token in iter(self.tokens.__next__, "]" if first == "[" else "}"):
            if token == ",":
                index, expecting = index + 1, True
            elif token != "\n" and expecting:
                expecting = False
                if first == "[":
                    self._value(self._note((*address, index)), token)
                else:
                    self._pair(address, token)

    def _note(self, address: Address) -> Address:
        self.lines.setdefault(address, self.line)
        return address
