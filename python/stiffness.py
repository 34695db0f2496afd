"""Fits a material's stiffness by gradient descent, through a simulation that starts from rest.

    python python/stiffness.py

At rest all singular values are equal, so the same fit through `torch.linalg.svd` gives NaN.
"""

import torch
from torch import Tensor
from wgpu_cubic.torch import polar

TRUE_STIFFNESS = (3.0, 5.0)


def stress(f: Tensor, mu: Tensor, lam: Tensor) -> Tensor:
    """The first Piola-Kirchhoff stress of a corotated material."""
    rotation, stretch = polar(f, rotations=True)
    swelling = stretch.diagonal(0, -2, -1).sum(-1) - 3
    return 2 * mu * (f - rotation) + lam * swelling[..., None, None] * rotation


def deformations(loads: Tensor, stiffness: Tensor) -> Tensor:
    """Lets each cell creep under its load, which takes hold after two steps."""
    f = torch.eye(3).expand_as(loads)
    for step in range(12):
        f = f + 0.02 * (loads * (step >= 2) - stress(f, stiffness[0], stiffness[1]))
    return f


def fit() -> Tensor:
    loads = torch.randn(64, 3, 3, generator=torch.Generator().manual_seed(1))
    observed = deformations(loads, torch.tensor(TRUE_STIFFNESS))
    logarithms = torch.zeros(2, requires_grad=True)
    optimizer = torch.optim.Adam([logarithms], lr=0.1, betas=(0.7, 0.9))
    schedule = torch.optim.lr_scheduler.ExponentialLR(optimizer, 0.97)
    for _ in range(100):
        optimizer.zero_grad()
        loss = (deformations(loads, logarithms.exp()) - observed).square().sum()
        torch.autograd.backward(loss)
        optimizer.step()
        schedule.step()
    return logarithms.detach().exp()


if __name__ == "__main__":
    found = fit()
    print(f"found μ = {found[0]:.2f} and λ = {found[1]:.2f}, and they are {TRUE_STIFFNESS}")
    torch.testing.assert_close(found, torch.tensor(TRUE_STIFFNESS), rtol=0.02, atol=0)
