"""Functions for a kernel of NVIDIA's Warp, in float32, on the CPU and with CUDA.

Call `setup()` once in each Python module whose kernels use them. NaN or infinity gives NaN.
"""

import functools
import inspect
from importlib import resources
from types import ModuleType

import warp as wp

from ._shaders import shader

__all__ = ["eig3", "polar_rotation", "real_roots", "setup", "svd3"]

FUNCTIONS = [
    "cubic_eigen_symmetric",
    "cubic_polar_rotation",
    "cubic_solve_quartic_real_high",
    "cubic_solve_real_high",
    "cubic_svd",
]


@functools.cache
def preamble() -> str:
    header = shader(FUNCTIONS, "cuda").replace("#pragma once\n", "")
    return header + resources.files(__package__).joinpath("warp.h").read_text("utf-8")


def setup(module: ModuleType | wp.Module | None = None) -> None:
    """Lets the kernels of a module call these functions. By default that is the calling module.

    It adds our C++ header to the module's build options, and keeps those that it has.
    """
    if not isinstance(module, wp.Module):
        name = module.__name__ if module else inspect.stack(0)[1].frame.f_globals["__name__"]
        module = wp.get_module(name)
    given = module.options.get("extra_build_options")
    options = given if isinstance(given, wp.ModuleBuildOptions) else wp.ModuleBuildOptions()
    if preamble() not in options.extra_cpu_preamble:
        ours = wp.ModuleBuildOptions(extra_cpu_preamble=preamble(), extra_cuda_preamble=preamble())
        wp.set_module_options({"extra_build_options": options.merged(ours)}, module)


# An assignment ends the life of what the variable held, so its adjoint starts again from zero.
@wp.func_native(
    "wgpu_cubic::warp::svd3(A, U, sigma, V);",
    """wgpu_cubic::warp::adj_svd3(A, adj_A, adj_U, adj_sigma, adj_V);
    adj_U = adj_V = wp::mat33(0.0f);
    adj_sigma = wp::vec3(0.0f);""",
)
def svd3(A: wp.mat33, U: wp.ref[wp.mat33], sigma: wp.ref[wp.vec3], V: wp.ref[wp.mat33]) -> None:
    """Stores the factors of A = U·diag(sigma)·Vᵀ, as `warp.svd3` does.

    U and V are rotations, and the last value has the determinant's sign. A gradient through U or V
    is NaN where two values are equal.
    """


@wp.func
def svd3(A: wp.mat33) -> tuple[wp.mat33, wp.vec3, wp.mat33]:
    """Returns (U, sigma, V)."""
    U, sigma, V = wp.mat33(), wp.vec3(), wp.mat33()
    svd3(A, U, sigma, V)
    return U, sigma, V


@wp.func_native(
    "wgpu_cubic::warp::eig3(A, Q, d);",
    """wgpu_cubic::warp::adj_eig3(A, adj_A, adj_Q, adj_d);
    adj_Q = wp::mat33(0.0f);
    adj_d = wp::vec3(0.0f);""",
)
def eig3(A: wp.mat33, Q: wp.ref[wp.mat33], d: wp.ref[wp.vec3]) -> None:
    """Stores the factors of (A + Aᵀ)/2 = Q·diag(d)·Qᵀ, as `warp.eig3` does.

    The values ascend, and Q is a rotation. A gradient through Q is NaN where two values are equal.
    """


@wp.func
def eig3(A: wp.mat33) -> tuple[wp.mat33, wp.vec3]:
    """Returns (Q, d)."""
    Q, d = wp.mat33(), wp.vec3()
    eig3(A, Q, d)
    return Q, d


@wp.func_native(
    "return wgpu_cubic::warp::polar_rotation(A);",
    "wgpu_cubic::warp::adj_polar_rotation(A, adj_A, adj_ret);",
)
def polar_rotation(A: wp.mat33) -> wp.mat33:
    """The rotation nearest to A. Its gradient is right at rest too."""


CUBIC_ROOTS = "wgpu_cubic::warp::real_roots_of_cubic(cubic_solve_real_high({a, b, c, d}))"
QUARTIC_ROOTS = (
    "wgpu_cubic::warp::real_roots_of_quartic(cubic_solve_quartic_real_high({a, b, c, d, e}))"
)


@wp.func_native(
    f"return {CUBIC_ROOTS};",
    f"""auto adj_p = wgpu_cubic::warp::adj_real_roots<3>(
        wp::vec4(a, b, c, d), {CUBIC_ROOTS}, adj_ret);
    adj_a += adj_p[0], adj_b += adj_p[1], adj_c += adj_p[2], adj_d += adj_p[3];""",
)
def real_roots(a: float, b: float, c: float, d: float) -> wp.vec3:
    """The real roots of ax³ + bx² + cx + d at high precision, ascending and padded with NaN."""


@wp.func_native(
    f"return {QUARTIC_ROOTS};",
    f"""auto adj_p = wgpu_cubic::warp::adj_real_roots<4>(
        wp::vec_t<5, float>({{a, b, c, d, e}}), {QUARTIC_ROOTS}, adj_ret);
    adj_a += adj_p[0], adj_b += adj_p[1], adj_c += adj_p[2], adj_d += adj_p[3], adj_e += adj_p[4];""",
)
def real_roots(a: float, b: float, c: float, d: float, e: float) -> wp.vec4:
    """The same for ax⁴ + bx³ + cx² + dx + e."""
