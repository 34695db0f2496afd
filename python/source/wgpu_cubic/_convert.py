"""From whatever a pipeline hands over to a plain array of numbers."""

import sys
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray


def as_array(given: Any, row_axes: tuple[int, ...] = ()) -> NDArray[Any]:
    """What is masked becomes NaN, and so do its neighbours along `row_axes`."""
    if type(given) is np.ndarray and given.dtype.kind != "O":
        return given
    if isinstance(given, list | tuple) and any(map(says_more, given)):
        given = [as_array(item, row_axes) for item in given]
    elif has_units(given):
        warn("the input's units are dropped, and the results have none")
        given = getattr(given, "magnitude", given)
    array = np.asarray(given)
    if array.dtype.kind == "O":
        array = from_objects(array, np.ma.getmaskarray(given) if is_masked(given) else False)
    if is_masked(given) and array.dtype.kind in "biufc":
        mask = np.ma.getmaskarray(given)
        if mask.ndim >= len(row_axes):
            mask = np.asarray(mask.any(row_axes, keepdims=True))
        dtype = array.dtype if array.dtype.char in "fFDG" else np.dtype(float)
        array = np.where(mask, dtype.type(np.nan), array.astype(dtype, copy=False))
    return array


def says_more(given: Any) -> bool:
    """Than `numpy.asarray` keeps."""
    return type(given) not in (list, float, int) and (is_masked(given) or has_units(given))


def is_masked(given: Any) -> bool:
    return isinstance(given, np.ndarray) and bool(np.ma.is_masked(given))


def has_units(given: Any) -> bool:
    # A table or a labelled array may have a column or an attribute of such a name.
    owner = given if isinstance(given, np.ndarray) else type(given)
    return any(
        hasattr(owner, name) and getattr(given, name) is not None for name in ("unit", "units")
    )


def from_objects(array: NDArray[Any], is_hidden: NDArray[Any] | bool) -> NDArray[Any]:
    array = np.where(is_hidden, 0, array)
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
