"""Wayfield's experiments, checks and analyses, from Python.

Every number comes from the command line that this package carries. The manual is docs/python.md.
"""

from typing import TYPE_CHECKING

from ._commands import analyse, describe, fit, replicate, run, sweep
from ._error import WayfieldError
from ._page import LivePage
from ._result import Result

if TYPE_CHECKING:
    from ._env import env

__all__ = [
    "LivePage",
    "Result",
    "WayfieldError",
    "analyse",
    "describe",
    "env",
    "fit",
    "replicate",
    "run",
    "sweep",
]


def __getattr__(name: str) -> object:
    """NumPy and Gymnasium are slow to load, so env waits until it is wanted."""
    if name != "env":
        raise AttributeError(f"module 'wayfield' has no attribute {name!r}")
    from ._env import env

    return env
