"""A request to stop that compiled kernels can see too."""

import numpy as np

from ..errors import CancelledError


class Cancel:
    def __init__(self) -> None:
        self.flag = np.zeros(1, bool)

    def request(self) -> None:
        self.flag[0] = True

    @property
    def requested(self) -> bool:
        return bool(self.flag[0])

    def check(self) -> None:
        if self.requested:
            raise CancelledError
