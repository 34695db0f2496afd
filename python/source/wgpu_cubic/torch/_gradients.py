"""The operators with their gradients, which come from short rules and not from the solvers.

A result that is NaN passes no gradient on, so that it cannot spoil what it shares with others.
"""

from typing import Any

import torch
from torch import Tensor
from torch.autograd import Function

from . import _operators


def known(x: Tensor) -> Tensor:
    return torch.where(x.isnan(), 0, x)


def product(a: Tensor, b: Tensor) -> Tensor:
    """Unlike `a @ b`, it keeps all digits under TF32 and autocast."""
    return sum((a[..., k, None] * b[..., None, k, :] for k in (1, 2)), a[..., :1] * b[..., :1, :])


def between(left: Tensor, inner: Tensor, right: Tensor) -> Tensor:
    """Returns left·inner·rightᵀ."""
    return product(product(left, inner), right.mT)


def skew(x: Tensor) -> Tensor:
    return x - x.mT


def gaps(values: Tensor) -> Tensor:
    return values[..., None, :] - values[..., :, None]


def sums(values: Tensor) -> Tensor:
    return values[..., None, :] + values[..., :, None]


def quotient_where(is_wanted: Tensor, x: Tensor, divisor: Tensor) -> Tensor:
    return torch.where(is_wanted, x, 0) / torch.where(is_wanted, divisor, 1)


def turning_pairs(values: Tensor, gradient: Tensor) -> Tensor:
    """Marks the pairs of vectors whose turning matters. Where their values are equal, it has no limit."""
    is_used = (gradient != 0).any(-2)
    is_known = ~gaps(values).isnan()
    is_pair = ~torch.eye(3, dtype=torch.bool, device=values.device)
    is_equal = gaps(values.abs()) == 0
    return is_pair & is_known & (is_used[..., None, :] | is_used[..., :, None] | ~is_equal)


class Rule(Function):
    """Saves the tensor, the results and the options for `backward`."""

    generate_vmap_rule = True

    @staticmethod
    def setup_context(ctx: Any, inputs: tuple[Any, ...], output: Any) -> None:
        ctx.save_for_backward(inputs[0], *(output if isinstance(output, tuple) else [output]))
        ctx.options = inputs[1:]


class Eigh(Rule):
    @staticmethod
    def forward(a: Tensor, uplo: str, order: str) -> Any:
        return _operators.eigh(a, uplo, order)

    @staticmethod
    def backward(ctx: Any, of_values: Tensor, of_vectors: Tensor) -> Any:
        _, values, vectors = ctx.saved_tensors
        v = known(vectors)
        turn = skew(product(v.mT, known(of_vectors))) / 2
        inner = quotient_where(turning_pairs(values, of_vectors), turn, gaps(values))
        return between(v, inner + diagonal_of(values, of_values), v), None, None


def diagonal_of(values: Tensor, gradient: Tensor) -> Tensor:
    return torch.where(values.isnan(), 0, gradient).diag_embed()


class Eigvalsh(Rule):
    @staticmethod
    def forward(a: Tensor, uplo: str, order: str) -> Any:
        return _operators.eigvalsh(a, uplo, order)

    @staticmethod
    def backward(ctx: Any, of_values: Tensor) -> Any:
        values, vectors = Eigh.apply(ctx.saved_tensors[0], *ctx.options)
        return between(known(vectors), diagonal_of(values, of_values), known(vectors)), None, None


class Svd(Rule):
    @staticmethod
    def forward(a: Tensor, rotations: bool) -> Any:
        return _operators.svd(a, rotations)

    @staticmethod
    def backward(ctx: Any, of_u: Tensor, of_s: Tensor, of_vh: Tensor) -> Any:
        _, u, s, vh = ctx.saved_tensors
        u, v = known(u), known(vh).mT
        left, right = skew(product(u.mT, known(of_u))), skew(product(v.mT, known(of_vh).mT))
        is_turning = turning_pairs(s, of_u.abs() + of_vh.mT.abs())
        together = quotient_where(is_turning, left + right, gaps(s))
        apart = quotient_where(is_turning, left - right, sums(s))
        return between(u, (together + apart) / 2 + diagonal_of(s, of_s), v), None


