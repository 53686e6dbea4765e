"""A model file's text into tables, within limits, with a mend for the usual slips in typing TOML."""

import re
from typing import Any

import tomli

from scantling.core.errors import Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import decode

MOST_MODEL_BYTES = 5_000_000
MOST_NESTING = 20

# What the faulty line looks like, and its mend. The first that fits is given.
_SLIPS = (
    (r"^\s*```", "remove the lines of backquotes round the model"),
    (r"^[^\"']*[“”„‘’«»]", 'a word processor has curled the quotation marks: type them straight, like "14.5 in"'),
    (r"^[^\"']*\xa0", "the line has a no-break space outside quotes: type an ordinary one"),
    (r"= *\"[^\"]*[0-9½¼¾] ?\"\" *(?:#|$)", 'an inch mark ends the text early: write "14.5 in", or \'14.5"\''),
    (r"= *\"[^\"]*\\", "in double quotes a backslash starts an escape: write a path with /, or in 'single quotes'"),
    (r"(?i)= *(?:true|false|yes|no|s[ií]|verdadero|falso) *(?:#|$)", "write true or false, in lower case"),
    (r"= *-?[0-9]+,[0-9]+ *(?:#|$)", "a number outside quotes takes a decimal point"),
    (r"^[^=]*= *\[? *-?[0-9.][^\"'#]*[^\W\d_]", 'a value with a unit goes in quotes, like diameter = "14.5 in"'),
    (r"^[^=]*= *[^\W\d]", 'text goes in quotes, like kind = "steam"'),
    (r"^[^=]*= *(?:#|$)", "give the key a value, or remove the line"),
)


def parse_toml(file: InputFile) -> dict[str, Any]:
    if len(file.content) > MOST_MODEL_BYTES:
        problem = f"the model is larger than {MOST_MODEL_BYTES // 10**6} MB"
        raise InputError(Fault(problem, "check that it is the right file; tables go in files of their own", file.name))
    text = decode(file)
    too_deep = Fault(f"the model is nested more than {MOST_NESTING} deep", "check that it is a model file", file.name)
    try:
        document = tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        mend = _mend(error.msg, text.split("\n")[error.lineno - 1][:500])
        raise InputError(Fault(f"not valid TOML: {error.msg[:200]}", mend, file.name, error.lineno)) from None
    except RecursionError:
        raise InputError(too_deep) from None
    except ValueError:
        raise InputError(
            Fault("a number has thousands of digits", "check that it is a model file", file.name)
        ) from None
    if not document:
        raise InputError(Fault("the file is empty", "`scantling init` writes a model to start from", file.name))
    if _is_too_deep(document):
        raise InputError(too_deep)
    return document


def _mend(problem: str, line: str) -> str:
    if re.search("overwrite|twice|Duplicate|redefine", problem):
        return "the key or table is given twice: keep one of them"
    return next((mend for slip, mend in _SLIPS if re.search(slip, line)), "check its quotes, commas and brackets")


def _is_too_deep(document: dict[str, Any]) -> bool:
    level: list[Any] = [document]
    for _ in range(MOST_NESTING):
        inner = (each for held in level for each in (held.values() if isinstance(held, dict) else held))
        level = [each for each in inner if isinstance(each, dict | list)]
    return bool(level)
