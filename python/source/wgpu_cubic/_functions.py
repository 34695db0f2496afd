"""Applying a user's function to the eigenvalues of Hermitian matrices."""

from collections.abc import Callable
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Device, Options, Picks, Problems, blocks, is_on_gpu, solve, types_of
from ._convert import as_array
from ._native import Answer, Task

Function = Callable[[Array], ArrayLike]
# Takes a mask of matrices. It returns their diagonals, with NaN for each entry that is not decoupled.
ExactEigenvalues = Callable[[Array], Array]

# An eigenvalue's error is at most this many unit roundoffs of the matrix's norm.
EIGENVALUE_ERROR = 16


def function_of_tensors(
    problems: Problems, picks: Picks, options: Options, f: Function, device: Device
) -> Array:
    """Computes V @ diag(f(w)) @ Vᴴ for 3×3 matrices, whose six components are `picks`."""
    device = "gpu" if is_on_gpu(device, problems.types) else "cpu"
    with_values = [*picks, *((problems.entries() + k, False) for k in range(3))]

    def rebuild(block: Problems, values: Array, target: Array) -> None:
        both = Problems([*block.arrays, values], block.leading, problems.dtype)
        solve(Task.WithEigenvalues, both, device, [Answer.Tensor], [target], with_values, options)

    result = np.empty((*problems.leading, 3, 3), problems.types.working)
    # The imaginary parts of f make a second Hermitian matrix, which most calls never need.
    imaginary: Array | None = None
    imaginary_targets: list[Array] = []
    for index, (block, [target]) in enumerate(blocks(problems, [result])):
        values = np.empty((*block.leading, 3), problems.types.real)
        solve(Task.EigHermitian, block, device, [Answer.Values], [values], picks, options)
        new = new_eigenvalues(f, values, partial(exact_of_tensors, block, picks))
        is_complex = types_of(new.dtype).is_complex
        rebuild(block, new.real, target)
        if is_complex:
            if imaginary is None:
                imaginary = np.zeros_like(result)
                imaginary_targets = [part for _, [part] in blocks(problems, [imaginary])]
            rebuild(block, new.imag, imaginary_targets[index])
    return result if imaginary is None else result + 1j * imaginary


def function_of_any_size(a: Array, f: Function, uplo: str) -> Array:
    """Does the same through NumPy."""
    w, v = np.linalg.eigh(a, cast(Any, uplo))
    new = new_eigenvalues(f, w, partial(exact_of_any_size, a, uplo))
    return np.asarray(v * new[..., None, :] @ v.conj().swapaxes(-1, -2))


def new_eigenvalues(f: Function, values: Array, exact_of: ExactEigenvalues) -> Array:
    """Calls f. Where that gives NaN for a zero that rounding made negative, it takes f(0)."""

    def call(arguments: Array) -> Array:
        return np.broadcast_to(as_array(f(arguments)), values.shape)

    norm = np.maximum(-values[..., :1], values[..., -1:])
    rounding_error = EIGENVALUE_ERROR * np.finfo(values.dtype).epsneg * norm
    may_be_zero = (values < 0) & (values >= -rounding_error)
    if not may_be_zero.any():
        return call(values)

    with np.errstate(all="ignore"):
        is_zero = may_be_zero & np.isnan(call(values.copy()))
    affected = is_zero.any(-1)
    is_exact = (values[affected][:, :, None] == exact_of(affected)[:, None, :]).any(-1)
    is_zero[affected] &= ~is_exact
    # This call gives the warnings that are due. A pole at one of the new zeros is not the user's.
    with np.errstate(divide="ignore" if is_zero.any() else None):
        return call(np.where(is_zero, 0, values))


def exact_of_tensors(block: Problems, picks: Picks, where: Array) -> Array:
    width = block.entries() // len(block.arrays)
    entries = np.concatenate([x[where].reshape(-1, width) for x in block.arrays], axis=1)
    xx, yy, zz, xy, xz, yz = (entries[:, index] for index, _ in picks)
    rows = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]], block.types.working)
    return decoupled_diagonals(np.moveaxis(rows, -1, 0))


def exact_of_any_size(a: Array, uplo: str, where: Array) -> Array:
    return decoupled_diagonals(np.tril(a[where]) if uplo.upper() == "L" else np.triu(a[where]))


def decoupled_diagonals(matrices: Array) -> Array:
    is_coupling = (matrices != 0) & ~np.eye(matrices.shape[-1], dtype=bool)
    is_coupled = is_coupling.any(-1) | is_coupling.any(-2)
    return np.where(is_coupled, np.nan, matrices.diagonal(0, -2, -1).real)
