"""Eigenvalues and eigenvectors of 3×3 matrices."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import (
    DEFAULT_OPTIONS,
    Array,
    Device,
    Options,
    Picks,
    Problems,
    entries_along,
    solve,
)
from ._components import picks_of, shear_factor
from ._convert import as_array
from ._functions import function_of_any_size, function_of_tensors
from ._matrices import (
    MATRIX_AXES,
    EighResult,
    EigResult,
    check_second_argument,
    is_for_numpy,
    matrices,
)
from ._native import Answer, Order, Task

Components = str | Sequence[str] | None
Ordering = Literal["ascending", "descending", "magnitude"]
Shear = Literal["tensor", "engineering", "mandel"]

ORDERS = {
    "ascending": Order.Ascending,
    "descending": Order.Descending,
    "magnitude": Order.Magnitude,
}
# These say where each triangle of a matrix holds xx, yy, zz, xy, xz and yz.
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

    `a` has the shape (..., 3, 3), and `UPLO` says which triangle to read.

    If `components` is given, `a` holds six numbers for each matrix instead, along `axis`.
    `components` names them in order, as in "xx xy xz yy yz zz" or "S11 S22 S33 S12 S13 S23".
    `shear` says what the three off the diagonal are: the tensor's own entries, twice those
    ("engineering"), or √2 times those ("mandel").

    `order` may also be "descending", or "magnitude", which puts the value nearest to zero first.

    >>> eigvalsh([2, 1, 0, 2, 0, 5], components="xx xy xz yy yz zz").round(12)
    array([1., 3., 5.])
    """
    has_shortcut = is_numpy_call(components, axis, shear, order, device)
    if has_shortcut and (values := _native.eigvalsh_of_one(a, UPLO)) is not None:
        return values
    problems, picks, options = hermitian_input(a, UPLO, components, axis, order, shear, device)
    if picks is None:
        return np.linalg.eigvalsh(problems.arrays[0], cast(Any, UPLO))
    values = np.empty((*problems.leading, 3), problems.types.real)
    solve(Task.EigHermitian, problems, device, [Answer.Values], [values], picks, options)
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
    """The eigenvalues and eigenvectors of symmetric or Hermitian matrices, as `numpy.linalg.eigh`.

    The eigenvectors are the columns of a matrix with the determinant 1. The arguments are those of
    `eigvalsh`.

    >>> eigh([[2, 0, 0], [0, 1, 0], [0, 0, 3]]).eigenvectors[:, 0]
    array([0., 1., 0.])
    """
    has_shortcut = is_numpy_call(components, axis, shear, order, device)
    if has_shortcut and (eigen := _native.eigh_of_one(a, UPLO)) is not None:
        return EighResult(*eigen)
    problems, picks, options = hermitian_input(a, UPLO, components, axis, order, shear, device)
    if picks is None:
        return EighResult(*np.linalg.eigh(problems.arrays[0], cast(Any, UPLO)))
    types = problems.types
    values = np.empty((*problems.leading, 3), types.real)
    vectors = np.empty((*problems.leading, 3, 3), types.working)
    solve(
        Task.EigHermitian,
        problems,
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
    """Applies a function to symmetric or Hermitian matrices: V @ diag(f(w)) @ Vᴴ.

    `f` maps ascending eigenvalues of the shape (..., 3) to new ones. It is called for one block of
    matrices at a time. If it returns real numbers, the result is exactly symmetric or Hermitian. It
    may also return complex numbers, or a masked array, whose masked entries count as NaN.

    Rounding can turn a zero eigenvalue into a tiny negative one. If `f` gives NaN there, as a square
    root does, f(0) is used instead. The other arguments are those of `eigvalsh`.

    >>> funmh([[5, 4, 0], [4, 5, 0], [0, 0, 1]], np.sqrt)[0].round(12)
    array([2., 1., 0.])
    """
    if not callable(f):
        raise TypeError(f"the second argument is a function, not a {type(f).__name__}")
    problems, picks, options = hermitian_input(
        a, UPLO, components, axis, "ascending", shear, device
    )
    if picks is None:
        return function_of_any_size(problems.arrays[0], f, UPLO)
    return function_of_tensors(problems, picks, options, f, device)


def eig(a: ArrayLike, *, device: Device = None) -> EigResult:
    """The eigenvalues and eigenvectors of general matrices, as `numpy.linalg.eig`.

    Both are always complex. The eigenvalues are sorted by real part and then imaginary part. The
    eigenvectors are columns of length 1, and the largest component of each is real and positive.

    >>> eig([[0, -2, 0], [2, 0, 0], [0, 0, 1]]).eigenvectors[:, 2]
    array([0.+0.j, 0.+0.j, 1.+0.j])
    """
    array = as_array(a)
    if is_for_numpy(array, False, device):
        return EigResult(*np.linalg.eig(array))
    problems = matrices(array)
    values = np.empty((*problems.leading, 3), problems.types.complex)
    vectors = np.empty((*problems.leading, 3, 3), problems.types.complex)
    solve(Task.Eig, problems, device, [Answer.Values, Answer.Vectors], [values, vectors])
    return EigResult(values, vectors)


def eigvals(a: ArrayLike, *, device: Device = None) -> Array:
    """The eigenvalues of general matrices, as `numpy.linalg.eigvals`, and sorted.

    The result is a real array if the input is real and no eigenvalue has an imaginary part.
    Otherwise it is complex. NumPy had that rule before version 2.5.

    >>> eigvals([[0, -2, 0], [2, 0, 0], [0, 0, 1]])
    array([0.-2.j, 0.+2.j, 1.+0.j])
    """
    array = as_array(a)
    if is_for_numpy(array, False, device):
        return np.linalg.eigvals(array)
    problems = matrices(array)
    types = problems.types
    values = np.empty((*problems.leading, 3), types.complex)
    solve(Task.Eig, problems, device, [Answer.Values], [values])
    # Most batches that have a pair show one early.
    im = values.reshape(-1).imag
    return (
        values
        if types.is_complex or (im[:4096] > 0).any() or (im[4096:] > 0).any()
        else values.real
    )


def is_numpy_call(
    components: Components, axis: int, shear: str, order: str, device: Device
) -> bool:
    """Whether a call uses none of the arguments that NumPy lacks."""
    is_on_cpu = device is None or device == "cpu"
    return (
        components is None
        and axis == -1
        and shear == "tensor"
        and order == "ascending"
        and is_on_cpu
    )


def hermitian_input(
    a: ArrayLike,
    uplo: str,
    components: Components,
    axis: int,
    order: str,
    shear: str,
    device: Device,
) -> tuple[Problems, Picks | None, Options]:
    """Checks the arguments, and finds the six components. Picks are None if NumPy is to solve it."""
    check_second_argument("UPLO", uplo)
    if order not in ORDERS:
        raise ValueError(f'order must be "ascending", "descending" or "magnitude", not {order!r}')
    has_default_options = order == "ascending" and shear == "tensor"
    options = (
        DEFAULT_OPTIONS if has_default_options else Options(ORDERS[order], shear_factor(shear))
    )
    if components is not None:
        picks = picks_of(components)
        return entries_along(a, axis, (6,), "the six components"), picks, options

    if axis != -1 or shear != "tensor":
        raise ValueError("axis and shear are those of the six components, so they need components")
    if str(uplo).upper() not in TRIANGLES:
        raise ValueError(f'UPLO must be "L" or "U", not {uplo!r}')
    array = as_array(a, MATRIX_AXES)
    if is_for_numpy(array, not has_default_options, device):
        return Problems([array], array.shape[:-2], array.dtype), None, options
    return matrices(array), TRIANGLES[uplo.upper()], options
