"""Handing arrays of any layout to the native code, a block at a time."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import as_array
from ._gpu import open_gpu
from ._native import Answer, Order, Task

Array = NDArray[Any]
Device = Literal["gpu", "cpu"] | None
Shape = tuple[int, ...]
# For each entry that a task takes, its index among the input's entries, and whether the input
# holds its mirror image.
Picks = Sequence[tuple[int, bool]]

# A block is small enough that a converted copy takes little memory, and that Ctrl-C acts soon.
BLOCK_ROWS = 1 << 18
# The native views have at most 32 axes.
LEADING_AXES = 30


class Types(NamedTuple):
    """The dtype that a call works in, and its real and complex counterparts."""

    working: np.dtype[Any]
    real: np.dtype[Any]
    complex: np.dtype[Any]
    is_complex: bool
    is_single: bool


class Options(NamedTuple):
    """Must match `Options` in src/batch.rs."""

    order: Order = Order.Ascending
    shear: float = 1.0
    has_interval: bool = False


DEFAULT_OPTIONS = Options()


class Problems:
    """Arrays with the same leading axes, whose other axes hold the entries of one problem."""

    __slots__ = ("arrays", "dtype", "leading", "types")

    def __init__(self, arrays: list[Array], leading: Shape, dtype: np.dtype[Any]) -> None:
        self.arrays, self.leading, self.dtype, self.types = arrays, leading, dtype, types_of(dtype)

    def entries(self) -> int:
        return len(self.arrays) * math.prod(self.arrays[0].shape[len(self.leading) :])

    def real_type(self, function: str) -> np.dtype[Any]:
        if self.types.is_complex:
            raise TypeError(f"{function} takes real numbers, not {self.dtype}")
        return self.types.real


TYPES = {
    code: Types(
        np.dtype(code), np.dtype(code.lower()), np.dtype(code.upper()), code in "FD", code in "fF"
    )
    for code in "fdFD"
}


def types_of(dtype: np.dtype[Any]) -> Types:
    if types := TYPES.get(dtype.char):
        return types
    if dtype.kind not in "biufc":
        raise TypeError(f"the input must hold real or complex numbers, not {dtype}")
    return TYPES["D" if dtype.kind == "c" else "d"]


def entries_along(data: ArrayLike, axis: int, lengths: Shape, what: str) -> Problems:
    """Takes the entries from `axis`, which must have one of these lengths."""
    # A list of arrays is not stacked, which would copy it.
    if isinstance(data, list | tuple) and len(data) in lengths:
        planes = [plane for plane in data if type(plane) in (np.ndarray, np.memmap)]
        shapes = {np.shape(plane) for plane in planes}
        if len(planes) == len(data) and len(shapes) == 1:
            arrays, leading = [as_array(plane) for plane in planes], shapes.pop()
            if axis in (0, -1 - len(leading)):
                return Problems(arrays, leading, np.result_type(*(x.dtype for x in arrays)))
    array = as_array(data)
    moved = array if axis == -1 else np.moveaxis(array, axis, -1)
    if moved.ndim == 0 or moved.shape[-1] not in lengths:
        raise ValueError(f"axis {axis} must have {what}, and the shape is {array.shape}")
    return Problems([moved], moved.shape[:-1], array.dtype)


def is_on_gpu(device: Device, types: Types) -> bool:
    if device is None:
        return False
    if device not in ("gpu", "cpu"):
        raise ValueError(f'device must be "gpu", "cpu" or None, not {device!r}')
    if device == "gpu" and not types.is_single:
        raise TypeError(
            'the GPU works in single precision: leave out device="gpu" to keep doubles, '
            "or convert with .astype(numpy.float32) or .astype(numpy.complex64)"
        )
    return device == "gpu"


def blocks(problems: Problems, results: list[Array]) -> Iterator[tuple[Problems, list[Array]]]:
    """Cuts the problems and their results into blocks of at most BLOCK_ROWS."""
    leading, count = problems.leading, math.prod(problems.leading)
    if count == 0:
        return
    if count <= BLOCK_ROWS and len(leading) <= LEADING_AXES:
        yield problems, results
        return
    # If a single index of the first axis is still too large, that axis is indexed away.
    step = BLOCK_ROWS * leading[0] // count if len(leading) <= LEADING_AXES else 0
    for start in range(0, leading[0], step or 1):
        at = slice(start, start + step) if step else start
        targets = [result[at] for result in results]
        shape = targets[0].shape[: len(leading) - (step == 0)]
        yield from blocks(
            Problems([x[at] for x in problems.arrays], shape, problems.dtype), targets
        )


def parts(array: Array, types: Types) -> tuple[Array, Array | None]:
    """Returns the real and any imaginary parts. Only another dtype or unaligned data is copied."""
    is_complex = array.dtype.kind == "c"
    dtype = types.complex if is_complex else types.real
    if array.dtype != dtype or not array.flags.aligned:
        array = array.astype(dtype, order="C")
    return (array.real, array.imag) if is_complex else (array, None)


def solve(
    task: Task,
    problems: Problems,
    device: Device,
    answers: list[Answer],
    results: list[Array],
    picks: Picks | None = None,
    options: Options = DEFAULT_OPTIONS,
) -> None:
    """Fills each of `results` with its answer."""
    on_gpu = is_on_gpu(device, problems.types)
    if on_gpu and math.prod(problems.leading) > 0:
        open_gpu()
    for block, targets in blocks(problems, results):
        data = [parts(array, problems.types) for array in block.arrays]
        _native.solve(task, len(block.leading), data, picks, (answers, targets), options, on_gpu)
