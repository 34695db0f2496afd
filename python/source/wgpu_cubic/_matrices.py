"""What the functions of matrices share: their checks and their results."""

from typing import NamedTuple

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import ArrayLike

from ._arrays import Array, Device, Problems

MATRIX_AXES = (-2, -1)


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


def is_for_numpy(a: Array, needs_3x3: object, device: Device, is_square: bool = True) -> bool:
    """Whether these are matrices of another size, and no argument of ours needs them to be 3×3."""
    if a.shape[-2:] == (3, 3) or a.ndim < 2 or needs_3x3 or device not in (None, "cpu"):
        return False
    return a.shape[-1] == a.shape[-2] or not is_square


def matrices(array: Array) -> Problems:
    if array.shape[-2:] != (3, 3):
        # NumPy's own error for a wrong shape, which is a ValueError.
        raise LinAlgError(f"matrices must have the shape (..., 3, 3), not {array.shape}")
    return Problems([array], array.shape[:-2], array.dtype)


def check_second_argument(name: str, data: ArrayLike) -> None:
    if not isinstance(data, str | bool) and np.ndim(data) > 0:
        raise TypeError(f"the second argument is {name}, not an array: a problem has one matrix")
