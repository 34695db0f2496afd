"""Converting lists, masked arrays and quantities with units to ordinary arrays of numbers."""

import sys
import warnings
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

BUILT_IN_TYPES = {list, tuple, int, float, complex, np.float32, np.float64}


def as_array(data: Any, row_axes: tuple[int, ...] = ()) -> NDArray[Any]:
    """Converts to an array. A masked entry becomes NaN, and so do all others along `row_axes`."""
    if type(data) is np.ndarray and data.dtype.kind != "O":
        return data
    if isinstance(data, list | tuple) and holds_more_than_numbers(data):
        data = [as_array(item, row_axes) for item in data]
    elif has_units(data):
        warn("the input's units are dropped, and the results have none")
        data = getattr(data, "magnitude", data)
    array = np.asarray(data)
    mask = np.ma.getmaskarray(data) if is_masked(data) else None
    if array.dtype.kind == "O":
        array = from_objects(array if mask is None else np.where(mask, 0, array))
    if mask is not None and array.dtype.kind in "biufc":
        mask = np.asarray(mask.any(tuple(k for k in row_axes if -k <= mask.ndim), keepdims=True))
        dtype = array.dtype if array.dtype.char in "fFDG" else np.dtype(float)
        array = np.where(mask, dtype.type(np.nan), array.astype(dtype, copy=False))
    return array


def holds_more_than_numbers(items: Sequence[Any]) -> bool:
    """Whether a mask or a unit, which `numpy.asarray` would lose, lies at any depth."""
    kinds = set(map(type, items))
    if not kinds <= BUILT_IN_TYPES and any(is_masked(item) or has_units(item) for item in items):
        return True
    if list not in kinds and tuple not in kinds:
        return False
    lists = (item for item in items if isinstance(item, list | tuple))
    return holds_more_than_numbers(list(chain.from_iterable(lists)))


def is_masked(data: Any) -> bool:
    return isinstance(data, np.ndarray) and bool(np.ma.is_masked(data))


def has_units(data: Any) -> bool:
    # A table or a labelled array may have a column or an attribute of such a name.
    owner = data if isinstance(data, np.ndarray) else type(data)
    return any(
        hasattr(owner, name) and getattr(data, name) is not None for name in ("unit", "units")
    )


def from_objects(array: NDArray[Any]) -> NDArray[Any]:
    for item in array.flat:
        if not any(
            hasattr(item, f"__{kind}__") for kind in ("float", "complex", "index")
        ) and not isinstance(item, complex):
            raise TypeError(f"the input must hold real or complex numbers, not {item!r}")
    numbers = array.astype(complex)
    is_complex = numbers.imag.any() or any(map(np.iscomplexobj, array.flat))
    return numbers if is_complex else numbers.real


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, stacklevel=level + 1)
