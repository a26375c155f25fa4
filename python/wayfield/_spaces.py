"""Gymnasium's base class and spaces where it is installed, and otherwise as much as a loop needs."""

from functools import cached_property
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike

__all__ = ["Box", "Discrete", "Env"]

if not TYPE_CHECKING and find_spec("gymnasium"):
    from gymnasium import Env
    from gymnasium.spaces import Box, Discrete
else:

    class Env:
        @cached_property
        def np_random(self) -> np.random.Generator:
            return np.random.default_rng()

        @property
        def unwrapped(self) -> "Env":
            return self

        def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> object:
            if seed is not None:
                self.np_random = np.random.default_rng(seed)
            return options

        def close(self) -> None:
            """There is nothing to release."""

    class Discrete:
        def __init__(self, n: int) -> None:
            self.n = n
            self._random = np.random.default_rng()

        def seed(self, seed: int | None = None) -> None:
            self._random = np.random.default_rng(seed)

        def sample(self) -> int:
            return int(self._random.integers(self.n))

        def contains(self, value: object) -> bool:
            return value in range(self.n)

    class Box:
        def __init__(self, low: float, high: float, shape: tuple[int, ...], dtype: DTypeLike) -> None:
            self.low, self.high, self.shape, self.dtype = low, high, shape, dtype
