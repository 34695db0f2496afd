"""The constants in the sources are those that the script makes."""

import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "fit", runpy.run_path(ROOT / "python/fit_constants.py")["all_fits"](), ids=lambda fit: fit.name
)
def test_each_constant_is_in_its_files(fit):
    for file in fit.files:
        source = (ROOT / file).read_text()
        assert [constant for constant in fit.constants if constant.lstrip("-") not in source] == []