class Svdvals(Rule):
    @staticmethod
    def forward(a: Tensor, rotations: bool) -> Any:
        return _operators.svdvals(a, rotations)

    @staticmethod
    def backward(ctx: Any, of_s: Tensor) -> Any:
        u, s, vh = Svd.apply(ctx.saved_tensors[0], *ctx.options)
        return between(known(u), diagonal_of(s, of_s), known(vh).mT), None


class Polar(Rule):
    @staticmethod
    def forward(a: Tensor, side: str, rotations: bool) -> Any:
        return _operators.polar(a, side, rotations)

    @staticmethod
    def backward(ctx: Any, of_orthogonal: Tensor, of_stretch: Tensor) -> Any:
        (a, orthogonal, _), (side, rotations) = ctx.saved_tensors, ctx.options
        u, s, vh = Svd.apply(a, rotations)
        u, v = known(u), known(vh).mT

        # The stretch is Rᵀ·a or a·Rᵀ, and so depends on a both directly and through R.
        symmetric = (of_stretch + of_stretch.mT) / 2
        if side == "right":
            direct, through = product(orthogonal, symmetric), product(a, symmetric)
        else:
            direct, through = product(symmetric, orthogonal), product(symmetric, a)

        # Only sums of singular values appear, so this holds at rest too. Where one is 0, R jumps.
        turn = skew(between(u.mT, of_orthogonal + through, v.mT))
        gradient = direct + between(u, quotient_where(sums(s) > 0, turn, sums(s)), v)
        return torch.where(orthogonal.isnan(), 0, gradient), None, None


class RealRoots(Rule):
    @staticmethod
    def forward(p: Tensor, precision: str) -> Any:
        return _operators.real_roots(p, precision)

    @staticmethod
    def backward(ctx: Any, of_roots: Tensor) -> Any:
        p, roots = ctx.saved_tensors
        degree, x = roots.shape[-1], known(roots)
        # A simple root moves by −x^k / p′(x). Beyond |x| = 1, both are divided by x^(degree − 1).
        size = x.detach().abs().clamp(min=1)
        powers = [(x / size) ** (degree - k) * size ** (1 - k) for k in range(degree + 1)]
        terms = [(degree - k) * p[..., k, None] * powers[k + 1] for k in range(degree)]
        slope = torch.stack(terms).sum(0)
        is_wanted = ~roots.isnan() & ((of_roots != 0) | (slope != 0))
        weights = quotient_where(is_wanted, -of_roots, slope)
        return torch.stack([(weights * power).sum(-1) for power in powers], -1), None


class WithEigenvalues(Function):
    """V·diag(values)·Vᵀ, where `slopes` says how it follows the turning of a's eigenvectors V."""

    generate_vmap_rule = True

    @staticmethod
    def forward(a: Tensor, values: Tensor, vectors: Tensor, slopes: Tensor) -> Tensor:
        result = product(vectors * values[..., None, :], vectors.mT)
        is_isotropic = (values == values[..., :1]).all(-1)[..., None, None]
        return torch.where(is_isotropic, values.diag_embed(), result.tril() + result.tril(-1).mT)

    @staticmethod
    def setup_context(ctx: Any, inputs: tuple[Tensor, ...], output: Tensor) -> None:
        ctx.save_for_backward(*inputs)

    @staticmethod
    def backward(ctx: Any, of_result: Tensor) -> Any:
        a, _, vectors, slopes = ctx.saved_tensors
        v = known(vectors)
        inner = between(v.mT, known(of_result + of_result.mT) / 2, v.mT)
        of_a = between(v, torch.where(inner == 0, 0, inner * slopes), v)
        of_values = inner.diagonal(0, -2, -1)
        # Autograd records this step only for a second derivative, which the rule does not give.
        if torch.is_grad_enabled():
            of_a, of_values = WithoutDerivative.apply(a, of_a, of_values)
        return of_a, of_values, None, None


class WithoutDerivative(Function):
    """Passes two gradients on. They depend on `a` in a way that autograd does not see."""

    generate_vmap_rule = True

    @staticmethod
    def forward(a: Tensor, first: Tensor, second: Tensor) -> tuple[Tensor, Tensor]:
        return first.clone(), second.clone()

    @staticmethod
    def setup_context(ctx: Any, inputs: tuple[Tensor, ...], output: Any) -> None:
        pass

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Any:
        raise NotImplementedError("funmh has no second derivative")
