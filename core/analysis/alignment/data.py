"""One line's alignment as plain data, in SI. Bearings run from aft; flanges and jacks are in the model's order."""

from scantling.core.analysis.alignment.as_built import as_built
from scantling.core.analysis.alignment.jacking import Jacking, jackings
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.alignment.open_flanges import opened
from scantling.core.analysis.alignment.readings import is_measured
from scantling.core.analysis.alignment.service import State, design, service, services
from scantling.core.model.model import Model


def alignment_data(model: Model) -> dict[str, object]:
    line = line_of(model)
    return {
        "bearings": [each.name for each in line.bearings],
        "influence_n_per_m": line.influence.tolist(),
        "supports_m": line.places[line.carried.any(axis=0)].tolist(),
        "positions_m": line.x.tolist(),
        "conditions": {name: _condition(each.state) for name, each in services(model).items()},
        **(_opened(model) if model.lateral.alignment.open_flanges else {"open_flanges": []}),
        "jacks": list(map(_jack, jackings(model))),
        **({"as_built": _as_built(model)} if is_measured(model) else {}),
    }


def _condition(state: State) -> dict[str, object]:
    line = state.line
    data: dict[str, object] = {
        "reactions_n": state.reactions.tolist(),
        "slopes_rad": state.slopes.tolist(),
        "clearances_m": state.lifts.tolist(),
        "relative_slopes_rad": [state.relative_slope(n) for n in range(len(line.bearings))],
        "support_reactions_n": state.rest.forces[line.carried.any(axis=0)].tolist(),
        "stress_pa": state.stresses.reshape(-1, 2).tolist(),
    }
    for prefix, curves in (("", state.curves), ("side_", state.side_curves))[: 1 + bool(state.aside)]:
        data[f"{prefix}deflection_m"], data[f"{prefix}slope_rad"] = curves.deflection.tolist(), curves.slope.tolist()
        data[f"{prefix}shear_n"] = curves.shear.reshape(-1, 2).tolist()
        data[f"{prefix}moment_nm"] = curves.moment.reshape(-1, 2).tolist()
    return data | ({"side_reactions_n": state.side_reactions.tolist()} if state.aside else {})


def _opened(model: Model) -> dict[str, object]:
    found, flanges = opened(model), []
    opening, aside, count = found.opening(), found.side_opening, len(found.service.line.bearings)
    for flange in model.lateral.alignment.open_flanges:
        n = found.flanges.index(flange)
        flanges.append(
            {"position_m": flange.position, "sag_m": float(opening.sags[n]), "gap_m": float(opening.gaps[n])}
        )
        flanges[-1] |= {"side_sag_m": float(aside.sags[n]), "side_gap_m": float(aside.gaps[n])} if aside else {}
    loads = opening.reactions.tolist()
    return {"open_flanges": flanges, "open_reactions_n": loads[:count], "temporary_reactions_n": loads[count:]}


def _jack(found: Jacking) -> dict[str, object]:
    return {
        "bearing": found.jack.bearing,
        "condition": found.condition,
        "factor_zero_lift": found.factor_zero_lift,
        "factor_lift_off": found.factor_lift_off,
        "load_at_zero_lift_n": found.at_zero_lift,
        "load_at_lift_off_n": found.at_lift_off,
        "lifted_slope_n_per_m": found.rate,
        "curve": {"lifts_m": found.lifts.tolist(), "loads_n": found.loads.tolist()},
    }


def _as_built(model: Model) -> dict[str, object]:
    found, first = as_built(model), service(model, None)
    return {
        "heights": [
            {"group": way.group.name, "foot_m": way.foot, "above_design_m": height, "error_m": error}
            for way, height, error in zip(found.ways, found.heights, found.errors, strict=True)
        ],
        "shims": [{"group": way.group.name, "foot_m": way.foot, "add_m": size} for way, size in found.shims.items()],
        "offsets_m": None
        if found.lacking or not found.are_loads_known
        else (design(first.line) + found.moves)[0].tolist(),
        "reactions_n": first.moved(found.moves).reactions.tolist() if found.are_loads_known else None,
        "readings_lacking": found.lacking,
        "readings_spare": found.spare,
        "misfits": [each.key for each in found.misfits],
    }
