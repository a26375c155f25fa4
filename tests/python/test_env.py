"""A task as an environment, and a user's own trials beside the learners'."""

import numpy as np
import wayfield
from support import InScratchFolder

TASK = {
    "task": "A corridor",
    "maze": ["A.S.B"],
    "tiles": {"A": {"reward": 1, "ends": True}, "B": {"reward": 5, "ends": True}},
    "phases": [{"name": "training", "trials": 2}, {"name": "probe", "trials": 1, "step_limit": 1}],
}


class Environments(InScratchFolder):
    def test_the_tables_give_the_lakes_best_value(self) -> None:
        table = wayfield.env("lake").P
        values = np.zeros(16)
        for _ in range(2000):
            values = np.array(
                [
                    max(
                        sum(p * (r + 0.99 * values[to]) for p, to, r, _ in each) for each in table[s].values()
                    )
                    for s in table
                ]
            )
        self.assertAlmostEqual(values[0], 0.54203, 5)

    def test_steps_follow_the_tables(self) -> None:
        cliff = wayfield.env("cliff")
        self.assertEqual(cliff.reset(seed=1)[0], 36)
        self.assertEqual(cliff.step(1)[:4], (36, -100, False, False))
        lake = wayfield.env("lake", phase="late")
        places = [(lake.reset(seed=seed), lake.step(1)[0])[1] for seed in range(900)]
        np.testing.assert_allclose([places.count(each) for each in (0, 1, 4)], 300, atol=50)

    def test_own_trials_go_through_the_phases_and_are_scored(self) -> None:
        env = wayfield.env(TASK)
        for run in range(2):
            for trial in range(3):
                _, info = env.reset(seed=run if trial == 0 else None)
                while not any(env.step(1)[2:4]):
                    pass
            self.assertEqual(info["phase"], "probe")
        rows = wayfield.run(TASK, runs=2, own_trials=env.trials).summary["phases"]
        own = [
            (row["mean_return"], row["ended_at_B"], row["runs"]) for row in rows if row["learner"] == "own"
        ]
        self.assertEqual(own, [(5, 1, 2), (0, 0, 2)])
        with self.assertRaisesRegex(wayfield.WayfieldError, "the task has 3"):
            wayfield.run(TASK, runs=2, own_trials=env.trials[:2])

    def test_a_maze_comes_with_any_cells(self) -> None:
        env = wayfield.env("S..\n.#.\n..G\n", basis="path-place")
        seen, info = env.reset(seed=0)
        assert env.features is not None
        np.testing.assert_array_equal(seen, env.features[info["state"]])
        np.testing.assert_allclose(
            np.linalg.norm(env.features, axis=1), [1, 1, 1, 1, 0, 1, 1, 1, 1], atol=1e-5
        )
