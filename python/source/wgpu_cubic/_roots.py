"""Roots of cubics and quartics."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Device, Kind, Shape, along_last, kind_of, real_kind_of, solve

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

    The CPU always gives high precision; `precision="high"` asks it of the GPU too.
    `method="paper"` gives the roots of single-precision cubics in the order of Baydoun's theorem.

    >>> roots([1, 0, 0, 0, -1])
    array([-1.+0.j,  0.-1.j,  0.+1.j,  1.+0.j])
    >>> roots(1, 0, [[-1], [-4]], [0, 0, 0]).shape
    (2, 3, 3)
    """
    given, leading, degree, dtype = gather(p, rest, axis)
    kind = kind_of(dtype)
    result = np.empty((*leading, degree), kind.complex)
    return find(given, kind, precision, method, device, result)


def real_roots(
    p: ArrayLike,
    *rest: ArrayLike,
    axis: int = -1,
    precision: Precision = "standard",
    device: Device = None,
) -> Array:
    """The real roots of real cubics or quartics, ascending and padded with NaN. See `roots`.

    >>> real_roots(1, -4, 5, -2)
    array([1., 1., 2.])
    """
    given, leading, degree, dtype = gather(p, rest, axis)
    kind = real_kind_of(dtype, "real_roots")
    return find(given, kind, precision, "stable", device, np.empty((*leading, degree), kind.real))


def gather(
    p: ArrayLike, rest: tuple[ArrayLike, ...], axis: int
) -> tuple[Array | list[Array], Shape, int, np.dtype[Any]]:
    """The coefficients, their leading shape, their degree and their type."""
    if not rest:
        array = along_last(p, axis, (4, 5), "4 or 5 coefficients")
        return array, array.shape[:-1], array.shape[-1] - 1, array.dtype
    if len(rest) not in (3, 4):
        raise TypeError(f"give one array or 4 or 5 coefficients, not {len(rest) + 1}")

    columns = [np.asarray(column) for column in (p, *rest)]
    kinds = [kind_of(column.dtype) for column in columns]
    # A Python number takes the precision of the arrays beside it, as in NumPy.
    is_plain = [type(column) in (int, float, complex) for column in (p, *rest)]
    is_single = not all(is_plain) and all(
        kind.is_single or plain for kind, plain in zip(kinds, is_plain, strict=True)
    )
    code = "f" if is_single else "d"
    dtype = np.dtype(code.upper() if any(kind.is_complex for kind in kinds) else code)
    columns = list(np.broadcast_arrays(*(c.astype(dtype) if c.ndim == 0 else c for c in columns)))
    return columns, columns[0].shape, len(rest), dtype


def find(
    given: Array | list[Array],
    kind: Kind,
    precision: Precision,
    method: Method,
    device: Device,
    result: Array,
) -> Array:
    if precision not in ("standard", "high"):
        raise ValueError(f'precision must be "standard" or "high", not {precision!r}')
    if method not in ("stable", "paper"):
        raise ValueError(f'method must be "stable" or "paper", not {method!r}')
    is_cubic = result.shape[-1] == 3
    if method == "paper" and not (is_cubic and kind.is_single and precision == "standard"):
        raise ValueError('method="paper" takes float32 or complex64 cubics, at standard precision')
    if precision == "high" and not is_cubic:
        if device == "gpu":
            raise ValueError('the GPU has no high-precision quartic: use device="cpu"')
        device = device or "cpu"
    variant = "paper" if method == "paper" else precision
    solve(
        "cubic" if is_cubic else "quartic",
        variant,
        given,
        result.shape[:-1],
        kind,
        device,
        [result],
    )
    return result
