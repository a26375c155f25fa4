"""An array gives what the file with the same numbers gives, and a doubtful one is refused."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import wayfield
from support import PLACE_CELL, QUICK, QUICK_FLAGS, STEADY_CELL, InScratchFolder, T, X, Y, command_line

MAZE = np.array([[0, 1, 0, 0], [0, 1, 0, 1], [0, 0, 0, 0]])
DRAWING = ".#.G\n.#.#\n....\n"


class Arrays(InScratchFolder):
    def test_a_maze_is_indexed_by_y_then_x(self) -> None:
        Path("maze.txt").write_text(DRAWING)
        expected = command_line("run", "maze-learning", "--maze=maze.txt", *QUICK_FLAGS)["digest"]
        for maze in (MAZE, np.asfortranarray(MAZE == 1), MAZE.tolist(), DRAWING):
            self.assertEqual(wayfield.run("maze-learning", maze=maze, goal=(3, 0), **QUICK).digest, expected)

    def test_trials_begin_at_a_given_start(self) -> None:
        Path("maze.txt").write_text("S" + DRAWING[1:])
        flags = ["--maze=maze.txt", "--set=start=marked", *QUICK_FLAGS]
        result = wayfield.run("#v=2&experiment=maze-learning&end", maze=DRAWING, start=(0, 0), **QUICK)
        self.assertEqual(result.digest, command_line("run", "maze-learning", *flags)["digest"])

    def test_features_have_a_row_for_each_square(self) -> None:
        rates = np.random.default_rng(1).random((12, 12))
        np.save("cells.npy", rates)
        Path("maze.txt").write_text(DRAWING)
        flags = ["--maze=maze.txt", "--set=features=cells.npy", *QUICK_FLAGS, "--set=basis=features"]
        expected = command_line("run", "maze-learning", *flags)["digest"]
        settings: dict[str, Any] = QUICK | {"maze": DRAWING, "basis": "features"}
        self.assertEqual(wayfield.run("maze-learning", features=rates, **settings).digest, expected)
        self.assertNotEqual(wayfield.run("maze-learning", features=rates.T, **settings).digest, expected)

    def test_a_sweep_of_arrays_resumes_only_with_the_same_arrays(self) -> None:
        settings: dict[str, Any] = QUICK | {
            "maze": DRAWING,
            "basis": "features",
            "vary": {"alpha": [0.1, 0.2]},
            "out": "kept",
        }
        first = wayfield.sweep("maze-learning", features=np.eye(12), **settings)
        again = wayfield.sweep("maze-learning", features=np.eye(12), **settings)
        self.assertEqual((again.digest, again.notes[0]), (first.digest, "Resuming: 2 points found."))
        with self.assertRaisesRegex(wayfield.WayfieldError, "foreign"):
            wayfield.sweep("maze-learning", features=np.ones((12, 12)), **settings)
        self.assertEqual(wayfield.sweep("kept/sweep.json").digest, first.digest)

    def test_a_recording_may_lie_either_way_and_have_gaps(self) -> None:
        rows = np.column_stack([T, X, Y])
        rows[500:520, 1:] = np.nan
        expected = self.analysis_of_files(rows, PLACE_CELL)
        masked = np.ma.array(np.column_stack([T, X, Y]), mask=np.isnan(rows))
        frame = pd.DataFrame({"y": rows[:, 2], "x": rows[:, 1]}, index=pd.Index(T, name="time"))
        for positions in (rows, tuple(rows.T), masked, frame):
            result = wayfield.analyse(positions, PLACE_CELL, shuffles=2)
            self.assertEqual((result.digest, result.summary["rows_left_out"]), (expected["digest"], 20))
        spikes = {"a, b": PLACE_CELL, "#02": STEADY_CELL}
        cells = wayfield.analyse(rows, spikes, all_cells=True, shuffles=2).tables["cells"].set_index("unit")
        self.assertEqual(set(cells.index), set(spikes))
        self.assertEqual(cells["spatial_information"]["a, b"], expected["spatial_information"])

    def test_a_series_keeps_its_cells_apart(self) -> None:
        trains = {1: PLACE_CELL, 2: STEADY_CELL}
        expected = wayfield.analyse((T, X, Y), trains, all_cells=True, shuffles=2).digest
        flat = pd.Series(trains).explode().rename_axis("unit")
        for spikes in (pd.Series(trains), flat, flat.astype(float)):
            self.assertEqual(wayfield.analyse((T, X, Y), spikes, all_cells=True, shuffles=2).digest, expected)

    def test_lengths_of_time_and_nwbs_table_of_units_open(self) -> None:
        expected = wayfield.analyse((T, X, Y), PLACE_CELL, shuffles=2).summary["spatial_information"]
        positions = pd.DataFrame({"time": pd.to_timedelta(T, unit="s"), "x": X, "y": Y})
        units = pd.DataFrame(
            {"spike_times": [STEADY_CELL, PLACE_CELL], "depth": [1, 2]}, index=pd.Index([4, 9], name="id")
        )
        result = wayfield.analyse(positions, units, unit=9, shuffles=2)
        self.assertAlmostEqual(result.summary["spatial_information"], expected)
        self.assertIn("Not used, of the spikes: 'depth'.", result.notes)

    def test_a_sweep_over_mazes_refuses_a_goal(self) -> None:
        settings: dict[str, Any] = QUICK | {"goal": (1, 1)}
        with self.assertRaisesRegex(wayfield.WayfieldError, "Mark each maze's own"):
            wayfield.sweep("maze-learning", {"maze": ["cup", "barrier"]}, **settings)

    def test_doubtful_arrays_are_refused(self) -> None:
        for positions, spikes, message in [
            ((X, Y, T), None, "runs backwards"),
            ((T, X), None, "rises like a time"),
            ((T, X, Y, Y), None, r"\(4, 3000\)"),
            ((T, X, Y[1:]), None, "one length"),
            ((T, X, Y + 1j), None, "real numbers"),
            ((T, X, Y), [(1, time) for time in PLACE_CELL], "list of pairs"),
            ((T, X, Y), X > 50, "counts in bins"),
            ((T, X, Y), (X > 50) / 0.03, "counts in bins"),
            ((T, X, Y), pd.DataFrame({"t": T, "spikes": 1 * (X > 50)}), "counts in bins"),
            ((T, X, Y), X, "like a rate"),
            ((T, X, Y), pd.Series(PLACE_CELL, index=np.arange(len(PLACE_CELL)) % 2), "tell cells apart"),
            ((T, X, Y), np.ones((2, 50)), r"\(2, 50\)"),
            ({"t": T, "x": X, "y": [*Y[1:], "far"]}, None, r"^positions\.csv"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(wayfield.WayfieldError, message):
                wayfield.analyse(positions, spikes)
        settings: dict[str, Any]
        for settings, message in [
            ({"maze": MAZE * 2}, "0 for floor"),
            ({"maze": DRAWING, "features": np.ones((3, 4, 2))}, "reshape"),
            ({"maze": DRAWING, "features": np.full((12, 2), np.nan)}, "missing"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(wayfield.WayfieldError, message):
                wayfield.run("maze-learning", **settings)
