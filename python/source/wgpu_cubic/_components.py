"""The names of a symmetric tensor's six components."""

import math
import re
from collections.abc import Sequence

from ._arrays import Picks

WANTED = ["xx", "yy", "zz", "xy", "xz", "yz"]
SHEARS = {"tensor": 1.0, "engineering": 0.5, "mandel": math.sqrt(0.5)}
UNIT = re.compile(r"\s*[(\[].*?[)\]]")


def picks_of(components: str | Sequence[str]) -> Picks:
    """For names that end in two indices, such as xy, Dxy, sigma_xy or S12, perhaps before a unit."""
    words = (
        UNIT.sub("", components).replace(",", " ").split()
        if isinstance(components, str)
        else components
    )
    ends = [UNIT.sub("", str(word)).strip().lower()[-2:] for word in words]
    # Beside SXY, the diagonal may be SX SY SZ.
    pairs = [end[-1] * 2 if re.fullmatch("[^xyz]?[xyz]", end) else end for end in ends]
    to_letters = str.maketrans("012" if "00" in pairs else "123", "xyz")
    names = [pair.translate(to_letters) for pair in pairs]
    upper = ["".join(sorted(name)) for name in names]
    if sorted(upper) != sorted(WANTED):
        raise ValueError(
            f"components must name each of {' '.join(WANTED)} once, not {components!r}"
        )
    return [(upper.index(name), name not in names) for name in WANTED]


def shear_factor(shear: str) -> float:
    if shear not in SHEARS:
        raise ValueError(f'shear must be "tensor", "engineering" or "mandel", not {shear!r}')
    return SHEARS[shear]
