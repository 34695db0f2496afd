"""The results, against NumPy's and SciPy's."""

import numpy as np
import pytest
import scipy.linalg
import wgpu_cubic
from numpy.testing import assert_allclose, assert_array_equal

REAL = [("f8", None), ("f4", "cpu"), ("f4", "gpu")]
ANY = [*REAL, ("c16", None), ("c8", "cpu"), ("c8", "gpu")]


def draw(dtype, *shape):
    parts = np.random.default_rng(1).normal(size=(2, 40, 5, *shape))
    return (parts[0] + 1j * parts[1] if dtype[0] == "c" else parts[0]).astype(dtype)


def assert_near(found, expected, slack=1):
    assert found.dtype == expected.dtype
    assert_allclose(found, expected, rtol=0, atol=200 * slack * np.finfo(found.dtype).eps)


@pytest.mark.parametrize(("dtype", "device"), ANY)
@pytest.mark.parametrize("width", [4, 5])
def test_roots(dtype, device, width):
    p = draw(dtype, width)
    found = wgpu_cubic.roots(p, device=device)
    expected = np.array(
        [
            np.sort_complex(np.roots(row.astype(complex if dtype[0] == "c" else float)))
            for row in p.reshape(-1, width)
        ]
    )
    assert found.dtype == np.result_type(dtype, "c8")
    assert_allclose(found.reshape(expected.shape), expected, rtol=2000 * np.finfo(dtype).eps)
    assert_array_equal(wgpu_cubic.roots(*np.moveaxis(p, -1, 0), device=device), found)
    assert_array_equal(wgpu_cubic.roots(np.moveaxis(p, -1, 1), axis=1, device=device), found)
    if dtype[0] == "f":
        real = np.sort(np.where(found.imag == 0, found.real, np.nan))
        assert_array_equal(wgpu_cubic.real_roots(p, device=device), real)


@pytest.mark.parametrize("device", ["cpu", "gpu"])
def test_exact_roots_at_the_ends_of_an_interval_are_kept(device):
    for p, roots in [([1, -5, 8, -4], [1, 2, 2]), ([1, -11, 43, -69, 36], [1, 3, 3, np.nan])]:
        found = wgpu_cubic.real_roots(np.float32(p), between=(1, roots[1]), device=device)
        assert_array_equal(found, roots)
    found = wgpu_cubic.roots(np.float32([1, -11, 43, -69, 36]), precision="high", device=device)
    assert_array_equal(found, [1, 3, 3, 4])


@pytest.mark.parametrize("device", ["cpu", "gpu"])
def test_high_precision_and_the_papers_order(device):
    triple = np.float32([27, -27, 9, -1])
    assert_array_equal(
        wgpu_cubic.real_roots(triple, precision="high", device=device), np.float32([1 / 3] * 3)
    )
    found = wgpu_cubic.roots(
        np.complex64([1, 1 + 2j, -3 + 1j, 2 - 1j]), method="paper", device=device
    )
    assert_allclose(found.real, [0.58165, -2.21598, 0.63433], atol=1e-5)


@pytest.mark.parametrize(("dtype", "device"), ANY)
@pytest.mark.parametrize("uplo", ["L", "U"])
def test_hermitian_matrices_by_either_triangle(dtype, device, uplo):
    a = draw(dtype, 3, 3)
    values, vectors = np.linalg.eigh(a, uplo)
    found = wgpu_cubic.eigh(a, uplo, device=device)
    assert_near(wgpu_cubic.eigvalsh(a, uplo, device=device), values)
    assert_near(found.eigenvalues, values)
    assert found.eigenvectors.dtype == vectors.dtype
    assert_near(abs((found.eigenvectors.conj() * vectors).sum(-2)), np.ones_like(values))


@pytest.mark.parametrize("dtype", ["f8", "c16"])
def test_six_components(dtype):
    a = draw(dtype, 3, 3)
    a = a + a.conj().swapaxes(-1, -2)
    for names in ["xx xy xz yy yz zz", "ZZ,yx,yy,zx,xx,yz"]:
        places = [
            ["xyz".index(axis) for axis in name] for name in names.lower().replace(",", " ").split()
        ]
        six = np.stack([a[..., i, j] for i, j in places])
        assert_array_equal(
            wgpu_cubic.eigvalsh(six, components=names, axis=0), wgpu_cubic.eigvalsh(a)
        )
        assert_array_equal(wgpu_cubic.eigh(six, components=names, axis=0)[1], wgpu_cubic.eigh(a)[1])


@pytest.mark.parametrize(("dtype", "device"), ANY)
def test_general_eigenvalues(dtype, device):
    a = draw(dtype, 3, 3)
    # NumPy's own dtype depends on its version.
    expected = np.sort(np.linalg.eigvals(a)).astype(np.result_type(dtype, "c8"))
    assert_near(wgpu_cubic.eigvals(a, device=device), expected, 10)
    assert_near(wgpu_cubic.eigvals(np.triu(a), device=device), np.sort(a.diagonal(0, -2, -1)))


@pytest.mark.parametrize(("dtype", "device"), REAL)
def test_svd(dtype, device):
    a = draw(dtype, 3, 3)
    expected = np.linalg.svd(a, compute_uv=False)
    assert_near(wgpu_cubic.svd(a, compute_uv=False, device=device), expected)
    for rotations in (False, True):
        u, s, vh = wgpu_cubic.svd(a, rotations=rotations, device=device)
        assert_near(u * s[..., None, :] @ vh, a)
        assert_near(abs(s) if rotations else s, expected)
    assert (np.linalg.det(u) > 0).all() and (np.linalg.det(vh) > 0).all()


