"""The shaders as text."""

from collections.abc import Iterable
from typing import Literal

from . import _native

Language = Literal["wgsl", "glsl", "hlsl", "msl", "cpp", "cuda"]


def shader(names: str | Iterable[str], language: Language = "wgsl") -> str:
    """The text of these public WGSL functions, and of what they need.

    It is what `wgpu-cubic shader` prints. "cpp" and "cuda" give the same header. Name all the
    functions that you use in one call, because two texts would both define the helpers that they
    share. `WGSL` holds the whole library.

    >>> "fn cubic_real_count" in shader(["cubic_zeros"])
    True
    """
    return _native.shader([names] if isinstance(names, str) else list(names), language)
