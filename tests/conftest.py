import os

import pytest
from hypothesis import HealthCheck, settings

from boardmix import core
from boardmix.core.sample import sample_board
from boardmix.tui.language import switch_language
from support.files import SAMPLES

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure():
    """No test depends on this computer's language or paper."""
    for variable in [name for name in os.environ if name.startswith(("LC_", "LANG"))]:
        del os.environ[variable]
    os.environ["LANG"] = "C.UTF-8"
    os.environ["LC_PAPER"] = "C.UTF-8"  # or Windows and macOS would ask their own settings


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Fill the kernel's cache before the workers start, or each would compile it."""
    core.solve(sample_board(), effort="quick")
    core.solve(core.read(SAMPLES / "every-rule.xlsx"), effort="quick")


@pytest.fixture(autouse=True)
def in_english():
    """Whatever language the last test switched to."""
    switch_language(None)


@pytest.fixture(scope="session")
def board_plan():
    """Solved once, which also compiles the kernel."""
    return core.solve(sample_board(), effort="quick")


@pytest.fixture
def saved_board(board_plan, tmp_path):
    core.write(board_plan, tmp_path / "plan.xlsx")
    return tmp_path / "plan.xlsx"