@pytest.mark.parametrize(("dtype", "device"), REAL)
@pytest.mark.parametrize("side", ["right", "left"])
def test_polar(dtype, device, side):
    a = draw(dtype, 3, 3)[:, 0]
    expected = [scipy.linalg.polar(m, side) for m in a]
    for k, found in enumerate(wgpu_cubic.polar(a, side, device=device)):
        assert_near(found, np.array([pair[k] for pair in expected]), 4)
    u, p = wgpu_cubic.polar(a, side, rotations=True, device=device)
    assert_near(u @ p if side == "right" else p @ u, a)
    assert (np.linalg.det(u) > 0).all()


@pytest.mark.parametrize(("dtype", "device"), REAL)
@pytest.mark.parametrize(
    "name", ["roots", "real_roots", "eigvalsh", "eigh", "eigvals", "eig", "svd", "polar"]
)
def test_nan_stays_in_its_row(dtype, device, name):
    clean = draw(dtype, *((4,) if "roots" in name else (3, 3)))[0]
    spoilt = clean.copy()
    spoilt[2].flat[0] = np.nan
    results = [getattr(wgpu_cubic, name)(x, device=device) for x in (clean, spoilt)]
    for expected, found in zip(*(r if isinstance(r, tuple) else [r] for r in results), strict=True):
        assert np.isnan(found[2]).all()
        assert_array_equal(np.delete(found, 2, 0), np.delete(expected, 2, 0))


def test_high_precision_in_double_gives_whole_numbers_exactly():
    assert_array_equal(wgpu_cubic.real_roots(1, -10, 35, -50, 24, precision="high"), [1, 2, 3, 4])
    assert_array_equal(wgpu_cubic.roots(1, -54j, -971, 5814j, precision="high"), [17j, 18j, 19j])


@pytest.mark.parametrize(("dtype", "device"), ANY)
def test_general_eigenvectors(dtype, device):
    a = draw(dtype, 3, 3)
    values, vectors = wgpu_cubic.eig(a, device=device)
    assert_near(values, wgpu_cubic.eigvals(a, device=device), 10)
    assert_near(a @ vectors, vectors * values[..., None, :])
    assert_allclose(np.linalg.norm(vectors, axis=-2), 1, rtol=1e-6)
    identity = wgpu_cubic.eig(np.eye(3, dtype=dtype), device=device).eigenvectors
    assert identity.dtype.kind == "c" and (identity == np.eye(3)).all()


@pytest.mark.parametrize(("dtype", "device"), ANY)
def test_functions_of_a_tensor(dtype, device, monkeypatch):
    monkeypatch.setattr(wgpu_cubic._arrays, "BLOCK_ROWS", 70)
    a = draw(dtype, 3, 3) / 4
    a = a + a.conj().swapaxes(-1, -2)
    a[3, 1, 2, 0] = np.nan
    found = wgpu_cubic.funmh(np.tril(a), np.square, device=device)
    assert np.isnan(found[3, 1]).all()
    assert_near(found[4:], (a @ a)[4:])
    assert_array_equal(found, found.conj().swapaxes(-1, -2))
    constant = wgpu_cubic.funmh(a, lambda w: 0.75, device=device)
    assert (constant[4:] == 0.75 * np.eye(3)).all() and np.isnan(constant[3, 1]).all()
    assert_near(wgpu_cubic.funmh(a, lambda w: w * 1j, device=device)[4:], a[4:] * 1j)


@pytest.mark.parametrize(("dtype", "device"), REAL)
def test_no_rounding_where_no_arithmetic_is_needed(dtype, device):
    diagonal = np.array([1, 1e-4, 1e-8], dtype)
    u, s, vh = wgpu_cubic.svd(np.diag(diagonal), device=device)
    assert (s == diagonal).all() and (u == np.eye(3)).all() and (vh == np.eye(3)).all()
    faint = (5.3333335 * np.eye(3) + 3e-20 * np.eye(3, k=-1)).astype(dtype)
    assert_array_equal(wgpu_cubic.eigh(faint, device=device).eigenvectors, np.eye(3))


@pytest.mark.parametrize("dtype", ["f4", "f8"])
def test_one_matrix_has_the_bits_that_it_has_in_a_batch(dtype):
    rng = np.random.default_rng(3)
    extremes = [0, -0.0, 1, -1, np.nan, np.finfo(dtype).max, np.finfo(dtype).smallest_subnormal]
    kinds = [rng.normal(size=(200, 3, 3)), rng.integers(-1, 2, (200, 3, 3))]
    kinds.append(rng.choice(extremes, (200, 3, 3), p=[0.3, 0.1, 0.2, 0.2, 0.02, 0.08, 0.1]))
    batch = np.concatenate(kinds).astype(dtype).swapaxes(-1, -2)
    for solve in [
        lambda a: [wgpu_cubic.eigvalsh(a)],
        lambda a: wgpu_cubic.eigh(a, "U"),
        wgpu_cubic.svd,
    ]:
        together = solve(batch)
        for k, matrix in enumerate(batch):
            for alone, all_results in zip(solve(matrix), together, strict=True):
                assert alone.dtype == dtype and alone.tobytes() == all_results[k].tobytes()
