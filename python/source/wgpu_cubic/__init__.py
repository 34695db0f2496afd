"""Cubics, quartics, and the eigenvalues and singular values of 3×3 matrices, for whole arrays.

A function with the same name as one of NumPy's or SciPy's takes the same arguments. It passes
matrices that are not 3×3 on to that function. These are the main differences:

- Arrays may have any leading shape and any layout. Results go on the last axes.
- float32 and complex64 stay in single precision. Everything else is solved in double precision.
- A polynomial or matrix with NaN, infinity or a masked entry gives NaN, and no exception.
- `device` is "gpu", "cpu" or None. None means the CPU.

>>> import wgpu_cubic
>>> wgpu_cubic.real_roots([[1, -6, 11, -6], [1, 0, 0, -8]]).round(12)
array([[ 1.,  2.,  3.],
       [ 2., nan, nan]])
"""

from ._eigen import eig, eigh, eigvals, eigvalsh, funmh
from ._matrices import EighResult, EigResult, SVDResult
from ._native import WGSL, __version__
from ._roots import real_roots, roots
from ._shaders import shader
from ._svd import polar, svd, svdvals
from ._threads import get_num_threads, set_num_threads

__all__ = [
    "WGSL",
    "EigResult",
    "EighResult",
    "SVDResult",
    "__version__",
    "eig",
    "eigh",
    "eigvals",
    "eigvalsh",
    "funmh",
    "get_num_threads",
    "polar",
    "real_roots",
    "roots",
    "set_num_threads",
    "shader",
    "svd",
    "svdvals",
]
