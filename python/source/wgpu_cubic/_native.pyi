from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray

__version__: str

def has_hardware_gpu() -> bool: ...
def solve_single(
    task: str,
    variant: str,
    count: int,
    is_complex: bool,
    is_on_gpu: bool,
    given: NDArray[Any],
    results: Sequence[NDArray[Any]],
) -> None: ...
def solve_double(
    task: str,
    variant: str,
    count: int,
    is_complex: bool,
    is_on_gpu: bool,
    given: NDArray[Any],
    results: Sequence[NDArray[Any]],
) -> None: ...
