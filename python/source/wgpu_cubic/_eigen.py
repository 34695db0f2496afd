"""Eigenvalues and eigenvectors of 3×3 matrices."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (
    USUAL,
    Array,
    Device,
    Options,
    Picks,
    Rows,
    along,
    blocks,
    is_on_gpu,
    kind_of,
    solve,
)
from ._components import picks_of, shear_factor
from ._convert import as_array
from ._matrices import BOTH, EighResult, EigResult, are_foreign, check_second, matrices
from ._native import Answer, Order, Task

Components = str | Sequence[str] | None
Ordering = Literal["ascending", "descending", "magnitude"]
Shear = Literal["tensor", "engineering", "mandel"]

ORDERS = {
    "ascending": Order.Ascending,
    "descending": Order.Descending,
    "magnitude": Order.Magnitude,
}
# Where a matrix holds xx, yy, zz, xy, xz and yz.
TRIANGLES = {
    "L": [(place, True) for place in (0, 4, 8, 3, 6, 7)],
    "U": [(place, False) for place in (0, 4, 8, 1, 2, 5)],
}


def eigvalsh(
    a: ArrayLike,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
    order: Ordering = "ascending",
    device: Device = None,
) -> Array:
    """The eigenvalues of symmetric or Hermitian matrices, ascending, as `numpy.linalg.eigvalsh`.

    With `components`, `a` has six entries along `axis`, in the order that it names, as in
    "xx xy xz yy yz zz" or "S11 S22 S33 S12 S13 S23". Off the diagonal, `shear="engineering"` takes
    them as 2ε, and "mandel" as √2·ε. `order="magnitude"` puts the nearest to zero first.

    >>> eigvalsh([2, 1, 0, 2, 0, 5], components="xx xy xz yy yz zz").round(12)
    array([1., 3., 5.])
    """
    rows, picks, options = triangle(a, UPLO, components, axis, order, shear, device)
    if picks is None:
        return np.linalg.eigvalsh(rows.arrays[0], cast(Any, UPLO))
    values = np.empty((*rows.leading, 3), rows.kind.real)
    solve(Task.EigHermitian, rows, device, [Answer.Values], [values], picks, options)
    return values


def eigh(
    a: ArrayLike,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
    order: Ordering = "ascending",
    device: Device = None,
) -> EighResult:
    """`eigvalsh` with eigenvectors in columns, as `numpy.linalg.eigh`. Their determinant is 1.

    >>> eigh([[2, 0, 0], [0, 1, 0], [0, 0, 3]]).eigenvectors[:, 0]
    array([0., 1., 0.])
    """
    rows, picks, options = triangle(a, UPLO, components, axis, order, shear, device)
    if picks is None:
        return EighResult(*np.linalg.eigh(rows.arrays[0], cast(Any, UPLO)))
    kind = rows.kind
    values = np.empty((*rows.leading, 3), kind.real)
    vectors = np.empty((*rows.leading, 3, 3), kind.given)
    solve(
        Task.EigHermitian,
        rows,
        device,
        [Answer.Values, Answer.Vectors],
        [values, vectors],
        picks,
        options,
    )
    return EighResult(values, vectors)


def funmh(
    a: ArrayLike,
    f: Callable[[Array], ArrayLike],
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
    device: Device = None,
) -> Array:
    """V @ diag(f(w)) @ Vᴴ for symmetric or Hermitian matrices, and exactly so itself.

    `f` maps ascending eigenvalues of the shape (..., 3) to real numbers. It is called for one block
    of rows at a time. The other arguments are those of `eigvalsh`.

    >>> funmh([[5, 4, 0], [4, 5, 0], [0, 0, 1]], np.sqrt)[0].round(12)
    array([2., 1., 0.])
    """
    if not callable(f):
        raise TypeError(f"the second argument is a function, not a {type(f).__name__}")
    rows, picks, options = triangle(a, UPLO, components, axis, "ascending", shear, device)
    if picks is None:
        w, v = np.linalg.eigh(rows.arrays[0], cast(Any, UPLO))
        return np.asarray(v * np.asarray(f(w))[..., None, :] @ v.conj().swapaxes(-1, -2))
    result = np.empty((*rows.leading, 3, 3), rows.kind.given)
    device = "gpu" if is_on_gpu(device, rows.kind, result.size // 9) else "cpu"
    with_new = [*picks, *((rows.entries() + k, False) for k in range(3))]
    for block, targets in blocks(rows, [result]):
        values = np.empty((*block.leading, 3), rows.kind.real)
        solve(Task.EigHermitian, block, device, [Answer.Values], [values], picks, options)
        new = np.asarray(f(values))
        if kind_of(new.dtype).is_complex:
            raise TypeError(f"f must give real numbers, not {new.dtype}")
        both = Rows([*block.arrays, np.broadcast_to(new, values.shape)], block.leading, rows.dtype)
        solve(Task.WithEigenvalues, both, device, [Answer.Tensor], targets, with_new, options)
    return result


def eig(a: ArrayLike, *, device: Device = None) -> EigResult:
    """Sorted eigenvalues and unit eigenvectors in columns, as `numpy.linalg.eig`, always complex.

    The largest component of each vector is real and positive.

    >>> eig([[0, -2, 0], [2, 0, 0], [0, 0, 1]]).eigenvectors[:, 2]
    array([0.+0.j, 0.+0.j, 1.+0.j])
    """
    array = as_array(a)
    if are_foreign(array, False, device):
        return EigResult(*np.linalg.eig(array))
    rows = matrices(array)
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
    array = as_array(a)
    if are_foreign(array, False, device):
        return np.linalg.eigvals(array)
    rows = matrices(array)
    kind = rows.kind
    values = np.empty((*rows.leading, 3), kind.complex)
    solve(Task.Eig, rows, device, [Answer.Values], [values])
    # Most batches that have a pair show one early.
    im = values.reshape(-1).imag
    return (
        values if kind.is_complex or (im[:4096] > 0).any() or (im[4096:] > 0).any() else values.real
    )


def triangle(
    a: ArrayLike,
    uplo: str,
    components: Components,
    axis: int,
    order: str,
    shear: str,
    device: Device,
) -> tuple[Rows, Picks | None, Options]:
    """The rows, and where they hold their six components. No picks stand for another size than 3×3."""
    check_second("UPLO", uplo)
    if order not in ORDERS:
        raise ValueError(f'order must be "ascending", "descending" or "magnitude", not {order!r}')
    is_usual = order == "ascending" and shear == "tensor"
    options = USUAL if is_usual else Options(ORDERS[order], shear_factor(shear))
    if components is not None:
        picks = picks_of(components)
        return along(a, axis, (6,), "the six components"), picks, options

    if axis != -1 or shear != "tensor":
        raise ValueError("axis and shear are those of the six components, so they need components")
    if str(uplo).upper() not in TRIANGLES:
        raise ValueError(f'UPLO must be "L" or "U", not {uplo!r}')
    array = as_array(a, BOTH)
    if are_foreign(array, not is_usual, device):
        return Rows([array], array.shape[:-2], array.dtype), None, options
    return matrices(array), TRIANGLES[uplo.upper()], options
