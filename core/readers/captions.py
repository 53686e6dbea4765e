"""The words of titles and remarks: what they label, and what they state."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from scantling.core.readers.cells import as_text
from scantling.core.readers.grid import Cell
from scantling.core.readers.headings import Column, fold, heading_or_none
from scantling.core.units import SPEED


def _words(spellings: str) -> frozenset[str]:
    return frozenset(spellings.split())


# What a sheet says of its ship, its weather and its instrument. None of these is a place on board.
PARTICULARS = _words(
    "date year time hour day week serial sn imo mmsi job project contract document doc report drawing dwg page sheet "
    "table figure annex appendix section chapter rev revision version issue edition ref reference trial run model type "
    "draught draft trim depth wind state beaufort bf wave waves swell temperature temp humidity heading course sog "
    "rudder pitch load power length loa lpp beam breadth tonnage dwt built blades cylinders stroke teeth phone tel "
    "samples cycles averages averaged avg lines points sensitivity duration latitude longitude lat lon gps "
    "operator phase order orders rod "
    "iso din bs astm nr ni firmware bore mcr mode stress modulus position distance weight "
    "fecha ano hora serie proyecto informe plano pagina hoja tabla anexo prueba modelo tipo calado profundidad viento "
    "estado ola temperatura rumbo carga potencia eslora manga palas cilindros fase orden muestras peso"
)
LIMITS = _words(
    "limit limits alarm alert warning trip range criterion threshold resolution "
    "allowable permitted permissible limite alarma rango admisible"
)
NUMBERINGS = _words("no nr num number id item index row numero nro")
_REMARKS = _words(
    "note notes remark remarks comment comments nota notas observacion observaciones comentario comentarios"
)
_FILLERS = _words(
    "of the de del la el and y sea water air fwd forward aft mean max min full measuring measurement test hull yard "
    "ship vessel engine sensor overall upper lower pressure mar agua m s c kw kn by"
)
# A value of the table's own kind is harmless only under one of these.
RATINGS = LIMITS | _words(
    "acceptance sensitivity scale pmax pcomp pscav mep bmep mip imep pmi pi scavenge charge compression"
)
SPEED_IN_TEXT = re.compile(
    r"(?i)(?<![\w.,])([0-9]{1,2}[ .,][0-9]{3}|[0-9]+(?:[.,][0-9]+)?) ?"
    r"(?:r\.?p\.?m\b|(?:r|rev|1|u|tr|giri|omw)/min|об/мин|min ?\^?(?:-1|⁻¹))"
)
_SPEED_BY_ITS_LABEL = re.compile(
    r"(?i)(?:\brpm|^speed|(?:engine|motor|trial|run) speed|velocidad(?: del)? motor|r[eé]gimen|revoluciones|drehzahl)"
    r"[\s)\]]*[:=]? *([0-9]{2}[0-9.,]*|[0-9][.,][0-9]{3})(?![0-9.,]| ?[^\s,;])"
)
_OF_ANOTHER_THING = re.compile(
    r"(?i)rated|nominal|max|design|shaft|propeller|critical|pump|generat|fan|turbo|eje|h[eé]lice|"
    r"[0-9] ?(?:-|–|to|a) ?[0-9]"
)
_OF_A_RATING, _OF_A_RUN = (
    re.compile(r"(?i)mcr|[0-9] ?(?:kw|hp|cv|bhp)"),
    re.compile(r"(?i)%|trial|run|load|measur|prueba"),
)
LONGEST = 2000


def is_a_label(text: str) -> bool:
    """Whether it introduces a remark or a particular, as "Note" and "Sea state:" do."""
    words = fold(text[:200]).split()
    return bool(words) and (text.endswith(":") or words[0] in _REMARKS or is_wholly(text, PARTICULARS | LIMITS))


def is_a_particular(label: str) -> bool:
    """Whether every word is of a particular. "Depth sounder" and "bearing no" may be places."""
    return is_wholly(label, PARTICULARS | LIMITS) or bool(
        re.fullmatch(r"(hull|yard|ship|vessel) (no|nr|number)", fold(label))
    )


def is_wholly(label: str, of: frozenset[str]) -> bool:
    words = set(fold(re.split(r"[(\[]", label[:200])[0]).split())
    return bool(words & of) and words <= of | _FILLERS | NUMBERINGS


def speeds_in(cells: Sequence[Cell]) -> Iterator[tuple[float, bool]]:
    """Each rotational speed, and whether it may be that of the run, rather than a rating or a range."""
    text, start = " ".join(as_text(cell)[:LONGEST] for cell in cells if cell != ""), 0
    for found in list(SPEED_IN_TEXT.finditer(text)) or _SPEED_BY_ITS_LABEL.finditer(text):
        digits = re.sub(r"(?<=[0-9])[ .,](?=[0-9]{3}$)", "", found[1].rstrip(".,")).replace(",", ".")
        round_it = re.split(r"[;|]", text[start : found.end()])[-1] + re.split(r"[,;|]", text[found.end() :])[0][:12]
        is_a_rating = _OF_A_RATING.search(round_it) and not _OF_A_RUN.search(round_it)
        if digits.count(".") < 2:
            yield float(digits) * SPEED.factor("rpm"), not (is_a_rating or _OF_ANOTHER_THING.search(round_it))
        start = found.end()


def stated_in(cells: Sequence[Cell], columns: Sequence[Column]) -> Mapping[Column, str]:
    """The text that a title gives for a whole column: "Point: A", or "Vertical" alone."""
    filled = [as_text(cell) for cell in cells if cell != ""]
    pieces = (each for text in filled for each in re.split(r";|,(?![0-9])|(?<![0-9]),", text[:LONGEST]))
    pairs = [pair for each in pieces if len(pair := re.split("[:=]", each, maxsplit=1)) == 2]
    pairs += [
        [label.rstrip(": "), value] for label, value in pairwise(filled) if len(filled) == 2 or label.endswith(":")
    ]
    found = {}
    for column in (each for each in columns if each.in_titles and each.kind is not SPEED):
        for label, value in pairs:
            if value.strip() and (heading := heading_or_none(label, (column,))):
                found[column] = f"{value.strip()} {heading.unit}".strip()
        if len(filled) == 1 and len(filled[0]) > 4 and fold(filled[0][:40]) in map(fold, column.words):
            found[column] = filled[0]
    return found
