"""Guards that apply to every test, notebook cells included."""

import os

import pytest


def pytest_runtest_setup(item):
    # nbval compares nothing for a cell that was never run, so cleared outputs would pass.
    cell = getattr(item, "cell", None)
    if cell is not None and (cell.execution_count is None or not item.options["check"]):
        pytest.fail("Cell has no stored run to compare with: use `python3 run.py refresh`.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    optional = item.get_closest_marker("outside_files")
    if report.skipped and os.environ.get("DEMOLIB_FORBID_SKIPS") and not optional:
        report.outcome, report.longrepr = "failed", f"Nothing may skip in CI: {report.longrepr}"
    return report
