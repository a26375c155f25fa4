"""NWB files, written here by the format's schema, give what tables of the same recording give."""

from functools import partial
from pathlib import Path

import h5py
import numpy as np
import wayfield
from numpy.typing import ArrayLike
from support import PLACE_CELL, STEADY_CELL, InScratchFolder, T, X, Y

INPUTS = Path(__file__).resolve().with_name("inputs")  # python.test.mjs copies tests/data/inputs here
SERIES = "processing/behavior/Position/head"


def add_series(
    file: h5py.File, path: str, data: ArrayLike, holder: str = "Position", **attributes: object
) -> h5py.Group:
    series = file.create_group(path)
    series.attrs["neurodata_type"] = np.bytes_("SpatialSeries")
    series.parent.attrs["neurodata_type"] = holder
    series.create_dataset("data", data=data).attrs.update(attributes)
    series["timestamps"] = T
    return series


def session() -> h5py.File:
    """One series of positions, two that are not, two units with spikes and one without."""
    file = h5py.File("session.nwb", "w")
    add_series(file, SERIES, np.column_stack([X, Y]), unit="centimeters")
    add_series(file, "processing/behavior/Compass/heading", X, "CompassDirection", unit="radians")
    add_series(file, "acquisition/Eyes/gaze", np.column_stack([Y, X]), "EyeTracking")
    file["units/id"] = [17, 4, 9]
    file["units/spike_times"] = np.concatenate([STEADY_CELL, PLACE_CELL])
    file["units/spike_times_index"] = np.cumsum([STEADY_CELL.size, 0, PLACE_CELL.size]).astype(np.uint16)
    return file


analysed = partial(wayfield.analyse, Path("session.nwb"), shuffles=2)


class Nwb(InScratchFolder):
    def test_units_are_known_by_their_ids(self) -> None:
        session().close()
        expected = self.analysis_of_files(np.column_stack([T, X, Y]), PLACE_CELL)
        self.assertEqual(analysed(unit=9).digest, expected["digest"])
        result = analysed(all_cells=True)
        spikes = dict(zip(result.tables["cells"]["unit"], result.tables["cells"]["spikes"], strict=True))
        self.assertEqual(spikes, {"9": PLACE_CELL.size, "17": STEADY_CELL.size})
        self.assertIn("These units have no spikes, and are left out: 4.", result.notes)
        with self.assertRaisesRegex(wayfield.WayfieldError, "17"):
            analysed()

    def test_conversion_offset_and_rate_are_applied(self) -> None:
        stored = np.round(np.column_stack([X, Y, X / 50]) * 100).astype(np.int16)
        with session() as file:
            del file[SERIES]
            series = add_series(file, SERIES, stored, conversion=np.float32(1e-4), offset=np.float32(-3))
            del series["timestamps"]
            series.create_dataset("starting_time", data=100.0).attrs["rate"] = np.float32(25)
        expected = self.analysis_of_files(np.column_stack([T, stored[:, :2] * 1e-4 - 3]), PLACE_CELL)
        result = analysed(unit=9, box=(-3, -3, -2, -2.5))
        self.assertEqual(result.summary["spikes"], PLACE_CELL.size)
        self.assertEqual(analysed(unit=9).digest, expected["digest"])
        self.assertIn("times 0.0001 plus -3, in the unit 'm'.", result.notes[0])
        self.assertIn("Not used: 'z (m)'.", " ".join(result.notes))

    def test_several_series_need_a_choice(self) -> None:
        with session() as file:
            add_series(file, "processing/behavior/Position/tail", np.column_stack([X, Y]) * 2)
        with self.assertRaisesRegex(wayfield.WayfieldError, r"series=: \S+/head, \S+/tail\.$"):
            analysed(unit=9)
        head, tail = (analysed(unit=9, series=name).summary["bin"] for name in ("head", "Position/tail"))
        self.assertAlmostEqual(tail, 2 * head)

    def test_time_in_which_a_unit_was_not_observed_is_not_silence(self) -> None:
        with session() as file:
            file["units/obs_intervals"] = [[100, 130], [160, 190], [0, 999], [0, 999]]
            file["units/obs_intervals_index"] = [2, 3, 4]
        self.assertAlmostEqual(analysed(unit=17).summary["duration"], 60, delta=0.2)
        self.assertAlmostEqual(analysed(unit=9).summary["duration"], 120, delta=0.2)
        with self.assertRaisesRegex(wayfield.WayfieldError, "17 and 9 were observed at different times"):
            analysed(all_cells=True)

    def test_invalid_times_are_not_silence(self) -> None:
        with session() as file:
            file["intervals/invalid_times/start_time"], file["intervals/invalid_times/stop_time"] = (
                [160.0],
                [999.0],
            )
        self.assertAlmostEqual(analysed(unit=17).summary["duration"], 60, delta=0.2)

    def test_lights_and_poses_open_and_restarting_times_are_warned_of(self) -> None:
        clean = wayfield.analyse(INPUTS / "path.csv", INPUTS / "cell.csv", shuffles=1).summary
        for name in ("two-lights.nwb", "pose.nwb"):
            information = wayfield.analyse(INPUTS / name, shuffles=1).summary["spatial_information"]
            self.assertAlmostEqual(information, clean["spatial_information"], msg=name)
        self.assertIn("start again", " ".join(wayfield.analyse(INPUTS / "restarting.nwb", shuffles=1).notes))

    def test_damaged_files_are_refused(self) -> None:
        for name, value, message in [
            (SERIES + "/timestamps", T[1:], "3000 positions, but 2999 timestamps"),
            (SERIES + "/timestamps", None, "neither timestamps"),
            (SERIES + "/data", np.array([X, Y]), r"shape \(2, 3000\)"),
            (SERIES, None, "no SpatialSeries of positions"),
            ("units/spike_times_index", [5, 3, 9], "does not fit"),
            ("units/id", [9, 9, 1], "same id"),
            ("units", None, "no spikes"),
        ]:
            with session() as file:
                del file[name]
                if value is not None:
                    file[name] = value
            with self.subTest(message), self.assertRaisesRegex(wayfield.WayfieldError, message):
                analysed(unit=9)
        Path("session.nwb").write_bytes(Path("session.nwb").read_bytes()[:5000])
        with self.assertRaisesRegex(wayfield.WayfieldError, "not a whole NWB 2 file"):
            analysed()
