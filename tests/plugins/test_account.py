"""What a plugin gets from the runner's account, with no line of its own but its keys' declarations."""

import csv
import io
import json
from types import SimpleNamespace

import attrs
import pytest

import scantling
from scantling.core.results.result_file import result_from_json
from scantling.core.results.revisions import compare, movement
from scantling.core.units import LENGTH
from scantling.plugins import (
    Basis,
    Contradiction,
    Implausible,
    Message,
    NotApplicable,
    Part,
    Role,
    Ruleset,
    Source,
    at_least,
    computed,
    constant,
    estimate,
    flag,
    given,
    hookimpl,
    once_per_model,
    quantity,
)
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.plugins.selection import Selection
from scantling.plugins.testing import Kit
from tests.cases.test_marine import checked, path
from tests.harness import command

MODEL = """
shafts = [{ name = "a", role = "intermediate", diameter = "100 mm" }, { name = "b", role = "crank", diameter = "9 cm" }]
[liner]
thickness = "10 mm"
"""


@attrs.frozen
class Liner(Part):
    """Liner."""

    thickness: float | None = quantity(LENGTH, "Thickness", favourable="high")
    outside: float | None = quantity(LENGTH, "Outside diameter")
    wear: float | None = quantity(LENGTH, "Wear")
    least: float | None = quantity(LENGTH, "Maker's least thickness", stake="limit")
    grooved: bool = flag("It is grooved", default=False, stake="check")

    def objections(self):
        if self.thickness and not 0.005 <= self.thickness <= 0.05:
            yield Implausible("thickness", Message("Unusual."), side="high" if self.thickness > 0.05 else "low")
        if self.outside and self.thickness and self.outside < 2 * self.thickness:
            yield Contradiction("outside", Message("Too small."), others=("thickness",))


def thick(model, liner):
    return at_least(given("t", liner, "thickness"), constant("4 mm"))


def plugin(*checks, each=lambda model: model.section(Liner), **more):
    ruleset = Ruleset("yard", title="Yard", source=Source("Yard standard", "1"), **more)
    for n, check in enumerate(checks):
        check.__doc__ = "A check."
        ruleset.rule(f"r{n}", each=each, clause="1", basis=Basis.USER)(check)
    return SimpleNamespace(
        ruleset=ruleset,
        scantling_rulesets=hookimpl(lambda: [ruleset]),
        scantling_model_sections=hookimpl(lambda: {"liner": Liner}),
    )


def result_of(yard, changes=None, **options):
    registry = Registry.of([])
    registry.add(yard, "yard")
    return run(Kit(yard).model(MODEL, changes), registry, ["yard"], **options)


def unused_of(check, changes):
    return {key.removeprefix("liner.") for key in result_of(plugin(check), changes).unused if "liner" in key}


@once_per_model
def left(model):
    liner = model.section(Liner)
    return liner.thickness - liner.wear


def worn(model, liner):
    return at_least(computed("t", left(model), "Thickness left", kind=LENGTH), constant("2 mm"))


def test_a_key_counts_as_read_however_it_is_read():
    more = {"liner.wear": "1 mm", "liner.outside": "120 mm"}
    assert unused_of(thick, more) == {"wear", "outside"}
    assert unused_of(worn, more) == {"outside"}


def test_copying_or_hashing_a_part_reads_none_of_it():
    def check(model, liner):
        return thick(model, {attrs.evolve(liner): liner}[liner])

    assert unused_of(check, {"liner.wear": "1 mm"}) == {"wear"}


@pytest.mark.parametrize(("thickness", "unused"), [("10 mm", {"outside"}), (None, set())])
def test_a_key_that_feeds_only_a_replaced_estimate_is_unused(thickness, unused):
    def check(model, liner):
        return at_least(given("t", liner, "thickness", otherwise=given("D", liner, "outside") / 10), constant("4 mm"))

    assert unused_of(check, {"liner.outside": "120 mm", "liner.thickness": thickness}) == unused


def test_every_rule_that_uses_a_cached_analysis_rests_on_its_keys():
    def again(model, liner):
        return worn(model, liner)

    result = result_of(plugin(worn, again), {"liner.wear": "1 mm", "liner.thickness": "100 mm"})
    assert [each.missing for each in result.findings] == [("liner.thickness",)] * 2


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"liner.wear": "1 mm"}, "compliant"),
        ({"liner.least": "12 mm"}, "incomplete"),
        ({"liner.grooved": True}, "incomplete"),
        ({"liner.grooved": False}, "compliant"),
        ({"liner.thickness": "4.5 mm"}, "compliant"),  # implausible, but it does not flatter
        ({"liner.thickness": "100 mm"}, "incomplete"),
        ({"liner.thickness": "100 mm", "project.confirmed": ["Liner.Thickness"]}, "compliant"),
        ({"liner.outside": "15 mm"}, "incomplete"),
        ({"liner.outside": "15 mm", "project.confirmed": ["liner.outside"]}, "incomplete"),
    ],
)
def test_the_verdict(changes, verdict):
    assert result_of(plugin(thick), changes).verdict == verdict


def test_the_report_shows_what_is_confirmed_and_what_confirms_nothing():
    changes = {"liner.thickness": "100 mm", "project.confirmed": ["liner.thickness", "liner.thicknes"]}
    first, second = (str(each.text) for each in result_of(plugin(thick), changes).warnings)
    assert first == "Unusual. The model confirms it."
    assert second.startswith("liner.thicknes confirms nothing")


def test_a_failure_that_rests_on_a_doubt_cannot_be_waived():
    waiver = {"rule": "yard/r0", "subject": "liner", "reason": "r", "granted_by": "g", "utilisation": 2}
    changes = {"liner.thickness": "3 mm", "waivers": [waiver]}
    assert result_of(plugin(thick), changes).verdict == "compliant"
    assert result_of(plugin(thick), {**changes, "liner.outside": "5 mm"}).verdict == "non-compliant"


