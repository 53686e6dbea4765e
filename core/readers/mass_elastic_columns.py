"""The columns of a mass-elastic table, under the headings that makers and societies print."""

import math

from scantling.core.model.ship.couplings import DAMPING
from scantling.core.model.ship.mass_elastic import FLEXIBILITY
from scantling.core.readers.headings import Column, spelt
from scantling.core.units import DISTANCE, INERTIA, LENGTH, NUMBER, SPEED, TORSIONAL_STIFFNESS

_YES_OR_NO = {**dict.fromkeys(spelt("yes, true, x, si, 1"), True), **dict.fromkeys(spelt("no, false, 0"), False)}
_RIGID = spelt("rigid, inf, infinite, infinity, ∞, rigido, rigida, infinito")
_VISCOUS = (
    'head a viscous damping like "spring damping (N*m*s/rad)" or "damping (N*m*s/rad)"; '
    'a pure number is a "loss factor", or a "relative damping" ψ, which is 2π times as much'
)


def _with_referred(names: str) -> tuple[str, ...]:
    first = names.partition(",")[0]
    return (*spelt(names)[1:], *(f"{word} {first}" for word in ("referred", "reduced", "equivalent")))


# A mass goes by the first of these that its row fills.
LABELS = (
    Column("name", spelt("nombre, mass name, station name")),
    Column("mass", spelt("masa, station, estacion")),
    Column("description", spelt("descripcion, designation, denomination")),
    Column("number", spelt("mass no, mass nr, mass number, station no, no, nr, node, item, numero, nro, masa no")),
)
COLUMNS = (
    *LABELS,
    Column(
        "inertia",
        _with_referred(
            "inertia, J, inercia, GD2, PD2, WR2, WK2, moment of inertia, mass moment of inertia, "
            "polar moment of inertia, mass inertia, polar inertia, momento de inercia, MOI, I, Θ"
        ),
        INERTIA,
        required=True,
        may_be_empty=True,
        sign="non-negative",
        evidence=math.inf,
        caution=r"\bin air\b|\bdry\b|en aire|(?:excl\w*|without|add|plus|sin)\W.{0,25}(?:water|agua)|"
        r"^(?:entrained )?water\b.*[1-9]",
    ),
    Column(
        "damping",
        spelt("absolute damping, amortiguamiento, abs damping, mass damping, external damping, damping absolute"),
        DAMPING,
        sign="non-negative",
        hint=_VISCOUS,
    ),
    Column("magnifier", spelt("amplificador, dynamic magnifier, factor de amplificacion"), NUMBER, sign="non-negative"),
    Column("archer", spelt("archer factor"), NUMBER, sign="non-negative"),
    Column("cylinders", spelt("cylinder, cilindro, cilindros, cylinder no, cyl no, cyl")),
    Column("engine", ("motor",), NUMBER, sign="positive"),
    Column("propeller", ("helice",), words=_YES_OR_NO),
    Column(
        "joins",
        spelt("joined to, unida a, connected to"),
        caution=r"^(?:branch|ramal|parent|from|to)(?: mass| no\.?)? \S+$",
    ),
    Column("spring", ("resorte",)),
    Column(
        "stiffness",
        _with_referred(
            "stiffness, K, rigidez, torsional stiffness, shaft stiffness, rigidez torsional, spring constant, "
            "stiffness to next, stiffness to next mass, c"
        ),
        TORSIONAL_STIFFNESS,
        sign="non-negative",
        words=dict.fromkeys(_RIGID, math.inf),
        evidence=math.inf,
        scales=1,
        caution=r"(?:stiff|flexib|inertia|damping|rigidez|inercia)(?!.*incl).{0,30}[0-9] ?%|"
        r"[0-9] ?%.{0,30}(?:stiff|flexib|inertia)",
    ),
    Column(
        "flexibility",
        _with_referred(
            "flexibility, flexibilidad, torsional flexibility, shaft flexibility, flexibility to next, compliance"
        ),
        FLEXIBILITY,
        sign="non-negative",
        words=dict.fromkeys(_RIGID, 0.0),
        evidence=math.inf,
        scales=-1,
    ),
    Column(
        "spring damping",
        spelt(
            "relative damping, amortiguamiento interno, rel damping, internal damping, shaft damping, damping relative"
        ),
        DAMPING,
        sign="non-negative",
        hint=_VISCOUS,
    ),
    Column("loss factor", spelt("factor de perdidas, factor de perdida"), NUMBER, sign="non-negative"),
    Column(
        "relative damping",
        spelt(
            "ψ, psi, relative damping ψ, relative damping psi, rel damping, rel damping ψ, damping ψ, "
            "amortiguamiento relativo"
        ),
        NUMBER,
        sign="non-negative",
    ),
    Column(
        "shaft",
        ("eje",),
        caution=r"(?:permi[st]|allow|limit|admis|max)\w*\W.{0,20}(?:stress|torque|heat|tensi[oó]n|par)\b.*[1-9]|"
        r"(?:tensile|yield|tracci[oó]n|\brm\b).*[1-9]",
    ),
    Column("length", spelt("longitud, shaft length"), DISTANCE, sign="non-negative"),
    Column(
        "diameter",
        spelt(
            "diametro, outer diameter, outside diameter, shaft diameter, diametro exterior, outer dia, "
            "diameter outer, dia, OD"
        ),
        LENGTH,
        sign="non-negative",
    ),
    Column(
        "bore",
        spelt("diametro interior, inner diameter, inside diameter, bore diameter, inner dia, diameter inner, ID"),
        LENGTH,
        sign="non-negative",
    ),
    Column("ratio", spelt("gear ratio, reduccion"), NUMBER, sign="positive"),
    Column(
        "speed ratio", spelt("relative speed, relacion de velocidad, relacion de velocidades"), NUMBER, sign="positive"
    ),
    Column("speed", spelt("rpm, velocidad"), SPEED, sign="positive"),
)
