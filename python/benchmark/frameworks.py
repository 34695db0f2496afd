"""Races the functions for PyTorch and Warp against those frameworks' own, on one core.

python python/benchmark/frameworks.py
"""

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import torch
import warp as wp
import wgpu_cubic
import wgpu_cubic.torch
import wgpu_cubic.warp as cubic
from torch import Tensor

ROWS = 200_000
U = 2.0**-24

cubic.setup()
wp.set_module_options({"enable_backward": False})


@wp.kernel
def svd_kernel(
    is_ours: bool,
    a: wp.array[wp.mat33],
    u: wp.array[wp.mat33],
    s: wp.array[wp.vec3],
    vh: wp.array[wp.mat33],
) -> None:
    i = wp.tid()
    left, sigma, right = wp.mat33(), wp.vec3(), wp.mat33()
    if is_ours:
        cubic.svd3(a[i], left, sigma, right)
    else:
        wp.svd3(a[i], left, sigma, right)
    u[i] = left
    s[i] = sigma
    vh[i] = wp.transpose(right)


@wp.kernel
def eig_kernel(
    is_ours: bool, a: wp.array[wp.mat33], d: wp.array[wp.vec3], q: wp.array[wp.mat33]
) -> None:
    i = wp.tid()
    vectors, values = wp.mat33(), wp.vec3()
    if is_ours:
        cubic.eig3(a[i], vectors, values)
    else:
        wp.eig3(a[i], vectors, values)
    d[i] = values
    q[i] = vectors


def in_warp(kernel: Any, is_ours: bool, a: Tensor) -> list[Tensor]:
    results = [torch.empty_like(a[:, 0]), torch.empty_like(a)]
    results = [torch.empty_like(a), *results] if kernel is svd_kernel else results
    wp.launch(kernel, len(a), [is_ours, a, *results], device="cpu")
    return results


def worst_residual(a: Tensor, factors: Any) -> float:
    """The distance of the factors' product from the matrix, in u of its norm."""
    u, s, vh = factors if len(factors) == 3 else (factors[1], factors[0], factors[1].mT)
    miss = u.double() * s[:, None] @ vh.double() - a
    return float((torch.linalg.matrix_norm(miss, 2) / torch.linalg.matrix_norm(a, 2)).max() / U)


def seconds(solve: Callable[[Tensor], Any], a: Tensor) -> float:
    start = time.perf_counter()
    solve(a)
    return time.perf_counter() - start


def main() -> None:
    torch.set_num_threads(1)
    wgpu_cubic.set_num_threads(1)
    general = torch.randn(ROWS, 3, 3, generator=torch.Generator().manual_seed(1))
    symmetric = general + general.mT
    races: dict[str, tuple[Tensor, Callable[[Tensor], Any], Callable[[Tensor], Any]]] = {
        "torch.linalg.eigh": (symmetric, wgpu_cubic.torch.eigh, torch.linalg.eigh),
        "torch.linalg.svd": (general, wgpu_cubic.torch.svd, torch.linalg.svd),
        "wp.eig3": (
            symmetric,
            partial(in_warp, eig_kernel, True),
            partial(in_warp, eig_kernel, False),
        ),
        "wp.svd3": (
            general,
            partial(in_warp, svd_kernel, True),
            partial(in_warp, svd_kernel, False),
        ),
    }
    print(f"PyTorch {torch.__version__}, Warp {wp.__version__}")
    print("| their routine | its worst error | ours | our speed ÷ theirs |")
    for name, (a, ours, theirs) in races.items():
        errors = " | ".join(f"{worst_residual(a, solve(a)):.1f}u" for solve in (theirs, ours))
        ratio = statistics.median(seconds(theirs, a) / seconds(ours, a) for _ in range(5))
        print(f"| `{name}` | {errors} | {ratio:.1f} |")


if __name__ == "__main__":
    main()
