"""The symbols of a mass-elastic schematic, for a shaft that runs down the page. Each is centred on the origin."""

import math
from typing import TypeAlias

from scantling.core.exhibits.drawings.outlines import box, upright
from scantling.core.results.exhibits import Point, Shape

Symbol: TypeAlias = list[Shape]


def _oval(across: float, along: float, x: float = 0.0) -> tuple[Point, ...]:
    turns = (math.tau * n / 20 for n in range(20))
    return tuple((round(x + across * math.cos(turn), 2), round(along * math.sin(turn), 2)) for turn in turns)


def link_symbol(job: str, half: float) -> Symbol:
    """It reaches `half` above and below its centre."""
    match job:
        case "coupling":
            return [Shape(((-9, half), (9, half), (2, 0), (9, -half), (-9, -half), (-2, 0)))]
        case "damper":
            wall, foot = 0.3 * half, -0.55 * half
            cup = ((-9, half), (-9, -half), (9, -half), (9, half), (7, half), (7, foot), (-7, foot), (-7, half))
            return [Shape(cup), Shape(upright(10, -0.1 * half, wall)), Shape(upright(1.6, wall, half))]
        case "clutch":
            jaw = ((-10, 1), (10, 1), (10, 0.25), (5, 0.25), (5, 0.55), (-5, 0.55), (-5, 0.25), (-10, 0.25))
            return [Shape(tuple((x, side * y * half) for x, y in jaw)) for side in (1, -1)]
        case "mesh":
            teeth = [(math.tau * n / 32, half * (1 if n % 4 < 2 else 0.72)) for n in range(32)]
            return [
                Shape(tuple((x + out * math.cos(turn), out * math.sin(turn)) for turn, out in teeth))
                for x in (-0.88 * half, 0.88 * half)
            ]
    bends = [(0.0, half), *((6.0 * (-1) ** n, half * (0.75 - 0.5 * n)) for n in range(4)), (0.0, -half)]
    return [Shape((*((x - 1.6, y) for x, y in bends), *((x + 1.6, y) for x, y in reversed(bends))))]


def mass_symbol(kind: str, width: float, half: float) -> Symbol:
    """A disc seen on edge, `half` thick either way, with whatever marks its kind."""
    disc, reach = Shape(upright(width, -half, half)), 1.5 * half
    match kind:
        case "cylinder":
            return [disc, Shape(_oval(reach, reach)), Shape(_oval(0.5 * reach, 0.5 * reach), "void")]
        case "propeller":
            return [*(Shape(_oval(10, reach, x)) for x in (-11, 11)), Shape(upright(8, -half, half))]
        case "rotor":
            wave = tuple((n - 8.0, round(0.6 * reach * math.sin(math.tau * n / 16), 2)) for n in range(17))
            return [Shape(box(-17, -reach, 17, reach)), Shape(wave, "line")]
    return [disc]
