"""The custom operators. They only compute, and `_gradients` differentiates them."""

import importlib
import importlib.util
from typing import Any

import torch
from torch import Tensor
from torch.library import custom_op

from . import _on_cpu


def takes_warp(a: Tensor) -> bool:
    return a.is_cuda and a.dtype == torch.float32 and importlib.util.find_spec("warp") is not None


def solvers(a: Tensor) -> Any:
    return importlib.import_module("._on_device", __package__) if takes_warp(a) else _on_cpu


@custom_op("wgpu_cubic::eigh", mutates_args=())
def eigh(a: Tensor, uplo: str, order: str) -> tuple[Tensor, Tensor]:
    values, vectors = solvers(a).eigh(a, uplo, order)
    return values.contiguous(), vectors.contiguous()


@custom_op("wgpu_cubic::eigvalsh", mutates_args=())
def eigvalsh(a: Tensor, uplo: str, order: str) -> Tensor:
    values: Tensor = solvers(a).eigvalsh(a, uplo, order)
    return values.contiguous()


@custom_op("wgpu_cubic::svd", mutates_args=())
def svd(a: Tensor, rotations: bool) -> tuple[Tensor, Tensor, Tensor]:
    u, s, vh = solvers(a).svd(a, rotations)
    return u.contiguous(), s.contiguous(), vh.contiguous()


@custom_op("wgpu_cubic::svdvals", mutates_args=())
def svdvals(a: Tensor, rotations: bool) -> Tensor:
    values: Tensor = solvers(a).svdvals(a, rotations)
    return values.contiguous()


@custom_op("wgpu_cubic::polar", mutates_args=())
def polar(a: Tensor, side: str, rotations: bool) -> tuple[Tensor, Tensor]:
    orthogonal, stretch = solvers(a).polar(a, side, rotations)
    return orthogonal.contiguous(), stretch.contiguous()


@custom_op("wgpu_cubic::real_roots", mutates_args=())
def real_roots(p: Tensor, precision: str) -> Tensor:
    roots: Tensor = solvers(p).real_roots(p, precision)
    return roots.contiguous()


def empty_values(a: Tensor) -> Tensor:
    return a.new_empty(a.shape[:-1])


def empty_matrices(a: Tensor) -> Tensor:
    return a.new_empty(a.shape)


eigh.register_fake(lambda a, uplo, order: (empty_values(a), empty_matrices(a)))
eigvalsh.register_fake(lambda a, uplo, order: empty_values(a))
svd.register_fake(lambda a, rotations: (empty_matrices(a), empty_values(a), empty_matrices(a)))
svdvals.register_fake(lambda a, rotations: empty_values(a))
polar.register_fake(lambda a, side, rotations: (empty_matrices(a), empty_matrices(a)))
real_roots.register_fake(lambda p, precision: p.new_empty((*p.shape[:-1], p.shape[-1] - 1)))


def register_batching(operator: Any) -> None:
    """Each operator takes any leading shape, so the axis of `vmap` only moves to the front."""

    def batched(_: Any, axes: tuple[int, ...], a: Tensor, *options: Any) -> tuple[Any, Any]:
        result = operator(a.movedim(axes[0], 0), *options)
        return result, (0,) * len(result) if isinstance(result, tuple) else 0

    operator.register_vmap(batched)


for each in (eigh, eigvalsh, svd, svdvals, polar, real_roots):
    register_batching(each)
