"""Reads the positions and the units of an NWB 2 file, by the format's schema."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import NamedArrays, Numbers, spike_arrays
from ._error import WayfieldError
from ._settings import is_nwb

try:
    import h5py
except ImportError:
    raise WayfieldError("Reading an NWB file needs h5py. Install it with: pip install h5py") from None

_LENGTHS = {"meter": "m", "centimeter": "cm", "millimeter": "mm", "micrometer": "um", "pixel": "px"}
_ANGLES = ("radian", "rad", "degree", "deg")


def _text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _type_of(node: h5py.Group) -> str:
    return _text(node.attrs.get("neurodata_type", ""))


def _attribute(node: h5py.Dataset, name: str, default: float) -> float:
    # The schema's float32 holds 0.01 as 0.0099999998, and its shortest text is what was meant.
    return float(str(np.ravel(node.attrs.get(name, default))[0]))


def _unit_of(series: h5py.Group) -> str:
    unit = _text(series["data"].attrs.get("unit", "meters")).strip().lower()
    unit = (unit if "/" in unit else unit.removesuffix("s")).replace("metre", "meter")
    return _LENGTHS.get(unit, unit)


@contextmanager
def _opened(path: str) -> Iterator[h5py.File]:
    if not os.path.exists(path):
        raise WayfieldError(f"{path}: there is no such file.")
    try:
        with h5py.File(path, "r") as file:
            yield file
    except WayfieldError as error:
        raise WayfieldError(f"{path}: {error}") from None
    except (OSError, KeyError, TypeError, ValueError, IndexError, RuntimeError) as error:
        raise WayfieldError(f"{path} is not a whole NWB 2 file in HDF5: {error}") from None


def _groups(file: h5py.File, *kinds: str) -> list[h5py.Group]:
    found: list[h5py.Group] = []
    file.visititems(lambda _, node: found.append(node) if _type_of(node) in kinds else None)
    return found


def _choose_series(file: h5py.File, wanted: str | None) -> h5py.Group:
    # Gaze, head direction and velocity are spatial series too.
    places = [
        series
        for series in _groups(file, "SpatialSeries", "PoseEstimationSeries")
        if _type_of(series.parent) not in ("CompassDirection", "EyeTracking")
        and _unit_of(series) not in _ANGLES
        and not re.search("/|per sec", _unit_of(series))
        and not re.search("veloc|speed|accel", series.name.lower().rpartition("/")[2])
    ]
    if not places:
        raise WayfieldError("It has no SpatialSeries of positions.")
    # The body parts of a pose give way to a position.
    usual = [each for each in places if _type_of(each) == "SpatialSeries"] or places
    chosen = (
        usual if wanted is None else [each for each in places if each.name.endswith("/" + wanted.strip("/"))]
    )
    if len(chosen) != 1:
        problem = "It has several series of positions" if chosen else f"It has no series {wanted!r}"
        raise WayfieldError(f"{problem}. Give one as series=: {', '.join(each.name for each in places)}.")
    return chosen[0]


def _times_of(series: h5py.Group, count: int) -> Numbers:
    if "timestamps" in series:
        times = np.asarray(series["timestamps"][()], dtype=np.float64)
        if times.shape != (count,):
            raise WayfieldError(f"{series.name} has {count} positions, but {times.size} timestamps.")
        return times
    rate = _attribute(series["starting_time"], "rate", 0) if "starting_time" in series else 0
    if not 0 < rate < np.inf:
        raise WayfieldError(f"{series.name} has neither timestamps nor a starting time with a rate above 0.")
    return float(np.ravel(series["starting_time"][()])[0]) + np.arange(count) / rate


def _columns_of(series: h5py.Group) -> list[str]:
    data = series["data"]
    if data.shape[1:] not in ((), (1,), (2,), (3,), (4,)):
        raise WayfieldError(f"{series.name} has the shape {data.shape}, and not a row of x, y for each time.")
    width = data.shape[1] if data.ndim == 2 else 1
    return ["x1", "y1", "x2", "y2"] if width == 4 else ["x", "y", "z"][:width]


def _leave_out(positions: NamedArrays, rows: NDArray[np.bool_], why: str, notes: list[str]) -> None:
    for name, column in positions.items():
        if name != "t (s)":
            column[rows] = np.nan
    if rows.any():
        notes.append(f"{rows.sum()} positions lie {why}, and are left out.")


def read_positions(path: str, wanted: str | None, notes: list[str]) -> NamedArrays:
    """Returns the times in seconds, and the coordinates in the series' own unit."""
    with _opened(path) as file:
        series = _choose_series(file, wanted)
        data, columns = series["data"], _columns_of(series)
        conversion, offset = _attribute(data, "conversion", 1), _attribute(data, "offset", 0)
        if conversion == 0 or not np.isfinite([conversion, offset]).all():
            raise WayfieldError(f"{series.name} has the conversion {conversion} and the offset {offset}.")
        places = np.asarray(data[()], dtype=np.float64).reshape(len(data), -1) * conversion + offset
        unit = _unit_of(series)
        others = [
            each.name for each in _groups(file, "SpatialSeries", "PoseEstimationSeries") if each != series
        ]
        notes.append(
            f"The positions are {series.name} of {path}, times {conversion:g} plus {offset:g}, "
            f"in the unit {unit!r}." + (f" Not used: {', '.join(others)}." if others else "")
        )
        suffix = f" ({unit})" if unit in _LENGTHS.values() else ""
        times = _times_of(series, len(places))
        positions = NamedArrays({"t (s)": times})
        positions.update((name + suffix, column) for name, column in zip(columns, places.T, strict=True))
        if "confidence" in series and np.isfinite(series["confidence"][()]).any():
            positions["likelihood"] = np.asarray(series["confidence"][()], dtype=np.float64)
        _leave_out(positions, _within(times, _invalid_times(file)), "within its invalid_times", notes)
        return positions


