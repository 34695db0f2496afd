"""The names of a symmetric tensor's six components."""

import math
from collections.abc import Sequence

from . import _native
from ._arrays import Picks

SHEARS = {"tensor": 1.0, "engineering": 0.5, "mandel": math.sqrt(0.5)}


def picks_of(components: str | Sequence[str]) -> Picks:
    """Finds xx, yy, zz, xy, xz and yz among names such as xy, Dxy, sigma_xy [MPa] or S12."""
    if isinstance(components, str):
        names = _native.split_names(components)
    else:
        names = [str(name) for name in components]
    picks = _native.symmetric_components(names)
    if picks is None:
        raise ValueError(f"components must name each of xx yy zz xy xz yz once, not {components!r}")
    return picks


def shear_factor(shear: str) -> float:
    if shear not in SHEARS:
        raise ValueError(f'shear must be "tensor", "engineering" or "mandel", not {shear!r}')
    return SHEARS[shear]
