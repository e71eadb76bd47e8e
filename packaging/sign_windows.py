"""Signs a Windows program with the command in the environment. NSIS runs this file too."""

import os
import sys
from pathlib import Path

from project import run

VARIABLE = "WINDOWS_SIGN_COMMAND"


def signing_command() -> str:
    """Empty if nothing is to be signed."""
    command = os.environ.get(VARIABLE, "").strip()
    if not command and os.environ.get("WINDOWS_CERTIFICATE_BASE64"):
        sys.exit(
            f"WINDOWS_CERTIFICATE_BASE64 signs nothing by itself. Set {VARIABLE} too: "
            "docs/releasing.md has the command for a .pfx file."
        )
    return command


def sign(path: Path) -> None:
    """The command is shell text that signs "$1" in place."""
    unsigned = path.read_bytes()
    try:
        run("bash", "-e", "-o", "pipefail", "-c", signing_command(), VARIABLE, path)
    except SystemExit as failure:
        sys.exit(f"{VARIABLE} could not sign {path.name}: {failure}")
    if path.read_bytes() == unsigned:
        sys.exit(f'{VARIABLE} left {path.name} as it was. It must sign the file "$1" in place.')


if __name__ == "__main__":
    sign(Path(sys.argv[1]).absolute())
