"""What a logger says of its own settings, in a preamble or a heading. Margins judges the words that are left."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto

from attrs import frozen

from scantling.core.readers.captions import LONGEST
from scantling.core.readers.cells import as_line
from scantling.core.readers.grid import Cell
from scantling.core.readers.records.request import measure_in


class Setting(Enum):
    HARMLESS = auto()
    RANGE = auto()
    RATE = auto()
    INTERVAL = auto()
    LOW_PASS = auto()
    HIGH_PASS = auto()
    FACTOR = auto()


@frozen
class Fact:
    setting: Setting
    value: float
    unit: str


_NUMBER = r"[0-9]+(?:[.,][0-9]+)?(?:e[-+]?[0-9]{1,2})?"
_UNIT = r"[^\s,;:()\[\]=0-9][^\s,;:()\[\]=]*"
_OFF = r"(?:no|none|off|false|disabled|0(?:[.,]0+)?|n/a|linear|lin|flat|unweighted|ninguna?|sin|lineal)\b(?![.,]\d)"
_FACTORS = r"gain|scal(?:e|ing)|factor|multiplier|divi[sd][oe]r|at+enua\w+|amplifica\w+|ganancia|escala"
# A few words, as in "range of x [g] = ±16", and then the value. The word after it may be the next label.
_VALUE = (
    rf"(?:[ .]{{1,3}}(?!{_FACTORS})[^\W\d]+){{0,3}}? ?(?:[(\[](?P<before>[^()\[\]]{{0,20}})[)\]])?[\s:=,;]*"
    rf"(?:±|\+/?-|[-+])? ?(?P<number>{_NUMBER})(?![0-9]|[-/:.][0-9])"
    rf"(?P<more>(?:[\s,;]+(?:[xyz][\s:=]+)?-?{_NUMBER}(?![\w:/-])){{0,5}})"
    rf"(?: ?(?!{_FACTORS}|\w+[:=])(?P<after>{_UNIT}))?"
)
_OTHER_SENSORS = r"gyro\w*|mag|magnet\w*|temp\w*|press\w*|baro\w*|humid\w*|light|proximity|gravity|batt\w*|gps"
_ASIDE = r"offsets?|bias|zero|resolution|sensitivity|noise|threshold|trigger|dead ?band|sensibilidad|resoluci[oó]n"
_LABELS = {
    Setting.HARMLESS: rf"(?:{_OTHER_SENSORS})(?: (?:{_FACTORS})){{0,2}}|{_ASIDE}|latency|time ?zone|notch|"
    r"(?:crest|damping|power) factor",
    Setting.HIGH_PASS: r"high.?pass|hpf?|pas[oa] ?altos?",
    Setting.LOW_PASS: r"low.?pass|d?lpf?|band ?width|bw|cut.?off|anti.?alias\w*|f ?max|filter\w*|filtr\w+|"
    r"butterworth|bessel|pas[oa] ?bajos?|ancho de banda|frequency range",
    Setting.INTERVAL: r"(?:sampl\w+|time) (?:interval|period|step)|delta t|dt",
    Setting.RATE: r"(?:sampl\w+|data|output|scan) ?(?:rate|freq\w*)|^\W*rate|sampled at|odr|fs|muestreo",
    Setting.RANGE: r"full.?scale|range|fsr?|rango|fondo de escala|scale",
    Setting.FACTOR: rf"{_FACTORS}|(?:cal|calibration|calibraci[oó]n)(?: value| const\w*| coef\w*| [xyz])?"
    r"(?=[\s:=,;]+(?!(?:19|20)\d\d\b)[-0-9])",
}
_STATEMENTS = {setting: re.compile(rf"(?i)(?:\b|^)(?:{label})\b{_VALUE}") for setting, label in _LABELS.items()}
_BESIDE_THE_POINT = re.compile(
    rf"(?i)\b(?:{_ASIDE}|{_OTHER_SENSORS}) units?\W+\S+|\border[\s:=,]+\d\b|\b\d(?:st|nd|rd|th)?[ -](?:order|poles?)\b|"
    r"\b(?:over.?(?:load|range)|clip\w*|saturation) (?=threshold|level|limit|detect)(?:detect\w*)?"
)
_OF_AN_IDENTITY = re.compile(
    r"(?i)\W*(?:device|model|serial|s/?n|mac|firmware|version|logger|sensor|instrument|file)\b"
)
_SPELLINGS = {
    r"(?i)\b(?:eu(?=\W+\w+$)|units? label)": "unit",
    r"(?i)\bmilli.?g\b": "mg",
    r"(?i)\b(\d+ samples/s)": r"fs \1",
}
_BAND = re.compile(
    rf"(?i)\b(?:band\w*|filt\w+|freq\w* (?:range|response)|bpf?)\b\D{{0,20}}({_NUMBER}) ?(?:hz)? ?(?:-|–|\.\.+|to|a) ?"
    rf"({_NUMBER}) ?(k?hz)"
)
_BEFORE_ITS_LABEL = re.compile(rf"(?i)(?<![\w.,:=] )(?<![\w.,])({_NUMBER} ?k?hz) (low.?pass|high.?pass|[lh]pf?)\b")
_DENIED = re.compile(
    r"(?i)\b(?:over.?(?:load|range|flow)|clipp|satura|sobrecarga|weight|pondera|at+enua|smooth|envelope|multipl|divid)"
    rf"\w*(?: [^\W\d]+){{0,2}}[\s:=,;]+{_OFF}"
)
_HERTZ = {"": 1.0, "hz": 1.0, "khz": 1e3, "sps": 1.0, "s/s": 1.0, "samples/s": 1.0, "ksps": 1e3, "ks/s": 1e3}


def text_of(cells: Sequence[Cell]) -> str:
    """With names such as `sample_rate` and `SampleRate` as words."""
    text = as_line(cells)[:LONGEST]
    return " ".join(re.sub(r"_|(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).split())


def facts_in(text: str) -> tuple[list[Fact], str]:
    """And the text without them, or a name such as X100. Frequencies are in Hz."""
    facts = list[Fact]()
    for spelling, usual in _SPELLINGS.items():
        text = re.sub(spelling, usual, text)
    text = _BEFORE_ITS_LABEL.sub(r"\2 \1", _DENIED.sub(";", _BESIDE_THE_POINT.sub(" ", text)))
    text = " ".join(text.split())
    for low, high, unit in _BAND.findall(text):
        facts += _facts(Setting.HIGH_PASS, low, "Hz")
        facts += _facts(Setting.LOW_PASS, high, unit)
    text = _BAND.sub(";", text)
    for setting, statement in _STATEMENTS.items():
        for found in list(statement.finditer(text)):
            unit = (found["before"] or found["after"] or "").strip(" .±")
            if setting is Setting.RANGE and found[0].casefold().startswith("scale") and not measure_in(unit):
                continue  # a factor
            numbers = [found["number"], *(re.findall(_NUMBER, found["more"]) if setting is Setting.FACTOR else ())]
            if own := [fact for number in numbers for fact in _facts(setting, number, unit)]:
                facts += own
                text = text.replace(found[0], ";", 1)
    return facts, re.sub(r"\b(?:[A-Z]+\d|\d+[A-Z])\w*", " ", text) if _OF_AN_IDENTITY.match(text) else text


def _facts(setting: Setting, number: str, unit: str) -> Iterator[Fact]:
    is_a_rate = setting is Setting.RATE
    value = float(number.replace(",", "" if is_a_rate and re.fullmatch(r"[0-9]+,000", number) else "."))
    if setting not in (Setting.RATE, Setting.LOW_PASS, Setting.HIGH_PASS):
        yield Fact(setting, value, unit)
    elif unit.casefold() in _HERTZ and (unit or is_a_rate or value >= 5):  # a bare small number is a register's code
        yield Fact(setting, value * _HERTZ[unit.casefold()], "Hz")
