"""Keeping Typst from loading a package, which it would fetch from the network before any setting could refuse it.

Only `import` and `include` load one, and its name may be computed. So neither word is left standing, but to load a
file that the template embeds; and the two functions that run a string as code are taken away.
"""

import re

MODULE = "confined.typ"
MODULE_SOURCE = """\
#import std: *
#let eval(..) = panic("a template cannot use eval")
#let bibliography(..) = panic("a template cannot use bibliography")
"""
_PRELUDE = f'#import "{MODULE}" as std: eval, bibliography\n'
_WORD = r"(?<![A-Za-z])i(?:mport|nclude)(?![A-Za-z0-9_-])"
_OF_OWN_FILE = r'#(?:import|include) +"picture-\d+\.typ"(?= *(?:[:;\n]|as |\Z))'


def confined(source: str) -> str:
    """With a letter escaped, each word reads the same in text and in a string, and is an error in code."""

    def escaped(word: re.Match[str]) -> str:
        return word[0] if word[0][0] == "#" else f"i\\u{{{ord(word[0][1]):x}}}{word[0][2:]}"

    return _PRELUDE + re.sub(f"{_OF_OWN_FILE}|{_WORD}", escaped, source)


def is_refused_import(diagnostic: str) -> bool:
    """Whether Typst's first error points at one of those words."""
    quoted = re.search(r"^ *\d+ │ (.*)\n *│ ( *)\^", diagnostic, re.MULTILINE)
    return bool(quoted and re.match(r"i?\\u\{6[de]\}(port|clude)", quoted[1][len(quoted[2]) :]))
