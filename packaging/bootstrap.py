"""Sets up .venv on a machine that has only Python, then runs something in it.

python packaging/bootstrap.py run [ARGUMENTS]    the window, or a command
python packaging/bootstrap.py test [ARGUMENTS]   the tests; arguments go to pytest
python packaging/bootstrap.py lint               ruff, mypy, import-linter and the workflows
python packaging/bootstrap.py installer          this system's installer, in dist/
python packaging/bootstrap.py bundle             only the frozen program, self-tested
"""

import sys

# Even Python 2.7 must be able to read these two files, to say that it will not do.
from python_range import REFUSAL

if __name__ == "__main__":
    if REFUSAL:
        sys.exit(REFUSAL)

    from tasks import main

    sys.exit(main(sys.argv[1:], usage=__doc__))
