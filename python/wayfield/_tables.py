"""Reads a result's tables as data frames, in which names such as 007 and NA stay text."""

import io
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

# The columns of the figures' tables that hold users' names.
_LABELS = {"title", "series", "group", "x_name", "y_name", "note", "unit", "subject"}


def _is_flat(rows: object) -> bool:
    return (
        isinstance(rows, list)
        and len(rows) > 0
        and not any(isinstance(value, dict | list) for row in rows for value in row.values())
    )


def _from_rows(rows: list[dict[str, Any]]) -> pd.DataFrame:
    frame = pd.DataFrame(rows)
    return frame.astype({column: float for column in frame if frame[column].isna().all()})


def _unguarded(value: object) -> object:
    """The program puts an apostrophe before any text that a spreadsheet would run as a formula."""
    return re.sub(r"^'(?=[=+\-@\t\r])", "", value) if isinstance(value, str) else value


def _from_csv(text: bytes) -> pd.DataFrame:
    frame = pd.read_csv(
        io.BytesIO(text),
        dtype=dict.fromkeys(_LABELS, str),
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )
    for column in frame.select_dtypes(exclude="number"):
        frame[column] = frame[column].map(_unguarded)
    return frame


def read_tables(files: Mapping[str, bytes], summary: Mapping[str, Any]) -> dict[str, pd.DataFrame]:
    """The summary's rows are preferred, because JSON tells a text from a number."""
    return {
        name: _from_rows(summary[name]) if _is_flat(summary.get(name)) else _from_csv(text)
        for name, text in files.items()
    }
