"""Frangi's vessel filter on a made-up volume: `python vessels.py [PICTURE]`.

A bright tube curves down in two directions and not in the third, which tells it from a blob or a sheet.
"""

import sys
from typing import Any

import numpy as np
import wgpu_cubic
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy import ndimage

Volume = NDArray[Any]
SIDE = 128


def make_volume() -> tuple[Volume, Volume]:
    """Branching tubes among brighter blobs and noise, and where the tubes' centres are."""
    rng = np.random.default_rng(4)
    centres = np.zeros((SIDE,) * 3, bool)
    tips = [(np.array([64.0, 124.0, 64.0]), np.array([0.0, -1.0, 0.0]), 0)]
    while tips:
        place, way, depth = tips.pop()
        for _ in range(60 - 6 * depth):
            way = way + rng.normal(size=3) * 0.05
            way /= np.linalg.norm(way)
            place = place + way * 0.5
            centres[tuple(np.clip(place.astype(int), 0, SIDE - 1))] = True
        if depth < 4:
            turn = rng.normal(size=3) * [0.2, 0.1, 0.1] + [0, 0, 0.6]
            tips += [(place, way + turn, depth + 1), (place, way - turn, depth + 1)]

    def around(points: Volume, radius: float) -> Volume:
        return np.asarray(np.exp(-((ndimage.distance_transform_edt(~points) / radius) ** 2)))

    volume = around(centres, 2.2) + 1.5 * around(rng.random(centres.shape) < 1.5e-5, 6.0)
    return (volume + rng.normal(size=volume.shape) * 0.2).astype(np.float32), centres


def vesselness(volume: Volume, scale: float) -> Volume:
    orders = [(2, 0, 0), (1, 1, 0), (1, 0, 1), (0, 2, 0), (0, 1, 1), (0, 0, 2)]
    hessian = np.stack([ndimage.gaussian_filter(volume, scale, order) for order in orders])
    values = wgpu_cubic.eigvalsh(hessian * scale**2, components="xx xy xz yy yz zz", axis=0)

    steepest, steep, along = np.moveaxis(values, -1, 0)
    with np.errstate(all="ignore"):
        not_sheet = 1 - np.exp(-2 * (steep / steepest) ** 2)
        not_blob = np.exp(-8 * along**2 / (steep * steepest))
        not_noise = 1 - np.exp(-(values**2).sum(-1) / 0.05)
        return np.where(steep < 0, not_sheet * not_blob * not_noise, 0)


if __name__ == "__main__":
    volume, centres = make_volume()
    vessels = vesselness(volume, 1.5)
    far = np.asarray(ndimage.distance_transform_edt(~centres)) > 4
    if np.median(vessels[centres]) < vessels[far].max():
        sys.exit("the filter does not tell the tubes from the rest")

    figure = Figure(figsize=(7, 3.85), layout="constrained")
    for panel, (title, shown) in enumerate([("The volume", volume), ("Its vessels", vessels)], 1):
        axes = figure.add_subplot(1, 2, panel, title=title, xticks=[], yticks=[])
        axes.imshow(shown.max(0), cmap="magma")
    figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "vessels.png")
