"""The limit on threads."""

import operator
import os
import sys

from . import _native


def set_num_threads(count: int) -> None:
    """At most this many threads for each call on the CPU, in the whole process."""
    if operator.index(count) < 1:
        raise ValueError(f"the number of threads must be at least 1, not {count}")
    _native.set_threads(count)


def get_num_threads() -> int:
    """The limit. It starts as OMP_NUM_THREADS was at import, or else as the number of cores."""
    return _native.threads()


# OpenMP takes a list, whose first number is for the outermost level.
FROM_ENVIRONMENT = os.environ.get("OMP_NUM_THREADS", "").split(",")[0].strip()
if FROM_ENVIRONMENT.isdecimal():
    _native.set_threads(min(int(FROM_ENVIRONMENT), sys.maxsize))
