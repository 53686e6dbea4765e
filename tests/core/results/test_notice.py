import math

from hypothesis import given
from hypothesis import strategies as st

from scantling import Finding, Result, Status
from scantling.core.messages import Message
from scantling.core.results.notice import notice
from scantling.core.results.restrictions import NO_SPEED_LEFT, barred_speeds, in_normal_firing, while_misfiring, within
from scantling.core.results.result import ConditionRun


def posted(stated, *runs):
    findings = (
        Finding(status=Status.PASS, condition=name, restrictions=tuple(within(name, each) for each in restrictions))
        for name, restrictions in stated.items()
    )
    return notice(Result(project="", findings=tuple(findings), conditions=runs or tuple(map(ConditionRun, stated))))


def test_an_open_range_swallows_one_that_it_meets_and_frees_no_speed():
    (only,) = posted({"a": [while_misfiring(11, math.inf), while_misfiring(10, 13), while_misfiring(5, 6)]})
    assert only.misfiring == (while_misfiring(5, 6), while_misfiring(10, math.inf))


def test_what_conditions_share_is_said_once_and_misfiring_apart():
    barred, limited, own = in_normal_firing(5, 6), while_misfiring(10, math.inf), Message("Keep the oil warm.")
    groups = posted({"a": [limited, barred, own], "b": [barred], "c": [barred, limited]})
    assert [(list(map(str, each.conditions)), each.normal, each.misfiring) for each in groups] == [
        ([], (barred,), ()),
        (["a", "c"], (), (limited,)),
        (["a"], (own,), ()),
    ]


def test_a_narrowed_condition_gives_its_speeds_and_drops_only_what_they_forbid():
    ranges = [while_misfiring(5, 6), while_misfiring(9, 11), while_misfiring(16, math.inf), in_normal_firing(3, 4)]
    (only,) = posted({"a": ranges}, ConditionRun("a", (), 10, 15, True), ConditionRun("b", (), 5, 20))
    assert "below 600 rpm or above 900 rpm" in str(only.normal[0])
    assert (only.normal[1:], only.misfiring) == ((in_normal_firing(3, 4),), (while_misfiring(9, 11),))


def test_no_speed_left_needs_no_range_beside_it():
    assert posted({"a": [while_misfiring(5, 6), NO_SPEED_LEFT]})[0].misfiring == (NO_SPEED_LEFT,)


def test_speeds_of_another_driver_are_not_passed_off_as_the_engine_s():
    motor = ConditionRun("b", (Message("speeds are those of {name}", name="motor"),))
    (only,) = posted({name: [in_normal_firing(5, 6)] for name in "ab"}, ConditionRun("a"), motor)
    assert list(map(str, only.conditions)) == ["a", "b (speeds are those of motor)"]


RANGES = st.lists(st.tuples(st.integers(1, 20), st.sampled_from([1, 2, 5, math.inf])), max_size=5)


@given(RANGES, RANGES)
def test_joining_bars_the_same_speeds(normal, misfiring):
    barred = [in_normal_firing(low, low + min(width, 3)) for low, width in normal]
    stated = [*barred, *(while_misfiring(low, low + width) for low, width in misfiring)]
    groups = posted({"a": stated})

    def speeds(restrictions):
        return {n for n in range(60) for low, high in barred_speeds(restrictions) if low <= n / 2 <= high}

    assert speeds([line for each in groups for line in each.normal]) == speeds(barred)
    assert speeds([line for each in groups for line in (*each.normal, *each.misfiring)]) == speeds(stated)
