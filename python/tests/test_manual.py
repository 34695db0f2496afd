"""The Python snippets of the manual."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "python/README.md"])
def test_the_snippets_of_a_page_run_in_order(page):
    snippets = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert snippets
    names = {}
    for snippet in snippets:
        exec(snippet, names)  # noqa: S102


def test_the_snippets_for_the_frameworks_run(tmp_path):
    """Warp reads a kernel's source, so these run from a file."""
    page = (ROOT / "docs/simulation.md").read_text("utf-8")
    launch = """
f = wp.array([wp.mat33(0, -2, 0, 2, 0, 0, 0, 0, 2)], dtype=wp.mat33, device="cpu")
energy = wp.zeros(1, device="cpu")
wp.launch(corotated_energy, 1, [f, energy], device="cpu")
assert abs(energy.numpy()[0] - 3) < 1e-5
"""
    script = tmp_path / "snippets.py"
    script.write_text("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)) + launch)
    subprocess.run([sys.executable, script], check=True)
