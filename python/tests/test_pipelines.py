"""What other libraries hand over, and what they ask for."""

from decimal import Decimal
from fractions import Fraction

import dask.array
import distributed
import numpy as np
import pint
import pytest
import scipy.linalg
import wgpu_cubic
import xarray
from numpy.testing import assert_allclose, assert_array_equal
from test_processes import output_of
from test_results import ANY, REAL, assert_near, draw

SIX = "xx yy zz xy xz yz"


@pytest.mark.parametrize(("dtype", "device"), REAL)
def test_a_hermitian_svd_reads_the_lower_triangle(dtype, device):
    a = draw(dtype, 3, 3)
    expected = np.linalg.svd(a, hermitian=True)[1]
    u, s, vh = wgpu_cubic.svd(a, hermitian=True, device=device)
    assert_near(s, expected)
    assert_near(wgpu_cubic.svd(a, compute_uv=False, hermitian=True, device=device), expected)
    assert_near(u * s[..., None, :] @ vh, np.tril(a) + np.tril(a, -1).swapaxes(-1, -2))
    assert_near(wgpu_cubic.svdvals(a, device=device), np.linalg.svd(a)[1])


@pytest.mark.parametrize("dtype", ["f4", "f8", "i4", "c8", "O"])
def test_a_row_with_a_masked_entry_gives_nan(dtype):
    a = np.ma.array(np.arange(18).reshape(2, 3, 3).astype(dtype))
    a[1, 0, 2] = np.ma.masked
    rows = a.reshape(2, 9)
    for solve, given in [
        (wgpu_cubic.eigvalsh, a),
        (wgpu_cubic.eigvals, a),
        (lambda a: wgpu_cubic.eigvalsh(list(a)), a),
        (lambda a: wgpu_cubic.eigvalsh([list(m) for m in a]), a),
        (wgpu_cubic.roots, rows[:, 1:5]),
        (lambda p: wgpu_cubic.roots(*p.T), rows[:, 1:5]),
        (lambda p: wgpu_cubic.eigvalsh(list(p.T), components=SIX, axis=0), rows[:, :6]),
    ]:
        found, plain = solve(given), solve(given.data)
        assert found.dtype == plain.dtype
        assert_array_equal(found[0], plain[0])
        assert np.isnan(found[1]).all()


@pytest.mark.parametrize(("dtype", "device"), ANY)
def test_a_value_too_large_keeps_its_place(dtype, device):
    huge = np.finfo(dtype).max * 0.75
    a = np.tile(np.diag([3, 1, 2]).astype(dtype), (200, 1, 1))
    block = np.array([[1, 1, 0], [1, 1, 0], [0, 0, 0.5]]) * huge
    a[70], a[130] = -block, block
    expected = np.tile([1.0, 2, 3], (200, 1))
    expected[70], expected[130] = [-np.inf, -0.5, 0], [0, 0.5, np.inf]
    unit = np.where(abs(a[:, :1, 0]) > 3, huge, 1)
    values, vectors = wgpu_cubic.eigh(a, device=device)
    for found in [
        values,
        wgpu_cubic.eigvalsh(a, device=device),
        wgpu_cubic.eigvalsh(a, order="descending", device=device)[:, ::-1],
        wgpu_cubic.eigvals(a, device=device).real,
        wgpu_cubic.eig(a, device=device).eigenvalues.real,
    ]:
        assert_allclose(found / unit, expected, atol=1e-5)
    assert_allclose(vectors[70, :, 0], [0.5**0.5, 0.5**0.5, 0], atol=1e-5)
    sigma = wgpu_cubic.svdvals(a.real, device=device)
    assert_allclose(sigma / unit, np.sort(abs(expected))[:, ::-1], atol=1e-5)


def test_dropped_units_are_warned_of():
    stress = pint.Quantity(np.diag([3.0, 1, 2]), "MPa")
    with pytest.warns(UserWarning, match="units are dropped") as caught:
        assert_array_equal(wgpu_cubic.eigvalsh(stress), [1, 2, 3])
    assert [warning.filename for warning in caught] == [__file__]

    class Subclass(np.ndarray):
        unit = "m"

    with pytest.warns(UserWarning, match="units are dropped"):
        wgpu_cubic.roots(1, 2, 3, np.ones(2).view(Subclass))


