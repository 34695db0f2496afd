"""The functions for PyTorch, and their gradients."""

import subprocess
import sys

import numpy as np
import pytest
import torch
import wgpu_cubic
import wgpu_cubic.torch as cubic
from torch.autograd import gradcheck, gradgradcheck
from torch.testing import assert_close
from wgpu_cubic.torch import _on_cpu, _operators

WEIGHTS = torch.arange(9.0, dtype=torch.float64).reshape(3, 3).sin()


def random(*shape, dtype=torch.float64):
    return torch.randn(shape, dtype=dtype, generator=torch.Generator().manual_seed(sum(shape)))


def symmetric(a):
    return (a + a.mT) / 2


def flat(result):
    parts = result if isinstance(result, tuple) else [result]
    return torch.cat([torch.as_tensor(part).flatten() for part in parts])


def gradient(function, a):
    a = a.clone().requires_grad_()
    return torch.autograd.grad(function(a), a)[0]


# Each takes one of the two modules, and matrices.
CALLS = {
    "eigvalsh": lambda m, a: m.eigvalsh(symmetric(a), order="magnitude"),
    "eigh": lambda m, a: m.eigh(symmetric(a)),
    "eigh descending": lambda m, a: m.eigh(symmetric(a), "U", order="descending"),
    "components": lambda m, a: m.eigvalsh(
        a[..., :2, :].flatten(-2), components="xx xy xz yy yz zz", shear="mandel"
    ),
    "funmh": lambda m, a: m.funmh(symmetric(a), lambda w: w * w * w),
    "svd": lambda m, a: m.svd(a),
    "svd rotations": lambda m, a: m.svd(a, rotations=True),
    "svd hermitian": lambda m, a: m.svd(a, compute_uv=False, hermitian=True),
    "svdvals": lambda m, a: m.svdvals(a),
    "polar": lambda m, a: m.polar(a),
    "polar left": lambda m, a: m.polar(a, "left", rotations=True),
    "cubic": lambda m, a: m.real_roots(a.flatten(-2)[..., :4]),
    "quartic": lambda m, a: m.real_roots(1, *a.flatten(-2).unbind(-1)[:4], between=(-1, 9)),
}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


@pytest.fixture(params=["simd", "warp"])
def route(request, monkeypatch):
    """Warp runs the kernels for CUDA tensors on the CPU too."""
    if request.param == "warp":
        monkeypatch.setattr(_operators, "takes_warp", lambda a: a.dtype == torch.float32)


@each_call
@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_the_results_are_those_of_the_numpy_functions(call, dtype, route):
    for shape in [(), (0,), (5, 7)]:
        a = random(*shape, 3, 3, dtype=dtype)
        if shape == (5, 7):
            a[0, 0] = torch.nan
        found, expected = flat(call(cubic, a)), flat(call(wgpu_cubic, a))
        assert_close(found, expected, rtol=1e-4, atol=1e-4, equal_nan=True)


@each_call
def test_gradcheck(call):
    a = random(4, 3, 3).requires_grad_()
    assert gradcheck(lambda a: flat(call(cubic, a)).nan_to_num(), a)


@pytest.mark.parametrize("name", ["eigh", "eigvalsh", "svd", "polar", "cubic"])
def test_second_derivatives_at_distinct_values(name):
    a = random(2, 3, 3).requires_grad_()
    assert gradgradcheck(lambda a: flat(CALLS[name](cubic, a)).nan_to_num(), a)


def test_funmh_refuses_a_second_derivative():
    a = symmetric(random(3, 3)).requires_grad_()
    (first,) = torch.autograd.grad(cubic.funmh(a, torch.exp).sum(), a, create_graph=True)
    with pytest.raises(NotImplementedError, match="second derivative"):
        first.sum().backward()


SMOOTH_AT_REST = {
    "rotation": lambda a: cubic.polar(a, rotations=True)[0],
    "stretch": lambda a: cubic.polar(a, "left")[1],
    "logarithm": lambda a: cubic.funmh(symmetric(a), torch.log),
    "square root": lambda a: cubic.funmh(symmetric(a), torch.sqrt),
    "isochoric": lambda a: cubic.funmh(symmetric(a), lambda w: w / w.prod(-1, True) ** (1 / 3)),
    "eigenvalues": lambda a: cubic.eigvalsh(symmetric(a)).log().sum(-1)[..., None, None],
    "values of eigh": lambda a: cubic.eigh(symmetric(a))[0].log().sum(-1)[..., None, None],
    "singular values": lambda a: cubic.svdvals(a).log().sum(-1)[..., None, None],
}
each_smooth = pytest.mark.parametrize("function", SMOOTH_AT_REST.values(), ids=SMOOTH_AT_REST)


@each_smooth
def test_gradcheck_at_repeated_values(function):
    axes = torch.linalg.qr(random(3, 3)).Q
    uniaxial = axes @ torch.diag(torch.tensor([1.0, 1.0, 2.0], dtype=axes.dtype)) @ axes.mT
    assert gradcheck(function, torch.stack([torch.eye(3), uniaxial]).requires_grad_())


