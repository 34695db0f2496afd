"""The NumPy functions for real PyTorch tensors, with gradients that exist at repeated values.

They take float32 or float64, and return the same dtype on the same device. They work under
autograd, `torch.vmap` and `torch.compile`. A matrix or polynomial with NaN or infinity gives NaN,
and no gradient. See the NumPy functions of the same names for the arguments.
"""

from typing import Literal, NamedTuple

import torch
from torch import Tensor

from .._eigen import ORDERS, Components, Ordering, Shear
from .._roots import Precision
from ._arguments import check_choice, coefficients_of, matrices, symmetric_input
from ._functions import Function, function_of_tensors
from ._gradients import Eigh, Eigvalsh, Polar, RealRoots, Svd, Svdvals

__all__ = ["eigh", "eigvalsh", "funmh", "polar", "real_roots", "svd", "svdvals"]


class EighResult(NamedTuple):
    eigenvalues: Tensor
    eigenvectors: Tensor


class SVDResult(NamedTuple):
    U: Tensor
    S: Tensor
    Vh: Tensor


def eigvalsh(
    a: Tensor,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
    order: Ordering = "ascending",
) -> Tensor:
    """The eigenvalues of symmetric matrices. As in PyTorch, the gradient is symmetric too."""
    check_choice("order", order, list(ORDERS))
    values: Tensor = Eigvalsh.apply(*symmetric_input(a, UPLO, components, axis, shear), order)
    return values


def eigh(
    a: Tensor,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
    order: Ordering = "ascending",
) -> EighResult:
    """The eigenvalues and eigenvectors. A vector has a gradient only if its value is simple."""
    check_choice("order", order, list(ORDERS))
    return EighResult(*Eigh.apply(*symmetric_input(a, UPLO, components, axis, shear), order))


def funmh(
    a: Tensor,
    f: Function,
    UPLO: str = "L",
    *,
    components: Components = None,
    axis: int = -1,
    shear: Shear = "tensor",
) -> Tensor:
    """V @ diag(f(w)) @ Vᵀ, where `f` maps eigenvalues of the shape (..., 3) with PyTorch's operations.

    `f` is called several times. Gradients also reach the tensors that it uses.
    """
    if not callable(f):
        raise TypeError(f"the second argument is a function, not a {type(f).__name__}")
    tensors, uplo = symmetric_input(a, UPLO, components, axis, shear)
    return function_of_tensors(tensors, f, uplo)


def svd(
    a: Tensor,
    full_matrices: bool = True,
    compute_uv: bool = True,
    hermitian: bool = False,
    *,
    rotations: bool = False,
) -> SVDResult | Tensor:
    """The singular value decomposition. A vector has a gradient only if its value is simple."""
    a = matrices(a)
    if hermitian:
        a = a.tril() + a.tril(-1).mT
    if not compute_uv:
        values: Tensor = Svdvals.apply(a, rotations)
        return values
    return SVDResult(*Svd.apply(a, rotations))


def svdvals(x: Tensor, /) -> Tensor:
    """The singular values, descending."""
    values: Tensor = Svdvals.apply(matrices(x), False)
    return values


def polar(
    a: Tensor, side: Literal["right", "left"] = "right", *, rotations: bool = False
) -> tuple[Tensor, Tensor]:
    """An orthogonal u and a symmetric p with a = u @ p, or a = p @ u if `side` is "left"."""
    check_choice("side", side, ["right", "left"])
    orthogonal, stretch = Polar.apply(matrices(a), side, rotations)
    return orthogonal, stretch


def real_roots(
    p: Tensor | float,
    *rest: Tensor | float,
    axis: int = -1,
    between: tuple[Tensor | float, Tensor | float] | None = None,
    precision: Precision | None = None,
) -> Tensor:
    """The real roots of cubics or quartics, ascending and padded with NaN."""
    check_choice("precision", precision or "standard", ["standard", "high"])
    roots: Tensor = RealRoots.apply(coefficients_of(p, rest, axis), precision or "standard")
    if between is None:
        return roots
    low, high = (end[..., None] if isinstance(end, Tensor) else end for end in between)
    return torch.where((roots >= low) & (roots <= high), roots, torch.nan).sort(-1).values
