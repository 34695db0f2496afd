"""Handing arrays of any layout to the native code, a block at a time."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Array = NDArray[Any]
Device = Literal["gpu", "cpu"] | None
Shape = tuple[int, ...]

# Bounds both a converted copy and the wait after Ctrl-C.
BLOCK_ROWS = 1 << 18
# Opening a GPU and compiling a kernel take as long as the CPU needs for about this many rows.
GPU_ROWS = 1 << 24


class Kind(NamedTuple):
    """The types in which a call works."""

    given: np.dtype[Any]
    real: np.dtype[Any]
    complex: np.dtype[Any]
    is_complex: bool
    is_single: bool


KINDS = {
    code: Kind(
        np.dtype(code), np.dtype(code.lower()), np.dtype(code.upper()), code in "FD", code in "fF"
    )
    for code in "fdFD"
}


def kind_of(dtype: np.dtype[Any]) -> Kind:
    if dtype.kind not in "biufc":
        raise TypeError(f"the input must hold real or complex numbers, not {dtype}")
    return KINDS.get(dtype.char) or KINDS["D" if dtype.kind == "c" else "d"]


def real_kind_of(dtype: np.dtype[Any], function: str) -> Kind:
    if dtype.kind == "c":
        raise TypeError(f"{function} takes real numbers, not {dtype}")
    return kind_of(dtype)


def along_last(given: ArrayLike, axis: int, lengths: Shape, what: str) -> Array:
    """With `axis` last. It must have one of these lengths."""
    array = np.asarray(given)
    moved = array if axis == -1 else np.moveaxis(array, axis, -1)
    if moved.ndim == 0 or moved.shape[-1] not in lengths:
        raise ValueError(f"axis {axis} must have {what}, and the shape is {array.shape}")
    return moved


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


def blocks(shape: Shape) -> Iterator[tuple[int | slice, ...]]:
    """Indices that cut these axes into runs of at most BLOCK_ROWS, each contiguous in C order."""
    inner = math.prod(shape[1:])
    if inner > BLOCK_ROWS:
        for i in range(shape[0]):
            yield from ((i, *rest) for rest in blocks(shape[1:]))
    else:
        step = BLOCK_ROWS // inner
        yield from ((slice(start, start + step),) for start in range(0, shape[0], step))


def solve(
    task: str,
    variant: str,
    given: Array | list[Array],
    leading: Shape,
    kind: Kind,
    device: Device,
    results: Sequence[Array],
) -> None:
    """Fills `results`. A list holds one array for each column."""
    rows = math.prod(leading)
    on_gpu = is_on_gpu(device, kind, rows)
    if rows > BLOCK_ROWS:
        for at in blocks(leading):
            part = [column[at] for column in given] if isinstance(given, list) else given[at]
            targets = [result[at] for result in results]
            shape = targets[0].shape[: len(leading) - len(at) + 1]
            solve(task, variant, part, shape, kind, "gpu" if on_gpu else "cpu", targets)
    elif rows > 0:
        block = np.ascontiguousarray(
            np.stack(given, -1) if isinstance(given, list) else given, kind.given
        )
        if not block.flags.aligned:
            block = block.copy()
        if kind.is_complex:
            block = block.view(kind.real)
        if results[-1].dtype.kind == "c":
            results = [result.view(kind.real) for result in results]
        native = _native.solve_single if kind.is_single else _native.solve_double
        native(task, variant, rows, kind.is_complex, on_gpu, block, results)