@each_smooth
def test_single_precision_gradients_at_and_near_rest(function, route):
    strains = torch.tensor([0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2])[:, None, None, None]
    a = torch.eye(3) + strains * random(7, 100, 3, 3, dtype=torch.float32)

    def loss(a):
        return (function(a) * WEIGHTS.to(a.dtype)).sum()

    assert_close(gradient(loss, a).double(), gradient(loss, a.double()), rtol=0, atol=3e-6)


def test_the_rotation_at_rest_has_half_of_the_skew_part():
    found = gradient(lambda a: cubic.polar(a, rotations=True)[0][0, 1], torch.eye(3))
    assert_close(found, torch.tensor([[0, 0.5, 0], [-0.5, 0, 0], [0, 0, 0]]))


def test_funmh_follows_a_kink_and_reaches_the_parameters_of_f():
    a = torch.diag(torch.tensor([0.999, 1.001, 1.002], dtype=torch.float64)).requires_grad_()
    limit = torch.tensor(1.0, dtype=torch.float64, requires_grad=True)
    assert gradcheck(lambda a, x: cubic.funmh(symmetric(a), lambda w: w.minimum(x)), (a, limit))


def test_the_square_root_of_a_singular_covariance_is_finite():
    v = random(200, 3, 1, dtype=torch.float32)
    assert cubic.funmh(v * v.mT, torch.sqrt).isfinite().all()


def test_only_a_simple_vector_has_a_gradient():
    a = torch.diag(torch.tensor([1.0, 1.0, 2.0]))
    assert not gradient(lambda a: cubic.eigh(a).eigenvectors[1, 0], a).isfinite().all()
    assert not gradient(lambda a: cubic.svd(a).U[1, 2], a).isfinite().all()
    assert gradient(lambda a: cubic.eigh(a).eigenvectors[0, 2], a)[0, 2] == 0.5


@each_call
def test_a_bad_matrix_spoils_no_shared_gradient(call):
    good, scale = random(4, 3, 3), torch.tensor(0.1, dtype=torch.float64)
    with_bad = torch.cat([good, torch.full((1, 3, 3), torch.nan), torch.full((1, 3, 3), torch.inf)])
    found, expected = (
        gradient(lambda x, a=a: flat(call(cubic, a + x)).nan_to_num().sum(), scale)
        for a in (with_bad, good)
    )
    assert_close(found, expected)


def test_a_missing_double_or_huge_root_spoils_no_other():
    p = torch.tensor([[1, 0, 0, -8], [1, -4, 5, -2], [1e-20, 1, 0, -4]])
    found = gradient(lambda p: cubic.real_roots(p)[[0, 1, 2], [0, 2, 2]].sum(), p)
    assert_close(found, -torch.tensor([8, 4, 2, 1]) / torch.tensor([[12.0], [1], [4]]))


@each_call
def test_vmap_of_results_and_of_gradients(call):
    a = random(3, 5, 3)

    def loss(a):
        return flat(call(cubic, a)).nan_to_num().sin().sum()

    assert_close(torch.vmap(loss, 1)(a), torch.stack([loss(x) for x in a.unbind(1)]))
    expected = torch.stack([gradient(loss, x) for x in a.unbind(1)])
    assert_close(torch.vmap(torch.func.grad(loss), 1)(a), expected)
    assert_close(gradient(lambda a: torch.vmap(loss, 1)(a).sum(), a).movedim(1, 0), expected)


@pytest.mark.parametrize(
    ("name", "backend"), [*((name, "aot_eager") for name in CALLS), ("svdvals", "inductor")]
)
def test_compile_keeps_one_graph(name, backend):
    def loss(a):
        return flat(CALLS[name](cubic, a)).nan_to_num().sin().sum()

    torch.compiler.reset()
    a, compiled = random(4, 3, 3), torch.compile(loss, fullgraph=True, backend=backend)
    assert_close(gradient(compiled, a), gradient(loss, a))


def test_a_cpu_tensor_is_read_in_place(monkeypatch):
    a, seen = random(5, 3, 3).mT, []
    solve = _on_cpu._eigen.eigh
    monkeypatch.setattr(_on_cpu._eigen, "eigh", lambda x, *r, **k: seen.append(x) or solve(x))
    cubic.eigh(a)
    assert np.shares_memory(seen[0], a.numpy())


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: cubic.eigh(torch.eye(4)), ValueError, r"3, 3\), not \(4, 4"),
        (
            lambda: cubic.svd(torch.eye(3).half()),
            TypeError,
            "float32 or float64, not torch.float16",
        ),
        (lambda: cubic.polar(torch.eye(3).cfloat()), TypeError, "complex64"),
        (lambda: cubic.svdvals(np.eye(3)), TypeError, "torch.Tensor, not ndarray"),
        (lambda: cubic.real_roots(torch.ones(3)), ValueError, "4 or 5 coefficients"),
        (lambda: cubic.eigvalsh(torch.eye(3), order="up"), ValueError, "ascending"),
        (lambda: cubic.funmh(torch.eye(3), lambda w: w * 1j), TypeError, "real tensor"),
    ],
)
def test_bad_input_is_explained(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_the_package_itself_imports_neither_framework():
    code = "import sys, wgpu_cubic; sys.exit('torch' in sys.modules or 'warp' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
