"""Each operating condition in words, for the document and the terminal."""

from string import ascii_uppercase

from attrs import frozen

from scantling.core.messages import Message, parts_of
from scantling.core.results.result import ConditionRun
from scantling.core.units import FREQUENCY, SPEED, Quantity
from scantling.core.units.display import format_number
from scantling.report_templates.presenter import UNKNOWN, Presenter


@frozen(kw_only=True)
class ConditionRow:
    """`key` is the letter that heads its column of the matrix."""

    key: str
    name: str
    setting: str
    speeds: str
    cases: str
    frequencies: str


def condition_rows(show: Presenter) -> list[ConditionRow]:
    return [
        ConditionRow(
            key=ascii_uppercase[n % 26] + str(n // 26 or ""),
            name=show.say(run.name or Message("As typed")),
            setting="; ".join(map(show.say, run.setting)),
            speeds=_speeds(run, show),
            cases=_cases(run, show),
            frequencies=_frequencies(run),
        )
        for n, run in enumerate(show.result.conditions)
    ]


def _speeds(run: ConditionRun, show: Presenter) -> str:
    if not run.highest_speed:
        return UNKNOWN
    high = show.say(Quantity(run.highest_speed, SPEED))
    if not run.lowest_speed:
        return f"≤ {high}"
    low = show.say(Quantity(run.lowest_speed, SPEED))
    return high if low == high else f"{low.partition(' ')[0]}–{high}"


def _frequencies(run: ConditionRun) -> str:
    figures = ", ".join(format_number(Quantity(each, FREQUENCY).to("Hz"), 4) for each in run.frequencies)
    return f"{figures} Hz" if figures else UNKNOWN


def _cases(run: ConditionRun, show: Presenter) -> str:
    """Cases multiply, so they are told by what they combine."""
    by_turn: dict[int, dict[str, None]] = {}
    for case in run.cases:
        for n, factor in enumerate(parts_of(case)):
            by_turn.setdefault(n, {})[show.say(factor)] = None
    factors = "; ".join(dict.fromkeys(each for turn in by_turn.values() for each in turn))
    return f"{len(run.cases)}: {factors}" if factors else "1"
