"""Handing arrays of any layout to the native code, a block at a time."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import as_array
from ._native import Answer, Order, Task

Array = NDArray[Any]
Device = Literal["gpu", "cpu"] | None
Shape = tuple[int, ...]
# The places of the entries that a task takes, each with whether it holds the mirror image.
Picks = Sequence[tuple[int, bool]]

# Bounds both a converted copy and the wait after Ctrl-C.
BLOCK_ROWS = 1 << 18
# Opening a GPU and compiling a kernel take as long as the CPU needs for about this many rows.
GPU_ROWS = 1 << 24
# The native views have at most 32 axes.
LEADING_AXES = 30


class Kind(NamedTuple):
    """The types in which a call works."""

    given: np.dtype[Any]
    real: np.dtype[Any]
    complex: np.dtype[Any]
    is_complex: bool
    is_single: bool


class Options(NamedTuple):
    """As in src/batch.rs."""

    order: Order = Order.Ascending
    shear: float = 1.0
    is_bounded: bool = False


USUAL = Options()


class Rows:
    """Arrays with the same leading axes, whose other axes run through the entries of a row."""

    __slots__ = ("arrays", "dtype", "kind", "leading")

    def __init__(self, arrays: list[Array], leading: Shape, dtype: np.dtype[Any]) -> None:
        self.arrays, self.leading, self.dtype, self.kind = arrays, leading, dtype, kind_of(dtype)

    def entries(self) -> int:
        return len(self.arrays) * math.prod(self.arrays[0].shape[len(self.leading) :])

    def real_type(self, function: str) -> np.dtype[Any]:
        if self.kind.is_complex:
            raise TypeError(f"{function} takes real numbers, not {self.dtype}")
        return self.kind.real


KINDS = {
    code: Kind(
        np.dtype(code), np.dtype(code.lower()), np.dtype(code.upper()), code in "FD", code in "fF"
    )
    for code in "fdFD"
}


def kind_of(dtype: np.dtype[Any]) -> Kind:
    if kind := KINDS.get(dtype.char):
        return kind
    if dtype.kind not in "biufc":
        raise TypeError(f"the input must hold real or complex numbers, not {dtype}")
    return KINDS["D" if dtype.kind == "c" else "d"]


def along(given: ArrayLike, axis: int, lengths: Shape, what: str) -> Rows:
    """With the entries on `axis`, which must have one of these lengths."""
    # A list of arrays is not stacked, which would copy it.
    if isinstance(given, list | tuple) and len(given) in lengths:
        planes = [plane for plane in given if type(plane) in (np.ndarray, np.memmap)]
        shapes = {np.shape(plane) for plane in planes}
        if len(planes) == len(given) and len(shapes) == 1:
            arrays, leading = [as_array(plane) for plane in planes], shapes.pop()
            if axis in (0, -1 - len(leading)):
                return Rows(arrays, leading, np.result_type(*(x.dtype for x in arrays)))
    array = as_array(given)
    moved = array if axis == -1 else np.moveaxis(array, axis, -1)
    if moved.ndim == 0 or moved.shape[-1] not in lengths:
        raise ValueError(f"axis {axis} must have {what}, and the shape is {array.shape}")
    return Rows([moved], moved.shape[:-1], array.dtype)


def is_on_gpu(device: Device, kind: Kind, rows: int) -> bool:
    if device is None:
        return kind.is_single and rows >= GPU_ROWS and _native.has_hardware_gpu()
    if device not in ("gpu", "cpu"):
        raise ValueError(f'device must be "gpu", "cpu" or None, not {device!r}')
    if device == "gpu" and not kind.is_single:
        raise TypeError(
            'the GPU works in single precision: leave out device="gpu" to keep doubles, '
            "or convert with .astype(numpy.float32) or .astype(numpy.complex64)"
        )
    return device == "gpu"


def blocks(rows: Rows, results: list[Array]) -> Iterator[tuple[Rows, list[Array]]]:
    """Both cut into runs of at most BLOCK_ROWS."""
    leading, count = rows.leading, math.prod(rows.leading)
    if count == 0:
        return
    if count <= BLOCK_ROWS and len(leading) <= LEADING_AXES:
        yield rows, results
        return
    # An axis goes away if one index of it is too much.
    step = BLOCK_ROWS * leading[0] // count if len(leading) <= LEADING_AXES else 0
    for start in range(0, leading[0], step or 1):
        at = slice(start, start + step) if step else start
        targets = [result[at] for result in results]
        shape = targets[0].shape[: len(leading) - (step == 0)]
        yield from blocks(Rows([x[at] for x in rows.arrays], shape, rows.dtype), targets)


def parts(array: Array, kind: Kind) -> tuple[Array, Array | None]:
    """Views of the real and any imaginary parts. Only another type, or an unaligned one, is copied."""
    is_complex = array.dtype.kind == "c"
    dtype = kind.complex if is_complex else kind.real
    if array.dtype != dtype or not array.flags.aligned:
        array = array.astype(dtype, order="C")
    return (array.real, array.imag) if is_complex else (array, None)


def solve(
    task: Task,
    rows: Rows,
    device: Device,
    answers: list[Answer],
    results: list[Array],
    picks: Picks | None = None,
    options: Options = USUAL,
) -> None:
    """Fills each of `results` with its answer."""
    on_gpu = is_on_gpu(device, rows.kind, math.prod(rows.leading))
    for block, targets in blocks(rows, results):
        given = [parts(array, rows.kind) for array in block.arrays]
        _native.solve(task, len(block.leading), given, picks, (answers, targets), options, on_gpu)