def _invalid_times(file: h5py.File) -> Numbers:
    table = file.get("intervals/invalid_times")
    return np.empty((0, 2)) if table is None else np.column_stack([table["start_time"], table["stop_time"]])


def _within(times: Numbers, spans: Numbers) -> NDArray[np.bool_]:
    inside = np.zeros(len(times), dtype=bool)
    for start, end in spans:
        inside |= (times >= start) & (times <= end)
    return inside


def _ragged(table: h5py.Group, column: str, names: list[str]) -> dict[str, Numbers]:
    """The column's index holds the end of each unit's part."""
    values = np.asarray(table[column][()], dtype=np.float64)
    ends = np.asarray(table[column + "_index"][()], dtype=np.int64)
    if len(ends) != len(names) or (np.diff(ends, prepend=0) < 0).any() or ends[-1] != len(values):
        raise WayfieldError(f"The index of {table.name}/{column} does not fit its units and its values.")
    return {name: part for name, part in zip(names, np.split(values, ends[:-1]), strict=True)}


def read_units(path: str) -> tuple[dict[str, Numbers], dict[str, Numbers]]:
    """Returns each unit's spike times by its id, and the intervals in which it was observed, if given."""
    with _opened(path) as file:
        tables = [file["units"]] if "units" in file else _groups(file, "Units")
        if len(tables) > 1:
            raise WayfieldError(f"It has several tables of units: {', '.join(each.name for each in tables)}.")
        if not tables or "spike_times" not in tables[0] or len(tables[0]["id"]) == 0:
            return {}, {}
        names = [_text(each) for each in tables[0]["id"][()]]
        if len(set(names)) < len(names):
            raise WayfieldError("Two of its units have the same id.")
        intervals = _ragged(tables[0], "obs_intervals", names) if "obs_intervals" in tables[0] else {}
        if any(each.size and each.shape[1:] != (2,) for each in intervals.values()):
            raise WayfieldError("Its obs_intervals are not pairs of a start and an end.")
        return _ragged(tables[0], "spike_times", names), intervals


def _observed_samples(times: Numbers, intervals: dict[str, Numbers]) -> NDArray[np.bool_]:
    """Time in which a unit was not observed would otherwise count as silence."""
    shared = None
    for name, spans in intervals.items():
        observed = _within(times, spans) if len(spans) else np.ones(len(times), dtype=bool)
        if shared is not None and (observed != shared).any():
            raise WayfieldError(
                f"The units {next(iter(intervals))} and {name} were observed at different times "
                "(obs_intervals), so they cannot share one path. Analyse each by itself, with unit=."
            )
        shared = observed
    return np.ones(len(times), dtype=bool) if shared is None else shared


def with_nwb_read(settings: dict[str, Any], takes_spikes: bool, notes: list[str]) -> dict[str, Any]:
    """Replaces the NWB files among the settings by their arrays."""
    read = dict(settings)
    positions, series = read.get("positions"), read.pop("series", None)
    source = read.get("spikes", positions if takes_spikes else None)
    if is_nwb(positions):
        read["positions"] = read_positions(os.fspath(read["positions"]), series, notes)
    elif series is not None:
        raise WayfieldError(
            "series= chooses among an NWB file's positions, but the positions are no NWB file."
        )
    if not is_nwb(source):
        return read
    trains, intervals = read_units(os.fspath(source))
    unit = str(read.get("unit", "all"))
    if unit in trains:
        trains = {unit: trains[unit]}
    silent = [name for name, times in trains.items() if times.size == 0]
    if len(silent) == len(trains):
        problem = f"{source} has no spikes" + (f" of the unit {unit}." if unit in trains else ".")
        if "spikes" in read or "unit" in read:
            raise WayfieldError(problem)
        notes.append(problem)
        return read
    read["spikes"] = spike_arrays(trains, notes, "t (s)")
    intervals = {name: spans for name, spans in intervals.items() if name in trains and name not in silent}
    with _opened(os.fspath(source)) as file:
        invalid = _invalid_times(file)
    if is_nwb(positions):
        times = read["positions"]["t (s)"]
        _leave_out(
            read["positions"], ~_observed_samples(times, intervals), "outside the units' obs_intervals", notes
        )
        if os.fspath(source) != os.fspath(str(positions)):
            _leave_out(read["positions"], _within(times, invalid), "within the units' invalid_times", notes)
    elif intervals or invalid.size:
        notes.append(f"{source} says when its units were observed, which applies only to positions in NWB.")
    return read