@pytest.mark.parametrize("shape", [(1, 1, 1), (2, 2), (5, 4, 4)])
def test_other_sizes_go_to_numpy(shape):
    a = np.random.default_rng(1).normal(size=shape)
    for name in ["eigvalsh", "eigvals"]:
        assert_array_equal(getattr(wgpu_cubic, name)(a), getattr(np.linalg, name)(a))
    wide = np.concatenate([a, a], -1)
    matrix = wide.reshape(-1, wide.shape[-1])
    for found, expected in [
        (wgpu_cubic.eigh(a, "U"), np.linalg.eigh(a, "U")),
        (wgpu_cubic.eig(a), np.linalg.eig(a)),
        (wgpu_cubic.svd(wide, False), np.linalg.svd(wide, False)),
        (wgpu_cubic.polar(matrix, "left"), scipy.linalg.polar(matrix, "left")),
    ]:
        for x, y in zip(found, expected, strict=True):
            assert_array_equal(x, y)
    symmetric = a + a.swapaxes(-1, -2)
    assert_allclose(wgpu_cubic.funmh(symmetric, np.square), symmetric @ symmetric, atol=1e-12)
    for call in [
        lambda: wgpu_cubic.eigh(a, order="descending"),
        lambda: wgpu_cubic.svd(a, rotations=True),
        lambda: wgpu_cubic.eigvals(a, device="gpu"),
    ]:
        with pytest.raises(np.linalg.LinAlgError, match="3, 3"):
            call()


def test_objects_that_convert_to_numbers():
    assert_allclose(wgpu_cubic.real_roots(1, 0, 0, -(10**30))[0], 1e10)
    assert_allclose(wgpu_cubic.real_roots([Fraction(1, 2), 0, Decimal(-2), 0]), [-2, 0, 2])
    assert_allclose(wgpu_cubic.eigvals(np.diag([2**70, 1j, 1])), [1j, 1, 2.0**70])
    for wrong in [None, "1"]:
        with pytest.raises(TypeError, match="real or complex"):
            wgpu_cubic.roots([2**70, 1, 1, wrong])


@pytest.mark.parametrize(
    "names",
    [
        "Dxx Dyy Dzz Dxy Dxz Dyz",
        "S11,S22,S33,S12,S13,S23",
        "m00 m11 m22 m01 m02 m12",
        "SX SY SZ SXY SXZ SYZ",
        ["sigma_xx [MPa]", "sigma_yy", "sigma_zz", "tau_yx", "tau_zx", "tau_yz (MPa)"],
    ],
)
def test_the_tools_component_names(names):
    six = draw("f8", 6)
    expected = wgpu_cubic.eigvalsh(six, components=SIX)
    assert_array_equal(wgpu_cubic.eigvalsh(six, components=names), expected)


@pytest.mark.parametrize("name", ["eigvalsh", "eigh", "funmh", "svd", "polar"])
def test_a_second_matrix_is_a_type_error(name):
    with pytest.raises(TypeError, match="second argument"):
        getattr(wgpu_cubic, name)(np.eye(3), np.eye(3))


def test_a_second_argument_that_changes_nothing_may_be_none():
    assert_array_equal(wgpu_cubic.svd(np.eye(3), None).S, 1)
    assert_array_equal(wgpu_cubic.eigvalsh([1, 1, 1, 0, 0, 0], None, components=SIX), 1)


@pytest.mark.parametrize(("dtype", "device"), ANY)
@pytest.mark.parametrize(("order", "key"), [("descending", np.negative), ("magnitude", abs)])
def test_order(dtype, device, order, key):
    a = draw(dtype, 3, 3)
    a += a.conj().swapaxes(-1, -2)
    ascending = wgpu_cubic.eigvalsh(a, device=device)
    expected = np.take_along_axis(ascending, np.argsort(key(ascending)), -1)
    assert_array_equal(wgpu_cubic.eigvalsh(a, order=order, device=device), expected)
    values, vectors = wgpu_cubic.eigh(a, order=order, device=device)
    assert_near(values, expected)
    assert_near(a @ vectors, vectors * values[..., None, :])
    assert_allclose(np.linalg.det(vectors), 1, atol=1e-5)


