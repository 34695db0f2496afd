"""Roots of cubics and quartics."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import USUAL, Array, Device, Options, Rows, along, kind_of, solve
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

    `precision="high"` gives roots to their last bits: in single precision always, as the CPU does
    anyway, and in double precision where they are 2^-10 apart or exactly multiple.
    `method="paper"` gives the roots of single-precision cubics in the order of Baydoun's theorem.

    >>> roots([1, 0, 0, 0, -1])
    array([-1.+0.j,  0.-1.j,  0.+1.j,  1.+0.j])
    >>> roots(1, 0, [[-1], [-4]], [0, 0, 0]).shape
    (2, 3, 3)
    """
    rows = gather(p, rest, axis)
    result = np.empty((*rows.leading, rows.entries() - 1), rows.kind.complex)
    return find(rows, precision, method, device, Answer.Values, result)


def real_roots(
    p: ArrayLike,
    *rest: ArrayLike,
    axis: int = -1,
    between: tuple[ArrayLike, ArrayLike] | None = None,
    precision: Precision = "standard",
    device: Device = None,
) -> Array:
    """The real roots of real cubics or quartics, ascending and padded with NaN. See `roots`.

    `between=(low, high)` keeps those in that closed interval. Its ends broadcast with the rows.

    >>> real_roots(1, -4, 5, -2)
    array([1., 1., 2.])
    """
    rows = gather(p, rest, axis)
    dtype, degree = rows.real_type("real_roots"), rows.entries() - 1
    if between is not None:
        rows = with_ends(rows, between)
    result = np.empty((*rows.leading, degree), dtype)
    options = USUAL if between is None else Options(is_bounded=True)
    return find(rows, precision, "stable", device, Answer.RealValues, result, options)


def with_ends(rows: Rows, between: tuple[ArrayLike, ArrayLike]) -> Rows:
    try:
        low, high = between
    except (TypeError, ValueError):
        raise TypeError(f"between must be (low, high), not {between!r}") from None
    ends = [end_in(rows.kind.real, low, np.inf), end_in(rows.kind.real, high, -np.inf)]
    leading = np.broadcast_shapes(rows.leading, *(end.shape for end in ends))
    arrays = [np.broadcast_to(x, leading + x.shape[len(rows.leading) :]) for x in rows.arrays]
    return Rows([*arrays, *(np.broadcast_to(end, leading) for end in ends)], leading, rows.dtype)


def end_in(dtype: np.dtype[np.floating], given: ArrayLike, inward: float) -> Array:
    """It admits the same numbers of this type as a comparison in NumPy would."""
    end = as_array(given)
    if kind_of(end.dtype).is_complex:
        raise TypeError(f"between takes real numbers, not {end.dtype}")
    with np.errstate(over="ignore"):
        near = end.astype(dtype, copy=False)
    if near is end or type(given) in (int, float):
        return near
    wide = near.astype(float)
    is_outside = wide < end if inward > 0 else wide > end
    return np.where(is_outside, np.nextafter(near, dtype.type(inward)), near)


def gather(p: ArrayLike, rest: tuple[ArrayLike, ...], axis: int) -> Rows:
    if not rest:
        return along(p, axis, (4, 5), "4 or 5 coefficients")
    if len(rest) not in (3, 4):
        raise TypeError(f"give one array or 4 or 5 coefficients, not {len(rest) + 1}")

    columns = [as_array(column) for column in (p, *rest)]
    kinds = [kind_of(column.dtype) for column in columns]
    # A Python number takes the precision of the arrays beside it, as in NumPy.
    is_plain = [type(column) in (int, float, complex) for column in (p, *rest)]
    is_single = not all(is_plain) and all(
        kind.is_single or plain for kind, plain in zip(kinds, is_plain, strict=True)
    )
    code = "f" if is_single else "d"
    dtype = np.dtype(code.upper() if any(kind.is_complex for kind in kinds) else code)
    columns = list(np.broadcast_arrays(*(c.astype(dtype) if c.ndim == 0 else c for c in columns)))
    return Rows(columns, columns[0].shape, dtype)


def find(
    rows: Rows,
    precision: Precision,
    method: Method,
    device: Device,
    answer: Answer,
    result: Array,
    options: Options = USUAL,
) -> Array:
    if precision not in ("standard", "high"):
        raise ValueError(f'precision must be "standard" or "high", not {precision!r}')
    if method not in ("stable", "paper"):
        raise ValueError(f'method must be "stable" or "paper", not {method!r}')
    is_cubic = result.shape[-1] == 3
    if method == "paper" and not (is_cubic and rows.kind.is_single and precision == "standard"):
        raise ValueError('method="paper" takes float32 or complex64 cubics, at standard precision')
    if precision == "high" and not is_cubic:
        if device == "gpu":
            raise ValueError('the GPU has no high-precision quartic: use device="cpu"')
        device = device or "cpu"
    stable = Task.RootsHigh if precision == "high" else Task.Roots
    solve(
        Task.RootsPaper if method == "paper" else stable,
        rows,
        device,
        [answer],
        [result],
        None,
        options,
    )
    return result
