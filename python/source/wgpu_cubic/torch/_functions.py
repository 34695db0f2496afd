"""Applying a user's function to the eigenvalues of symmetric matrices."""

from collections.abc import Callable

import torch
from torch import Tensor

from .._functions import EIGENVALUE_ERROR
from ._gradients import Eigh, WithEigenvalues

Function = Callable[[Tensor], Tensor]

# Gauss's two points lie this far inside the ends of an interval, as a share of its length.
GAUSS_INSET = 0.5 - 12**-0.5


def function_of_tensors(a: Tensor, f: Function, uplo: str) -> Tensor:
    values, vectors = Eigh.apply(a, uplo, "ascending")
    # A bad matrix must not reach f, or it would spoil the gradients of f's own parameters.
    is_bad = values.isnan().any(-1, keepdim=True)
    values = with_exact_zeros(f, torch.where(is_bad, 1, values))
    new = f(values)
    if not isinstance(new, Tensor) or new.is_complex():
        raise TypeError("f must return a real tensor")
    new = new.to(a.dtype).expand_as(values)

    has_gradient = torch.is_grad_enabled()
    slopes = divided_differences(f, values.detach(), new.detach()) if has_gradient else a
    new = torch.where(is_bad, torch.nan, new)
    result: Tensor = WithEigenvalues.apply(a, new, vectors.detach(), slopes.detach())
    return result


def with_exact_zeros(f: Function, values: Tensor) -> Tensor:
    """Where f gives NaN for a zero that rounding made negative, it is to get 0."""
    given = values.detach()
    error = EIGENVALUE_ERROR * torch.finfo(given.dtype).eps / 2 * given.abs().amax(-1, True)
    is_zero = (given < 0) & (given >= -error) & torch.as_tensor(f(given)).isnan()
    return values - torch.where(is_zero, given, 0)


def divided_differences(f: Function, values: Tensor, new: Tensor) -> Tensor:
    """Returns (f(w)[j] − f(w)[i]) / (w[j] − w[i]) off the diagonal, and zeros on it."""
    xy, xz, yz = (divided_difference(f, values, new, i, j) for i, j in [(0, 1), (0, 2), (1, 2)])
    zero = torch.zeros_like(xy)
    return torch.stack([zero, xy, xz, xy, zero, yz, xz, yz, zero], -1).view(*xy.shape, 3, 3)


def divided_difference(f: Function, values: Tensor, new: Tensor, i: int, j: int) -> Tensor:
    """The quotient cancels where the values are close. The mean of f′ between them does not."""
    axes = torch.eye(3, dtype=values.dtype, device=values.device)
    gap, way = values[..., j] - values[..., i], (axes[j] - axes[i]).expand_as(values)
    inside = values - GAUSS_INSET * gap[..., None] * way
    pull_back = torch.func.vjp(lambda w: f(w).to(w.dtype).expand_as(w), inside)[1]
    slopes = pull_back(way)[0]
    mean = (slopes[..., j] - slopes[..., i]) / 2

    # That mean is wrong across a kink of f. So it counts only within the quotient's rounding error.
    quotient = (new[..., j] - new[..., i]) / gap
    terms = new[..., i].abs() + new[..., j].abs() + mean.abs() * values.abs().amax(-1)
    error = 2 * torch.finfo(values.dtype).eps * terms / gap
    return torch.where((gap == 0) | ((mean - quotient).abs() < error), mean, quotient)