@pytest.mark.parametrize(("dtype", "device"), ANY)
@pytest.mark.parametrize(("shear", "factor"), [("engineering", 2), ("mandel", 2**0.5)])
def test_shear(dtype, device, shear, factor):
    six, names = draw(dtype, 6), "xx xy xz yy zy zz"
    listed = six * np.array([1, factor, factor, 1, factor, 1], dtype)
    for solve in [wgpu_cubic.eigvalsh, lambda a, **rest: wgpu_cubic.funmh(a, np.tanh, **rest)]:
        found = solve(listed, components=names, shear=shear, device=device)
        assert_near(found, solve(six, components=names, device=device))
    with pytest.raises(ValueError, match="need components"):
        wgpu_cubic.eigvalsh(np.eye(3), shear=shear)


@pytest.mark.parametrize(("dtype", "device"), REAL)
@pytest.mark.parametrize("width", [4, 5])
def test_between(dtype, device, width):
    p, high = draw(dtype, width), np.linspace(0, 2, 3)[:, None, None]
    every = wgpu_cubic.real_roots(
        p, precision="high" if device == "gpu" else "standard", device=device
    )
    expected = np.sort(np.where((-0.5 <= every) & (every <= high[..., None]), every, np.nan))
    assert_array_equal(wgpu_cubic.real_roots(p, between=(-0.5, high), device=device), expected)
    found = wgpu_cubic.real_roots(*np.moveaxis(p, -1, 0), between=(-0.5, high), device=device)
    assert_array_equal(found, expected)


def test_the_interval_is_closed_and_no_wider():
    p = np.float32([1, -6, 11, -6])
    assert_array_equal(wgpu_cubic.real_roots(p, between=(2, 3)), [2, 3, np.nan])
    assert_array_equal(wgpu_cubic.real_roots(p, between=(-np.inf, np.inf)), [1, 2, 3])
    inside = np.float64([1 + 1e-12, 3 - 1e-12])
    assert_array_equal(wgpu_cubic.real_roots(p, between=inside), [2, np.nan, np.nan])
    with pytest.raises(TypeError, match="low, high"):
        wgpu_cubic.real_roots(p, between=1)


def test_the_thread_limit():
    script = """
        import time
        a = np.ones((2_000_000, 3, 3), "f4")
        others = time.thread_time() - time.process_time()
        wgpu_cubic.eigvals(a, device="cpu")
        others += time.process_time() - time.thread_time()
        print(wgpu_cubic.get_num_threads(), others < 0.002)
        wgpu_cubic.set_num_threads(5)
        print(wgpu_cubic.get_num_threads())
    """
    assert output_of(script, OMP_NUM_THREADS="1,4", OPENBLAS_NUM_THREADS="1") == "1 True\n5\n"
    with pytest.raises(ValueError, match="at least 1"):
        wgpu_cubic.set_num_threads(0)


def test_xarray_probes_with_another_size():
    a = draw("f8", 3, 3)
    tensors = xarray.DataArray(a, dims=["x", "y", "i", "j"]).chunk(x=10)
    values = xarray.apply_ufunc(
        wgpu_cubic.eigvalsh,
        tensors,
        input_core_dims=[["i", "j"]],
        output_core_dims=[["i"]],
        dask="parallelized",
    )
    assert_array_equal(values.values, wgpu_cubic.eigvalsh(a))


def test_a_volume_larger_than_a_clusters_memory():
    limit, shape = 500_000_000, (128, 512, 512)
    size = dask.array.arange(np.prod(shape), dtype="f8", chunks=512 * 512).reshape(shape)
    tensors = size[..., None] * np.array([2.0, 2, 5, 1, 0, 0])
    assert tensors.nbytes > 3 * limit
    principal = dask.array.apply_gufunc(
        wgpu_cubic.eigvalsh,
        "(n)->(k)",
        tensors,
        output_sizes={"k": 3},
        output_dtypes=tensors.dtype,
        components=SIX,
    )
    with distributed.Client(
        n_workers=2, threads_per_worker=1, memory_limit=limit, dashboard_address=None
    ) as client:
        assert list(client.run(wgpu_cubic.get_num_threads).values()) == [1, 1]
        total = principal.sum((0, 1, 2)).compute()
    assert_allclose(total, np.array([1, 3, 5]) * (size.size * (size.size - 1) / 2))
