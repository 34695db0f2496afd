"""The limit on threads."""

import operator
import os
import sys

from . import _native


def set_num_threads(count: int) -> None:
    """Limits how many CPU threads each call uses. The limit holds for the whole process."""
    if operator.index(count) < 1:
        raise ValueError(f"the number of threads must be at least 1, not {count}")
    _native.set_threads(count)


def get_num_threads() -> int:
    """Returns that limit. It starts as OMP_NUM_THREADS was at import, or as the number of cores."""
    return _native.threads()


# OpenMP takes a list, whose first number is for the outermost level.
FROM_ENVIRONMENT = os.environ.get("OMP_NUM_THREADS", "").split(",")[0].strip()
if FROM_ENVIRONMENT.isdecimal():
    _native.set_threads(min(int(FROM_ENVIRONMENT), sys.maxsize))
