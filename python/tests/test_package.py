"""What the wheel says about itself."""

from importlib import metadata
from pathlib import Path

import wgpu_cubic


def test_it_has_a_version_a_description_and_the_projects_licences():
    wheel = metadata.distribution("wgpu-cubic")
    assert wgpu_cubic.__version__ == wheel.version
    assert "import wgpu_cubic" in wheel.read_text("METADATA")
    for name in ["LICENSE-APACHE", "LICENSE-MIT"]:
        original = Path(__file__).parents[2] / name
        assert wheel.read_text(f"licenses/{name}.txt") == original.read_text()
