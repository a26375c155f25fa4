"""Embeds the one-file page in a notebook, with an experiment's link and its data."""

import base64
import gzip
import html
import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._error import WayfieldError
from ._program import ONE_FILE_PAGE, call

# A frame made from text has no address to hold a link, so this moves on to a copy of the page that has one.
_LOADER = """<!doctype html><meta charset="utf-8"><title>Wayfield</title><script>
const packed = new Blob([Uint8Array.from(atob("%s"), (letter) => letter.charCodeAt(0))]);
new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob().then((page) => {
  const address = URL.createObjectURL(new Blob([page], { type: "text/html;charset=utf-8" }));
  location.replace(address + "#" + atob("%s"));
});
</script>"""

# A link names data but does not hold them, so they are dropped on the page once it has started.
_DROP = """<script>window.wayfield.result().catch(() => {}).then(() => {
  const dataTransfer = new DataTransfer();
  for (const [name, bytes] of Object.entries(JSON.parse(atob("%s"))))
    dataTransfer.items.add(new File([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))], name));
  dispatchEvent(new DragEvent("drop", { dataTransfer }));
});</script>"""


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


class LivePage:
    """Wayfield's page. A notebook shows it when it ends a cell, or when it is given to `display`."""

    def __init__(self, link: str, files: Mapping[str, bytes], height: int) -> None:
        if not ONE_FILE_PAGE.exists():
            raise WayfieldError("This package was built without the page. Build it again with Emscripten.")
        if not str(height).isdigit():
            raise WayfieldError(f"height takes a whole number of pixels, and not {height!r}.")
        page = ONE_FILE_PAGE.read_bytes()
        if files:
            listed = json.dumps({name: _base64(data) for name, data in files.items()})
            page += (_DROP % _base64(listed.encode())).encode()
        # Whatever came from the user is in Base64, where it cannot end an element or a string.
        self._loader = _LOADER % (_base64(gzip.compress(page, 6, mtime=0)), _base64(link.encode()))
        self._height = int(height)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes one HTML file that opens from a disk. It holds the experiment's data."""
        try:
            if Path(path).is_file() and not Path(path).read_bytes().startswith(_LOADER[:80].encode()):
                raise WayfieldError(f"{path} is in the way, and is no page that save wrote. Move it first.")
            Path(path).write_text(self._loader, encoding="utf-8")
        except OSError as error:
            raise WayfieldError(f"Cannot write {path}: {error.strerror}.") from None

    def __repr__(self) -> str:
        return "<wayfield.LivePage, which a notebook shows, and which save(path) writes to a file>"

    def _repr_html_(self) -> str:
        style = f"width: 100%; height: {self._height}px; border: 0"
        return f'<iframe title="Wayfield" style="{style}" srcdoc="{html.escape(self._loader)}"></iframe>'


def _contents(path: Path, inputs: Mapping[str, bytes]) -> dict[str, bytes]:
    """A file, or the files of a folder, by name."""
    held = {Path(name).name: data for name, data in inputs.items() if path in (Path(name), Path(name).parent)}
    try:
        if held:
            return held
        files = [each for each in path.iterdir() if each.name[0] != "."] if path.is_dir() else [path]
        return {each.name: each.read_bytes() for each in sorted(files)}
    except OSError as error:
        raise WayfieldError(f"The page needs {path}, which cannot be read: {error.strerror}.") from None


def page_of_document(
    document: dict[str, Any], inputs: Mapping[str, bytes], base: Path, height: int
) -> LivePage:
    """`inputs` are the files that were written for arrays, and other names are relative to `base`."""
    settings = dict(document["parameters"])
    dropped: dict[str, bytes] = {}
    with tempfile.TemporaryDirectory(prefix="wayfield-") as scratch:
        for parameter in call(["describe", document["experiment"]])[0]["parameters"]:
            value = settings.get(parameter["name"])
            if parameter["type"] != "file" or value in parameter["choices"]:
                continue
            # The page knows a dropped file by its bare name.
            path = base / str(value)
            settings[parameter["name"]] = path.name
            contents = _contents(path, inputs)
            folder = Path(scratch) if list(contents) == [path.name] else Path(scratch, path.name)
            folder.mkdir(exist_ok=True)
            for name, data in contents.items():
                if dropped.setdefault(name, data) != data:
                    raise WayfieldError(f"The page cannot open two files that are both called {name}.")
                (folder / name).write_bytes(data)
        Path(scratch, ".document.json").write_text(json.dumps({**document, "parameters": settings}))
        link = call(["link", ".document.json"], folder=Path(scratch))[0]["link"]
    return LivePage(link.partition("#")[2], dropped, height)
