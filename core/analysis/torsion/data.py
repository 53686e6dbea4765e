"""The torsional analysis as JSON data. docs/torsion.md describes the keys."""

from typing import Any

import attrs
import numpy as np

from scantling.core.analysis.torsion.cases import Operation, operations
from scantling.core.analysis.torsion.criticals import critical_speeds
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.modes import modes
from scantling.core.analysis.torsion.probes import Measure, Probe
from scantling.core.analysis.torsion.resonance import nodes, resonances, vector_sum
from scantling.core.analysis.torsion.response import detailed_links, reported, response
from scantling.core.analysis.torsion.sweep import Sweep, order_torques, sweep
from scantling.core.analysis.torsion.system import Link, system
from scantling.core.analysis.torsion.tree import Floats
from scantling.core.keys.assumptions import Assumption
from scantling.core.keys.gaps import MissingData
from scantling.core.model.model import Model
from scantling.core.units import Quantity

_MOST_SHAPES = 20


def torsion_data(model: Model) -> dict[str, Any]:
    """The plant as typed, and each operating condition at full load with its parts as typed."""
    named = {each.name: _of_an_operation(each) for each in operations(model) if each.name}
    if operations(model) and not named:
        return {**_of_an_operation(operations(model)[0]), "conditions": {}}
    return {**_of_a_case(model), "cases": {}, "conditions": named}


def _of_an_operation(operation: Operation) -> dict[str, Any]:
    first, *others = (_of_a_case(case.model) for case in operation.cases)
    labels = (str(case.label) for case in operation.cases[1:])
    return {**first, "cases": dict(zip(labels, others, strict=True))}


def _of_a_case(model: Model) -> dict[str, Any]:
    """Without what the forced response needs, `response` is empty and `missing` names the keys."""
    plant, found = system(model), modes(model)
    data: dict[str, Any] = {
        "frequencies_hz": found.frequencies.tolist(),
        "modes": [_mode(model, n) for n in range(1, min(len(found.omega), _MOST_SHAPES) + 1)],
        "critical_speeds": [],
        "response": {"speeds_rpm": [], "torque_nm": {}},
        "resonances": [],
        "missing": [],
    }
    assumptions = plant.assumptions
    try:
        data["critical_speeds"] = [
            {
                "mode": c.mode,
                "order": c.order,
                "speed_rpm": 60 * c.speed,
                "vector_sum": vector_sum(model, c.mode, c.order),
            }
            for c in critical_speeds(model)
        ]
        data["response"], data["resonances"] = _response(model), _resonances(model)
        assumptions = excitation(model).assumptions
    except MissingData as error:
        data["missing"] = list(error.keys)
    return {**data, "assumptions": list(map(_assumption, assumptions))}


def _numbers(values: Floats | float | None) -> Any:
    """To ten digits, which halves the time of writing them. Null for what is unbounded."""
    array = np.asarray(values, float)
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(9 - np.floor(np.log10(array)), 0, 22)
        array = np.asarray(np.rint(array * scale) / scale)
    finite = np.isfinite(array)
    return array.tolist() if finite.all() else np.where(finite, array.astype(object), np.array(None)).tolist()


def _mode(model: Model, mode: int) -> dict[str, Any]:
    shape = modes(model).angles[:, mode - 1].tolist()
    return {
        "amplitudes": {name: shape[station.node] for name, station in system(model).stations.items()},
        "nodes": [attrs.asdict(node) for node in nodes(model, mode)],
    }


def _by_name(links: list[Link], torques: Floats) -> dict[str, Any]:
    pairs = list(zip(links, torques, strict=True))
    return {
        "torque_nm": {link.name: _numbers(torque) for link, torque in pairs},
        "stress_pa": {
            link.name: _numbers(torque / modulus) for link, torque in pairs if (modulus := link.section_modulus)
        },
    }


def _response(model: Model) -> dict[str, Any]:
    plant, torques, found = system(model), excitation(model), reported(model)
    springs, detailed = list(plant.springs), detailed_links(model)
    by_order = np.abs(order_torques(model, found.speeds, detailed))
    meshes = zip(plant.links[len(springs) :], found.torque[len(springs) :], strict=True)
    return {
        "speeds_rpm": np.round(60 * found.speeds, 9).tolist(),
        **_by_name(springs, found.torque[: len(springs), 0]),
        "mesh_torque_nm": {link.name: _numbers(by_case[0]) for link, by_case in meshes},
        "carried_torque_nm": _carried(model, found),
        "heat_w": _probed(found, Measure.HEAT),
        "amplitude_rad": _probed(found, Measure.ANGLE),
        "acceleration_rad_s2": _probed(found, Measure.ACCELERATION),
        "orders": [
            {"order": line.order, **_by_name(detailed, by_order[:, :, n])} for n, line in enumerate(torques.lines)
        ],
        "misfiring": _by_name(springs, found.torque[: len(springs), 1:].max(axis=1)) if torques.firings else None,
        "undamped_rpm": [] if model.torsion.speeds else [60 * speed for speed in response(model).undamped],
    }


def _probed(found: Sweep, measure: Measure) -> dict[str, Any]:
    return {probe.name: _numbers(by_case[0]) for probe, by_case in found.probed.items() if probe.measure is measure}


def _carried(model: Model, found: Sweep) -> dict[str, Any]:
    """A spring without damping carries only its elastic torque."""
    plant = system(model)
    damped = (
        link
        for link in plant.springs
        if link.damping or plant.tree.loss[link.edges.start] or link.varies_with_frequency
    )
    if lacking := [probe for link in damped if (probe := Probe(Measure.CARRIED, link.name)) not in found.probed]:
        found = sweep(model, found.speeds, misfiring=False, also=lacking)
    elastic = {link.name: _numbers(by_case[0]) for link, by_case in zip(plant.springs, found.torque, strict=False)}
    return elastic | _probed(found, Measure.CARRIED)


def _resonances(model: Model) -> list[dict[str, Any]]:
    return [
        {
            "mode": each.critical.mode,
            "order": each.critical.order,
            "speed_rpm": 60 * each.critical.speed,
            "spring": each.link.name,
            "torque_nm": {
                method: _numbers(getattr(each, method)) for method in ("forced", "energy_balance", "r_factor", "lloyds")
            },
        }
        for each in resonances(model)
    ]


def _assumption(assumption: Assumption) -> dict[str, Any]:
    value = assumption.value
    shown = {"value": value.value, "unit": value.kind.base} if isinstance(value, Quantity) else value
    return {"text": str(assumption.text), "ground": assumption.ground.value, "key": assumption.key, "value": shown}
