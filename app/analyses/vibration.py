"""The axial, lateral, hull and survey analyses of `scantling analyse`."""

from collections.abc import Callable, Iterator

from scantling.core.analysis.alignment.weights import reactions
from scantling.core.analysis.lines import each_line
from scantling.core.analysis.survey.components import components, dominant_order
from scantling.core.analysis.survey.diagnosis import diagnosis
from scantling.core.analysis.survey.peaks import peaks
from scantling.core.analysis.vibration.axial import axial_modes
from scantling.core.analysis.vibration.hull import hull_modes
from scantling.core.analysis.vibration.lateral import lateral_modes, whirl
from scantling.core.analysis.vibration.orders import Order
from scantling.core.exhibits.records import record_exhibits
from scantling.core.exhibits.survey import diagnosis_exhibits, readings_table
from scantling.core.exhibits.vibration import axial_exhibits, hull_exhibits, lateral_exhibits
from scantling.core.model.model import Model
from scantling.core.model.ship.reading_doubts import is_contradictory
from scantling.core.results.exhibits import Exhibit
from scantling.plugins import Analysis, hookimpl


def axial_data(model: Model) -> dict[str, object]:
    found = axial_modes(model)
    data: dict[str, object] = {
        "frequencies_hz": found.frequencies,
        "two_mass_frequencies_hz": [term.value for term in found.two_masses],
        "foundation_stiffness_n_per_m": found.foundation.value,
    }
    if model.axial.thrust_variation:
        from scantling.core.analysis.vibration.axial_response import axial_response

        forced = axial_response(model)
        data["response"] = {
            "speeds_rpm": (60 * forced.speeds).tolist(),
            "orders": [each.per_revolution for each in forced.orders],
            "propeller_m": forced.propeller.tolist(),
            "thrust_bearing_m": forced.thrust_bearing.tolist(),
            "foundation_force_n": forced.foundation.tolist(),
        }
    return data


def lateral_data(model: Model) -> dict[str, object]:
    data: dict[str, object] = {
        "frequencies_hz": lateral_modes(model).frequencies,
        "reactions_n": dict(reactions(model).by_bearing),
    }
    if horizontal := lateral_modes(model).horizontal:
        data["horizontal_frequencies_hz"] = horizontal
    if model.engine.speed:
        spinning = whirl(model)
        speeds = [60 * speed for speed in spinning.speeds]
        data["whirl"] = {"speeds_rpm": speeds, "forward_hz": spinning.forward, "backward_hz": spinning.backward}
    return data


def hull_data(model: Model) -> dict[str, object]:
    found = hull_modes(model)
    return {
        "nodes": [mode.nodes for mode in found.modes],
        "frequencies_hz": [mode.frequency for mode in found.modes],
        "bending_frequencies_hz": [mode.bending_frequency for mode in found.modes],
        "shear_correction": found.shear,
        "mass_kg": found.mass,
        "added_mass_kg": [mode.added_mass for mode in found.modes],
    }


def survey_data(model: Model) -> dict[str, object]:
    factor = model.survey.contradiction_factor
    return {
        "dominant_order": _order(dominant_order(model)),
        "components": [
            {
                "row": each.reading.row_name,
                "order": _order(each.order),
                "in_doubt": is_contradictory(each.reading, factor),
            }
            for each in components(model)
        ],
        "peaks": [
            {
                "row": peak.reading.row_name,
                "speed_rpm": 60 * peak.speed,
                "matches": [{"mode": str(each.branch.name), "speed_rpm": 60 * each.speed} for each in peak.matches],
            }
            for peak in peaks(model)
        ],
        "causes": [
            {
                "cause": each.cause,
                "name": str(each.name),
                "share": each.share,
                "rows": [reading.row_name for reading in each.readings],
                "answers": dict(each.answers),
            }
            for each in diagnosis(model)
        ],
    }


def survey_exhibits(model: Model) -> Iterator[Exhibit]:
    yield from record_exhibits(model)
    yield readings_table(model)
    yield from diagnosis_exhibits(model)


def _order(order: Order | None) -> dict[str, object] | None:
    return {"of": order.exciter, "multiple": order.multiple} if order else None


def by_line(data: Callable[[Model], dict[str, object]]) -> Callable[[Model], dict[str, object]]:
    """With several lines, the first one's stand at the top."""

    def of_each(model: Model) -> dict[str, object]:
        found = {name: data(line) for name, line in each_line(model).items()}
        return found.get("") or {**next(iter(found.values())), "lines": found}

    return of_each


def _described(name: str) -> Callable[[Model], bool]:
    return lambda model: bool(getattr(model, name).described)


def _may_whirl(model: Model) -> bool:
    """A line may be described for its alignment alone, with only the weight of its propeller."""
    return model.lateral.described and (bool(model.propeller.mass) or not model.lateral.has_alignment)


@hookimpl
def scantling_analyses() -> list[Analysis]:
    return [
        Analysis("axial", _described("axial"), by_line(axial_data), axial_exhibits),
        Analysis("lateral", _may_whirl, by_line(lateral_data), lateral_exhibits),
        Analysis("hull", _described("hull"), hull_data, hull_exhibits),
        Analysis("survey", _described("survey"), survey_data, survey_exhibits),
    ]
