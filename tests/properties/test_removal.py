"""Leaving something out of a model never buys a pass."""

from fnmatch import fnmatchcase

import scantling
from scantling.core.readers.editing import with_changes
from tests.properties.variations import document_of, every_example, key_paths, outcome, shipped, some

# Without one of these the model asks less, or describes another design, and its findings may rightly improve.
EXCEPTIONS = {
    "rulesets": "all that apply are run",
    "engine.gearbox": "without one the drive is direct, which is listed; the plausibility warnings doubt it",
    "lift.cases": "load cases",
    "lift.cases.* wheelbase": "a load case",
    "lift.lateral_load": "the default of none is listed, and the checks in that direction have no load",
    "lift.hydraulics.moving_weight": "the weight of the parts stands in; a stated one counts only if it is more",
    "steam.main_bearings.*.design_load": "the calculated load stands in; a stated one counts only if it is more",
    "steam.piston_speed": "the engine's own stands in; a stated one counts only if it is less",
    **{
        f"lateral.bearings.*{end}": "a shaft on other bearings"
        for end in ("bush", "gland", "plummer", "bearing", "tube")
    },
    "shafts.*.sections[[]*].diameter": "a shaft with no step there, which weighs and bends otherwise",
    "torsion.springs.generator coupling.relative_damping": "an undamped branch, with other peaks in the main line",
    "torsion.springs.*.variants.*": "a part that varies less, or not at all",
    "lateral.alignment.*": "a line under other loads, or in fewer conditions",
    "lateral.machine*": "another beam",
    "hull.sections[[]*": "the curves run straight between the sections that are left",
    "shafts.thrust": "the shaft line is shorter without it, and has another natural frequency",
    "shafts.thrust.collars": "a shaft without collars has another natural frequency",
    "shafts.thrust.collars.number": "a shaft without collars has another natural frequency",
}
# Always tried, whatever the sample: a favourable default for any of these is a false pass.
DELICATE = (
    "lift.cases.125 in wheelbase.position",
    "lift.beam_bolts.pretension",
    "lift.piston.machining_allowance",
    "lift.hydraulics.receiver_volume",
    "torsion.referred",
    "engine.gearbox.ratio",
    "shafts.intermediate.steel",
    "shafts.tail.continuous_liner",
    "lateral.bearings.main 1.offset",
)


def unearned_gains(before, after, key, is_part):
    """A failure may not go at all. Any other finding may improve only on an assumption that the report lists."""
    assumed = set(before.result.assumptions)
    listed = any(each.key == key or each not in assumed for each in after.result.assumptions)
    opened = {name[:2] for name, each in after.findings.items() if each.leaves_open and name not in before.findings}
    for name, old in before.findings.items():
        new = after.findings.get(name)
        if new is None:
            heirs = [
                each for other, each in after.findings.items() if other[0] == name[0] and other not in before.findings
            ]
            still_told = any(each.leaves_open or each.status == "fail" for each in heirs)
            if old.status == "fail" and not still_told and not is_part:  # a part takes its own findings with it
                yield f"without {key}, the failure {name} is gone"
        elif new.status == "error":
            yield f"without {key}, {name} crashes: {new.notes[-1]}"
        elif new.leaves_open or new.partial:
            continue
        elif old.status == "fail" and new.status != "fail":
            yield f"without {key}, {name} goes from fail to {new.status}"
        elif old.leaves_open and new.status == "pass" and not listed:
            yield f"without {key}, {name} goes from {old.status} to pass"
        elif (new.utilisation or 1e9) < (old.utilisation or 0) * (1 - 1e-6) and not (listed or name[:2] in opened):
            yield f"without {key}, {name} falls from {old.utilisation:.4g} to {new.utilisation:.4g}, on no assumption"


@every_example
def test_removing_an_input_never_turns_a_fail_into_a_pass(path):
    before, document = shipped(path), document_of(path)
    keys = [key for key in key_paths(document) if not any(fnmatchcase(key, pattern) for pattern in EXCEPTIONS)]
    gains, tried = [], 0
    for key in dict.fromkeys([*(key for key in keys if key in DELICATE), *some(keys, 6)]):
        try:
            after = outcome(path, with_changes(document, {key: None}))
        except scantling.InputError:
            continue
        tried += 1
        gains += unearned_gains(before, after, key, is_part=any(other.startswith(f"{key}.") for other in keys))
        if after.result.verdict == "compliant" != before.result.verdict:
            gains.append(f"without {key}, the model is compliant")
    assert tried
    assert not gains, "\n".join(gains)
