"""The Warp kernels that solve tensors on their own device and stream."""

from typing import Any

import torch
import warp as wp
from torch import Tensor

from .. import warp as cubic

cubic.setup()
wp.set_module_options({"enable_backward": False})


@wp.kernel
def eigh_kernel(a: wp.array[wp.mat33], w: wp.array[wp.vec3], v: wp.array[wp.mat33]) -> None:
    i = wp.tid()
    vectors, values = cubic.eig3(a[i])
    w[i] = values
    v[i] = vectors


@wp.kernel
def svd_kernel(
    a: wp.array[wp.mat33], u: wp.array[wp.mat33], s: wp.array[wp.vec3], vh: wp.array[wp.mat33]
) -> None:
    i = wp.tid()
    left, sigma, right = cubic.svd3(a[i])
    u[i] = left
    s[i] = sigma
    vh[i] = wp.transpose(right)


@wp.kernel
def cubic_kernel(p: wp.array2d[float], x: wp.array[wp.vec3]) -> None:
    i = wp.tid()
    x[i] = cubic.real_roots(p[i, 0], p[i, 1], p[i, 2], p[i, 3])


@wp.kernel
def quartic_kernel(p: wp.array2d[float], x: wp.array[wp.vec4]) -> None:
    i = wp.tid()
    x[i] = cubic.real_roots(p[i, 0], p[i, 1], p[i, 2], p[i, 3], p[i, 4])


def launch(kernel: Any, given: Tensor, axes: int, *shapes: tuple[int, ...]) -> list[Tensor]:
    """Runs a kernel on problems of this many axes. Each of its results has one of these shapes."""
    rows = given.detach().reshape(-1, *given.shape[-axes:]).contiguous()
    results = [rows.new_empty((len(rows), *shape)) for shape in shapes]
    wp.init()
    stream = wp.stream_from_torch(torch.cuda.current_stream(rows.device)) if rows.is_cuda else None
    if len(rows) > 0:
        device = wp.device_from_torch(rows.device)
        wp.launch(kernel, len(rows), [rows, *results], device=device, stream=stream)
    return [result.view(*given.shape[:-axes], *result.shape[1:]) for result in results]
