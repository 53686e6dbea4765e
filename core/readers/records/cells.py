"""The cells of a record: plain numbers, and times of day."""

import re
from collections.abc import Sequence

_CLOCK = re.compile(r"(?<![\d:])(\d{1,2}):(\d\d):(\d\d)(?:[.,':](\d+))?(?![\d:])")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
# A decimal to some readers, and a whole number with a thousands mark to others.
THOUSANDS = re.compile(r"(?<![\d:.])[1-9]\d{0,2}\.\d{3}(?![\deE])")


def is_number(cell: object) -> bool:
    return isinstance(cell, float) or bool(_NUMBER.fullmatch(str(cell)))


def is_clock(cell: object) -> bool:
    return bool(_CLOCK.search(str(cell)))


def seconds_of_the_day(cell: str) -> float:
    if not (found := _CLOCK.search(cell)):
        raise ValueError(cell)
    return 3600 * int(found[1]) + 60 * int(found[2]) + float(f"{found[3]}.{found[4] or 0}")


def are_samples(cells: Sequence[object]) -> bool:
    """Whether a row holds a number, and nothing but numbers and times of day."""
    return any(map(is_number, cells)) and all(each == "" or is_number(each) or is_clock(each) for each in cells)
