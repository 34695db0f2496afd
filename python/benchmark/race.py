"""Times the package against NumPy on float64, and prints the ratios of the medians."""

import statistics
import time
from collections.abc import Callable

import numpy as np
import threadpoolctl
import wgpu_cubic

ROWS = 1_000_000
REPEATS = 5


def race(name: str, ours: Callable[[], object], numpys: Callable[[], object], calls: int) -> None:
    def seconds(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        for _ in range(calls):
            work()
        return (time.perf_counter() - start) / calls

    times = [(seconds(ours), seconds(numpys)) for _ in range(REPEATS)]
    own, rival = (statistics.median(column) for column in zip(*times, strict=True))
    print(f"{name:24}{own * 1e6:12.1f} µs{rival * 1e6:12.1f} µs{rival / own:8.1f}×")


def compare(rows: tuple[int, ...], calls: int) -> None:
    rng = np.random.default_rng(1)
    m, p = rng.normal(size=(*rows, 3, 3)), rng.normal(size=(*rows, 4))
    symmetric = m + m.swapaxes(-1, -2)
    companion = np.zeros_like(m) + np.eye(3, k=-1)
    companion[..., 0, :] = -p[..., 1:] / p[..., :1]
    race(
        "eigvalsh",
        lambda: wgpu_cubic.eigvalsh(symmetric),
        lambda: np.linalg.eigvalsh(symmetric),
        calls,
    )
    race("eigh", lambda: wgpu_cubic.eigh(symmetric), lambda: np.linalg.eigh(symmetric), calls)
    race("svd", lambda: wgpu_cubic.svd(m), lambda: np.linalg.svd(m), calls)
    race("eigvals", lambda: wgpu_cubic.eigvals(m), lambda: np.linalg.eigvals(m), calls)
    race("roots", lambda: wgpu_cubic.roots(p), lambda: np.linalg.eigvals(companion), calls)


if __name__ == "__main__":
    # A BLAS kernel for an older processor would flatter us.
    kernels = [
        f"{pool['internal_api']} {pool.get('architecture')}"
        for pool in threadpoolctl.threadpool_info()
    ]
    print(f"NumPy {np.__version__} on {', '.join(kernels)}\n\n{ROWS} rows")
    compare((ROWS,), 1)
    print("\none row")
    compare((), 10_000)
