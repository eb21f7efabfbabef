"""The first promise, held on results: nothing changes in silence, and nothing right is refused."""

import math
import re

import pytest
from pandas_inputs import cases, outcome
from support import DATA

import demolib

CASES = list(cases())
RIGHT_IN_A_RELEASE = set((DATA / "right-in-a-release.txt").read_text("utf-8").splitlines())
FUNCTIONS = sorted({case.name.split()[1] for case in CASES})
# A note on small cells is no warning about the reading: it must say what to change.
NAMES_AN_ARGUMENT = re.compile(r"\b(event=|exposed=|totals|ages|width|standard|set_index|rename)")


def test_the_record_is_about_these_cases():
    assert {case.name for case in CASES} >= RIGHT_IN_A_RELEASE
    assert len(CASES) > len(RIGHT_IN_A_RELEASE) > len(CASES) / 2


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_bare_value_or_a_warning_and_no_new_refusal(function):
    faults = []
    for case in (case for case in CASES if case.name.split()[1] == function):
        value, said = outcome(case, demolib)
        if value is None and case.name in RIGHT_IN_A_RELEASE:
            faults.append((case.name, "refused", said))
        elif value is None or not math.isclose(value, case.bare):
            if not NAMES_AN_ARGUMENT.search(said):
                faults.append((case.name, value, said))
        elif case.name in RIGHT_IN_A_RELEASE and not math.isclose(value, case.right) and not said:
            faults.append((case.name, "no longer right", said))
    assert faults == []
