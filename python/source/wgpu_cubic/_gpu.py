"""Opening the GPU."""

import os
import sys

from . import _native


def open_gpu() -> None:
    """Opens the GPU unless it is open already."""
    if _native.is_gpu_open():
        return
    # Outside a desktop session, Mesa's search for a Wayland display prints a line that starts with
    # "error". Given a path that is no display, the search fails just the same, but silently.
    is_headless = sys.platform == "linux" and not any(
        name in os.environ for name in ("XDG_RUNTIME_DIR", "WAYLAND_DISPLAY")
    )
    if is_headless:
        os.environ["WAYLAND_DISPLAY"] = os.devnull
    try:
        _native.open_gpu()
    finally:
        if is_headless:
            os.environ.pop("WAYLAND_DISPLAY", None)
