"""Roots of cubics and quartics."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (
    DEFAULT_OPTIONS,
    Array,
    Device,
    Options,
    Problems,
    entries_along,
    solve,
    types_of,
)
from ._convert import as_array
from ._native import Answer, Task

Precision = Literal["standard", "high"]
Method = Literal["stable", "paper"]


def roots(
    p: ArrayLike,
    *rest: ArrayLike,
    axis: int = -1,
    precision: Precision = "standard",
    method: Method = "stable",
    device: Device = None,
) -> Array:
    """The roots of cubics or quartics: `roots(p)`, or `roots(a, b, c, d[, e])`.

    `p` has 4 or 5 coefficients along `axis`, highest power first. Separate coefficients broadcast.
    The roots are complex, sorted by real and then imaginary part. One that is missing, as when
    a = 0, is NaN.

    `precision="high"` gives the roots to their last bits. For cubics in single precision that always
    holds, and otherwise it holds if any two roots are 2^-10 apart or exactly equal. In single
    precision the CPU gives high precision even without it.

    `method="paper"` gives the roots of single-precision cubics in the order of Baydoun's theorem.

    >>> roots([1, 0, 0, 0, -1])
    array([-1.+0.j,  0.-1.j,  0.+1.j,  1.+0.j])
    >>> roots(1, 0, [[-1], [-4]], [0, 0, 0]).shape
    (2, 3, 3)
    """
    problems = coefficients_of(p, rest, axis)
    result = np.empty((*problems.leading, problems.entries() - 1), problems.types.complex)
    return solve_polynomials(problems, precision, method, device, Answer.Values, result)


def real_roots(
    p: ArrayLike,
    *rest: ArrayLike,
    axis: int = -1,
    between: tuple[ArrayLike, ArrayLike] | None = None,
    precision: Precision | None = None,
    device: Device = None,
) -> Array:
    """The real roots of real cubics or quartics, ascending and padded with NaN.

    The coefficients are given as for `roots`. `between=(low, high)` keeps only the roots in that
    closed interval, and its ends broadcast with the coefficients.

    `precision` is "standard" by default. With `between` on the GPU it is "high", so that an exact
    root at an end is kept.

    >>> real_roots(1, -4, 5, -2)
    array([1., 1., 2.])
    """
    problems = coefficients_of(p, rest, axis)
    dtype, degree = problems.real_type("real_roots"), problems.entries() - 1
    if precision is None:
        # At standard precision, a GPU could move a root at an end out of the interval.
        precision = "high" if between is not None and device == "gpu" else "standard"
    if between is not None:
        problems = with_ends(problems, between)
    result = np.empty((*problems.leading, degree), dtype)
    options = DEFAULT_OPTIONS if between is None else Options(has_interval=True)
    return solve_polynomials(
        problems, precision, "stable", device, Answer.RealValues, result, options
    )


def with_ends(problems: Problems, between: tuple[ArrayLike, ArrayLike]) -> Problems:
    try:
        low, high = between
    except (TypeError, ValueError):
        raise TypeError(f"between must be (low, high), not {between!r}") from None
    ends = [end_in(problems.types.real, low, np.inf), end_in(problems.types.real, high, -np.inf)]
    leading = np.broadcast_shapes(problems.leading, *(end.shape for end in ends))
    arrays = [
        np.broadcast_to(x, leading + x.shape[len(problems.leading) :]) for x in problems.arrays
    ]
    return Problems(
        [*arrays, *(np.broadcast_to(end, leading) for end in ends)], leading, problems.dtype
    )


def end_in(dtype: np.dtype[np.floating], data: ArrayLike, inward: float) -> Array:
    """Rounds an end of an interval so that it admits the numbers that a comparison in NumPy would."""
    end = as_array(data)
    if types_of(end.dtype).is_complex:
        raise TypeError(f"between takes real numbers, not {end.dtype}")
    with np.errstate(over="ignore"):
        near = end.astype(dtype, copy=False)
    if near is end or type(data) in (int, float):
        return near
    wide = near.astype(float)
    is_outside = wide < end if inward > 0 else wide > end
    return np.where(is_outside, np.nextafter(near, dtype.type(inward)), near)


def coefficients_of(p: ArrayLike, rest: tuple[ArrayLike, ...], axis: int) -> Problems:
    if not rest:
        return entries_along(p, axis, (4, 5), "4 or 5 coefficients")
    if len(rest) not in (3, 4):
        raise TypeError(f"give one array or 4 or 5 coefficients, not {len(rest) + 1}")

    columns = [as_array(column) for column in (p, *rest)]
    all_types = [types_of(column.dtype) for column in columns]
    # A Python number takes the precision of the arrays beside it, as in NumPy.
    is_python_number = [type(column) in (int, float, complex) for column in (p, *rest)]
    is_single = not all(is_python_number) and all(
        types.is_single or is_number
        for types, is_number in zip(all_types, is_python_number, strict=True)
    )
    code = "f" if is_single else "d"
    dtype = np.dtype(code.upper() if any(types.is_complex for types in all_types) else code)
    columns = list(np.broadcast_arrays(*(c.astype(dtype) if c.ndim == 0 else c for c in columns)))
    return Problems(columns, columns[0].shape, dtype)


def solve_polynomials(
    problems: Problems,
    precision: Precision,
    method: Method,
    device: Device,
    answer: Answer,
    result: Array,
    options: Options = DEFAULT_OPTIONS,
) -> Array:
    if precision not in ("standard", "high"):
        raise ValueError(f'precision must be "standard" or "high", not {precision!r}')
    if method not in ("stable", "paper"):
        raise ValueError(f'method must be "stable" or "paper", not {method!r}')
    is_cubic = result.shape[-1] == 3
    if method == "paper" and not (
        is_cubic and problems.types.is_single and precision == "standard"
    ):
        raise ValueError('method="paper" takes float32 or complex64 cubics, at standard precision')
    stable = Task.RootsHigh if precision == "high" else Task.Roots
    solve(
        Task.RootsPaper if method == "paper" else stable,
        problems,
        device,
        [answer],
        [result],
        None,
        options,
    )
    return result
