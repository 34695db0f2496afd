"""From whatever a pipeline hands over to a plain array of numbers."""

import sys
import warnings
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

PLAIN = {list, tuple, int, float, complex, np.float32, np.float64}


def as_array(given: Any, row_axes: tuple[int, ...] = ()) -> NDArray[Any]:
    """What is masked becomes NaN, and so do its neighbours along `row_axes`."""
    if type(given) is np.ndarray and given.dtype.kind != "O":
        return given
    if isinstance(given, list | tuple) and holds_more_than_numbers(given):
        given = [as_array(item, row_axes) for item in given]
    elif has_units(given):
        warn("the input's units are dropped, and the results have none")
        given = getattr(given, "magnitude", given)
    array = np.asarray(given)
    mask = np.ma.getmaskarray(given) if is_masked(given) else None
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
    if not kinds <= PLAIN and any(is_masked(item) or has_units(item) for item in items):
        return True
    if list not in kinds and tuple not in kinds:
        return False
    lists = (item for item in items if isinstance(item, list | tuple))
    return holds_more_than_numbers(list(chain.from_iterable(lists)))


def is_masked(given: Any) -> bool:
    return isinstance(given, np.ndarray) and bool(np.ma.is_masked(given))


def has_units(given: Any) -> bool:
    # A table or a labelled array may have a column or an attribute of such a name.
    owner = given if isinstance(given, np.ndarray) else type(given)
    return any(
        hasattr(owner, name) and getattr(given, name) is not None for name in ("unit", "units")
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
    """At the first caller outside this package."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, stacklevel=level + 1)
