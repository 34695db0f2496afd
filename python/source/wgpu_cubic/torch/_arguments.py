"""Checking the arguments, and bringing them into the operators' shapes."""

from collections.abc import Sequence

import torch
from torch import Tensor

from .._components import picks_of, shear_factor
from .._eigen import Components

# For each entry of a matrix, this is its place among xx, yy, zz, xy, xz and yz.
PLACES = (0, 3, 4, 3, 1, 5, 4, 5, 2)


def check_choice(name: str, given: str, choices: Sequence[str]) -> None:
    if given not in choices:
        raise ValueError(f"{name} must be one of {choices}, not {given!r}")


def real_tensor(a: object) -> Tensor:
    if not isinstance(a, Tensor):
        raise TypeError(f"expected a torch.Tensor, not {type(a).__name__}")
    if a.dtype not in (torch.float32, torch.float64):
        raise TypeError(f"expected float32 or float64, not {a.dtype}")
    return a


def matrices(a: Tensor) -> Tensor:
    if real_tensor(a).shape[-2:] != (3, 3):
        raise ValueError(f"expected the shape (..., 3, 3), not {tuple(a.shape)}")
    return a


def along(a: Tensor, axis: int, lengths: tuple[int, ...], what: str) -> Tensor:
    if not -real_tensor(a).ndim <= axis < a.ndim or a.shape[axis] not in lengths:
        raise ValueError(f"expected {what} along axis {axis}, not the shape {tuple(a.shape)}")
    return a.movedim(axis, -1)


def positions_of(components: str | tuple[str, ...]) -> tuple[int, ...]:
    return tuple(position for position, _ in picks_of(components))


# The compiler cannot look into the native parser.
torch.compiler.assume_constant_result(positions_of)


def symmetric_input(
    a: Tensor, uplo: str, components: Components, axis: int, shear: str
) -> tuple[Tensor, str]:
    """Returns 3×3 matrices, and the triangle to read."""
    if components is None:
        if axis != -1 or shear != "tensor":
            raise ValueError("axis and shear need components")
        check_choice("UPLO", str(uplo).upper(), ["L", "U"])
        return matrices(a), uplo.upper()
    given = along(a, axis, (6,), "the six components")
    positions = positions_of(components if isinstance(components, str) else tuple(components))
    factors = [1.0] * 3 + [shear_factor(shear)] * 3
    entries = [given[..., positions[place]] * factors[place] for place in PLACES]
    return torch.stack(entries, -1).unflatten(-1, (3, 3)), "L"


def coefficients_of(p: Tensor | float, rest: tuple[Tensor | float, ...], axis: int) -> Tensor:
    """Returns them along the last axis."""
    if not rest:
        return along(real_tensor(p), axis, (4, 5), "4 or 5 coefficients")
    if len(rest) not in (3, 4):
        raise TypeError(f"give one tensor or 4 or 5 coefficients, not {len(rest) + 1}")
    tensors = [real_tensor(x) for x in (p, *rest) if not isinstance(x, (int, float))]
    if not tensors:
        raise TypeError("at least one coefficient must be a torch.Tensor")
    dtype = torch.float64 if any(x.dtype == torch.float64 for x in tensors) else torch.float32
    columns = [torch.as_tensor(x, dtype=dtype, device=tensors[0].device) for x in (p, *rest)]
    return torch.stack(torch.broadcast_tensors(*columns), -1)
