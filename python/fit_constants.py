"""Makes the fitted constants of the shaders and the SIMD code: python python/fit_constants.py

It prints each function's constants, and the error of the fit without any rounding.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.typing import NDArray

Array = NDArray[Any]
Function = Callable[[Array], Array]

GRID = np.linspace(0, 1, 200_001)
COMPLEX_WGSL = "shaders/math/complex.wgsl"
SIMD_MATH = "src/cpu/simd/math.rs"


class Fit(NamedTuple):
    name: str
    files: list[str]
    constants: list[str]
    error: float


def minimax(f: Function, degree: int, weight: Function = np.ones_like) -> tuple[Array, float]:
    """Returns the coefficients, lowest first, and the weighted error of the best polynomial on [0, 1].

    This is Remez's exchange, on a fine grid.
    """
    points = (1 + np.polynomial.chebyshev.chebpts1(degree + 2)) / 2
    for _ in range(12):
        # The best polynomial's error has equal size and alternating sign at these points.
        alternating = (-1.0) ** np.arange(degree + 2) / weight(points)
        system = np.column_stack([np.vander(points, degree + 1, increasing=True), alternating])
        coefficients = np.linalg.solve(system, f(points))[:-1]
        error = (f(GRID) - Polynomial(coefficients)(GRID)) * weight(GRID)
        lobes = np.split(np.arange(GRID.size), np.flatnonzero(np.diff(error >= 0)) + 1)
        points = np.array([GRID[lobe[np.abs(error[lobe]).argmax()]] for lobe in lobes])
        points = points[: degree + 2]
    return coefficients, float(np.abs(error).max())


def trisection(cosine: Array) -> Array:
    """2·cos(θ/3), from cos θ."""
    return np.asarray(2 * np.cos(np.arccos(cosine) / 3))


def sine_ratio(cosine: Array) -> Array:
    """sin(θ/3) / sin θ, from cos θ."""
    return np.asarray(1 / (trisection(cosine) ** 2 - 1))


def trisection_in_f32() -> Fit:
    coefficients, error = minimax(trisection, 4, weight=lambda t: 1 / trisection(t))
    constants = [f"{c:.8f}" for c in coefficients]
    return Fit("cubic_trisection", [COMPLEX_WGSL], constants, error)


def trisection_in_f64() -> Fit:
    """Interpolates at Chebyshev points, which is nearly minimax."""
    polynomial = Chebyshev.interpolate(trisection, 9, [0, 1]).convert(kind=Polynomial)
    error = float(np.abs(polynomial(GRID) - trisection(GRID)).max())
    return Fit("trisect", [SIMD_MATH], [f"{c:.10f}" for c in polynomial.coef], error)


def cube_root_direction() -> Fit:
    """Lines in cos θ for cos(θ/3), and for sin(θ/3) / sin θ. The second is multiplied by sin θ."""
    cosine, cosine_error = minimax(lambda t: trisection(t) / 2, 1)
    sine, sine_error = minimax(sine_ratio, 1, weight=lambda t: np.sqrt(1 - t * t))
    constants = [f"{c:.6f}" for c in (*cosine, *sine)]
    files = [COMPLEX_WGSL, "src/cpu/simd/complex.rs"]
    return Fit("cubic_cbrt", files, constants, max(cosine_error, sine_error))


def best_integer(error: Callable[[int], float], low: int, high: int) -> int:
    """Finds the minimum of an error that falls and then rises, by ternary search."""
    while high - low > 2:
        third = (high - low) // 3
        if error(low + third) < error(high - third):
            high -= third
        else:
            low += third
    return min(range(low, high + 1), key=error)


def inverse_sixth_root() -> Fit:
    """The offset for which a sixth of a float's bits, and one Newton step, come nearest to x^(-1/6)."""
    x = np.geomspace(1e-30, 1e24, 400_001).astype(np.float32)
    logarithm = x.view(np.int32) >> 15

    def error(offset: int) -> float:
        guess = (offset - logarithm * round(2**15 / 6)).view(np.float32).astype(float)
        ratio = guess * x.astype(float) ** (1 / 6)
        return float(np.abs(ratio * (7 - ratio**6) / 6 - 1).max())

    exact_at_one = 0x3F800000 * 7 // 6
    offset = best_integer(error, exact_at_one - 2**20, exact_at_one)
    return Fit(
        "cubic_inverse_sixth_root",
        [COMPLEX_WGSL],
        [hex(offset), str(round(2**15 / 6))],
        error(offset),
    )


def inverse_cube_root() -> Fit:
    """The same for x^(-1/3) in f64, with a step of third order. It fits the top 24 bits of the offset."""
    x = np.geomspace(1, 8, 400_001)

    def error(offset: int) -> float:
        guess = ((offset << 40) - x.view(np.int64) // 3).view(float)
        miss = 1 - x * guess**3
        return float(np.abs(guess * (1 + miss * (1 / 3 + miss * 2 / 9)) * np.cbrt(x) - 1).max())

    exact_at_one = 0x3FF000 * 4 // 3
    offset = best_integer(error, exact_at_one - 2**10, exact_at_one)
    return Fit("rough_inverse_cbrt", [SIMD_MATH], [f"{offset << 28:#_x}"], error(offset))


def integer_third() -> Fit:
    """n/3 as a product and a shift. Its error is the farthest that it lies from the exact quotient."""
    factor, n = -(-(2**16) // 3), np.arange(-16384, 16385)
    return Fit(
        "cubic_third",
        ["shaders/math/scaling.wgsl"],
        [str(factor)],
        float(np.abs((n * factor >> 16) - n / 3).max()),
    )


def all_fits() -> list[Fit]:
    return [
        trisection_in_f32(),
        trisection_in_f64(),
        cube_root_direction(),
        inverse_sixth_root(),
        inverse_cube_root(),
        integer_third(),
    ]


if __name__ == "__main__":
    for fit in all_fits():
        print(f"{fit.name}: {' '.join(fit.constants)} (error {fit.error:.3g})")
