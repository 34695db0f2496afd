"""Cubics, quartics, and the eigenvalues and singular values of 3×3 matrices, for whole arrays.

Where NumPy or SciPy has a function of the same name, this one takes and gives the same. Beyond that:

- Arrays may have any leading shape and any layout. Results go on the last axes.
- float32 and complex64 stay single. Everything else is solved in double precision.
- A row with NaN or infinity gives NaN, and leaves the others alone.
- `device` is "gpu", "cpu" or None. None takes a hardware GPU for a large single-precision batch.

>>> import wgpu_cubic
>>> wgpu_cubic.real_roots([[1, -6, 11, -6], [1, 0, 0, -8]]).round(12)
array([[ 1.,  2.,  3.],
       [ 2., nan, nan]])
"""

from ._matrices import (
    EighResult,
    EigResult,
    SVDResult,
    eig,
    eigh,
    eigvals,
    eigvalsh,
    funmh,
    polar,
    svd,
)
from ._native import __version__
from ._roots import real_roots, roots

__all__ = [
    "EigResult",
    "EighResult",
    "SVDResult",
    "__version__",
    "eig",
    "eigh",
    "eigvals",
    "eigvalsh",
    "funmh",
    "polar",
    "real_roots",
    "roots",
    "svd",
]
