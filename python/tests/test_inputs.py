"""Layouts, types and errors."""

import tracemalloc

import numpy as np
import pytest
import wgpu_cubic
from numpy.testing import assert_array_equal
from wgpu_cubic import _arrays


@pytest.mark.parametrize("block_rows", [1, 7, 40, 1 << 18])
def test_every_layout_gives_the_same(block_rows, monkeypatch, tmp_path):
    a = np.random.default_rng(1).normal(size=(3, 4, 9, 3, 3))
    expected = wgpu_cubic.svd(a)
    monkeypatch.setattr(_arrays, "BLOCK_ROWS", block_rows)
    np.save(tmp_path / "a.npy", a)
    unaligned = np.frombuffer(b"?" + a.tobytes(), offset=1).reshape(a.shape)
    backwards = a[::-1, :, ::-1].copy()[::-1, :, ::-1]
    mapped = np.load(tmp_path / "a.npy", mmap_mode="r")
    for layout in [np.asfortranarray(a), a.astype(">f8"), unaligned, backwards, mapped, a.tolist()]:
        for found, wanted in zip(wgpu_cubic.svd(layout), expected, strict=True):
            assert_array_equal(found, wanted)
    columns = 1, a[:, :1, :, 0, 0], a[0, :, :1, 0, 1], 2.5
    assert_array_equal(
        wgpu_cubic.roots(*columns), wgpu_cubic.roots(np.stack(np.broadcast_arrays(*columns), -1))
    )


def test_no_rows():
    assert wgpu_cubic.eigh(np.zeros((5, 0, 3, 3))).eigenvectors.shape == (5, 0, 3, 3)
    assert wgpu_cubic.roots([], 1, 2, 3).shape == (0, 3)


def test_only_single_stays_single():
    for dtype, expected in [
        ("f4", "f4"),
        (">f4", "f4"),
        ("f2", "f8"),
        ("i1", "f8"),
        ("?", "f8"),
        ("g", "f8"),
    ]:
        assert wgpu_cubic.real_roots(np.ones(4, dtype)).dtype == expected
    single = np.ones(2, "f4")
    assert wgpu_cubic.roots(1, single, 2j, 0.5).dtype == "c8"
    assert wgpu_cubic.roots(np.float64(1), single, 2, 3).dtype == "c16"
    assert wgpu_cubic.roots(1, -3, 3.000000001, -1.000000001).imag.max() == pytest.approx(
        3.16228e-5, 1e-5
    )


@pytest.mark.parametrize(("axis", "blocks"), [(-1, 0.01), (0, 1.1)])
def test_memory_is_the_results_and_at_most_a_block(axis, blocks):
    six = np.ones((6, 4, 1000, 1000) if axis == 0 else (4, 1000, 1000, 6), "f4")
    tracemalloc.start()
    values = wgpu_cubic.eigvalsh(six, components="xx xy xz yy yz zz", axis=axis)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < values.nbytes + blocks * _arrays.BLOCK_ROWS * 24


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: wgpu_cubic.roots([1, 2, 3]), ValueError, "4 or 5 coefficients"),
        (lambda: wgpu_cubic.roots(1), ValueError, "4 or 5 coefficients"),
        (lambda: wgpu_cubic.roots(1, 2), TypeError, "4 or 5 coefficients"),
        (lambda: wgpu_cubic.roots(list("abcd")), TypeError, "real or complex"),
        (lambda: wgpu_cubic.roots([1, 2], [1, 2, 3], 1, 1), ValueError, "broadcast"),
        (lambda: wgpu_cubic.roots(1, 2, 3, 4, device="gpu"), TypeError, "astype"),
        (lambda: wgpu_cubic.roots(1, 2, 3, 4, device="tpu"), ValueError, "device must"),
        (lambda: wgpu_cubic.roots(1, 2, 3, 4, method="paper"), ValueError, "float32"),
        (lambda: wgpu_cubic.real_roots(1j, 2, 3, 4), TypeError, "real numbers"),
        (lambda: wgpu_cubic.eigvalsh(np.ones((4, 3))), ValueError, "3, 3"),
        (lambda: wgpu_cubic.eigvalsh(np.eye(3), "X"), ValueError, "UPLO"),
        (
            lambda: wgpu_cubic.eigh(np.ones(6), components="xx xy yx yy yz zz"),
            ValueError,
            "each of",
        ),
        (lambda: wgpu_cubic.eigh(np.ones(5), components="xx xy xz yy yz zz"), ValueError, "six"),
        (lambda: wgpu_cubic.svd(np.eye(3) * 1j), TypeError, "real numbers"),
        (lambda: wgpu_cubic.polar(np.eye(3), "up"), ValueError, "side"),
    ],
)
def test_a_wrong_call_says_why(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_planes_lists_and_separate_coefficients_are_read_in_place():
    planes = np.random.default_rng(1).normal(size=(6, 40, 50, 60))
    names = "xx xy xz yy yz zz"
    rows = np.ascontiguousarray(np.moveaxis(planes, 0, -1))
    values, roots = wgpu_cubic.eigvalsh(rows, components=names), wgpu_cubic.roots(rows[..., :4])
    for call, expected in [
        (lambda: wgpu_cubic.eigvalsh(planes, components=names, axis=0), values),
        (lambda: wgpu_cubic.eigvalsh(list(planes), components=names, axis=0), values),
        (lambda: wgpu_cubic.roots(*planes[:4]), roots),
        (lambda: wgpu_cubic.roots(tuple(planes[:4]), axis=-4), roots),
    ]:
        tracemalloc.start()
        found = call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert_array_equal(found, expected)
        assert peak < 1.01 * found.nbytes


def test_fields_of_records_and_very_many_axes():
    p = np.random.default_rng(1).normal(size=(50, 4, 2)).view(complex)[..., 0]
    records = np.zeros(50, [("id", "f8"), ("p", "c16", 4)])
    records["p"] = p
    assert_array_equal(wgpu_cubic.roots(records["p"]), wgpu_cubic.roots(p))
    ones = (1,) * (40 if np.lib.NumpyVersion(np.__version__) >= "2.0.0" else 30)
    assert_array_equal(wgpu_cubic.roots(p.reshape(50, *ones, 4)).squeeze(), wgpu_cubic.roots(p))
