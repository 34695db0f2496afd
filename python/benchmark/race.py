"""Times the package on one core: against NumPy, against a textbook formula, and on real kinds of rows."""

import ctypes
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import kinds
import numpy as np
import threadpoolctl
import wgpu_cubic
from kinds import Array

ROWS = 1_000_000
KIND_ROWS = 200_000
REPEATS = 5
MATRIX_FUNCTIONS = ("eigvalsh", "eigh", "svd", "eigvals", "eig")

Work = Callable[[], object]


def ratio(first: Work, second: Work, calls: int = 1) -> float:
    """The first's time over the second's: the median of alternating runs, as the machine drifts."""

    def seconds(work: Work) -> float:
        start = time.perf_counter()
        for _ in range(calls):
            work()
        return time.perf_counter() - start

    return float(np.median([seconds(first) / seconds(second) for _ in range(REPEATS)]))


def against_numpy(rows: tuple[int, ...], calls: int) -> None:
    rng = np.random.default_rng(1)
    m, p = rng.normal(size=(*rows, 3, 3)), rng.normal(size=(*rows, 4))
    symmetric = m + m.swapaxes(-1, -2)
    companion = np.zeros_like(m) + np.eye(3, k=-1)
    companion[..., 0, :] = -p[..., 1:] / p[..., :1]
    for name, given in [
        ("eigvalsh", symmetric),
        ("eigh", symmetric),
        ("svd", m),
        ("eigvals", m),
        ("eig", m),
    ]:
        numpys, ours = (partial(getattr(module, name), given) for module in (np.linalg, wgpu_cubic))
        print(f"  {name:10}{ratio(numpys, ours, calls):6.1f}×")
    numpys, ours = partial(np.linalg.eigvals, companion), partial(wgpu_cubic.roots, p)
    print(f"  {'roots':10}{ratio(numpys, ours, calls):6.1f}×")
    positive = symmetric @ symmetric + np.eye(3)
    numpys, ours = partial(logarithm, positive), partial(wgpu_cubic.funmh, positive, np.log)
    print(f"  {'funmh':10}{ratio(numpys, ours, calls):6.1f}×")


def logarithm(a: Array) -> object:
    values, vectors = np.linalg.eigh(a)
    return vectors * np.log(values)[..., None, :] @ vectors.swapaxes(-1, -2)


def against_textbook() -> None:
    with tempfile.TemporaryDirectory() as folder:
        flags = "-O3 -march=native -mprefer-vector-width=512 -ffast-math -fopenmp-simd -fPIC -c"
        source = Path(__file__).resolve().with_name("textbook.c")
        subprocess.run(["cc", *flags.split(), source], check=True, cwd=folder)
        # Linked with -ffast-math, it would switch off subnormals for the whole process.
        link = "cc -shared textbook.o -o textbook.so -lmvec -lm"
        subprocess.run(link.split(), check=True, cwd=folder)
        library = ctypes.CDLL(f"{folder}/textbook.so")
    planes = np.random.default_rng(1).normal(size=(6, ROWS))

    def textbook() -> Array:
        values = np.empty((3, ROWS))
        library.eigenvalues(planes.ctypes, values.ctypes, ctypes.c_long(ROWS))
        return values

    ours = partial(wgpu_cubic.eigvalsh, planes, components="xx yy zz xy xz yz", axis=0)
    np.testing.assert_allclose(textbook().T, ours(), atol=1e-6)
    print(f"  {'eigvalsh':10}{ratio(textbook, ours):6.2f}×")


def slowest(title: str, solve: Callable[[Array], object], rows: dict[str, Array]) -> None:
    for dtype in ("float32", "float64"):
        runs = {kind: partial(solve, given.astype(dtype)) for kind, given in rows.items()}
        gaussian = runs.pop("Gaussian")
        times, kind = max((ratio(run, gaussian), kind) for kind, run in runs.items())
        print(f"  {title:20}{dtype}{times:6.1f}×  {kind}")


def on_real_kinds() -> None:
    rng = np.random.default_rng(1)
    for name, degree in [("cubics", 3), ("quartics", 4)]:
        slowest(name, wgpu_cubic.roots, kinds.polynomials(rng, KIND_ROWS, degree))
        slowest(f"clustered {name}", wgpu_cubic.roots, kinds.clusters(rng, KIND_ROWS, degree))
    matrices = kinds.matrices(rng, KIND_ROWS)
    for name in MATRIX_FUNCTIONS:
        slowest(name, getattr(wgpu_cubic, name), matrices)


def against_numpy_on_real_kinds() -> None:
    matrices = kinds.matrices(np.random.default_rng(1), KIND_ROWS)
    # NumPy raises on NaN.
    finite = {kind: rows for kind, rows in matrices.items() if np.isfinite(rows).all()}
    for name in MATRIX_FUNCTIONS:
        numpys, ours = (getattr(module, name) for module in (np.linalg, wgpu_cubic))
        times, kind = min(
            (ratio(partial(numpys, rows), partial(ours, rows)), kind)
            for kind, rows in finite.items()
        )
        print(f"  {name:10}{times:6.1f}×  {kind}")


if __name__ == "__main__":
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    # A BLAS kernel for an older processor would flatter us.
    pools = threadpoolctl.threadpool_info()
    kernels = ", ".join(f"{pool['internal_api']} {pool.get('architecture')}" for pool in pools)
    print(f"NumPy {np.__version__} on {kernels}\nour speed ÷ NumPy's, on {ROWS} rows of float64")
    against_numpy((ROWS,), 1)
    print("on one row")
    against_numpy((), 10_000)
    print("our speed ÷ the textbook formula's, on six planes")
    against_textbook()
    print("our speed ÷ NumPy's, on the kind where that is least")
    against_numpy_on_real_kinds()
    print("the slowest kind's time ÷ that of Gaussian rows")
    on_real_kinds()
