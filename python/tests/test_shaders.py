"""The shaders as text."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
import wgpu_cubic

ROOT = Path(__file__).parents[2]


def test_the_whole_library_is_the_committed_file():
    assert wgpu_cubic.WGSL == (ROOT / "dist/cubic.wgsl").read_text("utf-8")


def test_a_subset_is_that_of_the_npm_package():
    """scripts/check-package compares that one with the tool's."""
    script = (
        'import("./npm/index.js").then(m => process.stdout.write(m.shader(process.argv.slice(1))))'
    )
    for names in [["cubic_zeros"], ["cubic_svd", "cubic_solve_quartic_real", "cubic_radius_real"]]:
        text = subprocess.check_output(["node", "--eval", script, *names], cwd=ROOT)
        assert wgpu_cubic.shader(names) == text.decode()


@pytest.mark.parametrize(
    ("language", "word"),
    [
        ("glsl", "vec4"),
        ("hlsl", "asuint"),
        ("msl", "metal::"),
        ("cpp", "#pragma"),
        ("cuda", "#pragma"),
    ],
)
def test_each_language_has_the_readers_too(language, word):
    text = wgpu_cubic.shader("cubic_zeros", language)
    assert word in text
    assert " cubic_real_count(" in text


def test_bad_arguments_are_explained():
    with pytest.raises(ValueError, match="(?s)zeros is not a public function.*cubic_zeros"):
        wgpu_cubic.shader(["zeros"])
    with pytest.raises(ValueError, match="spirv is not a language.*hlsl"):
        wgpu_cubic.shader(["cubic_zeros"], "spirv")
    with pytest.raises(ValueError, match="at least one"):
        wgpu_cubic.shader([])


def test_the_manuals_example_for_wgpu_py_solves_its_buffer():
    manual = (ROOT / "docs/embedding.md").read_text("utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)  # noqa: S102
    largest = np.frombuffer(names["device"].queue.read_buffer(names["largest"]), np.float32)
    np.testing.assert_allclose(largest, [3, 2], rtol=1e-5)
