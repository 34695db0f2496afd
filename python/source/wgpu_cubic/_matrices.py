"""Eigenvalues and singular values of 3×3 matrices."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, overload

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import ArrayLike

from ._arrays import Array, Device, Shape, along_last, kind_of, real_kind_of, solve

Components = str | Sequence[str] | None

# Where a row holds xx, yy, zz, xy, xz and yz, and which of the last three are mirror images.
TRIANGLES = {"L": "048367---", "U": "048125+++"}


class EighResult(NamedTuple):
    """As in `numpy.linalg.eigh`."""

    eigenvalues: Array
    eigenvectors: Array


class SVDResult(NamedTuple):
    """As in `numpy.linalg.svd`."""

    U: Array
    S: Array
    Vh: Array


def eigvalsh(
    a: ArrayLike,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    device: Device = None,
) -> Array:
    """The eigenvalues of symmetric or Hermitian matrices, ascending, as `numpy.linalg.eigvalsh`.

    With `components`, `a` has six entries along `axis`, in the order that it names.

    >>> eigvalsh([2, 1, 0, 2, 0, 5], components="xx xy xz yy yz zz").round(12)
    array([1., 3., 5.])
    """
    array, leading, places = triangle(a, UPLO, components, axis)
    kind = kind_of(array.dtype)
    values = np.empty((*leading, 3), kind.real)
    solve("eigh", places, array, leading, kind, device, [values])
    return values


def eigh(
    a: ArrayLike,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    device: Device = None,
) -> EighResult:
    """`eigvalsh` with eigenvectors in columns, as `numpy.linalg.eigh`. Their determinant is 1.

    >>> eigh([[2, 0, 0], [0, 1, 0], [0, 0, 3]]).eigenvectors[:, 0]
    array([0., 1., 0.])
    """
    array, leading, places = triangle(a, UPLO, components, axis)
    kind = kind_of(array.dtype)
    result = EighResult(np.empty((*leading, 3), kind.real), np.empty((*leading, 3, 3), kind.given))
    solve("eigh", places, array, leading, kind, device, result)
    return result


def eigvals(a: ArrayLike, *, device: Device = None) -> Array:
    """The eigenvalues of general matrices, as `numpy.linalg.eigvals`, and sorted.

    They are real if the matrices are, and no eigenvalue has an imaginary part. That is NumPy's rule
    before 2.5, and holds here whatever its version.

    >>> eigvals([[0, -2, 0], [2, 0, 0], [0, 0, 1]])
    array([0.-2.j, 0.+2.j, 1.+0.j])
    """
    array = matrices(a)
    kind = kind_of(array.dtype)
    values = np.empty(array.shape[:-1], kind.complex)
    solve("eigvals", "", array, array.shape[:-2], kind, device, [values])
    return values if kind.is_complex or (values.imag > 0).any() else values.real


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

    With `rotations`, U and Vh are rotations, and the last value has the determinant's sign.
    `full_matrices` and `hermitian` change nothing for a 3×3 matrix.

    >>> svd([[2, 0, 0], [0, -1, 0], [0, 0, 3]], rotations=True).S.round(12)
    array([ 3.,  2., -1.])
    """
    array = matrices(a)
    kind = real_kind_of(array.dtype, "svd")
    variant, values = "rotations" if rotations else "", np.empty(array.shape[:-1], kind.real)
    if not compute_uv:
        solve("svd", variant, array, array.shape[:-2], kind, device, [values])
        return values
    result = SVDResult(np.empty(array.shape, kind.real), values, np.empty(array.shape, kind.real))
    solve("svd", variant, array, array.shape[:-2], kind, device, result)
    return result


def polar(
    a: ArrayLike,
    side: Literal["right", "left"] = "right",
    *,
    rotations: bool = False,
    device: Device = None,
) -> tuple[Array, Array]:
    """u and p of a = u @ p, or a = p @ u on the left, as `scipy.linalg.polar`, for real matrices.

    With `rotations`, u is a rotation, and p has a negative eigenvalue if a is inverted.

    >>> polar([[0, -2, 0], [2, 0, 0], [0, 0, 1]])[1].diagonal().round(12)
    array([2., 2., 1.])
    """
    if side not in ("right", "left"):
        raise ValueError(f'side must be "right" or "left", not {side!r}')
    array = matrices(a)
    kind = real_kind_of(array.dtype, "polar")
    result = np.empty(array.shape, kind.real), np.empty(array.shape, kind.real)
    solve(
        "polar",
        f"{side} rotations" if rotations else side,
        array,
        array.shape[:-2],
        kind,
        device,
        result,
    )
    return result


def matrices(a: ArrayLike) -> Array:
    array = np.asarray(a)
    if array.shape[-2:] != (3, 3):
        # NumPy's own error for a wrong shape, which is a ValueError.
        raise LinAlgError(f"matrices must have the shape (..., 3, 3), not {array.shape}")
    return array


def triangle(
    a: ArrayLike, uplo: str, components: Components, axis: int
) -> tuple[Array, Shape, str]:
    """The array, its leading shape, and where its rows hold their six components."""
    if components is None:
        if axis != -1:
            raise ValueError("axis is that of the six components, so it needs components")
        if uplo.upper() not in TRIANGLES:
            raise ValueError(f'UPLO must be "L" or "U", not {uplo!r}')
        array = matrices(a)
        return array, array.shape[:-2], TRIANGLES[uplo.upper()]

    words = components.replace(",", " ").split() if isinstance(components, str) else components
    names = [word.lower() for word in words]
    upper = ["".join(sorted(name)) for name in names]
    wanted = ["xx", "yy", "zz", "xy", "xz", "yz"]
    if sorted(upper) != sorted(wanted):
        raise ValueError(
            f"components must name each of {' '.join(wanted)} once, not {components!r}"
        )
    array = along_last(a, axis, (6,), "the six components")
    mirrors = "".join("+" if name in names else "-" for name in wanted[3:])
    return array, array.shape[:-1], "".join(str(upper.index(name)) for name in wanted) + mirrors
