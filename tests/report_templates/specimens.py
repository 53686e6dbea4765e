"""Small models and results for the tests of reports."""

import io
from functools import cache

from attrs import evolve
from PIL import Image

import scantling
from scantling.core.messages import verbatim
from scantling.core.results.exhibits import Axis, Band, Plot, Series, Table
from scantling.core.units import LENGTH, SPEED
from tests.harness import EXAMPLES, model_of

FORMATS = ("text", "json", "html", "pdf", "markdown", "csv", "junit")
TAIL = "lloyds-1935/propeller-shaft"

# Altamirano's engine. Lloyd's rule asks 15.399 in of the tail shaft, which has 15.25: a utilisation of 1.0098.
PLANT = """
rulesets = ["lloyds-1935"]

[project]
name = "Vapor Ñandú"

[engine]
kind = "steam"
bores = ["29.87 in", "44.6 in", "66.87 in"]
stroke = "48 in"
boiler_pressure = "199.7 psi"
stages = 3

[propeller]
diameter = "12 ft"

[[shafts]]
name = "crank"
role = "crank"
diameter = "15 1/4 in"
length = "22 ft"

[[shafts]]
name = "thrust"
role = "thrust"
diameter = "15 1/4 in"
length = "17 ft"

[[shafts]]
name = "line"
role = "intermediate"
diameter = "14 1/2 in"
length = "40 ft"

[[shafts]]
name = "tail"
role = "propeller"
diameter = "15 1/4 in"
length = "22 ft"
continuous_liner = true
"""
WAIVER = f"""
[[waivers]]
rule = "{TAIL}"
subject = "tail"
reason = "Twenty years in service"
granted_by = "The surveyor"
expires = 2999-12-31
utilisation = 1.010
"""
AWKWARD = "=1+1 <script>alert(1)</script> {{ 7*7 }} {% raw %} #panic() $x^2$ *b* _i_ [l](u) `c` | \\ \" ' & @r ñandú"
LONG = "W" * 300


def checked(changes=None, source=PLANT):
    return scantling.check(model_of(source, changes))


@cache
def example(name):
    return scantling.check(EXAMPLES / f"{name}.toml")


def png(size=(120, 40)):
    picture = io.BytesIO()
    Image.new("RGB", size, "navy").save(picture, "PNG")
    return picture.getvalue()


@cache
def named_throughout(text):
    """A result with `text` wherever a user's words can stand."""
    keys = "name description vessel equipment client document_number revision prepared_by checked_by approved_by"
    waiver = {"rule": TAIL, "subject": text, "reason": text, "granted_by": text, "utilisation": 1.001}
    changes = {f"project.{key}": text for key in keys.split()}
    result = checked({**changes, "project.assumptions": [text], "shafts.tail.name": text, "waivers": [waiver]})
    said = verbatim(text)
    series = (Series(said, (0, 1, 2), (0.1, None, 0.3)), Series("Limit", (0, 2), (0.2, 0.2), "limit"))
    exhibits = (
        Table(said, (Axis(said), Axis("Limit", LENGTH)), [(text, 0.3), ("b", None)], notes=(said,)),
        Plot(said, Axis(said), Axis(said, LENGTH), series, x_names=(text, "b", "c")),
        Plot(said, Axis("Actual", SPEED), Axis("Limit", LENGTH), series, (Band(said, 0.5, 1), Band(said, 2, 2))),
    )
    *others, tail = result.findings
    tail = tail.noting(said).restricting(said).in_case(said).about(said)
    return evolve(result, exhibits=exhibits, findings=(*others, tail))
