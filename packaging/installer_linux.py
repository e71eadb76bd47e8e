"""The bundle as an archive, with a script that adds it to the desktop's menu."""

import platform
import tarfile
from pathlib import Path

from project import DIST, HERE, ROOT, VERSION, archive_name, bundle_folder


def pack() -> list[Path]:
    top = f"pvstudio-{VERSION}"
    path = DIST / archive_name(platform.machine())
    with tarfile.open(path, "w:xz", preset=3) as archive:
        archive.add(bundle_folder("linux"), top, filter=_anonymous)
        archive.add(ROOT / "resources" / "icon.svg", f"{top}/pvstudio.svg", filter=_anonymous)
        for extra in sorted((HERE / "linux").iterdir()):
            archive.add(extra, f"{top}/{extra.name}", filter=_anonymous)
    return [path]


def _anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry
