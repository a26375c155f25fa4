"""Turns keyword arguments into the command line's arguments, with a file for each array."""

import hashlib
import json
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from ._error import WayfieldError

_MAZES = ("maze", "changed_maze", "mazes")
_TABLES = ("features", "positions", "spikes", "moves", "own_trials")


def is_nwb(value: object) -> bool:
    return isinstance(value, str | os.PathLike) and os.fspath(value).lower().rstrip("/").endswith(".nwb")


def _plain(value: object) -> object:
    """NumPy's arrays and scalars, and pandas' series, as lists and numbers."""
    return value.tolist() if hasattr(value, "tolist") else value


def _depth(value: object) -> int:
    """How deeply lists are nested: 0 for a number or a text, and 2 for a matrix."""
    value = _plain(value)
    if isinstance(value, list | tuple):
        return 1 + max(map(_depth, value), default=0)
    return 0


def _word(name: str, value: object) -> str:
    value = _plain(value)
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, list | tuple | range) and _depth(value) <= 1:
        return ",".join(_word(name, each) for each in value)
    raise WayfieldError(f"{name} takes a number, a text or a list of them, and not {type(value).__name__}.")


def options(**given: object) -> list[str]:
    """Options such as --threads. True gives a bare flag, and False and None give nothing."""
    return [
        "--" + name.replace("_", "-") + ("" if value is True else "=" + _word(name, value))
        for name, value in given.items()
        if value is not None and value is not False
    ]


class Inputs:
    """Spells settings, and remembers the files that it wrote for them."""

    def __init__(self, folder: Path, notes: list[str]) -> None:
        self.folder = folder
        self.notes = notes
        self.files: dict[str, bytes] = {}

    def settings(self, given: Mapping[str, Any], own_names: Callable[[], list[str]]) -> list[str]:
        """`own_names` gives the names of the experiment's parameters."""
        arguments = []
        for key, value in given.items():
            name = key.removesuffix("_")  # lambda is a keyword
            is_square = name in ("goal", "start") and (_depth(value) > 0 or "," in str(value))
            if is_square and _plain(value) in ([], ()):
                raise WayfieldError(f"{name} needs a square, as (x, y).")
            is_own = is_square and name in own_names()
            if is_square and not (name == "goal" and is_own):
                squares = value if _depth(value) == 2 else [value]
                arguments += [f"--{name}={_word(name, square)}" for square in squares]
                # The mark alone would be ignored by an experiment whose trials may start anywhere.
                arguments += ["--set=start=marked"] if is_own else []
            elif name == "maze":
                arguments.append("--maze=" + self.text(name, value))
            else:
                arguments.append(f"--set={name}={self.text(name, value)}")
        return arguments

    def plain(self, given: Mapping[str, object]) -> list[str]:
        named = {key.removesuffix("_"): value for key, value in given.items()}
        return [f"--set={name}={self.text(name, value)}" for name, value in named.items()]

    def variations(self, given: Mapping[str, object]) -> list[str]:
        for name, values in given.items():
            several = values if isinstance(values, list | tuple) and len(values) > 1 else []
            if any(isinstance(each, str) and "," in each for each in several):
                raise WayfieldError(f"A value of {name} has a comma, and each point takes one value.")
        return [
            f"--vary={str(name).removesuffix('_')}={(self._mazes if name in _MAZES else _word)(name, values)}"
            for name, values in given.items()
        ]

    def text(self, name: str, value: object) -> str:
        if name == "task" and isinstance(value, Mapping):
            return self._write(name, {"task.json": json.dumps(dict(value), default=_plain)}, "task.json")
        if name in (*_MAZES, "task"):
            return self._mazes(name, value)
        if name not in _TABLES or isinstance(value, str | os.PathLike):
            return _word(name, value)
        from . import _arrays  # pandas is slow to load

        writers: dict[str, Callable[[str, object], str | bytes]] = {
            "features": _arrays.features_text,
            "positions": _arrays.positions_file,
            "spikes": partial(_arrays.spikes_file, notes=self.notes),
            "moves": _arrays.table_text,
            "own_trials": _arrays.table_text,
        }
        content = writers[name](name, value)
        file_name = name + (
            ".csv" if isinstance(content, str) else ".npz" if content.startswith(b"PK") else ".npy"
        )
        return self._write(name, {file_name: content}, file_name)

    def _mazes(self, name: str, value: object) -> str:
        if isinstance(value, Mapping):
            if not value or any("/" in str(key) or str(key)[:1] in ("", ".") for key in value):
                raise WayfieldError(f"{name} needs a name for each maze, with no slash and no dot before it.")
            return self._write(name, {f"{key}.txt": _drawing(name, each) for key, each in value.items()}, "")
        if isinstance(value, os.PathLike | numbers.Real) or (isinstance(value, str) and "\n" not in value):
            return _word(name, value)
        if isinstance(value, list | tuple) and not all(_depth(row) == 1 for row in value):
            return ",".join(self._mazes(name, each) for each in value)
        return self._write(name, {"maze.txt": _drawing(name, value)}, "maze.txt")

    def _write(self, name: str, texts: Mapping[str, str | bytes], wanted: str) -> str:
        # Named by content, so that other data never replace those of a sweep in the same folder.
        digest = hashlib.sha256(repr(sorted(texts.items())).encode()).hexdigest()[:16]
        folder = self.folder / f"{name}-{digest}"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for file_name, text in texts.items():
                content = self.files[str(folder / file_name)] = (
                    text.encode() if isinstance(text, str) else text
                )
                (folder / file_name).write_bytes(content)
        except OSError as error:
            raise WayfieldError(f"Cannot write {name} to {folder}: {error.strerror}.") from None
        return str(folder / wanted)

    def without_folders(self, messages: Iterable[str]) -> list[str]:
        """The reader gave an array, and has never heard of the folder that it was written to."""
        cleaned = list(messages)
        for path in self.files:
            cleaned = [each.replace(os.path.dirname(path) + "/", "") for each in cleaned]
        return cleaned


def _drawing(name: str, value: object) -> str:
    if isinstance(value, str):
        if "\n" not in value:
            raise WayfieldError(f"Each of the {name} is an array, or a drawing of several lines.")
        return value
    from ._arrays import maze_text

    return maze_text(name, value)
