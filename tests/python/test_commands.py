"""Each function gives the command line's numbers, and fails, shows progress and stops as it should."""

import json
import os
import pickle
import signal
import time
import zlib
from pathlib import Path
from typing import Any

import pandas as pd
import wayfield
from support import QUICK, QUICK_FLAGS, InScratchFolder, command_line

SCRIPT = """local bias = parameter("bias", 0, {low = 0, high = 9})
function preferences(square) return {bias, 0, 0, 0} end
function learn() print("<script>alert(1)</script>") end
"""


class Commands(InScratchFolder):
    def test_run_gives_the_command_lines_numbers(self) -> None:
        settings: dict[str, Any] = QUICK | {
            "basis": ["tabular", "path-place"],
            "lambda_": 0.5,
            "seed": 4294967295,
        }
        result = pickle.loads(pickle.dumps(wayfield.run("maze-learning", maze="cup", **settings)))
        flags = ["--maze=cup", "--set=basis=tabular,path-place", "--set=lambda=0.5", "--seed=4294967295"]
        expected = command_line("run", "maze-learning", *QUICK_FLAGS, *flags)
        self.assertEqual((result.digest, result.summary), (expected["digest"], expected["summary"]))
        means = [row["mean_steps"] for row in expected["summary"]["conditions"]]
        self.assertEqual(list(result.tables["conditions"]["mean_steps"]), means)
        self.assertAlmostEqual(
            result.tables["runs"].groupby("basis")["mean_steps"].mean()["tabular"], means[0]
        )
        self.assertEqual(os.listdir(), [])

    def test_out_keeps_the_files_and_ignores_older_ones(self) -> None:
        Path("kept").mkdir()
        Path("kept/older.csv").write_text("a\n1\n")
        result = wayfield.run("maze-learning", out="kept", **QUICK)
        self.assertNotIn("older", result.tables)
        self.assertEqual(wayfield.run(Path("kept/result.json")).digest, result.digest)

    def test_a_script_is_a_text_or_a_file_and_its_words_stay_text(self) -> None:
        Path("model.lua").write_text(SCRIPT)
        result = wayfield.run("maze-learning", script=SCRIPT, bias=0.01, **QUICK)
        self.assertEqual(
            result.digest, command_line("run", "model.lua", *QUICK_FLAGS, "--set=bias=0.01")["digest"]
        )
        self.assertNotEqual(
            result.digest, wayfield.run("maze-learning", script=Path("model.lua"), **QUICK).digest
        )
        self.assertIn("&lt;script&gt;alert(1)", result._repr_html_())
        self.assertNotIn("<script", result._repr_html_())

    def test_sweep_and_replicate(self) -> None:
        result = wayfield.sweep("maze-learning", {"alpha": [0.1, 0.2], "lambda_": "0:1:2"}, **QUICK)
        flags = ["--vary=alpha=0.1,0.2", "--vary=lambda=0,1"]
        self.assertEqual(
            result.digest, command_line("sweep", "maze-learning", *QUICK_FLAGS, *flags)["digest"]
        )
        self.assertEqual(list(result.tables["points"]["lambda"]), [0, 1, 0, 1])
        check = wayfield.replicate("gustafson-daw-2011", claims=["gd-hairpin-alternation"])
        expected = command_line("replicate", "gustafson-daw-2011", "--claims=gd-hairpin-alternation")
        self.assertEqual(check.digest, expected["digest"])
        self.assertEqual(list(check.tables["claims"]["verdict"]), [expected["claims"][0]["verdict"]])
        self.assertIn("needs data", wayfield.replicate("de-cothi-2022").notes[0])

    def test_an_audit_counts_its_runs_and_raises_on_a_mismatch(self) -> None:
        counts = wayfield.replicate("bartlett-2022", audit=0.1).summary["audit"]
        self.assertTrue(0 < counts["identical"] == counts["recomputed"] < counts["runs"])
        claim = {"statement": "It learns", "measure": "mean_steps", "at_most": 1, "expect": "differs"}
        link = "v=2&experiment=maze-learning&basis=tabular&alpha=0.1&trials=10&runs=2&end"
        blocks = f"```about\nRuns: stored.runs\n```\n## S\n```experiment\n{link}\n```\n"
        Path("paper.md").write_text(f"# T\n{blocks}```claim\n{json.dumps(claim)}\n```\n")
        command_line("store", "paper.md", "--out=.")
        start, _, packed = Path("stored.runs").read_bytes().partition(b"\n")
        numbers = bytearray(zlib.decompress(packed))
        numbers[numbers.index(b"\n") + 49] ^= 1  # the last bit of the first run's first measure
        Path("stored.runs").write_bytes(start + b"\n" + zlib.compress(numbers))
        with self.assertRaisesRegex(wayfield.WayfieldError, "The audit failed. Run 1 "):
            wayfield.replicate("paper.md", audit=60)

    def test_replicate_varies_and_sets_a_claims_settings(self) -> None:
        check = wayfield.replicate(
            "gustafson-daw-2011",
            claims="gd-wall-silences-field",
            vary={"place_width": [0.05, 0.1]},
            frame="refitted",
        )
        flags = ["--claims=gd-wall-silences-field", "--vary=place_width=0.05,0.1", "--set=frame=refitted"]
        points = command_line("replicate", "gustafson-daw-2011", *flags)["claims"][0]["points"]
        self.assertEqual(check.summary["claims"][0]["points"], points)
        self.assertEqual(list(check.tables["robustness"]["value"]), [each["value"] for each in points])
        self.assertIn("robustness", check.figures)
        with self.assertRaisesRegex(wayfield.WayfieldError, "each point takes one value"):
            wayfield.replicate("bartlett-2022", vary={"representation": ["grid,ssp", "table"]})

    def test_fit_takes_a_frame_and_named_mazes_and_keeps_names_as_text(self) -> None:
        names = ["007", "NA", "=<b>x</b>"]
        moves = pd.DataFrame({"subject": names, "maze": "open", "trial": 1, "x": 0, "y": 0, "moves": "ESE"})
        result = wayfield.fit(
            moves=moves, mazes={"open": [[0, 0, 0], [1, 0, 0]]}, goal=(2, 1), learner="planner"
        )
        moves.to_csv("moves.csv", index=False)
        Path("open.txt").write_text("...\n#.G\n")
        expected = command_line("fit", "--moves=moves.csv", "--mazes=open.txt", "--learner=planner")
        self.assertEqual(result.digest, expected["digest"])
        self.assertEqual(list(result.tables["subjects"]["subject"]), names)
        self.assertNotIn("<b>", result._repr_html_())

    def test_bad_input_raises_the_programs_message(self) -> None:
        with self.assertRaisesRegex(wayfield.WayfieldError, r"^(?!wayfield:).*maze-learning"):
            wayfield.run("maze-lerning")
        cases: list[tuple[dict[str, Any], str]] = [
            ({"alpha": -1}, "alpha"),
            ({"alpah": 1}, "alpah"),
            ({"alpha": {}}, "not dict"),
        ]
        for settings, message in cases:
            with self.assertRaisesRegex(wayfield.WayfieldError, message):
                wayfield.run("maze-learning", **settings)

    def test_progress_is_reported_and_ctrl_c_ends_the_program(self) -> None:
        shares: list[float] = []
        wayfield.run("maze-learning", progress=shares.append, **dict(QUICK, runs=200))
        self.assertGreater(len(shares), 1)
        self.assertEqual(shares, sorted(shares))
        start = time.monotonic()
        with self.assertRaises(KeyboardInterrupt):
            wayfield.run("maze-learning", runs=20000, progress=lambda _: signal.raise_signal(signal.SIGINT))
        self.assertLess(time.monotonic() - start, 20)
        with self.assertRaises(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)
