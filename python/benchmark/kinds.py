"""Seeded rows of the kinds that real data has. The first of each set is Gaussian."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def with_background(rng: np.random.Generator, rows: Array) -> dict[str, Array]:
    is_outside = rng.random((len(rows),) + (1,) * (rows.ndim - 1)) < 0.5
    return {
        "Gaussian": rows,
        "half zero": np.where(is_outside, 0, rows),
        "half NaN": np.where(is_outside, np.nan, rows),
        "whole numbers": np.round(2 * rows),
    }


def expanded(roots: Array) -> Array:
    terms = np.zeros((len(roots), roots.shape[1] + 1))
    terms[:, 0] = 1
    for k in range(roots.shape[1]):
        terms[:, 1:] -= roots[:, k, None] * terms[:, :-1]
    return terms


def polynomials(rng: np.random.Generator, count: int, degree: int) -> dict[str, Array]:
    terms, roots = rng.normal(size=(count, degree + 1)), rng.normal(size=(count, degree))
    return with_background(rng, terms) | {
        "lower degree": np.where(np.arange(degree + 1) < rng.integers(1, 3, (count, 1)), 0, terms),
        "zero root": np.where(np.arange(degree + 1) == degree, 0, terms),
        "wide roots": expanded(roots * 1e-8 ** rng.random(roots.shape)),
    }


def clusters(rng: np.random.Generator, count: int, degree: int) -> dict[str, Array]:
    roots = rng.normal(size=(count, degree))
    return {
        "Gaussian": rng.normal(size=(count, degree + 1)),
        "double root": expanded(np.where(np.arange(degree) < 2, roots[:, :1], roots)),
        "triple root": expanded(np.where(np.arange(degree) < 3, roots[:, :1], roots)),
        "far away": expanded(roots + 100),
        "whole roots": expanded(np.round(roots)),
    }


def matrices(rng: np.random.Generator, count: int) -> dict[str, Array]:
    m = rng.normal(size=(count, 3, 3))
    outer = m[:, :, None, :] * m[:, None, :, :]
    return with_background(rng, m) | {
        "near the identity": np.eye(3) + 1e-6 * m,
        "plane": m * [[1, 1, 0], [1, 1, 0], [0, 0, 0]],
        "rank one": outer[..., 0],
        "rank two": outer[..., 0] + outer[..., 1],
        "uniaxial": np.eye(3) + outer[..., 0],
    }
