"""One function for each command of the program."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._error import WayfieldError
from ._program import Progress, call
from ._result import Result
from ._settings import Inputs, is_nwb, options

FilePath = str | os.PathLike[str]


def _stamps(folder: Path) -> dict[Path, tuple[int, int]]:
    files = [each for each in folder.glob("*") if each.is_file()]
    return {each: (each.stat().st_ino, each.stat().st_mtime_ns) for each in files}


def _perform(
    command: str,
    subject: FilePath | None,
    flags: list[str],
    given: Mapping[str, object],
    out: FilePath | None,
    progress: Progress,
    vary: Mapping[str, object] | None = None,
) -> Result:
    if not isinstance(subject, str | os.PathLike | None):
        raise WayfieldError(f"{command} takes a name or a file first, and not {type(subject).__name__}.")
    if not isinstance(vary, Mapping | None):
        raise WayfieldError('vary takes a dict, such as {"alpha": [0.1, 0.2]}.')
    if not isinstance(out, str | os.PathLike | None):
        raise WayfieldError(f"out takes a folder, and not {type(out).__name__}.")
    settings = {name: value for name, value in given.items() if value is not None}
    notes: list[str] = []

    def own_names() -> list[str]:
        # Only analyse and fit need no subject, and they mark no squares.
        return ["goal"] if subject is None else [each["name"] for each in describe(subject)["parameters"]]

    if is_nwb(settings.get("positions")) or is_nwb(settings.get("spikes")):
        from ._nwb import with_nwb_read  # h5py is optional

        settings = with_nwb_read(settings, command == "analyse", notes)
    with tempfile.TemporaryDirectory(prefix="wayfield-") as scratch:
        folder = Path(scratch if out is None else out).absolute()
        inputs = Inputs(folder / "inputs", notes)
        if command == "analyse":
            flags = [*flags, "--positions=" + inputs.text("positions", settings.pop("positions", None))]
        arguments = [command, *flags, f"--out={folder}"]
        is_check = command == "replicate"  # which has no one maze in which squares could be marked
        arguments += inputs.plain(settings) if is_check else inputs.settings(settings, own_names)
        arguments += inputs.variations(vary or {})
        # The folder may hold files of earlier work, which are no part of this result.
        before = _stamps(folder)
        try:
            report, remarks = call(
                arguments + ([] if subject is None else ["--", os.fspath(subject)]), progress
            )
        except WayfieldError as error:
            raise WayfieldError(*inputs.without_folders(error.args)) from None
        files = {
            path.name: path.read_bytes() for path, at in _stamps(folder).items() if before.get(path) != at
        }
    notes += remarks + report.get("notes", []) + [each["reason"] for each in report.get("left_out", [])]
    return Result(report, inputs.without_folders(notes), files, inputs.files)


def run(
    experiment: FilePath | Mapping[str, object],
    /,
    *,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **settings: object,
) -> Result:
    """Runs an experiment, a preset, a link, a document, a task or a script. `describe` lists the settings.

    `out` keeps the result's files in a folder. `progress` is True, False or a function of the share done.
    """
    if isinstance(experiment, Mapping):
        experiment, settings = "task-learning", {"task": experiment, **settings}
    return _perform("run", experiment, options(threads=threads), settings, out, progress)


def sweep(
    experiment: FilePath,
    /,
    vary: Mapping[str, object] | None = None,
    *,
    random: int | None = None,
    measure: str | None = None,
    maximise: bool = False,
    rescore: int | None = None,
    rescore_runs: int | None = None,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **settings: object,
) -> Result:
    """Runs the experiment at each combination of the values in `vary`, or at `random` points.

    A value of `vary` is a list, or a range such as "log:0.01:1:9". With `out`, a stopped sweep resumes.
    """
    flags = options(random=random, measure=measure, maximise=maximise, threads=threads)
    flags += options(rescore=rescore, rescore_runs=rescore_runs)
    return _perform("sweep", experiment, flags, settings, out, progress, vary)


def replicate(
    paper: FilePath | None = None,
    *,
    vary: Mapping[str, object] | None = None,
    full: bool = False,
    audit: float | None = None,
    controls: bool = False,
    departures: bool = False,
    claims: str | list[str] | None = None,
    seed: int | None = None,
    data: FilePath | None = None,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **settings: object,
) -> Result:
    """Checks the claims of a paper, of a companion's file, or of all papers.

    A claim that does not come out as documented raises nothing: see `tables["claims"]`. Further settings
    replace the claims' own. With `vary`, as in `sweep`, `tables["robustness"]` has a verdict for each point.
    With `audit`, the full check comes from its stored runs, and random ones are recomputed for that many
    seconds: see `summary["audit"]`. A run that differs raises WayfieldError.
    """
    flags = options(full=full, controls=controls, departures=departures, claims=claims)
    flags += options(audit=audit, seed=seed, data=data, threads=threads)
    result = _perform("replicate", paper, flags, settings, out, progress, vary)
    counts = result.summary.get("audit")
    if counts and counts["identical"] < counts["recomputed"]:
        raise WayfieldError(next(note for note in result.notes if note.startswith("The audit failed")))
    return result


def analyse(
    positions: object,
    spikes: object = None,
    *,
    all_cells: bool = False,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **settings: object,
) -> Result:
    """Analyses a recording, given as files, arrays or data frames, or as one NWB file.

    `unit` chooses a cell, and `series` chooses among an NWB file's series of positions.
    """
    if all_cells and settings.setdefault("unit", "all") != "all":
        raise WayfieldError("Give either unit or all_cells.")
    given = {"positions": positions, "spikes": spikes, **settings}
    return _perform("analyse", None, options(threads=threads), given, out, progress)


def fit(
    preset: FilePath | None = None,
    /,
    *,
    recover: bool = False,
    out: FilePath | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **settings: object,
) -> Result:
    """Fits learners to `moves`, a file or a data frame, in `mazes`, a file, a folder or a dict of mazes."""
    return _perform("fit", preset, options(recover=recover, threads=threads), settings, out, progress)


def describe(experiment: FilePath | None = None) -> dict[str, Any]:
    """Gives an experiment's parameters, or with no name the lists of experiments, presets and mazes."""
    if not isinstance(experiment, str | os.PathLike | None):
        raise WayfieldError(f"describe takes a name or a file, and not {type(experiment).__name__}.")
    return call(["list"] if experiment is None else ["describe", "--", os.fspath(experiment)])[0]
