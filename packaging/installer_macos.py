"""The .app in a drag-to-Applications .dmg, signed and notarised if there are credentials."""

import os
import platform
import sys
from collections.abc import Iterator
from pathlib import Path

from project import DIST, HERE, NAME, OLDEST_MACOS, bundle_folder, image_name, run

_MACH_O_MAGICS = (b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")
_NOTARY_OPTIONS = {
    "--apple-id": "APPLE_ID",
    "--team-id": "APPLE_TEAM_ID",
    "--password": "APPLE_APP_PASSWORD",
}


def pack() -> list[Path]:
    import dmgbuild

    app = bundle_folder("macos")
    image = DIST / image_name(platform.machine())
    if too_new := [path.name for path in binaries(app) if needed_macos(path) > OLDEST_MACOS]:
        sys.exit(f"These need a newer macOS than {OLDEST_MACOS}: {', '.join(too_new)}")
    identity = os.environ.get("MACOS_SIGNING_IDENTITY")
    if identity:
        _sign(app, identity)
    else:
        print("MACOS_SIGNING_IDENTITY is not set, so the app keeps its ad-hoc signature.")
    layout = {
        "files": [str(app)],
        "symlinks": {"Applications": "/Applications"},
        "icon_locations": {app.name: (140, 120), "Applications": (500, 120)},
        "background": "builtin-arrow",
        "format": "ULFO",
    }
    dmgbuild.build_dmg(str(image), NAME, settings=layout)
    if identity:
        run("codesign", "--sign", identity, "--timestamp", image)
    if identity and all(map(os.environ.get, _NOTARY_OPTIONS.values())):
        account = (
            word for flag, key in _NOTARY_OPTIONS.items() for word in (flag, os.environ[key])
        )
        run("xcrun", "notarytool", "submit", image, "--wait", *account)
        run("xcrun", "stapler", "staple", image)  # Fails if Apple refused it.
    return [image]


def binaries(folder: Path) -> Iterator[Path]:
    for path in folder.rglob("*"):
        if path.is_file() and not path.is_symlink():
            with path.open("rb") as stream:
                if stream.read(4) in _MACH_O_MAGICS:
                    yield path


def needed_macos(path: Path) -> tuple[int, int]:
    """What the binary itself declares; a wheel's name can promise less."""
    from macholib import MachO, mach_o

    fields = {mach_o.LC_BUILD_VERSION: "minos", mach_o.LC_VERSION_MIN_MACOSX: "version"}
    versions = [
        int(getattr(command, fields[kind.cmd]))
        for header in MachO.MachO(str(path), allow_unknown_load_commands=True).headers
        for kind, command, _ in header.commands
        if kind.cmd in fields
    ]
    packed = max(versions, default=0)
    return packed >> 16, packed >> 8 & 0xFF


def _sign(app: Path, identity: str) -> None:
    """From the inside out. The entitlement lets numba run the code that it loads."""
    sign = ("codesign", "--force", "--timestamp", "--options", "runtime", "--sign", identity)
    entitled = (*sign, "--entitlements", HERE / "macos" / "entitlements.plist")
    run(*sign, *binaries(app / "Contents" / "Frameworks"))
    if frameworks := list((app / "Contents" / "Frameworks").rglob("*.framework")):
        run(*sign, *frameworks)
    run(*entitled, app / "Contents" / "MacOS" / "pvstudio")
    run(*entitled, app)
    run("codesign", "--verify", "--deep", "--strict", app)
