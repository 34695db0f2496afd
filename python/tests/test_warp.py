"""The functions for Warp's kernels, on the CPU."""

import numpy as np
import pytest
import torch
import warp as wp
import wgpu_cubic.torch
import wgpu_cubic.warp as cubic
from numpy.testing import assert_allclose
from wgpu_cubic.torch import _warp_kernels

cubic.setup()
cubic.setup()

U = 2.0**-24
Matrices = wp.array[wp.mat33]
Vectors = wp.array[wp.vec3]


@wp.kernel
def svd_returned(a: Matrices, u: Matrices, s: Vectors, v: Matrices):
    i = wp.tid()
    left, sigma, right = cubic.svd3(a[i])
    u[i] = left
    s[i] = sigma
    v[i] = right


@wp.kernel
def svd_stored(a: Matrices, u: Matrices, s: Vectors, v: Matrices):
    i = wp.tid()
    left = wp.mat33()
    sigma = wp.vec3()
    right = wp.mat33()
    cubic.svd3(a[i], left, sigma, right)
    u[i] = left
    s[i] = sigma
    v[i] = right


@wp.kernel
def eig_returned(a: Matrices, d: Vectors, q: Matrices):
    i = wp.tid()
    vectors, values = cubic.eig3(a[i])
    d[i] = values
    q[i] = vectors


@wp.kernel
def eig_stored(a: Matrices, d: Vectors, q: Matrices):
    i = wp.tid()
    vectors = wp.mat33()
    values = wp.vec3()
    cubic.eig3(a[i], vectors, values)
    d[i] = values
    q[i] = vectors


@wp.kernel
def rotation(a: Matrices, r: Matrices):
    r[wp.tid()] = cubic.polar_rotation(a[wp.tid()])


@wp.kernel
def roots(a: Matrices, x: Vectors, y: wp.array[wp.vec4]):
    m = a[wp.tid()]
    x[wp.tid()] = cubic.real_roots(m[0, 0], m[0, 1], m[0, 2], m[1, 0])
    y[wp.tid()] = cubic.real_roots(m[0, 0], m[0, 1], m[0, 2], m[1, 0], m[1, 1])


def svd_in_torch(a):
    u, s, vh = wgpu_cubic.torch.svd(a, rotations=True)
    return u, s, vh.mT


def eig_in_torch(a):
    return wgpu_cubic.torch.eigh((a + a.mT) / 2)


REFERENCES = {
    svd_returned: svd_in_torch,
    svd_stored: svd_in_torch,
    eig_returned: eig_in_torch,
    eig_stored: eig_in_torch,
    rotation: lambda a: wgpu_cubic.torch.polar(a, rotations=True)[:1],
    roots: lambda a: [wgpu_cubic.torch.real_roots(a.flatten(-2)[:, :n]) for n in (4, 5)],
}
TYPES = {(3, 3): wp.mat33, (3,): wp.vec3, (4,): wp.vec4}


def run(kernel, a, cotangents):
    """Returns the results, and the gradient of their products with the cotangents."""
    given = wp.array(np.float32(a), wp.mat33, device="cpu", requires_grad=True)
    seeds = [wp.array(np.float32(x), TYPES[x.shape[1:]], device="cpu") for x in cotangents]
    results = [wp.zeros_like(seed, requires_grad=True) for seed in seeds]
    with wp.Tape() as tape:
        wp.launch(kernel, len(a), [given], results, device="cpu")
    tape.backward(grads=dict(zip(results, seeds, strict=True)))
    return [result.numpy() for result in results], given.grad.numpy()


def compare(kernel, a, tolerance):
    random = np.random.default_rng(2)
    exact = torch.tensor(np.float32(a), dtype=torch.float64, requires_grad=True)
    expected = REFERENCES[kernel](exact)
    cotangents = [random.normal(size=x.shape) for x in expected]
    torch.autograd.backward(list(expected), [torch.tensor(x) for x in cotangents])
    results, gradient = run(kernel, a, cotangents)
    for found, wanted in zip(results, expected, strict=True):
        assert_allclose(found, wanted.detach(), rtol=tolerance, atol=tolerance)
    sizes = np.abs(exact.grad.numpy()).max((1, 2), keepdims=True).clip(1)
    assert_allclose(gradient / sizes, exact.grad.numpy() / sizes, atol=tolerance)


@pytest.mark.parametrize("kernel", REFERENCES, ids=lambda kernel: kernel.key)
def test_results_and_gradients_are_those_of_double_precision(kernel):
    a = np.random.default_rng(1).normal(size=(200, 3, 3))
    a[0] = np.nan
    compare(kernel, a, 2e-4)


def test_the_svd_keeps_its_bound():
    a = np.float32(np.random.default_rng(1).normal(size=(20_000, 3, 3)))
    (u, s, v), _ = run(svd_returned, a, [0 * a, 0 * a[:, 0], 0 * a])
    rebuilt = np.float64(u) * s[:, None] @ v.swapaxes(1, 2)
    assert (np.linalg.norm(rebuilt - a, 2, (1, 2)) <= 32 * U * s[:, 0]).all()


@pytest.mark.parametrize("strain", [0, 1e-7, 1e-5, 1e-2])
def test_the_rotation_has_its_gradient_at_and_near_rest(strain):
    compare(rotation, np.eye(3) + strain * np.random.default_rng(1).normal(size=(200, 3, 3)), 3e-6)


def test_at_rest_values_have_a_gradient_and_vectors_refuse_one():
    a, ones, zeros = np.eye(3)[None], np.ones((1, 3)), np.zeros((1, 3, 3))
    assert_allclose(run(svd_returned, a, [zeros, ones, zeros])[1], a)
    assert_allclose(run(eig_returned, a, [ones, zeros])[1], a)
    assert np.isnan(run(svd_returned, a, [a, ones, a])[1]).all()
    assert np.isnan(run(eig_returned, a, [ones, a])[1]).all()


@pytest.mark.parametrize("module", [__name__, _warp_kernels.__name__])
def test_the_kernels_compile_for_cuda(module, tmp_path):
    wp.compile_aot_module(module, arch=86, module_dir=tmp_path, use_ptx=True)
    (code,) = tmp_path.glob("*.ptx")
    assert ".entry" in code.read_text()