def test_a_limit_is_excused_only_if_its_rule_was_left_out():
    def least(model, liner):
        return at_least(given("t", liner, "thickness"), given("t_min", liner, "least"))

    result = result_of(plugin(thick, least), {"liner.least": "12 mm"}, selection=Selection(ignore="r1"))
    assert (result.verdict, "liner.least" in result.unused) == ("compliant", True)


def line_shafts(model, shaft):
    if shaft.role is Role.CRANK:
        raise NotApplicable("Not for a crankshaft.")
    return at_least(given("d", shaft, "diameter"), constant("50 mm"))


@pytest.mark.parametrize(
    ("more", "options", "verdict"),
    [({}, {}, "compliant"), ({}, {"strict": True}, "incomplete"), ({"covers": lambda m: m.shafts}, {}, "incomplete")],
)
def test_a_part_that_no_rule_judged(more, options, verdict):
    result = result_of(plugin(line_shafts, each=lambda model: model.shafts, **more), **options)
    assert (result.not_judged, result.verdict) == (("b",), verdict)


@pytest.mark.parametrize(("wear", "verdict"), [(None, "compliant"), ("1 mm", "incomplete")])
def test_an_omitted_limit_state_that_may_govern(wear, verdict):
    yard = plugin(thick)
    yard.ruleset.omit("wear", governs=lambda model: [each for each in [model.section(Liner)] if each.wear])
    result = result_of(yard, wear and {"liner.wear": wear})
    assert (result.verdict, list(map(str, result.rulesets[0].omitted))) == (verdict, ["wear"])


def test_a_crash_in_what_a_ruleset_declares_is_an_error():
    assert result_of(plugin(thick, covers=lambda model: 1 / 0)).counts["error"] == 1


def test_restrictions_that_together_leave_no_speed():
    from scantling.core.results.restrictions import in_normal_firing, while_misfiring

    def restricted(upto):
        def check(model, liner):
            return thick(model, liner).restricting(in_normal_firing(0, 1)).restricting(while_misfiring(0.9, upto))

        return result_of(plugin(check), {"engine.speed": "120 rpm"}).verdict

    assert (restricted(1.9), restricted(2.1)) == ("compliant", "incomplete")


def ignoring(model, liner):
    return thick(model, liner) if liner.wear is not None else None


def misnaming(model, liner):
    wear = given("w", liner, "wear") if liner.wear else 2 * estimate("w", constant("1 mm"), "Wear", key="liner.wear")
    return at_least(given("t", liner, "thickness") - wear, constant("4 mm"))


def unguarded(model, liner):
    return at_least(given("w", liner, "wear"), constant("4 mm"))


@pytest.mark.parametrize(
    ("check", "changes", "said"),
    [
        (ignoring, {"liner.wear": "1 mm"}, "liner.wear changes nothing"),
        (misnaming, {}, "own value in liner.wear"),
        (unguarded, {"liner.wear": "1 mm"}, "liner.wear times 10"),
    ],
)
def test_the_kit_finds(check, changes, said):
    kit = Kit(plugin(check))
    with pytest.raises(AssertionError, match=said):
        kit.assert_accounts("yard", kit.model(MODEL, changes))


def test_the_kit_finds_an_answer_that_does_not_hold():
    kit = Kit(plugin(thick))
    kit.assert_accounts("yard", MODEL)
    with pytest.raises(AssertionError, match="does not pass"):
        kit.assert_answer_holds(MODEL, {"liner.thickness": "3 mm"}, kit.check("yard", MODEL))


@pytest.mark.parametrize("name", ["text", "markdown", "html", "csv", "junit", "json"])
def test_every_format_shows_the_account_and_the_notes_on_passes(name):
    report = scantling.render(checked("41"), name)
    for words in ("pinion / wheel", "propeller.diameter", "the time taken to pass", "speeds that are left", "steadily"):
        assert words in report


def test_the_csv_keeps_one_row_for_each_finding():
    rows = list(csv.DictReader(io.StringIO(scantling.render(checked("41"), "csv"))))
    assert (len(rows), rows[0]["not_judged"]) == (len(checked("41").findings), "crank; pinion / wheel")


@pytest.mark.parametrize("case", ["05", "90"])
def test_the_account_is_saved_and_read_back(case):
    read = result_from_json(json.loads(scantling.render(checked(case), "json")))
    assert scantling.render(read, "text") == scantling.render(checked(case), "text")


def test_the_verdicts_line_tells_of_estimates_narrowing_and_parts_not_judged():
    line = command("check", path("41"), "-r", "iacs-m68").stdout.partition("\n")[0]
    for words in ("INCOMPLETE", "Rulesets left out: maker-limits", "Estimates: ", "Not judged: crank"):
        assert words in line


def test_strict_on_the_command_line_and_in_the_settings(tmp_path):
    (settings := tmp_path / "pyproject.toml").write_text("[tool.scantling]\nstrict = true")
    flags = ([], ["--strict"], ["--config", settings])
    assert [command("check", path("41"), *each).exit_code for each in flags] == [0, 3, 3]


def test_a_finding_that_gains_a_barred_range_is_worse_though_its_utilisation_falls():
    key = "torsion__masses__propeller__damping"
    confirmed = {"project__confirmed": (key.replace("__", "."),)}
    revision = compare(checked("27", **confirmed), checked("27", **confirmed, **{key: "100000 N*m*s/rad"}))
    (tail,) = (each for each in revision.findings if each.key == "iacs-m68/torsional-stress, tail")
    assert tail.new.utilisation < tail.old.utilisation
    assert movement(tail) == "worse"
