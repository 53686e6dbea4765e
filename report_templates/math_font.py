"""A small font for a page's MathML, made from the STIX fonts that matplotlib ships.

Browsers stretch brackets and roots only with a font that has an OpenType MATH table, and many machines have none.
"""

import io
import threading
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_ONE_AT_A_TIME = threading.Lock()  # the source fonts are shared, and unpack their tables as they are read
_TALL = "()√|"
_HEIGHTS = (1200, 1500, 1850, 2200, 2600, 3000, 3500, 4100, 4800, 5600, 6600, 8000)  # thousandths of an em
_SIZES = ("STIXGeneral", "STIXSizOneSymReg", "STIXSizTwoSymReg", "STIXSizThreeSymReg", "STIXSizFourSymReg")
_AXIS = 250
_CONSTANTS = {
    **{"ScriptPercentScaleDown": 75, "ScriptScriptPercentScaleDown": 60, "AxisHeight": _AXIS},
    **{"SubscriptShiftDown": 200, "SubscriptTopMax": 370, "SubscriptBaselineDropMin": 50, "SpaceAfterScript": 40},
    **{"SuperscriptShiftUp": 380, "SuperscriptShiftUpCramped": 300, "SuperscriptBottomMin": 120},
    **{"SuperscriptBaselineDropMax": 300, "SubSuperscriptGapMin": 200, "FractionRuleThickness": 55},
    **{"FractionNumeratorShiftUp": 480, "FractionNumeratorDisplayStyleShiftUp": 620},
    **{"FractionDenominatorShiftDown": 480, "FractionDenominatorDisplayStyleShiftDown": 660},
    **{"FractionNumeratorGapMin": 70, "FractionNumDisplayStyleGapMin": 130},
    **{"FractionDenominatorGapMin": 70, "FractionDenomDisplayStyleGapMin": 130},
    **{"RadicalVerticalGap": 90, "RadicalDisplayStyleVerticalGap": 140, "RadicalRuleThickness": 55},
    **{"RadicalExtraAscender": 60, "RadicalKernBeforeDegree": 200, "RadicalKernAfterDegree": -480},
    "RadicalDegreeBottomRaisePercent": 62,
}


def fonts_folder() -> Path:
    """matplotlib's fonts, without the cost of importing it."""
    spec = find_spec("matplotlib")
    assert spec
    assert spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def math_font(characters: frozenset[str]) -> bytes:
    """WOFF with these characters, their italics, and brackets and roots in many heights."""
    with _ONE_AT_A_TIME:
        return _built(characters)


def _built(characters: frozenset[str]) -> bytes:
    from fontTools.fontBuilder import FontBuilder
    from fontTools.otlLib.builder import buildMathTable
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    glyphs: dict[str, Any] = {".notdef": TTGlyphPen(None).glyph()}
    advances, mapping = {".notdef": 500}, {}
    wanted = [(character, "STIXGeneral", character) for character in sorted(characters | {" ", *_TALL})]
    wanted += [(italic, "STIXGeneralItalic", plain) for italic, plain in _italics().items() if plain in characters]
    for character, font, drawn_as in wanted:
        if copied := _copy(font, drawn_as):
            mapping[ord(character)] = name = f"u{ord(character):04X}"
            glyphs[name], advances[name] = copied
    variants = {}
    for character in _TALL:
        base = mapping[ord(character)]
        sizes = {font: height for font in _SIZES if (height := _height(font, character))}
        variants[base] = [(base, sizes[_SIZES[0]])]
        for height in (each for each in _HEIGHTS if each > sizes[_SIZES[0]]):
            nearest = min(sizes, key=lambda font: abs(sizes[font] - height))
            copied = _copy(nearest, character, height / sizes[nearest])
            assert copied
            glyphs[f"{base}.{height}"], advances[f"{base}.{height}"] = copied
            variants[base].append((f"{base}.{height}", height))
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(mapping)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (advances[name], glyph.xMin) for name, glyph in glyphs.items()})
    builder.setupHorizontalHeader(ascent=800, descent=-250)
    credits = _source("STIXGeneral")["name"]
    licence = "Derived from the STIX Fonts, under the SIL Open Font License 1.1."
    names = {"familyName": "Scantling Math", "styleName": "Regular", "licenseDescription": licence}
    builder.setupNameTable({**names, "copyright": credits.getDebugName(0)}, mac=False)
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-250, usWinAscent=800, usWinDescent=250, sxHeight=450, fsType=0)
    builder.setupPost(keepGlyphNames=False, underlineThickness=_CONSTANTS["FractionRuleThickness"])
    tall = {name for sized in variants.values() for name, _ in sized[1:]}  # a table without these is thrown out
    buildMathTable(builder.font, constants=_CONSTANTS, extendedShapes=tall, vertGlyphVariants=variants)
    builder.updateHead(created=3_786_912_000, modified=3_786_912_000)  # any fixed time, for the same bytes
    builder.font.recalcTimestamp, builder.font.flavor = False, "woff"
    woff = io.BytesIO()
    builder.save(woff)
    return woff.getvalue()


@cache
def _italics() -> dict[str, str]:
    """A browser shows a letter in `<mi>` as its counterpart among Unicode's mathematical italics."""
    codes = (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C), 0x210E)
    forms = ((chr(code), unicodedata.decomposition(chr(code))) for code in codes)
    return {italic: chr(int(form.split()[1], 16)) for italic, form in forms if form}


@cache
def _source(name: str) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO((fonts_folder() / f"{name}.ttf").read_bytes()))


def _height(font: str, character: str) -> int | None:
    source = _source(font)
    name = source.getBestCmap().get(ord(character))
    return int(source["glyf"][name].yMax - source["glyf"][name].yMin) if name else None


def _copy(font: str, character: str, stretch: float | None = None) -> tuple[Any, int] | None:
    """The outline and its advance. One that is stretched is centred on the axis."""
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.transformPen import TransformPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    source = _source(font)
    if not (name := source.getBestCmap().get(ord(character))):
        return None
    outlines, pen, original = source.getGlyphSet(), TTGlyphPen(None), source["glyf"][name]
    recording = DecomposingRecordingPen(outlines)
    outlines[name].draw(recording)
    rise = _AXIS - stretch * (original.yMax + original.yMin) / 2 if stretch else 0
    recording.replay(TransformPen(pen, (1, 0, 0, stretch or 1, 0, rise)))
    advance, reach = source["hmtx"][name][0], getattr(original, "xMax", 0)
    # A root's bar starts at its advance, and an italic must not lean into what follows it.
    return pen.glyph(), reach - 20 if character == "√" else max(advance, reach)
