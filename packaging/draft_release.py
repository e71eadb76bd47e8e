"""Attaches what is in dist/ to a draft release on GitHub, and says there what is missing."""

import hashlib
import subprocess
import sys

from project import DIST, NAME, PORTABLE_NAME, SETUP_NAME, VERSION, archive_name, image_name, run

_SYSTEM_OF = {
    SETUP_NAME: "Windows",
    PORTABLE_NAME: "Windows, from a memory stick",
    image_name("arm64"): "A Mac with an Apple chip",
    image_name("x86_64"): "A Mac with an Intel chip",
    archive_name("x86_64"): "Linux",
}


def notes(built: list[str]) -> str:
    lines = ["| For | Download |", "|---|---|"]
    lines += [f"| {_SYSTEM_OF[name]} | `{name}` |" for name in built]
    if missing := [name for name in _SYSTEM_OF if name not in built]:
        lines += ["", "**These files are missing, because their build or its tests failed:**", ""]
        lines += [f"- {_SYSTEM_OF[name]}: `{name}`" for name in missing]
    return "\n".join(lines)


def _has_draft(tag: str) -> bool:
    asked = ["gh", "release", "view", tag, "--json", "isDraft", "--jq", ".isDraft"]
    return subprocess.run(asked, capture_output=True, check=False).stdout.strip() == b"true"


def main() -> None:
    built = [name for name in _SYSTEM_OF if (DIST / name).exists()]
    if not built:
        sys.exit("No installer was built, so there is nothing to release.")
    sums = (f"{hashlib.sha256((DIST / name).read_bytes()).hexdigest()}  {name}\n" for name in built)
    (DIST / "SHA256SUMS.txt").write_text("".join(sums), "utf-8")
    tag, files = f"v{VERSION}", [*built, "SHA256SUMS.txt"]
    title = f"{NAME} {VERSION}" + ("" if len(built) == len(_SYSTEM_OF) else " (incomplete)")
    words = ("--title", title, "--notes", notes(built))
    if _has_draft(tag):  # A failed job was run again.
        run("gh", "release", "upload", tag, "--clobber", *files, cwd=DIST)
        run("gh", "release", "edit", tag, "--draft", *words, cwd=DIST)
    else:
        run("gh", "release", "create", tag, "--draft", *words, *files, cwd=DIST)


if __name__ == "__main__":
    main()
