"""A maze or a task as a Gymnasium environment, from the tables that the program exports."""

import tempfile
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._error import WayfieldError
from ._program import call
from ._settings import Inputs
from ._spaces import Box, Discrete, Env

Observation: TypeAlias = int | NDArray[np.float32]
Transitions = dict[int, dict[int, list[tuple[float, int, float, bool]]]]

_MOST_REDONE = 100


class _Deck:
    """Draws from a list at random, in turn, in shuffled rounds, or in rounds that are shuffled once."""

    def __init__(self, items: list[int], order: str) -> None:
        self._items, self._order = items, order
        self._left: list[int] = []

    def draw(self, random: np.random.Generator) -> int:
        if self._order == "random" or not self._left:
            in_turn = self._order == "alternate"
            self._left = list(self._items) if in_turn else random.permutation(self._items).tolist()
            if self._order == "cycled":
                self._items, self._order = list(self._left), "alternate"
        return self._left.pop(0)


class _Outcome(NamedTuple):
    chance: float
    next: int
    reward: float
    ending: str


class TaskEnv(Env):
    """Actions 0 to 3 go north, east, south and west, and a state is y * width + x.

    Each episode is a trial, and the episodes go through the phases in order, of which the last never ends.
    A reset with a seed begins a new run, at the first phase.
    """

    def __init__(self, tables: dict[str, Any], phase: str | None) -> None:
        self.width: int = tables["width"]
        self.height: int = tables["height"]
        self.phases: list[dict[str, Any]] = [
            each for each in tables["phases"] if phase in (None, each["name"])
        ]
        if not self.phases:
            names = ", ".join(each["name"] for each in tables["phases"])
            raise WayfieldError(f"The task has no phase {phase!r}. It has: {names}.")
        self.trials: list[dict[str, Any]] = []
        """Each finished trial, as `run` takes them for `own_trials`."""
        self._floors = tables["floors"]
        self._cells = [np.array(each, dtype=np.float32) for each in tables.get("cells", [])]
        self._transitions: dict[int, Transitions] = {}
        self.action_space = Discrete(4)
        self.observation_space = (
            Box(-1.0, 1.0, self._cells[0].shape[1:], np.float32)
            if self._cells
            else Discrete(self.width * self.height)
        )
        self.s = 0
        self._is_under_way = False
        self._goals: dict[int, tuple[_Deck, int]] = {}
        self._starts: dict[tuple[object, ...], _Deck] = {}
        self._enter(0)

    @property
    def P(self) -> Transitions:  # noqa: N802 - Gymnasium's name
        """P[state][action] lists (probability, next state, reward, terminated), in the present trial."""
        if self._floor not in self._transitions:
            self._transitions[self._floor] = {
                state: {
                    action: [
                        (float(chance), to, float(paid), bool(end)) for chance, to, paid, end in outcomes
                    ]
                    for action, outcomes in enumerate(actions)
                }
                for state, actions in enumerate(self._floors[self._floor]["outcomes"])
            }
        return self._transitions[self._floor]

    @property
    def features(self) -> NDArray[np.float32] | None:
        """A row of the chosen cells for each state, in the present phase."""
        return self._cells[self._phase["cells"]] if self._cells else None

    def _enter(self, number: int) -> None:
        self._number, self._phase = number, self.phases[number]
        self._trials_in_phase = self._steps_in_phase = self._redone = 0
        self._floor: int = self._phase["floors"][0]
        self._is_first = True

    def _begin_trial(self) -> int:
        phase, is_first, self._is_first = self._phase, self._is_first, False
        deck, drawn = self._goals.get(
            phase["goal_list"], (_Deck(list(range(len(phase["floors"]))), phase["goal_order"]), -1)
        )
        is_due = phase["goal_every"] and self._trials_in_phase % phase["goal_every"] == 0
        if drawn < 0 or is_due or (is_first and phase["draws_goal"]):
            drawn = deck.draw(self.np_random)
        self._goals[phase["goal_list"]] = deck, drawn
        self._floor = phase["floors"][drawn]
        starts, order = self._floors[self._floor]["starts"], phase["start_order"]
        return self._starts.setdefault((order, *starts), _Deck(starts, order)).draw(self.np_random)

    def _is_phase_over(self) -> bool:
        is_last = self._number + 1 == len(self.phases)
        done = self._steps_in_phase if self._phase["steps"] else self._trials_in_phase
        return not is_last and done >= self._phase["steps"] + self._phase["trials"]

    def _seen(self) -> tuple[Observation, dict[str, Any]]:
        features = self.features
        info = {"state": self.s, "phase": self._phase["name"], "learn": self._phase["learn"]}
        return self.s if features is None else features[self.s].copy(), info

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        super().reset(seed=seed, options=options)
        if seed is not None or not self._goals:
            self._run = self.trials[-1]["run"] + 1 if self.trials else 0
            self._goals, self._starts = {}, {}
            self._enter(0)
        elif self._is_phase_over():
            self._enter(self._number + 1)
        if not self._redone:
            self._start = self._begin_trial()
        self.s, self._steps, self._earned, self._is_under_way = self._start, 0, 0.0, True
        return self._seen()

    def step(self, action: int) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        if not self._is_under_way:
            raise WayfieldError("No trial is under way. Call reset first.")
        if action not in (0, 1, 2, 3):
            raise WayfieldError(f"An action is 0, 1, 2 or 3, and not {action!r}.")
        draw = self.np_random.random()
        for outcome in map(_Outcome._make, self._floors[self._floor]["outcomes"][self.s][int(action)]):
            if (draw := draw - outcome.chance) < 0:
                break
        self.s = outcome.next
        self._steps += 1
        self._steps_in_phase += 1
        self._earned += outcome.reward
        is_whole = bool(outcome.ending) or self._steps == self._phase["step_limit"]
        self._is_under_way = not is_whole and not self._is_phase_over()
        if is_whole:
            self._record(outcome.ending)
        observation, info = self._seen()
        truncated = not self._is_under_way and not outcome.ending
        return (
            observation,
            float(outcome.reward),
            bool(outcome.ending),
            truncated,
            {**info, "ending": outcome.ending},
        )

    def _record(self, ending: str) -> None:
        is_redone = ending and ending in self._phase["redo"] and self._redone < _MOST_REDONE
        self._redone = self._redone + 1 if is_redone else 0
        if not is_redone:
            self._trials_in_phase += 1
            self.trials.append(
                {
                    "run": self._run,
                    "phase": self._phase["name"],
                    "steps": self._steps,
                    "return": self._earned,
                    "ending": ending,
                }
            )


def env(
    task: object, /, *, phase: str | None = None, basis: str | None = None, **settings: object
) -> TaskEnv:
    """Gives a task or a maze as a Gymnasium environment. It needs no Gymnasium.

    `task` is a name, a file, a task's dict, or a maze as `run` takes it. `phase` keeps to that one phase.
    With `basis`, such as "geodesic-grid", an observation is those cells' vector. Other settings are the
    task's own.
    """
    with tempfile.TemporaryDirectory(prefix="wayfield-") as scratch:
        inputs = Inputs(Path(scratch), [])
        flags = inputs.plain({**settings, **({} if basis is None else {"basis": basis})})
        try:
            tables = call(["task", *flags, "--", inputs.text("task", task)])[0]
        except WayfieldError as error:
            raise WayfieldError(*inputs.without_folders(error.args)) from None
    return TaskEnv(tables, phase)
