"""Compiles the kernels that are missing, with progress, and prints where they all are kept."""

import json
import sys

from tqdm import tqdm

from pvstudio.circuit.cancel import Cancel
from pvstudio.studies.compiling import COMPILER, kernel_files

_BAR = "{bar:30} {n} of {total} parts, {elapsed}"


def compile_with_progress(ready: int, total: int) -> None:
    print("Compiling the solver. This is needed once, and after some updates.", file=sys.stderr)
    with tqdm(initial=ready, total=total, bar_format=_BAR, disable=None) as bar:

        def show(done: int, total: int) -> None:
            nonlocal ready
            if not bar.disable:
                bar.n = done
                bar.refresh()
            elif done > ready:  # A log gets whole lines.
                print(f"{done} of {total} parts", file=sys.stderr, flush=True)
            ready = done

        COMPILER.wait(show, Cancel())
        show(total - kernel_files().count(None), total)
    if ready < total:
        print("Not all of it could be kept. It will be compiled when needed.", file=sys.stderr)


if __name__ == "__main__":
    files = kernel_files()
    if None in files:
        try:
            compile_with_progress(len(files) - files.count(None), len(files))
        except KeyboardInterrupt:
            sys.exit(130)
    print(json.dumps([str(path) for path in kernel_files() if path]))
