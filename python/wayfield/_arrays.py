"""Writes arrays and data frames as files that the program reads.

It only names them as the manual promises. The program checks that they can be what they are named.
"""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._error import WayfieldError

Numbers: TypeAlias = NDArray[np.float64]


def _numbers(name: str, value: object) -> Numbers:
    if isinstance(value, pd.Series) and value.dtype.kind in "iuf":
        value = value.to_numpy(np.float64, na_value=np.nan)
    try:
        array = np.ma.asarray(value)
    except (TypeError, ValueError):
        array = None
    if array is not None and array.dtype.kind == "m":
        array = np.ma.asarray(array.data / np.timedelta64(1, "s"))
    if array is None or array.dtype.kind not in "biuf":
        raise WayfieldError(f"{name} must hold plain real numbers, in rows of one length.")
    return np.asarray(array.astype(np.float64).filled(np.nan))


def named_arrays(arrays: Mapping[str, NDArray[Any]]) -> bytes:
    """A .npz file with no dates in it, so that the same arrays give the same bytes."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, array in arrays.items():
            with archive.open(zipfile.ZipInfo(name + ".npy"), "w") as entry:
                np.save(entry, array, allow_pickle=False)
    return file.getvalue()


class NamedArrays(dict[str, NDArray[Any]]):
    """Arrays that need no further naming."""


def table_text(name: str, value: object) -> str:
    try:
        frame = pd.DataFrame(value)
    except (TypeError, ValueError) as error:
        raise WayfieldError(f"{name} is no table: {error}") from None
    # An index with a name holds data, such as times. DeepLabCut's layered header needs its index too.
    has_index = any(frame.index.names) or frame.columns.nlevels > 1
    # The shortest text of a float32 would be read as another double.
    frame = frame.astype({column: np.float64 for column, kind in frame.dtypes.items() if kind == np.float32})
    return str(frame.to_csv(index=has_index, na_rep="NaN"))


def _has_names(value: object) -> bool:
    if isinstance(value, pd.DataFrame):
        return not all(isinstance(column, int | np.integer) for column in value.columns)
    return isinstance(value, Mapping) or (isinstance(value, np.ndarray) and value.dtype.names is not None)


def maze_text(name: str, value: object) -> str:
    maze = _numbers(name, value)
    if maze.ndim != 2 or maze.size == 0 or not np.isin(maze, (0, 1)).all():
        raise WayfieldError(f"{name} must be a matrix of 0 for floor and 1 for wall, indexed as [y, x].")
    return "".join(",".join(map(str, row)) + "\n" for row in maze.astype(int))


def features_text(name: str, value: object) -> str:
    if _has_names(value):
        return table_text(name, value)
    rates = _numbers(name, value)
    if rates.ndim not in (1, 2) or rates.size == 0:
        raise WayfieldError(
            f"{name} needs a row for each square and a column for each cell, but its shape is {rates.shape}. "
            "For an array indexed as [y, x, cell], give array.reshape(height * width, -1)."
        )
    return table_text(name, pd.DataFrame(rates).add_prefix("cell_"))


def positions_file(name: str, value: object) -> str | bytes:
    if isinstance(value, NamedArrays):
        return named_arrays(value)
    if _has_names(value):
        return table_text(name, value)
    if isinstance(value, pd.DataFrame) and any(value.index.names):
        value = value.reset_index()
    rows = _numbers(name, value)
    if rows.ndim != 2 or min(rows.shape) not in (2, 3) or max(rows.shape) <= 3:
        raise WayfieldError(
            f"{name} needs many rows of t, x and y, or of x and y, but its shape is {rows.shape}. "
            "For other columns, give a data frame that names them."
        )
    columns = rows.T if rows.shape[0] > rows.shape[1] else rows
    return named_arrays(dict(zip(["t", "x", "y"][-len(columns) :], columns, strict=True)))


def _spike_times(name: str, value: object) -> Numbers:
    times = _numbers(name, value)
    if sum(length > 1 for length in times.shape) > 1:
        raise WayfieldError(
            f"{name} has the shape {times.shape}. Give one cell's times, a dict of times by cell, "
            "or a data frame with the columns unit and t."
        )
    return times.ravel()


def _is_list(value: object) -> bool:
    return hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0


def _spikes_of_series(name: str, series: pd.Series) -> object:
    """A series holds a list of times for each cell, or a time for each spike, perhaps indexed by its cell."""
    if any(map(_is_list, series)):
        if not series.index.is_unique:
            raise WayfieldError(f"{name} needs a different name for each cell.")
        return dict(series.items())
    times = series.infer_objects()
    if series.index.nlevels == 1 and series.index.name == "unit":
        return pd.DataFrame({"t": _numbers(name, times), "unit": series.index})
    if any(series.index.names) or not series.index.is_unique:
        raise WayfieldError(
            f"The index of {name} may tell cells apart. Name it unit if it does, or else give its values."
        )
    return times


def _with_whole_units(frame: pd.DataFrame) -> pd.DataFrame:
    """Stacking units beside times makes them floats, but cell 1 is not called 1.0."""
    if "unit" in frame and frame["unit"].dtype.kind == "f" and (frame["unit"] % 1 == 0).all():
        return frame.astype({"unit": int})
    return frame


def spikes_file(name: str, value: object, notes: list[str]) -> str | bytes:
    if isinstance(value, NamedArrays):
        return named_arrays(value)
    if (
        isinstance(value, pd.DataFrame)
        and "spike_times" in value
        and any(map(_is_list, value["spike_times"]))
    ):
        # NWB's table of units has a row for each.
        if "obs_intervals" in value:
            notes.append(
                "Warning: obs_intervals apply only if you give the NWB file itself. "
                "Unobserved time counts as silence."
            )
        if others := [repr(str(column)) for column in value.columns if column != "spike_times"]:
            notes.append(f"Not used, of the {name}: {', '.join(others)}.")
        value = value["spike_times"]
    if isinstance(value, pd.Series):
        value = _spikes_of_series(name, value)
    if isinstance(value, pd.DataFrame):
        return table_text(name, _with_whole_units(value))
    cells: dict[Any, Any]
    if isinstance(value, Mapping):
        cells = dict(value.items())
    elif isinstance(value, Sequence) and any(map(_is_list, value)):
        if all(_is_list(each) and len(each) == 2 for each in value):
            raise WayfieldError(
                f"{name} is a list of pairs. Give a data frame that names the columns unit and t."
            )
        cells = dict(enumerate(value))
    else:
        file = io.BytesIO()
        np.save(file, _spike_times(name, value))
        return file.getvalue()
    if "t" in cells and "unit" in cells:
        return table_text(name, cells)
    if not cells or len({str(cell).strip() for cell in cells} - {""}) < len(cells):
        raise WayfieldError(f"{name} needs at least one cell, and a different name for each.")
    trains = {str(cell): _spike_times(f"{name}[{cell!r}]", times) for cell, times in cells.items()}
    return named_arrays(spike_arrays(trains, notes))


def spike_arrays(trains: Mapping[str, Numbers], notes: list[str], heading: str = "t") -> NamedArrays:
    if silent := [unit for unit, times in trains.items() if times.size == 0]:
        notes.append(f"These units have no spikes, and are left out: {', '.join(silent)}.")
    # Numbers take far less room than texts.
    are_numbers = all(re.fullmatch("0|[1-9][0-9]{0,8}", unit) for unit in trains)
    names = np.array([int(unit) if are_numbers else unit.strip() for unit in trains])
    units = np.repeat(names, [times.size for times in trains.values()])
    return NamedArrays({heading: np.concatenate(list(trains.values())), "unit": units})
