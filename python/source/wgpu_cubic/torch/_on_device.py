"""The solvers for float32 tensors that stay on their device. They follow the NumPy functions."""

import torch
from torch import Tensor

from ._gradients import product
from ._warp_kernels import cubic_kernel, eigh_kernel, launch, quartic_kernel, svd_kernel


def eigh(a: Tensor, uplo: str, order: str) -> tuple[Tensor, Tensor]:
    lower = a if uplo == "L" else a.mT
    values, vectors = launch(eigh_kernel, lower.tril() + lower.tril(-1).mT, 2, (3,), (3, 3))
    if order == "ascending":
        return values, vectors
    keys = -values if order == "descending" else values.abs()
    places = keys.argsort(dim=-1, stable=True)
    x, y, _ = vectors.take_along_dim(places[..., None, :], -1).unbind(-1)
    return values.take_along_dim(places, -1), torch.stack([x, y, torch.linalg.cross(x, y)], -1)


def eigvalsh(a: Tensor, uplo: str, order: str) -> Tensor:
    return eigh(a, uplo, order)[0]


def svd(a: Tensor, rotations: bool) -> tuple[Tensor, Tensor, Tensor]:
    u, s, vh = launch(svd_kernel, a, 2, (3, 3), (3,), (3, 3))
    if rotations:
        return u, s, vh
    return torch.where(s[..., None, :] < 0, -u, u), s.abs(), vh


def svdvals(a: Tensor, rotations: bool) -> Tensor:
    return svd(a, rotations)[1]


def polar(a: Tensor, side: str, rotations: bool) -> tuple[Tensor, Tensor]:
    u, s, vh = svd(a, rotations)
    axes = vh.mT if side == "right" else u
    stretch = product(axes * s[..., None, :], axes.mT)
    return product(u, vh), stretch.tril() + stretch.tril(-1).mT


def real_roots(p: Tensor, precision: str) -> Tensor:
    """The kernels always work at high precision, as the CPU does for float32."""
    degree = p.shape[-1] - 1
    return launch(cubic_kernel if degree == 3 else quartic_kernel, p, 1, (degree,))[0]
