"""Singular values and polar factors of 3×3 matrices."""

from typing import Any, Literal, cast, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Array, Device, solve
from ._convert import as_array
from ._matrices import MATRIX_AXES, SVDResult, check_second_argument, is_for_numpy, matrices
from ._native import Answer, Task

MIRRORED_LOWER = [(place, False) for place in (0, 3, 6, 3, 4, 7, 6, 7, 8)]


@overload
def svd(
    a: ArrayLike,
    full_matrices: bool = ...,
    compute_uv: Literal[True] = ...,
    hermitian: bool = ...,
    *,
    rotations: bool = ...,
    device: Device = ...,
) -> SVDResult: ...
@overload
def svd(
    a: ArrayLike,
    full_matrices: bool = ...,
    *,
    compute_uv: Literal[False],
    hermitian: bool = ...,
    rotations: bool = ...,
    device: Device = ...,
) -> Array: ...
@overload
def svd(
    a: ArrayLike,
    full_matrices: bool = ...,
    compute_uv: bool = ...,
    hermitian: bool = ...,
    *,
    rotations: bool = ...,
    device: Device = ...,
) -> SVDResult | Array: ...
def svd(
    a: ArrayLike,
    full_matrices: bool = True,
    compute_uv: bool = True,
    hermitian: bool = False,
    *,
    rotations: bool = False,
    device: Device = None,
) -> SVDResult | Array:
    """The singular value decomposition of real matrices, as `numpy.linalg.svd`.

    With `rotations`, U and Vh are rotations, and the last value has the determinant's sign,
    unless it is within rounding error of 0.
    With `hermitian`, only the lower triangle is read.

    >>> svd([[2, 0, 0], [0, -1, 0], [0, 0, 3]], rotations=True).S.round(12)
    array([ 3.,  2., -1.])
    """
    check_second_argument("full_matrices", full_matrices)
    has_shortcut = compute_uv and not hermitian and not rotations and device in (None, "cpu")
    if has_shortcut and (factors := _native.svd_of_one(a)) is not None:
        return SVDResult(*factors)
    array = as_array(a, MATRIX_AXES)
    if is_for_numpy(array, rotations, device, is_square=False):
        result = cast(Any, np.linalg.svd)(array, full_matrices, compute_uv, hermitian)
        return SVDResult(*result) if compute_uv else cast(Array, result)
    picks = MIRRORED_LOWER if hermitian else None
    problems, task = matrices(array), Task.SvdSigned if rotations else Task.Svd
    dtype = problems.real_type("svd")
    values = np.empty((*problems.leading, 3), dtype)
    if not compute_uv:
        solve(task, problems, device, [Answer.Values], [values], picks)
        return values
    u, vh = np.empty((*problems.leading, 3, 3), dtype), np.empty((*problems.leading, 3, 3), dtype)
    solve(
        task,
        problems,
        device,
        [Answer.U, Answer.Values, Answer.V],
        [u, values, vh.swapaxes(-1, -2)],
        picks,
    )
    return SVDResult(u, values, vh)


def svdvals(x: ArrayLike, /, *, device: Device = None) -> Array:
    """The singular values of real matrices, descending, as `numpy.linalg.svdvals`.

    >>> svdvals([[2, 0, 0], [0, -1, 0], [0, 0, 3]])
    array([3., 2., 1.])
    """
    return svd(x, compute_uv=False, device=device)


def polar(
    a: ArrayLike,
    side: Literal["right", "left"] = "right",
    *,
    rotations: bool = False,
    device: Device = None,
) -> tuple[Array, Array]:
    """The polar decomposition of real matrices, as `scipy.linalg.polar`.

    It returns an orthogonal u and a symmetric p with a = u @ p, or a = p @ u if `side` is "left".
    With `rotations`, u is always a rotation, and p has a negative eigenvalue if det(a) < 0.

    >>> polar([[0, -2, 0], [2, 0, 0], [0, 0, 1]])[1].diagonal().round(12)
    array([2., 2., 1.])
    """
    check_second_argument("side", side)
    if side not in ("right", "left"):
        raise ValueError(f'side must be "right" or "left", not {side!r}')
    array = as_array(a)
    if is_for_numpy(array, rotations, device, is_square=False):
        # Only this needs SciPy.
        import scipy.linalg

        return cast(tuple[Array, Array], scipy.linalg.polar(array, side))
    problems, task = matrices(array), Task.SvdSigned if rotations else Task.Svd
    dtype = problems.real_type("polar")
    u, p = np.empty((*problems.leading, 3, 3), dtype), np.empty((*problems.leading, 3, 3), dtype)
    stretch = Answer.Stretch if side == "right" else Answer.LeftStretch
    solve(task, problems, device, [Answer.Orthogonal, stretch], [u, p])
    return u, p
