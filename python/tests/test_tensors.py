"""Functions of a tensor and polar factors, where rounding or underflow could spoil them."""

import numpy as np
import pytest
import scipy.linalg
import wgpu_cubic
from numpy.testing import assert_allclose, assert_array_equal

REAL = [("f8", None), ("f4", "cpu"), ("f4", "gpu")]
ANY = [*REAL, ("c16", None), ("c8", "gpu")]

pytestmark = pytest.mark.filterwarnings("error")


def covariances(dtype, size=3):
    """Their rank is one less than their size."""
    parts = np.random.default_rng(1).normal(size=(2, 2000, size, size - 1))
    x = parts[0] + 1j * parts[1] if dtype[0] == "c" else parts[0]
    return (x @ x.conj().swapaxes(-1, -2)).astype(dtype)


@pytest.mark.parametrize(("dtype", "device"), ANY)
@pytest.mark.parametrize("f", [np.sqrt, np.ma.sqrt])
def test_a_singular_covariance_has_a_square_root(dtype, device, f):
    a = covariances(dtype)
    assert (wgpu_cubic.eigvalsh(a, device=device) < 0).any()
    root = wgpu_cubic.funmh(a, f, device=device)
    assert_allclose(root @ root, a, rtol=0, atol=1000 * np.finfo(dtype).eps)


def test_so_has_one_of_another_size_or_layout():
    a = covariances("f8", size=4)
    root = wgpu_cubic.funmh(a, np.sqrt)
    assert_allclose(root @ root, a, rtol=0, atol=1e-12)
    a = covariances("f8")
    planes = [a[:, i, j] for i, j in [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]]
    found = wgpu_cubic.funmh(planes, np.sqrt, components="xx xy xz yy yz zz", axis=0)
    assert_array_equal(found, wgpu_cubic.funmh(a, np.sqrt))
    assert_array_equal(found[:20], [wgpu_cubic.funmh(one, np.sqrt) for one in a[:20]])


@pytest.mark.parametrize(("dtype", "device"), REAL)
def test_an_eigenvalue_that_is_really_negative_still_gives_nan(dtype, device):
    decoupled = [[2, 1, 0], [1, 2, 0], [0, 0, -1e-20]]
    indefinite = [[1, 1, 1], [1, 0.99, 1], [1, 1, 2]]
    for a in np.array([decoupled, indefinite], dtype):
        with pytest.warns(RuntimeWarning, match="sqrt"):
            assert np.isnan(wgpu_cubic.funmh(a, np.sqrt, device=device)).any()


def test_a_finite_value_is_not_replaced():
    a = covariances("f8")
    negatives = np.trace(wgpu_cubic.funmh(a, lambda w: w < 0), axis1=1, axis2=2)
    assert_allclose(negatives, (wgpu_cubic.eigvalsh(a) < 0).sum(-1), atol=1e-12)


@pytest.mark.parametrize("size", [2, 3])
def test_a_masked_value_gives_nan(size):
    a = np.array([np.eye(size) + 1, np.eye(size) - 2])
    found = wgpu_cubic.funmh(a, np.ma.log)
    assert_allclose(found[0], scipy.linalg.logm(a[0]))
    assert np.isnan(found[1]).all()


@pytest.mark.parametrize(("dtype", "device"), ANY)
def test_a_complex_function_gives_a_complex_matrix(dtype, device):
    h = covariances(dtype)[:50]
    found = wgpu_cubic.funmh(h, lambda w: np.exp(-0.5j * w), device=device)
    assert found.dtype == np.result_type(dtype, "c8")
    assert_allclose(
        found, scipy.linalg.expm(-0.5j * h.astype("c16")), atol=500 * np.finfo(dtype).eps
    )


def test_a_function_may_turn_complex_in_a_later_block():
    a = np.tile(np.float32(4 * np.eye(3)), (300_000, 1, 1))
    a[-1] *= -1
    found = wgpu_cubic.funmh(a, np.emath.sqrt)
    assert_array_equal(found[[0, -2, -1]], [2 * np.eye(3), 2 * np.eye(3), 2j * np.eye(3)])


@pytest.mark.parametrize(("dtype", "device"), REAL)
def test_the_orthogonal_factor_does_not_depend_on_the_scale(dtype, device):
    a = np.array([[1, 1, 0], [1, 0.9, 0], [0, 0, 2]], dtype)
    tiny = a * (8 * np.finfo(dtype).tiny)
    expected = scipy.linalg.polar(a)[0]
    assert np.linalg.det(expected) < 0
    assert_allclose(wgpu_cubic.polar(tiny, device=device)[0], expected, atol=1e-5)
    u, sigma, vh = wgpu_cubic.svd(tiny, device=device)
    assert_allclose(u @ vh, expected, atol=1e-5)
    assert_allclose(sigma[0], 16 * np.finfo(dtype).tiny, rtol=1e-5)
