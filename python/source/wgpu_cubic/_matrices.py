"""Eigenvalues and singular values of 3×3 matrices."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, overload

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import ArrayLike

from ._arrays import Array, Device, Picks, Rows, along, blocks, is_on_gpu, kind_of, solve
from ._native import Answer, Task

Components = str | Sequence[str] | None

# Where a matrix holds xx, yy, zz, xy, xz and yz.
TRIANGLES = {
    "L": [(place, True) for place in (0, 4, 8, 3, 6, 7)],
    "U": [(place, False) for place in (0, 4, 8, 1, 2, 5)],
}


class EighResult(NamedTuple):
    """As in `numpy.linalg.eigh`."""

    eigenvalues: Array
    eigenvectors: Array


class EigResult(NamedTuple):
    """As in `numpy.linalg.eig`."""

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
    rows, picks = triangle(a, UPLO, components, axis)
    values = np.empty((*rows.leading, 3), rows.kind.real)
    solve(Task.EigHermitian, rows, device, [Answer.Values], [values], picks)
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
    rows, picks = triangle(a, UPLO, components, axis)
    kind = rows.kind
    values = np.empty((*rows.leading, 3), kind.real)
    vectors = np.empty((*rows.leading, 3, 3), kind.given)
    solve(
        Task.EigHermitian, rows, device, [Answer.Values, Answer.Vectors], [values, vectors], picks
    )
    return EighResult(values, vectors)


def funmh(
    a: ArrayLike,
    f: Callable[[Array], ArrayLike],
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    device: Device = None,
) -> Array:
    """V @ diag(f(w)) @ Vᴴ for symmetric or Hermitian matrices, and exactly so itself.

    `f` maps ascending eigenvalues of the shape (..., 3) to real numbers. It is called for one block
    of rows at a time. The other arguments are those of `eigvalsh`.

    >>> funmh([[5, 4, 0], [4, 5, 0], [0, 0, 1]], np.sqrt)[0].round(12)
    array([2., 1., 0.])
    """
    rows, picks = triangle(a, UPLO, components, axis)
    result = np.empty((*rows.leading, 3, 3), rows.kind.given)
    device = "gpu" if is_on_gpu(device, rows.kind, result.size // 9) else "cpu"
    with_new = [*picks, *((rows.entries() + k, False) for k in range(3))]
    for block, targets in blocks(rows, [result]):
        values = np.empty((*block.leading, 3), rows.kind.real)
        solve(Task.EigHermitian, block, device, [Answer.Values], [values], picks)
        new = np.asarray(f(values))
        if kind_of(new.dtype).is_complex:
            raise TypeError(f"f must give real numbers, not {new.dtype}")
        both = Rows([*block.arrays, np.broadcast_to(new, values.shape)], block.leading, rows.dtype)
        solve(Task.WithEigenvalues, both, device, [Answer.Tensor], targets, with_new)
    return result


def eig(a: ArrayLike, *, device: Device = None) -> EigResult:
    """Sorted eigenvalues and unit eigenvectors in columns, as `numpy.linalg.eig`, always complex.

    The largest component of each vector is real and positive.

    >>> eig([[0, -2, 0], [2, 0, 0], [0, 0, 1]]).eigenvectors[:, 2]
    array([0.+0.j, 0.+0.j, 1.+0.j])
    """
    rows = matrices(a)
    values = np.empty((*rows.leading, 3), rows.kind.complex)
    vectors = np.empty((*rows.leading, 3, 3), rows.kind.complex)
    solve(Task.Eig, rows, device, [Answer.Values, Answer.Vectors], [values, vectors])
    return EigResult(values, vectors)


def eigvals(a: ArrayLike, *, device: Device = None) -> Array:
    """The eigenvalues of general matrices, as `numpy.linalg.eigvals`, and sorted.

    They are real if the matrices are, and no eigenvalue has an imaginary part. That is NumPy's rule
    before 2.5, and holds here whatever its version.

    >>> eigvals([[0, -2, 0], [2, 0, 0], [0, 0, 1]])
    array([0.-2.j, 0.+2.j, 1.+0.j])
    """
    rows = matrices(a)
    kind = rows.kind
    values = np.empty((*rows.leading, 3), kind.complex)
    solve(Task.Eig, rows, device, [Answer.Values], [values])
    # Most batches that have a pair show one early.
    im = values.reshape(-1).imag
    return (
        values if kind.is_complex or (im[:4096] > 0).any() or (im[4096:] > 0).any() else values.real
    )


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
    rows, task = matrices(a), Task.SvdSigned if rotations else Task.Svd
    dtype = rows.real_type("svd")
    values = np.empty((*rows.leading, 3), dtype)
    if not compute_uv:
        solve(task, rows, device, [Answer.Values], [values])
        return values
    u, vh = np.empty((*rows.leading, 3, 3), dtype), np.empty((*rows.leading, 3, 3), dtype)
    solve(
        task,
        rows,
        device,
        [Answer.U, Answer.Values, Answer.V],
        [u, values, vh.swapaxes(-1, -2)],
    )
    return SVDResult(u, values, vh)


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
    rows, task = matrices(a), Task.SvdSigned if rotations else Task.Svd
    dtype = rows.real_type("polar")
    u, p = np.empty((*rows.leading, 3, 3), dtype), np.empty((*rows.leading, 3, 3), dtype)
    stretch = Answer.Stretch if side == "right" else Answer.LeftStretch
    solve(task, rows, device, [Answer.Orthogonal, stretch], [u, p])
    return u, p


def matrices(a: ArrayLike) -> Rows:
    array = np.asarray(a)
    if array.shape[-2:] != (3, 3):
        # NumPy's own error for a wrong shape, which is a ValueError.
        raise LinAlgError(f"matrices must have the shape (..., 3, 3), not {array.shape}")
    return Rows([array], array.shape[:-2], array.dtype)


def triangle(a: ArrayLike, uplo: str, components: Components, axis: int) -> tuple[Rows, Picks]:
    """The rows, and where they hold their six components."""
    if components is None:
        if axis != -1:
            raise ValueError("axis is that of the six components, so it needs components")
        if uplo.upper() not in TRIANGLES:
            raise ValueError(f'UPLO must be "L" or "U", not {uplo!r}')
        return matrices(a), TRIANGLES[uplo.upper()]

    words = components.replace(",", " ").split() if isinstance(components, str) else components
    names = [word.lower() for word in words]
    upper = ["".join(sorted(name)) for name in names]
    wanted = ["xx", "yy", "zz", "xy", "xz", "yz"]
    if sorted(upper) != sorted(wanted):
        raise ValueError(
            f"components must name each of {' '.join(wanted)} once, not {components!r}"
        )
    picks = [(upper.index(name), name not in names) for name in wanted]
    return along(a, axis, (6,), "the six components"), picks
