"""The solvers that go through the NumPy functions. A CPU tensor is read in place."""

from typing import Any, cast

import torch
from torch import Tensor

from .. import _eigen, _roots, _svd
from .._arrays import Array


def like(given: Tensor, result: Array) -> Tensor:
    return torch.from_numpy(result).to(given.device).contiguous()


def eigh(a: Tensor, uplo: str, order: str) -> tuple[Tensor, Tensor]:
    values, vectors = _eigen.eigh(a.numpy(force=True), uplo, order=cast(Any, order))
    return like(a, values), like(a, vectors)


def eigvalsh(a: Tensor, uplo: str, order: str) -> Tensor:
    return like(a, _eigen.eigvalsh(a.numpy(force=True), uplo, order=cast(Any, order)))


def svd(a: Tensor, rotations: bool) -> tuple[Tensor, Tensor, Tensor]:
    u, s, vh = _svd.svd(a.numpy(force=True), rotations=rotations)
    return like(a, u), like(a, s), like(a, vh)


def svdvals(a: Tensor, rotations: bool) -> Tensor:
    return like(a, _svd.svd(a.numpy(force=True), compute_uv=False, rotations=rotations))


def polar(a: Tensor, side: str, rotations: bool) -> tuple[Tensor, Tensor]:
    orthogonal, stretch = _svd.polar(a.numpy(force=True), cast(Any, side), rotations=rotations)
    return like(a, orthogonal), like(a, stretch)


def real_roots(p: Tensor, precision: str) -> Tensor:
    return like(p, _roots.real_roots(p.numpy(force=True), precision=cast(Any, precision)))
